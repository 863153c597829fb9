// Starts weft --lsp for the Forth documents of a window. All the work is the server's.

import { window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

/** @type {LanguageClient | undefined} */
let client;

/** @type {() => Promise<void>} */
export async function activate() {
  const settings = workspace.getConfiguration("weft");
  const [command = "weft", ...args] = settings.get("command");
  // On Windows, npm installs a command as a .cmd file, which only a shell can start.
  const options = { shell: process.platform === "win32" };
  client = new LanguageClient(
    "weft",
    "Weft",
    { command, args: [...args, "--lsp"], options },
    {
      documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "forth" })),
      initializationOptions: Object.fromEntries(
        ["cells", "entries", "includePath"].map((name) => [name, settings.get(name)]),
      ),
      synchronize: { configurationSection: "weft" },
    },
  );
  await client.start().catch(() => {
    window.showErrorMessage(`Cannot start ${command} --lsp. Install Weft, or set weft.command.`);
  });
}

/** @type {() => Promise<void> | undefined} */
export function deactivate() {
  return client?.isRunning() ? client.stop() : undefined;
}
