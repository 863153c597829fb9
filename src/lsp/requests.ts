// The requests of an editor. Each is answered from the texts as they were when it came; see `Session.answer`.

import {
  type CancellationToken,
  type ClientCapabilities,
  CodeActionKind,
  type CompletionList,
  type CompletionParams,
  type Connection,
  ErrorCodes,
  InlayHintKind,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver/node.js";
import * as analysis from "./analysis/index.ts";
import { formatNewLine, formatRange } from "./formatting.ts";
import {
  diagnosticOf,
  itemKindOf,
  type KnownKinds,
  markupOf,
  semanticTokensOf,
  symbolKindOf,
} from "./protocol.ts";
import type { Moment, Session } from "./session.ts";

/** A client that takes no edit in a code action gets this command, whose argument is the edit. */
const APPLY_EDIT = "weft.applyEdit";

export function fixCapabilities({ textDocument, workspace }: ClientCapabilities): ServerCapabilities {
  if (textDocument?.codeAction?.codeActionLiteralSupport)
    return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
  return workspace?.applyEdit
    ? { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_EDIT] } }
    : {};
}

function refuse(error: unknown): never {
  throw error instanceof analysis.RenameError
    ? new ResponseError(LSPErrorCodes.RequestFailed, error.message)
    : error;
}

const locationOf = ({ uriOf }: Moment, { path, range }: analysis.Location) => ({ uri: uriOf(path), range });

const informationOf = (
  moment: Moment,
  { name, kind, path, nameRange }: analysis.WordSymbol,
  known: KnownKinds | undefined,
) => ({
  name,
  kind: symbolKindOf(kind, known),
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
      const { uri } = parameters.textDocument;
      const path = session.documents.pathOf(uri);
      return session.answer(uri, token, (moment) => compute(moment, path, parameters));
    };
  }

  connection.onHover(
    about(async ({ workspace }, path, { position }) => {
      const found = await analysis.hover(workspace, path, position);
      return found ? { contents: markupOf(found, client?.hover?.contentFormat), range: found.range } : null;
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
      const places = await analysis.references(
        moment.workspace,
        path,
        position,
        withDefinition,
        moment.signal,
      );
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
      const places = await analysis
        .rename(moment.workspace, path, position, newName, moment.signal)
        .catch(refuse);
      return editOf(moment, places, newName, takesVersions);
    }),
  );

  let offered: readonly analysis.Completion[] = [];

  function offer(
    { range, items }: ReturnType<typeof analysis.completions>,
    isIncomplete: boolean,
  ): CompletionList {
    offered = items;
    return {
      isIncomplete,
      items: items.map(({ name, kind, effect }, i) => ({
        label: name,
        kind: itemKindOf(kind, client?.completion?.completionItemKind),
        detail: effect || undefined,
        sortText: `${i}`.padStart(6, "0"),
        textEdit: { range, newText: name },
      })),
    };
  }

  const completeInTurn = about(async ({ workspace }, path, { position }: CompletionParams) => {
    const view = await workspace.view(path);
    return view ? offer(analysis.completions(view, position), false) : null;
  });

  // Typing does not wait for a long load. It gets the words of the last one, and the client is told to ask again.
  connection.onCompletion((parameters, token) => {
    const {
      textDocument: { uri },
      position,
    } = parameters;
    const last = session.lastViewOf(uri);
    if (!last?.isOutdated || !analysis.isSlowToLoad(last.view)) return completeInTurn(parameters, token);
    return offer(analysis.completions(last.view, position, session.documents.get(uri)?.text), true);
  });

  connection.onCompletionResolve((item) => {
    const description = offered.find(({ name }) => name === item.label)?.describe();
    if (!description) return item;
    const formats = client?.completion?.completionItem?.documentationFormat;
    const markup = markupOf(description, formats);
    return { ...item, documentation: formats ? markup : markup.value };
  });

  connection.onCodeAction(
    about(async (moment, path, { range, context }) => {
      const isWanted = context?.only?.some((kind) => kind === CodeActionKind.QuickFix || kind === "") ?? true;
      if (!isWanted || !fixCapabilities(capabilities).codeActionProvider) return [];
      const fixes = await analysis.fixes(moment.workspace, path, range, moment.signal);
      return fixes.map(({ diagnostic, replacement }, i) => {
        const title = `Change to ${replacement}`;
        const edit = editOf(moment, [{ path, range: diagnostic.range }], replacement, takesVersions);
        if (!client?.codeAction?.codeActionLiteralSupport)
          return { title, command: APPLY_EDIT, arguments: [edit] };
        return {
          title,
          kind: CodeActionKind.QuickFix,
          isPreferred: client.codeAction.isPreferredSupport ? i === 0 : undefined,
          diagnostics: [diagnosticOf(diagnostic, moment.uriOf, capabilities)],
          edit,
        };
      });
    }),
  );

  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command !== APPLY_EDIT || !edit || !capabilities.workspace?.applyEdit)
      throw new ResponseError(ErrorCodes.InvalidParams, `${command} is not the command of a quick fix`);
    await connection.workspace.applyEdit({ edit });
  });

  const tell = (note: string): void => connection.console.info(note);
  connection.onDocumentFormatting(about(({ workspace }, path) => formatRange(workspace, path, tell)));
  connection.onDocumentRangeFormatting(
    about(({ workspace }, path, { range }) => formatRange(workspace, path, tell, range)),
  );
  connection.onDocumentOnTypeFormatting(
    about(({ workspace }, path, { position }) => formatNewLine(workspace, path, position)),
  );

  connection.onDocumentSymbol(
    about(async (moment, path) => {
      const symbols = await analysis.symbols(moment.workspace, path);
      const known = client?.documentSymbol?.symbolKind;
      if (!client?.documentSymbol?.hierarchicalDocumentSymbolSupport)
        return symbols.map((symbol) => informationOf(moment, symbol, known));
      return symbols.map(({ name, kind, effect, range, nameRange }) => ({
        name,
        kind: symbolKindOf(kind, known),
        detail: effect,
        range,
        selectionRange: nameRange,
      }));
    }),
  );

  connection.onWorkspaceSymbol(({ query }, token) =>
    session.answer(undefined, token, async (moment) =>
      (await analysis.findSymbols(moment.workspace, query, moment.signal)).map((symbol) =>
        informationOf(moment, symbol, capabilities.workspace?.symbol?.symbolKind),
      ),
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
