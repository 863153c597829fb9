// A small editor, for talking to weft --lsp.

import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node.js";

const WEFT = fileURLToPath(new URL("../../bin/weft.js", import.meta.url));

/** Starts a server that has been told nothing yet. */
export function startServer(args = [], env = {}) {
  const child = spawn(process.execPath, [WEFT, "--lsp", ...args], {
    env: { ...process.env, ...env },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const exited = new Promise((done) => child.on("exit", done));
  const reader = new StreamMessageReader(child.stdout);
  return { child, exited, reader, writer: new StreamMessageWriter(child.stdin) };
}

/**
 * Starts a server for the workspace `folder`. Files are named by their paths from there.
 * `answer` is given the method and the parameters of each request of the server's.
 */
export async function startClient(
  folder,
  { settings, capabilities = {}, env = {}, hasRoot = true, folders, answer = () => null } = {},
) {
  const { child, exited, reader, writer } = startServer([], env);
  const connection = createMessageConnection(reader, writer);
  const uriOf = (name) => (name.startsWith("untitled:") ? name : pathToFileURL(resolve(folder, name)).href);
  const texts = new Map();
  const waiting = new Map();
  const messages = [];
  let version = 0;

  connection.onNotification("textDocument/publishDiagnostics", (published) => {
    if (published.version === texts.get(published.uri)?.version)
      waiting.get(published.uri)?.(published.diagnostics);
  });
  connection.onNotification("window/showMessage", ({ message }) => messages.push(message));
  connection.onRequest(answer);
  connection.listen();
  const rootUri = hasRoot ? uriOf(".") : null;
  const initialized = await connection.sendRequest("initialize", {
    rootUri,
    workspaceFolders: folders?.map((name) => ({ name, uri: uriOf(name) })),
    capabilities,
    initializationOptions: settings,
  });
  connection.sendNotification("initialized", {});

  const textOf = (name) => texts.get(uriOf(name))?.text ?? readFileSync(join(folder, name), "utf8");
  const nextDiagnostics = (name) => new Promise((done) => waiting.set(uriOf(name), done));

  return {
    pid: child.pid,
    capabilities: initialized.capabilities,
    messages,
    textOf,
    uriOf,
    nextDiagnostics,
    nameOf: (uri) => relative(folder, fileURLToPath(uri)),
    notify: (method, parameters) => connection.sendNotification(method, parameters),
    request: (...args) => connection.sendRequest(...args),
    ask: (method, name, rest, ...token) =>
      connection.sendRequest(
        `textDocument/${method}`,
        { textDocument: { uri: uriOf(name) }, ...rest },
        ...token,
      ),

    /** Opens a file, or changes it if it is open. Gives its diagnostics. */
    type(name, text = textOf(name)) {
      const uri = uriOf(name);
      const [method, parameters] = texts.has(uri)
        ? ["didChange", { textDocument: { uri, version: ++version }, contentChanges: [{ text }] }]
        : ["didOpen", { textDocument: { uri, version: ++version, languageId: "forth", text } }];
      texts.set(uri, { text, version });
      connection.sendNotification(`textDocument/${method}`, parameters);
      return nextDiagnostics(name);
    },

    /** Gives the server's exit status. */
    async stop() {
      if (child.exitCode === null) {
        await connection.sendRequest("shutdown");
        await connection.sendNotification("exit");
      }
      return exited;
    },
  };
}
