// Debugging with weft --dap. With no configuration, F5 runs the file in the active editor.

import { DebugAdapterInlineImplementation, debug, EventEmitter, window, workspace } from "vscode";
import { StreamMessageReader, StreamMessageWriter } from "vscode-languageclient/node";

/** @type {import("vscode").DebugConfigurationProvider["resolveDebugConfiguration"]} */
function resolveDebugConfiguration(folder, given) {
  const defaults = { type: "weft", request: "launch", name: "Forth", cwd: folder?.uri.fsPath };
  const cells = workspace.getConfiguration("weft").get("cells") ?? undefined;
  const document = window.activeTextEditor?.document;
  const isRunnable = document?.languageId === "forth" && !document.isUntitled;
  const program = given.program ?? (isRunnable ? document.fileName : undefined);
  if (program !== undefined) return { ...defaults, cells, program, ...given };
  window.showErrorMessage("Open a Forth file that has been saved, or name a program in launch.json.");
  return undefined;
}

/**
 * VS Code could start the command itself, but would not find the script that npm installs on Windows. Both protocols
 * frame their messages alike.
 * @type {(adapter: import("node:child_process").ChildProcess) => import("vscode").DebugAdapter}
 */
function connectTo(adapter) {
  const received = new EventEmitter();
  const writer = new StreamMessageWriter(adapter.stdin);
  new StreamMessageReader(adapter.stdout).listen((message) => received.fire(message));
  const tell = (event, body) => received.fire({ seq: 0, type: "event", event, body });
  adapter.stderr.on("data", (text) => tell("output", { category: "stderr", output: String(text) }));
  adapter.on("close", () => tell("terminated"));
  return {
    onDidSendMessage: received.event,
    // A write fails only once the adapter has ended.
    handleMessage: (message) => writer.write(message).catch(() => {}),
    dispose: () => adapter.stdin.end(),
  };
}

/** @type {(start: () => Promise<import("node:child_process").ChildProcess>) => import("vscode").Disposable[]} */
export function registerDebugger(start) {
  const createDebugAdapterDescriptor = async () =>
    new DebugAdapterInlineImplementation(connectTo(await start()));
  return [
    debug.registerDebugConfigurationProvider("weft", { resolveDebugConfiguration }),
    debug.registerDebugAdapterDescriptorFactory("weft", { createDebugAdapterDescriptor }),
  ];
}
