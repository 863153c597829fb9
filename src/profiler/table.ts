// A profile as a table for people.

import type { Profile } from "./sampler.ts";
import type { Stack, Word } from "./stacks.ts";

/** The table has the words with the most time of their own, and as many with the most time in all. */
const MAX_ROWS = 20;

/** Finding out how a word runs takes as long as compiling it, so that is only done from this share on. */
const STATUS_SHARE = 0.03;

/** With fewer samples, chance decides much of the table. */
const ENOUGH_SAMPLES = 100;

export const NO_WORD: Word = { xt: 0, name: "(outside any word)", file: "", line: 0 };

interface Row {
  word: Word;
  own: number;
  total: number;
}

const placeOf = ({ file, line }: Word): string => file && `${file}:${line}`;

function timeByStack({ stacks, times }: Profile): Map<Stack, number> {
  const sums = new Map<Stack, number>();
  for (const [i, stack] of stacks.entries()) sums.set(stack, (sums.get(stack) ?? 0) + times[i]);
  return sums;
}

/** A word that is forgotten and compiled again has one row. A recursive one counts once in each sample. */
function rowsOf(profile: Profile): Row[] {
  const rows = new Map<string, Row>();
  function rowOf(word: Word): Row {
    const key = `${word.name} ${placeOf(word)}`;
    const row = rows.get(key) ?? { word, own: 0, total: 0 };
    rows.set(key, row);
    if (word.xt) row.word = word;
    return row;
  }
  for (const [stack, ms] of timeByStack(profile)) {
    const innermost = rowOf(stack.word ?? NO_WORD);
    const running = new Set([innermost]);
    for (let outer = stack.callers; outer?.word; outer = outer.callers) running.add(rowOf(outer.word));
    innermost.own += ms;
    for (const row of running) row.total += ms;
  }
  return [...rows.values()].sort((a, b) => b.own - a.own || b.total - a.total);
}

function inColumns(lines: readonly string[][]): string {
  const widths = lines[0].map((_, column) => Math.max(...lines.map((cells) => cells[column].length)));
  const padded = (cell: string, column: number): string =>
    column < 2 ? cell.padStart(6) : cell.padEnd(widths[column]);
  return lines.map((cells) => `${cells.map(padded).join("  ").trimEnd()}\n`).join("");
}

function summaryOf({ times, compilingMs }: Profile, ms: number): string {
  const compiling = compilingMs >= 1 ? `, and ${compilingMs.toFixed(0)} ms of compiling to WebAssembly` : "";
  const doubt = times.length < ENOUGH_SAMPLES ? "; a longer run would give surer shares" : "";
  const samples = `${times.length} ${times.length === 1 ? "sample" : "samples"}`;
  return `${ms.toFixed(1)} ms in ${samples}${compiling}${doubt}\n`;
}

/** `statusOf` says how a word runs. */
export function tableOf(profile: Profile, statusOf: (xt: number) => string): string {
  const rows = rowsOf(profile);
  const ms = rows.reduce((sum, { own }) => sum + own, 0);
  if (ms === 0) return "the run was too short to profile\n";
  const outermost = rows.toSorted((a, b) => b.total - a.total).slice(0, MAX_ROWS);
  const shown = rows.filter((row, rank) => rank < MAX_ROWS || outermost.includes(row));
  const share = (part: number): string => `${((100 * part) / ms).toFixed(1)}%`;
  const lines = shown.map(({ word, own, total }) => {
    const runs = word.xt && own >= ms * STATUS_SHARE ? statusOf(word.xt) : "";
    return [share(own), share(total), word.name, placeOf(word), runs];
  });
  const rest = Math.max(ms - shown.reduce((sum, { own }) => sum + own, 0), 0);
  if (shown.length < rows.length)
    lines.push([share(rest), "", `(${rows.length - shown.length} more)`, "", ""]);
  return inColumns([["own", "total", "word", "place", "runs"], ...lines]) + summaryOf(profile, ms);
}
