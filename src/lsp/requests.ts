// The requests of an editor. Each is answered from the texts as they were when it came; see `Session.answer`.

import {
  type CancellationToken,
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  InlayHintKind,
  LSPErrorCodes,
  MarkupKind,
  ResponseError,
  type TextDocumentIdentifier,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver/node.js";
import * as analysis from "./analysis/index.ts";
import { diagnosticOf, KINDS, markupOf, semanticTokensOf } from "./protocol.ts";
import type { Moment, Session } from "./session.ts";

const markupKind = (formats: readonly MarkupKind[] | undefined): MarkupKind =>
  formats?.includes(MarkupKind.Markdown) === false ? MarkupKind.PlainText : MarkupKind.Markdown;

function refuse(error: unknown): never {
  throw error instanceof analysis.RenameError
    ? new ResponseError(LSPErrorCodes.RequestFailed, error.message)
    : error;
}

const locationOf = ({ uriOf }: Moment, { path, range }: analysis.Location) => ({ uri: uriOf(path), range });

const informationOf = (moment: Moment, { name, kind, path, nameRange }: analysis.WordSymbol) => ({
  name,
  kind: KINDS[kind].symbol,
  location: locationOf(moment, { path, range: nameRange }),
});

/** Puts `newText` at each place. With versions, a client refuses the edit if a text has changed meanwhile. */
function editOf(
  { uriOf, versionOf }: Moment,
  places: readonly analysis.Location[],
  newText: string,
  takesVersions: boolean,
): WorkspaceEdit {
  const byPath = new Map<string, TextEdit[]>(places.map(({ path }) => [path, []]));
  for (const { path, range } of places) byPath.get(path)?.push({ range, newText });
  const documentChanges = [...byPath].map(([path, edits]) => ({
    textDocument: { uri: uriOf(path), version: versionOf(path) },
    edits,
  }));
  if (takesVersions) return { documentChanges };
  return {
    changes: Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])),
  };
}

export function answerRequests(
  connection: Connection,
  session: Session,
  capabilities: ClientCapabilities,
): void {
  const client = capabilities.textDocument;
  const takesVersions = capabilities.workspace?.workspaceEdit?.documentChanges ?? false;

  /** Makes the handler of a request about one document. */
  function about<Parameters extends { textDocument: TextDocumentIdentifier }, Result>(
    compute: (moment: Moment, path: string, parameters: Parameters) => Promise<Result>,
  ) {
    return (parameters: Parameters, token: CancellationToken): Promise<Result> => {
      const path = session.pathOf(parameters.textDocument.uri);
      return session.answer(path, token, (moment) => compute(moment, path, parameters));
    };
  }

  connection.onHover(
    about(async ({ workspace }, path, { position }) => {
      const found = await analysis.hover(workspace, path, position);
      return found
        ? { contents: markupOf(found, markupKind(client?.hover?.contentFormat)), range: found.range }
        : null;
    }),
  );

  connection.onDefinition(
    about(async (moment, path, { position }) => {
      const found = await analysis.definition(moment.workspace, path, position);
      return found ? locationOf(moment, found) : null;
    }),
  );

  connection.onReferences(
    about(async (moment, path, { position, context }) => {
      const withDefinition = context?.includeDeclaration ?? true;
      const places = await analysis.references(moment.workspace, path, position, withDefinition);
      return places.map((place) => locationOf(moment, place));
    }),
  );

  connection.onDocumentHighlight(
    about(async ({ workspace }, path, { position }) =>
      (await analysis.occurrences(workspace, path, position)).map((range) => ({ range })),
    ),
  );

  connection.onPrepareRename(
    about(({ workspace }, path, { position }) =>
      analysis.prepareRename(workspace, path, position).catch(refuse),
    ),
  );

  connection.onRenameRequest(
    about(async (moment, path, { position, newName }) => {
      // Files that are not open are about to be changed, so they must be seen as they are now.
      moment.workspace.refresh();
      const places = await analysis.rename(moment.workspace, path, position, newName).catch(refuse);
      return editOf(moment, places, newName, takesVersions);
    }),
  );

  let offered: readonly analysis.Completion[] = [];

  connection.onCompletion(
    about(async ({ workspace }, path, { position }) => {
      const found = await analysis.completions(workspace, path, position);
      if (!found) return null;
      offered = found.items;
      const items = found.items.map(({ name, kind, effect }, i) => ({
        label: name,
        kind: KINDS[kind].item,
        detail: effect || undefined,
        sortText: `${i}`.padStart(6, "0"),
        textEdit: { range: found.range, newText: name },
      }));
      return { isIncomplete: false, items };
    }),
  );

  connection.onCompletionResolve((item) => {
    const description = offered.find(({ name }) => name === item.label)?.describe();
    const kind = markupKind(client?.completion?.completionItem?.documentationFormat);
    return description ? { ...item, documentation: markupOf(description, kind) } : item;
  });

  connection.onCodeAction(
    about(async (moment, path, { range }) =>
      (await analysis.fixes(moment.workspace, path, range)).map(({ diagnostic, replacement }, i) => ({
        title: `Change to ${replacement}`,
        kind: CodeActionKind.QuickFix,
        isPreferred: i === 0,
        diagnostics: [diagnosticOf(diagnostic, moment.uriOf)],
        edit: editOf(moment, [{ path, range: diagnostic.range }], replacement, takesVersions),
      })),
    ),
  );

  connection.onDocumentSymbol(
    about(async (moment, path) => {
      const symbols = await analysis.symbols(moment.workspace, path);
      if (!client?.documentSymbol?.hierarchicalDocumentSymbolSupport)
        return symbols.map((symbol) => informationOf(moment, symbol));
      return symbols.map(({ name, kind, effect, range, nameRange }) => ({
        name,
        kind: KINDS[kind].symbol,
        detail: effect,
        range,
        selectionRange: nameRange,
      }));
    }),
  );

  connection.onWorkspaceSymbol(({ query }, token) =>
    session.answer(undefined, token, async (moment) =>
      (await analysis.findSymbols(moment.workspace, query)).map((symbol) => informationOf(moment, symbol)),
    ),
  );

  connection.languages.semanticTokens.on(
    about(async ({ workspace }, path) => semanticTokensOf(await analysis.tokens(workspace, path))),
  );

  connection.languages.inlayHint.on(
    about(async ({ workspace }, path, { range }) =>
      (await analysis.stackHints(workspace, path, range)).map(({ position, text }) => ({
        position,
        label: text,
        kind: InlayHintKind.Type,
        paddingLeft: true,
      })),
    ),
  );
}
