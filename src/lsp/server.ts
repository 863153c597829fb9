// weft --lsp: the Language Server Protocol on stdio, over ./analysis. docs/editors.md is its manual.

import { pathToFileURL } from "node:url";
import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  createConnection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver/node.js";
import { LEGEND } from "./protocol.ts";
import { answerRequests } from "./requests.ts";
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
    const watchers = [{ globPattern: "**/*.{fs,f,4th,fth,frt,forth}" }, { globPattern: "**/package.json" }];
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(ignore);
  }
  session.onOthersChanged = () => {
    if (workspace?.semanticTokens?.refreshSupport)
      Promise.resolve(connection.languages.semanticTokens.refresh()).catch(ignore);
    if (workspace?.inlayHint?.refreshSupport) connection.languages.inlayHint.refresh().catch(ignore);
  };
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
