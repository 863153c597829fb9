// What the command says of itself: --help, --version and --stats.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Forth } from "../index.ts";
import type { CellBits } from "../vm/cell.ts";
import { USAGE } from "./arguments.ts";
import { complain, STDOUT, writeAll } from "./streams.ts";

export function versionOf(home: string): string {
  return JSON.parse(readFileSync(join(home, "package.json"), "utf8")).version;
}

/** Returns the exit status. */
export function show(what: "help" | "version", cells: CellBits, home: string): number {
  writeAll(STDOUT, what === "help" ? USAGE : `weft ${versionOf(home)} (${cells}-bit cells)\n`);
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
