// The extension: its grammar under VS Code's own tokenizer, and how it starts the server, with stand-ins for VS Code.

import { chmodSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test, vi } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { activate } from "../../vscode/extension.mjs";
import { folderWith, ROOT, WEFT } from "../support/weft.js";

const editor = vi.hoisted(() => ({}));

vi.mock("vscode", () => ({
  window: {
    showErrorMessage: (message) => (editor.message = message),
    get activeTextEditor() {
      return editor.active;
    },
  },
  debug: {
    registerDebugConfigurationProvider: (_type, provider) => Object.assign(editor, provider),
    registerDebugAdapterDescriptorFactory: (_type, factory) => Object.assign(editor, factory),
  },
  DebugAdapterInlineImplementation: class {
    constructor(adapter) {
      this.adapter = adapter;
    }
  },
  EventEmitter: class {
    event = (listener) => (this.fire = listener);
  },
  workspace: { getConfiguration: () => new Map([["command", editor.command]]) },
}));

vi.mock("vscode-languageclient/node", async () => ({
  // The client's package has these from the one that the server's has too.
  StreamMessageReader: (await import("vscode-languageserver/node.js")).StreamMessageReader,
  StreamMessageWriter: (await import("vscode-languageserver/node.js")).StreamMessageWriter,
  LanguageClient: class {
    constructor(_id, _name, startServer) {
      this.start = async () => (editor.server = await startServer());
    }
  },
}));

const json = (name) => JSON.parse(readFileSync(join(ROOT, "vscode", name), "utf8"));

async function loadGrammar() {
  const [{ path, scopeName }] = json("package.json").contributes.grammars;
  await oniguruma.loadWASM(readFileSync(join(ROOT, "node_modules/vscode-oniguruma/release/onig.wasm")));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => json(path),
  });
  return registry.loadGrammar(scopeName);
}

test("the grammar takes only whole names for comments, strings, numbers and keywords", async () => {
  const grammar = await loadGrammar();
  const lines = [
    ": 2x ( n --",
    "  n ) {: a -- b :} IF 2dup (foo) $ff -1 1e3 then ; \\ if",
    String.raw`[char] ( ' if s" ( " s\" \" " a\b variable v`,
  ];
  const byScope = {};
  let state = textmate.INITIAL;
  for (const line of lines) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    for (const { startIndex, endIndex, scopes } of tokens.filter(({ scopes }) => scopes.length > 1)) {
      const scope = scopes.at(-1).split(".", 2).join(".");
      byScope[scope] = [...(byScope[scope] ?? []), line.slice(startIndex, endIndex)];
    }
  }
  expect(byScope).toEqual({
    "storage.type": [":", ";", "variable"],
    "entity.name": ["2x"],
    "comment.block": ["(", " n --", "  n ", ")", "-- b"],
    "comment.line": ["\\ if"],
    "keyword.control": ["IF", "then"],
    "keyword.other": ["{:", ":}", "[char]", "'"],
    "variable.parameter": ["a"],
    "variable.other": ["if", "v"],
    "constant.numeric": ["$ff", "-1", "1e3"],
    "constant.character": ["("],
    "string.quoted": ['s" ( "', String.raw`s\" \" "`],
  });
});

/** The numbers of the lines at whose ends a comment or locals are open. */
function openLines(grammar, lines) {
  let state = textmate.INITIAL;
  return lines.flatMap((line, i) => {
    state = grammar.tokenizeLine(line, state).ruleStack;
    return state.depth > 1 ? [i + 1] : [];
  });
}

test("no word of Weft's that parses a name or a string lets it open a comment or locals", async () => {
  const grammar = await loadGrammar();
  const glossary = readFileSync(join(ROOT, "docs/glossary.md"), "utf8");
  const parsing = (what) =>
    [...glossary.matchAll(new RegExp(`^\\| \`(\\S+)\` \\| \`\\( [^)]*"${what}"[^)]*--`, "gm"))].map(
      ([, name]) => name,
    );
  const lines = [
    ...parsing("name").flatMap((word) => ["(", "{", "{:"].map((opener) => `${word} ${opener}`)),
    ...parsing("ccc<quote>")
      .filter((word) => word.endsWith('"'))
      .map((word) => `${word} a ( b {: c"`),
    ...["see", "help", "[ifdef]", "alias", "synonym x"].flatMap((word) => [`${word} ( cr`, `${word} {: cr`]),
    "synonym x (",
    "SYNONYM { {:",
    ": array create \\ makes a ( b",
  ];
  expect(lines).toEqual(
    expect.arrayContaining(["see (", "help {:", "[ifdef] {", "alias {", '," a ( b {: c"']),
  );
  expect(lines.filter((line) => openLines(grammar, [line]).length > 0)).toEqual([]);
});

test("locals go on over indented lines only", async () => {
  const grammar = await loadGrammar();
  expect(openLines(grammar, [": t {: a", "  b", ":} a ;", "mine {: text", "1 2", "mine { ;"])).toEqual([
    1, 2, 4,
  ]);
  const absent = readFileSync(join(ROOT, "forth/wordsets/gforth/absent.fs"), "utf8").split("\n");
  expect(openLines(grammar, absent).map((line) => absent[line - 1])).toEqual([
    expect.stringContaining("with {: or"),
  ]);
});

test.skipIf(process.platform === "win32")(
  "the server starts outside the workspace, by any path",
  async () => {
    const script = '#!/bin/sh\npwd -P; printf "%s\\n" "$@"';
    const workspace = folderWith({ "my tools/weft": script });
    chmodSync(join(workspace, "my tools/weft"), 0o755);
    const extensionPath = realpathSync(folderWith());
    const before = process.cwd();
    onTestFinished(() => process.chdir(before));
    process.chdir(workspace);

    editor.command = [join(workspace, "my tools/weft"), "a & b"];
    await activate({ extensionPath, subscriptions: [] });
    expect(await text(editor.server.stdout)).toBe(`${extensionPath}\na & b\n--lsp\n`);

    editor.command = ["my tools/weft"];
    await activate({ extensionPath, subscriptions: [] });
    expect(editor.message).toContain("Cannot start my tools/weft --lsp");
  },
);

test("F5 with no configuration debugs the open file, in the workspace's folder", async () => {
  const folder = folderWith({ "src/app.fs": 's" note" slurp-file type', note: "found" });
  editor.command = [process.execPath, WEFT];
  await activate({ extensionPath: folderWith(), subscriptions: [] });
  editor.server.kill();
  expect(editor.resolveDebugConfiguration(undefined, {})).toBeUndefined();
  expect(editor.message).toContain("Open a Forth file");

  editor.active = { document: { languageId: "forth", fileName: join(folder, "src/app.fs") } };
  const launch = editor.resolveDebugConfiguration({ uri: { fsPath: folder } }, {});
  expect(launch).toMatchObject({
    type: json("package.json").contributes.debuggers[0].type,
    request: "launch",
  });
  const { adapter } = await editor.createDebugAdapterDescriptor();
  onTestFinished(() => adapter.dispose());
  const output = new Promise((take) =>
    adapter.onDidSendMessage(({ event, body }) => event === "output" && take(body)),
  );
  for (const [seq, command] of ["initialize", "launch", "configurationDone"].entries())
    adapter.handleMessage({ type: "request", seq: seq + 1, command, arguments: launch });
  expect(await output).toEqual({ category: "stdout", output: "found" });
});
