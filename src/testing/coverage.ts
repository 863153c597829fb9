// Adds up the counters of forth/lib/test/coverage.fs over all test files, and writes them as a table and as LCOV.

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { withSlashes } from "../host/path-names.ts";
import type { Forth } from "../index.ts";
import { cellAt } from "../vm/memory.ts";
import { loadTestLibrary } from "./run-file.ts";

const LCOV_PATH = "coverage/lcov.info";

/** Tests and other people's packages are not what is being tested. */
const LEFT_OUT = /(^|\/)(tests?|node_modules|forth-packages)\//;

/** How often each line has run, by its number. */
type Lines = ReadonlyArray<readonly [line: number, count: number]>;

const coveredIn = (lines: Lines): number => lines.filter(([, count]) => count > 0).length;

/** Such as "2, 7-12". A range goes on over lines that hold no code. */
function uncoveredIn(lines: Lines): string {
  const isUncovered = (index: number): boolean => lines[index]?.[1] === 0;
  const pieces = lines.map(([line], i) => {
    if (!isUncovered(i) || (isUncovered(i - 1) && isUncovered(i + 1))) return "";
    return isUncovered(i - 1) ? `-${line}` : `, ${line}`;
  });
  return pieces.join("").slice(2);
}

/** It is rounded down, so that 100% means every line. */
const shareOf = (lines: Lines): string =>
  `${(Math.floor((1000 * coveredIn(lines)) / lines.length) / 10).toFixed(1)}%`;

export class Coverage {
  readonly #files = new Map<string, Map<number, number>>();

  /** Has `forth` count the lines that it compiles from now on. Returns what adds its counts to the others. */
  async watch(forth: Forth): Promise<() => void> {
    const { machine, host } = forth.engine;
    const counters: { path: string; line: number; address: number }[] = [];
    forth.define("(line-counter)", (word) => {
      counters.push({ path: word.popString(), line: word.pop(), address: word.pop() });
    });
    await loadTestLibrary(forth, "coverage.fs");
    forth.evaluate("' (line-counter) count-lines-for");
    const ownFolder = withSlashes(`${host.home}/forth/`);
    return () => {
      for (const { path, line, address } of counters) {
        const count = Number(BigInt.asUintN(machine.width.bits, BigInt(cellAt(machine, address))));
        if (!withSlashes(path).startsWith(ownFolder)) this.#add(path, line, count);
      }
    };
  }

  #add(path: string, line: number, count: number): void {
    const name = withSlashes(relative(".", path));
    if (LEFT_OUT.test(name)) return;
    const counts = this.#files.get(name) ?? new Map<number, number>();
    this.#files.set(name, counts.set(line, (counts.get(line) ?? 0) + count));
  }

  #sorted(): [string, Lines][] {
    return [...this.#files]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, counts]) => [name, [...counts].sort(([a], [b]) => a - b)]);
  }

  table(): string {
    const files = this.#sorted();
    if (files.length === 0) return "coverage: the tests have loaded no definitions but their own\n";
    const all = files.flatMap(([, lines]) => lines);
    const rows = [
      ["file", "lines", "run", "not run"],
      ...files.map(([name, lines]) => [name, `${lines.length}`, shareOf(lines), uncoveredIn(lines)]),
      ["all", `${all.length}`, shareOf(all), ""],
    ];
    const width = Math.max(...rows.map(([name]) => name.length));
    const lineOf = ([name, count, share, uncovered]: string[]): string =>
      `${name.padEnd(width)} ${count.padStart(6)} ${share.padStart(7)}  ${uncovered}`.trimEnd();
    return `\n${rows.map(lineOf).join("\n")}\n\n`;
  }

  lcov(): string {
    const records = this.#sorted().flatMap(([name, lines]) => [
      `SF:${name.replace(/[\r\n]/g, " ")}`,
      ...lines.map(([line, count]) => `DA:${line},${count}`),
      `LF:${lines.length}`,
      `LH:${coveredIn(lines)}`,
      "end_of_record",
    ]);
    return records.map((record) => `${record}\n`).join("");
  }

  save(): void {
    mkdirSync(dirname(LCOV_PATH), { recursive: true });
    writeFileSync(LCOV_PATH, this.lcov());
  }
}
