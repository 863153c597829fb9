// From a hot place to the word or the loop at which it pays to start compiling.

import { isColon, NONE, opOf } from "../analysis/flow.ts";
import type { Word, Words } from "../analysis/words.ts";
import { Field } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt } from "../vm/memory.ts";
import { Op } from "../vm/primitives.ts";
import { Form, Warmth, type WarmthOf } from "./convention.ts";
import type { Place } from "./heat.ts";
import { type LoopEntry, loopEntryOf } from "./translate/functions.ts";

/** A word to compile as an open function, or a loop. */
export interface Root {
  readonly form: Form.Open | Form.Loop;
  readonly address: number;
  readonly loop?: LoopEntry;
}

/** How far before a loop its word may start, in cells. */
const MAX_WORD_CELLS = 40_000;

const wordRoot = (xt: number): Root => ({ form: Form.Open, address: xt });

function loopRoot(word: Word, head: number): Root | undefined {
  const loop = loopEntryOf(word, head);
  return loop && { form: Form.Loop, address: word.flow[head].at, loop };
}

/** The loops of one word. */
interface Loops {
  readonly word: Word;
  /** By the address of its head: the index of that, and the index of the head of the loop around it. */
  readonly heads: ReadonlyMap<number, { readonly head: number; readonly outer: number }>;
}

function loopsOf(word: Word): Loops {
  const { flow } = word;
  const heads = new Map<number, { head: number; outer: number }>();
  const open: number[] = [];
  for (const [head, { at, loopEnd }] of flow.entries()) {
    if (loopEnd === NONE) continue;
    while (open.length > 0 && flow[open[open.length - 1]].loopEnd < head) open.pop();
    heads.set(at, { head, outer: open.at(-1) ?? NONE });
    open.push(head);
  }
  return { word, heads };
}

export class Roots {
  /** Of the word in which the last loop was found. Its other loops tend to come next. */
  private loops: Loops | undefined;

  constructor(
    private readonly m: Machine,
    private readonly words: Words,
    private readonly warmthOf: WarmthOf,
  ) {}

  /** The word or the loop itself, if it can be compiled. */
  at({ form, address }: Place): Root | undefined {
    if (form === Form.Loop) return this.loopAt(address);
    const op = opOf(this.m, address);
    if (op === undefined || op === Op.Throw || op === Op.QueryDup) return undefined;
    return !isColon(op) || this.words.get(address) ? wordRoot(address) : undefined;
  }

  /**
   * The outermost of the loops around the root that `at` has just given, or else its word, if that is hot too.
   * Compiling that one takes in `root`, which would otherwise be compiled first, and again for each of them.
   */
  outermost(root: Root): Root {
    const word = root.loop?.word;
    const outer = this.loops?.heads.get(root.address)?.outer;
    if (!word || outer === undefined) return root;
    const around = outer === NONE ? wordRoot(word.xt) : loopRoot(word, outer);
    return around && this.warmthOf(around.form, around.address) === Warmth.Hot
      ? this.outermost(around)
      : root;
  }

  private loopAt(ip: number): Root | undefined {
    const { m } = this;
    const { size } = m.width;
    const first = Math.max(m.layout.dictionary, ip - MAX_WORD_CELLS * size);
    for (let xt = ip - Field.Body * size; xt >= first && !this.loops?.heads.has(ip); xt -= size) {
      const word = isColon(addressAt(m, xt)) ? this.words.get(xt) : undefined;
      if (word) this.loops = loopsOf(word);
    }
    const head = this.loops?.heads.get(ip)?.head;
    return this.loops && head !== undefined ? loopRoot(this.loops.word, head) : undefined;
  }
}
