// Whether a program uses a service that it will not have once it is built.
//
// A false alarm would refuse a program that works, so unlike shaking.ts this follows only what is surely a
// reference. It does not follow the system's deferred words and variables either, through which the tools hang on
// to the text interpreter. What it misses throws when it is run.

import { bodyOf, doesOf } from "../analysis/flow.ts";
import { systemEndOf } from "../memory/ranges.ts";
import { Shared } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt, getShared } from "../vm/memory.ts";
import { Op } from "../vm/primitives.ts";
import { holdsData, Parts, wordsFrom } from "./parts.ts";

/** What forth/standalone.fs says of the program: the word that it starts in, and the last that it has defined. */
export interface Program {
  readonly entry: number;
  readonly newest: number;
}

/** The cells of the program that lead, one after another, from its entry to a service that `lacks` is true of. */
export function wayToService(
  m: Machine,
  { entry, newest }: Program,
  lacks: (number: number) => boolean,
): number[] {
  const parts = new Parts(m, wordsFrom(m, newest), getShared(m, Shared.Here));
  const fence = systemEndOf(m);
  /** For each part that has been reached, the one that it was reached from, and by which cell. */
  const ways = new Map<number, { from: number; cell: number } | undefined>([
    [parts.indexAt(entry), undefined],
  ]);

  function wayTo(last: number): number[] {
    const cells: number[] = [];
    for (let way = ways.get(last); way; way = ways.get(way.from)) {
      if (way.cell >= fence && parts.isWord(addressAt(m, way.cell))) cells.push(way.cell);
    }
    return cells.reverse();
  }

  for (const from of ways.keys()) {
    const part = parts.all[from];
    if (!part) continue;
    const { xt } = part;
    if (xt && addressAt(m, xt) === Op.Doservice && lacks(doesOf(m, xt))) return wayTo(from);
    for (const next of parts.continuationsOf(from)) if (!ways.has(next)) ways.set(next, { from, cell: 0 });
    for (const cell of parts.cellsOf(part)) {
      if (holdsData(part) && cell < fence && cell >= bodyOf(m, xt)) break;
      const x = addressAt(m, cell);
      const index = parts.indexAt(x);
      const target = parts.all[index];
      if (!target || ways.has(index)) continue;
      if (x === target.xt || (holdsData(target) && x >= fence)) ways.set(index, { from, cell });
    }
  }
  return [];
}
