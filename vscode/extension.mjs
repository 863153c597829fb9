// Starts weft --lsp for the Forth documents of a window. All the work is the server's, and the debug adapter's.

import { once } from "node:events";
import spawn from "cross-spawn";
import { window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { registerDebugger } from "./debugging.mjs";

/** @type {LanguageClient | undefined} */
let client;

/**
 * Windows seeks a command in the working folder first, and so may the script that npm installs when it starts Node.
 * That folder is therefore the extension's own, and never the workspace's, which may be anyone's.
 * @type {(command: string, args: string[], cwd: string) => Promise<import("node:child_process").ChildProcess>}
 */
async function startServer(command, args, cwd) {
  const server = spawn(command, args, { cwd, windowsHide: true });
  // On Windows a command that is not found fails only later. The client sees that as the end of its streams.
  server.on("error", () => {});
  await once(server, "spawn");
  return server;
}

/** @type {(context: import("vscode").ExtensionContext) => Promise<void>} */
export async function activate({ extensionPath, subscriptions }) {
  const settings = workspace.getConfiguration("weft");
  const [command = "weft", ...args] = settings.get("command");
  const startWith = (option) => () => startServer(command, [...args, option], extensionPath);
  subscriptions.push(...registerDebugger(startWith("--dap")));
  client = new LanguageClient("weft", "Weft", startWith("--lsp"), {
    documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "forth" })),
    initializationOptions: Object.fromEntries(
      ["cells", "entries", "includePath"].map((name) => [name, settings.get(name)]),
    ),
    synchronize: { configurationSection: "weft" },
  });
  await client.start().catch(() => {
    window.showErrorMessage(`Cannot start ${command} --lsp. Install Weft, or set weft.command.`);
  });
}

/** @type {() => Promise<void> | undefined} */
export function deactivate() {
  return client?.isRunning() ? client.stop() : undefined;
}
