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

/** Starts a server for the workspace `folder`. Files are named by their paths from there. */
export async function startClient(folder, { settings, capabilities = {}, env = {}, hasRoot = true } = {}) {
  const child = spawn(process.execPath, [WEFT, "--lsp"], {
    env: { ...process.env, ...env },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const exited = new Promise((done) => child.on("exit", done));
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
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
  connection.listen();
  const rootUri = hasRoot ? uriOf(".") : null;
  const initialized = await connection.sendRequest("initialize", {
    rootUri,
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
    nextDiagnostics,
    nameOf: (uri) => relative(folder, fileURLToPath(uri)),
    notify: (method, parameters) => connection.sendNotification(method, parameters),
    request: (method, parameters) => connection.sendRequest(method, parameters),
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
