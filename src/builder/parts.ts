// The dictionary, cut into the parts that can be kept or left out.
//
//   ┌──────┬────────────────────────┬──────┬─────────────────────┬──────────┐
//   │ name │ header, threaded code  │ name │ header, body …      │ name │ … │
//   └──────┴────────────────────────┴──────┴─────────────────────┴──────────┘
//
// The code of a colon definition may have a quotation in its middle, and data of no word after its end.

import { isColon } from "../analysis/flow.ts";
import { alignUp } from "../vm/cell.ts";
import { Field, WordFlag } from "../vm/layout.ts";
import { addressAt, fieldOf, type Memory } from "../vm/memory.ts";
import { Op } from "../vm/primitives.ts";

/** The fields of a header that the VM has no use for; see kernel/headers.fs. */
export enum HeaderField {
  Previous = -10,
  Chain,
  Wordlist,
  File,
  Note,
  Optimizer = -2,
}

export enum PartKind {
  Name,
  /** A header, with threaded code. */
  Colon,
  /** More threaded code, after a quotation. */
  Code,
  /** A header, with any other body. */
  Word,
  Data,
}

export interface Part {
  readonly kind: PartKind;
  readonly start: number;
  readonly end: number;
  /** The word whose header it starts with, or 0. */
  readonly xt: number;
}

export const headerCell = (m: Memory, xt: number, field: Field | HeaderField): number =>
  fieldOf(m, xt, field as Field);

export const codeEndOf = (m: Memory, xt: number): number => addressAt(m, fieldOf(m, xt, Field.End));

export const holdsData = ({ kind }: Part): boolean => kind === PartKind.Word || kind === PartKind.Data;

/** Whether a word keeps its one cell to itself: a program gets at that only through the word. */
export const hasOwnCell = (m: Memory, xt: number): boolean =>
  xt !== 0 && [Op.Docon, Op.Dovalue, Op.Dodefer].includes(addressAt(m, xt));

/** The words from `newest` back, for as long as they lie at `lowest` or above. */
export function wordsFrom(m: Memory, newest: number, lowest = m.layout.dictionary): number[] {
  const words: number[] = [];
  // A program can damage the links, so each must lead downwards.
  for (let xt = newest, above = m.bytes.length; xt >= lowest && xt < above; ) {
    words.push(xt);
    above = xt;
    xt = addressAt(m, headerCell(m, xt, HeaderField.Previous));
  }
  return words;
}

export class Parts {
  /** In the order of their addresses. */
  readonly all: readonly Part[];

  /** `words` may come in any order. The last part ends at `here`. */
  constructor(
    private readonly m: Memory,
    words: readonly number[],
    readonly here: number,
  ) {
    const cuts = new Map<number, { kind: PartKind; xt: number }>();
    let outerEnd = 0;
    for (const xt of words.toSorted((a, b) => a - b)) {
      const header = fieldOf(m, xt, Field.Header);
      const length = addressAt(m, fieldOf(m, xt, Field.Flags)) & WordFlag.NameLength;
      const end = isColon(addressAt(m, xt)) ? codeEndOf(m, xt) : 0;
      cuts.set(header - alignUp(length, m.width), { kind: PartKind.Name, xt: 0 });
      cuts.set(header, { kind: end > xt ? PartKind.Colon : PartKind.Word, xt });
      if (end > xt && end < here)
        cuts.set(end, { kind: end < outerEnd ? PartKind.Code : PartKind.Data, xt: 0 });
      outerEnd = Math.max(outerEnd, end);
    }
    const sorted = [...cuts].sort(([a], [b]) => a - b);
    this.all = sorted.map(([start, { kind, xt }], i) => ({
      kind,
      start,
      end: sorted[i + 1]?.[0] ?? here,
      xt,
    }));
  }

  /** The index of the part that holds `address`, or -1. */
  indexAt(address: number): number {
    const { all } = this;
    if (!(address >= all[0].start && address < this.here)) return -1;
    let low = 0;
    for (let high = all.length; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (all[middle].start <= address) low = middle;
      else high = middle;
    }
    return low;
  }

  at(address: number): Part | undefined {
    return this.all[this.indexAt(address)];
  }

  isWord(x: number): boolean {
    return x !== 0 && this.at(x)?.xt === x;
  }

  /** The addresses of the cells through which a part uses others: its does-field, and its code or its data. */
  *cellsOf({ kind, start, end, xt }: Part): Generator<number> {
    const { size } = this.m.width;
    const first = xt ? fieldOf(this.m, xt, Field.Does) : start & -size;
    for (let at = first; at < end && kind !== PartKind.Name; at += size) yield at;
  }

  /** The indices of the parts that the code of a colon definition goes on in, those of its quotations too. */
  *continuationsOf(index: number): Generator<number> {
    const { all } = this;
    const end = all[index].kind === PartKind.Colon ? codeEndOf(this.m, all[index].xt) : 0;
    for (let next = index + 1; next < all.length && all[next].start < end; next++) yield next;
  }
}
