// What the command says of itself: --help, --version and --stats.

import type { Forth } from "../index.ts";
import type { CellBits } from "../vm/cell.ts";
import { USAGE } from "./arguments.ts";
import { complain, STDOUT, writeAll } from "./streams.ts";

/** The build takes it from package.json, which a standalone program does not have. */
declare const PACKAGE_VERSION: string;
export const VERSION = PACKAGE_VERSION;

/** Returns the exit status. */
export function show(what: "help" | "version", cells: CellBits): number {
  writeAll(STDOUT, what === "help" ? USAGE : `weft ${VERSION} (${cells}-bit cells)\n`);
  return 0;
}

export function printStats(forth: Forth): void {
  const { words, modules, compileMs, handBacks } = forth.stats();
  const total = Object.values(handBacks).reduce((sum, count) => sum + count, 0);
  const lines = [
    `words compiled: ${words}, in ${modules} modules`,
    `time spent compiling: ${compileMs.toFixed(1)} ms`,
    `hand-backs: ${total}`,
    ...Object.entries(handBacks).map(([why, count]) => `  ${why}: ${count}`),
  ];
  complain(`${lines.join("\n")}\n`);
}
