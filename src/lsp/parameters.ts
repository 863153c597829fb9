// What the parameters of each message must hold, as far as the server reads them.

/** Gives what is wrong with a value, if anything is. `name` is the way to it. */
type Check = (value: unknown, name: string) => string | undefined;

const kind =
  (description: string, isFit: (value: unknown) => boolean): Check =>
  (value, name) =>
    isFit(value) ? undefined : `${name} must be ${description}`;

const optional =
  (check: Check): Check =>
  (value, name) =>
    value === undefined || value === null ? undefined : check(value, name);

/** An array may pass, since Lua has one empty table for both. */
const object =
  (fields: Readonly<Record<string, Check>> = {}): Check =>
  (value, name) => {
    if (typeof value !== "object" || value === null) return `${name} must be an object`;
    return Object.entries(fields)
      .map(([field, check]) => check(Reflect.get(value, field), `${name}.${field}`))
      .find(Boolean);
  };

const list =
  (check: Check): Check =>
  (value, name) =>
    Array.isArray(value)
      ? value.map((item, i) => check(item, `${name}[${i}]`)).find(Boolean)
      : `${name} must be an array`;

const string = kind("a string", (value) => typeof value === "string");
const integer = kind("an integer", Number.isInteger);
const count = kind("an integer from 0 up", (value) => Number.isInteger(value) && Number(value) >= 0);

const position = object({ line: count, character: count });
const range = object({ start: position, end: position });
const textDocument = object({ uri: string });
const folders = list(object({ uri: string }));

const ofDocument = object({ textDocument });
const atPosition = object({ textDocument, position });

const wholeText = object({
  text: string,
  range: optional(kind("absent, since the server takes whole texts", () => false)),
});

const CHECKS = new Map<string, Check>(
  Object.entries({
    initialize: object({
      capabilities: object(),
      rootUri: optional(string),
      rootPath: optional(string),
      workspaceFolders: optional(folders),
    }),
    "textDocument/didOpen": object({ textDocument: object({ uri: string, version: integer, text: string }) }),
    "textDocument/didChange": object({ textDocument, contentChanges: list(wholeText) }),
    "textDocument/didClose": ofDocument,
    "textDocument/hover": atPosition,
    "textDocument/definition": atPosition,
    "textDocument/references": atPosition,
    "textDocument/documentHighlight": atPosition,
    "textDocument/prepareRename": atPosition,
    "textDocument/rename": object({ textDocument, position, newName: string }),
    "textDocument/completion": atPosition,
    "completionItem/resolve": object({ label: string }),
    "textDocument/codeAction": object({
      textDocument,
      range,
      context: optional(object({ only: optional(list(string)) })),
    }),
    "textDocument/formatting": ofDocument,
    "textDocument/rangeFormatting": object({ textDocument, range }),
    "textDocument/onTypeFormatting": atPosition,
    "textDocument/documentSymbol": ofDocument,
    "textDocument/semanticTokens/full": ofDocument,
    "textDocument/inlayHint": object({ textDocument, range }),
    "workspace/symbol": object({ query: string }),
    "workspace/executeCommand": object({ command: string, arguments: list(object()) }),
    "workspace/didChangeConfiguration": object(),
    "workspace/didChangeWatchedFiles": object({ changes: list(object({ uri: string })) }),
    "workspace/didChangeWorkspaceFolders": object({ event: object({ added: folders, removed: folders }) }),
  }),
);

export const faultOfParameters = (method: string, parameters: unknown): string | undefined =>
  CHECKS.get(method)?.(parameters, "params");
