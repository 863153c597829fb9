// weft --lsp: the Language Server Protocol on stdio, over ./analysis. docs/editors.md is its manual.

import { pathToFileURL } from "node:url";
import {
  type ClientCapabilities,
  type Connection,
  DidChangeConfigurationNotification,
  type InitializeParams,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver/node.js";
import { FORMATTING } from "./formatting.ts";
import { connect } from "./lifecycle.ts";
import type { Launch } from "./projects.ts";
import { LEGEND } from "./protocol.ts";
import { answerRequests, fixCapabilities } from "./requests.ts";
import { Session } from "./session.ts";

const capabilitiesFor = (client: ClientCapabilities): ServerCapabilities => ({
  positionEncoding: "utf-16",
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Full, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  completionProvider: { resolveProvider: true },
  ...fixCapabilities(client),
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true },
  inlayHintProvider: true,
  ...FORMATTING,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
});

function foldersOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => uri);
  if (rootUri) return [rootUri];
  return rootPath ? [pathToFileURL(rootPath).href] : [];
}

function followChanges(connection: Connection, session: Session): void {
  connection.onDidOpenTextDocument(({ textDocument: { uri, text, version } }) =>
    session.setText(uri, text, version),
  );
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    for (const { text } of contentChanges.slice(-1)) session.setText(uri, text, version);
  });
  connection.onDidCloseTextDocument(({ textDocument }) => session.close(textDocument.uri));
  connection.onDidSaveTextDocument(() => session.refresh());
  connection.onDidChangeWatchedFiles(({ changes }) => session.noteChanges(changes));
  connection.onDidChangeConfiguration(({ settings }) => {
    session.configure(settings);
    session.pullSettings();
  });
}

/** Asks the client for what it has said that it can do. Nothing may be asked before it has said `initialized`. */
function useClient(connection: Connection, session: Session, { workspace }: ClientCapabilities): void {
  if (workspace?.workspaceFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
      session.changeFolders(
        added.map(({ uri }) => uri),
        removed.map(({ uri }) => uri),
      ),
    );
  }
  if (workspace?.didChangeConfiguration?.dynamicRegistration)
    connection.client.register(DidChangeConfigurationNotification.type, { section: "weft" }).catch(() => {});
  session.begin();
}

/** Serves until the client says `exit`, closes stdin or dies, each of which ends the process. */
export function serve(launch: Launch): Promise<never> {
  const connection = connect();
  connection.onInitialize((parameters) => {
    const client = parameters.capabilities;
    const session = new Session(connection, launch, client);
    session.changeFolders(foldersOf(parameters));
    session.configure(parameters.initializationOptions);
    followChanges(connection, session);
    answerRequests(connection, session, client);
    connection.onInitialized(() => useClient(connection, session, client));
    connection.onShutdown(() => session.end());
    return { capabilities: capabilitiesFor(client), serverInfo: { name: "weft", version: launch.version } };
  });
  connection.listen();
  return new Promise(() => {});
}
