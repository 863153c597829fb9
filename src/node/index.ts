// weft-forth/node: the parts of this computer that an instance can be given.

export { nodeTerminal } from "./asking/terminal.ts";
export { nodeFiles } from "./files.ts";
export { nodeModules } from "./modules.ts";
export { nodeShell } from "./shell.ts";
export { nodeSockets } from "./sockets.ts";
export { nodeStdin } from "./stdin.ts";
