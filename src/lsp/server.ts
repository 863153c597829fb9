// weft --lsp: the Language Server Protocol on stdio, over ./analysis. docs/editors.md is its manual.

import { pathToFileURL } from "node:url";
import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  createConnection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  InlayHintKind,
  LSPErrorCodes,
  MarkupKind,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  TextDocumentSyncKind,
  type TextEdit,
} from "vscode-languageserver/node.js";
import * as analysis from "./analysis/index.ts";
import { diagnosticOf, KINDS, LEGEND, markupOf, semanticTokensOf } from "./protocol.ts";
import { type Launch, Session } from "./session.ts";

const CAPABILITIES: ServerCapabilities = {
  positionEncoding: "utf-16",
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Full, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  completionProvider: { resolveProvider: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true },
  inlayHintProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

function foldersOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => uri);
  if (rootUri) return [rootUri];
  return rootPath ? [pathToFileURL(rootPath).href] : [];
}

const markupKind = (formats: readonly MarkupKind[] | undefined): MarkupKind =>
  formats?.includes(MarkupKind.Markdown) === false ? MarkupKind.PlainText : MarkupKind.Markdown;

function refuse(error: unknown): never {
  throw error instanceof analysis.RenameError
    ? new ResponseError(LSPErrorCodes.RequestFailed, error.message)
    : error;
}

function followDocuments(connection: Connection, session: Session): void {
  connection.onDidOpenTextDocument(({ textDocument: { uri, text, version } }) =>
    session.setText(uri, text, version),
  );
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    for (const { text } of contentChanges.slice(-1)) session.setText(uri, text, version);
  });
  connection.onDidCloseTextDocument(({ textDocument }) => session.close(textDocument.uri));
  connection.onDidSaveTextDocument(() => session.refresh());
  connection.onDidChangeWatchedFiles(() => session.refresh());
  connection.onDidChangeConfiguration(({ settings }) => session.configure(settings));
}

/** Asks the client for what it has said that it can do. */
function useClient(connection: Connection, session: Session, { workspace }: ClientCapabilities): void {
  const ignore = (): void => {};
  if (workspace?.workspaceFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
      session.changeFolders(
        added.map(({ uri }) => uri),
        removed.map(({ uri }) => uri),
      ),
    );
  }
  if (workspace?.didChangeWatchedFiles?.dynamicRegistration) {
    const watchers = [{ globPattern: "**/*.{fs,f,4th,fth,frt,forth}" }];
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(ignore);
  }
  session.onOthersChanged = () => {
    if (workspace?.semanticTokens?.refreshSupport)
      Promise.resolve(connection.languages.semanticTokens.refresh()).catch(ignore);
    if (workspace?.inlayHint?.refreshSupport) connection.languages.inlayHint.refresh().catch(ignore);
  };
}

function answerRequests(
  connection: Connection,
  session: Session,
  { textDocument: client }: ClientCapabilities,
): void {
  const { uriOf } = session;
  const about = async ({ uri }: TextDocumentIdentifier) =>
    [await session.workspace, session.pathOf(uri)] as const;
  const locationOf = ({ path, range }: analysis.Location) => ({ uri: uriOf(path), range });
  const informationOf = ({ name, kind, path, nameRange }: analysis.WordSymbol) => ({
    name,
    kind: KINDS[kind].symbol,
    location: locationOf({ path, range: nameRange }),
  });

  connection.onHover(async ({ textDocument, position }) => {
    const found = await analysis.hover(...(await about(textDocument)), position);
    return found
      ? { contents: markupOf(found, markupKind(client?.hover?.contentFormat)), range: found.range }
      : null;
  });

  connection.onDefinition(async ({ textDocument, position }) => {
    const found = await analysis.definition(...(await about(textDocument)), position);
    return found ? locationOf(found) : null;
  });

  connection.onReferences(async ({ textDocument, position, context }) => {
    const withDefinition = context?.includeDeclaration ?? true;
    return (await analysis.references(...(await about(textDocument)), position, withDefinition)).map(
      locationOf,
    );
  });

  connection.onDocumentHighlight(async ({ textDocument, position }) =>
    (await analysis.occurrences(...(await about(textDocument)), position)).map((range) => ({ range })),
  );

  connection.onPrepareRename(async ({ textDocument, position }) =>
    analysis.prepareRename(...(await about(textDocument)), position).catch(refuse),
  );

  connection.onRenameRequest(async ({ textDocument, position, newName }) => {
    // Files that are not open are about to be changed, so they must be seen as they are now.
    session.refresh();
    const places = await analysis.rename(...(await about(textDocument)), position, newName).catch(refuse);
    const changes: Record<string, TextEdit[]> = {};
    for (const { uri, range } of places.map(locationOf))
      changes[uri] = [...(changes[uri] ?? []), { range, newText: newName }];
    return { changes };
  });

  let offered: readonly analysis.Completion[] = [];

  connection.onCompletion(async ({ textDocument, position }) => {
    const found = await analysis.completions(...(await about(textDocument)), position);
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
  });

  connection.onCompletionResolve((item) => {
    const description = offered.find(({ name }) => name === item.label)?.describe();
    const kind = markupKind(client?.completion?.completionItem?.documentationFormat);
    return description ? { ...item, documentation: markupOf(description, kind) } : item;
  });

  connection.onCodeAction(async ({ textDocument, range }) =>
    (await analysis.fixes(...(await about(textDocument)), range)).map(({ diagnostic, replacement }, i) => ({
      title: `Change to ${replacement}`,
      kind: CodeActionKind.QuickFix,
      isPreferred: i === 0,
      diagnostics: [diagnosticOf(diagnostic, uriOf)],
      edit: { changes: { [textDocument.uri]: [{ range: diagnostic.range, newText: replacement }] } },
    })),
  );

  connection.onDocumentSymbol(async ({ textDocument }) => {
    const symbols = await analysis.symbols(...(await about(textDocument)));
    if (!client?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols.map(informationOf);
    return symbols.map(({ name, kind, effect, range, nameRange }) => ({
      name,
      kind: KINDS[kind].symbol,
      detail: effect,
      range,
      selectionRange: nameRange,
    }));
  });

  connection.onWorkspaceSymbol(async ({ query }) =>
    (await analysis.findSymbols(await session.workspace, query)).map(informationOf),
  );

  connection.languages.semanticTokens.on(async ({ textDocument }) =>
    semanticTokensOf(await analysis.tokens(...(await about(textDocument)))),
  );

  connection.languages.inlayHint.on(async ({ textDocument, range }) =>
    (await analysis.stackHints(...(await about(textDocument)), range)).map(({ position, text }) => ({
      position,
      label: text,
      kind: InlayHintKind.Type,
      paddingLeft: true,
    })),
  );
}

/** Serves until the client says `exit` or closes stdin, either of which ends the process. */
export function serve(launch: Launch): Promise<never> {
  const connection = createConnection(process.stdin, process.stdout);
  const session = new Session(connection, launch);
  connection.onInitialize((parameters) => {
    session.changeFolders(foldersOf(parameters));
    session.configure(parameters.initializationOptions);
    followDocuments(connection, session);
    answerRequests(connection, session, parameters.capabilities);
    connection.onInitialized(() => useClient(connection, session, parameters.capabilities));
    return { capabilities: CAPABILITIES, serverInfo: { name: "weft", version: launch.version } };
  });
  connection.listen();
  return new Promise(() => {});
}
