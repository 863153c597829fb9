// What the interpreter's counts say about the code, and where it pays to start compiling.

import { isColon, NONE, opOf } from "../analysis/flow.ts";
import type { Word, Words } from "../analysis/words.ts";
import { Area, CELL, Mask, Reg } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { Form, Warmth } from "./translate/builder.ts";
import { type LoopEntry, loopEntryOf } from "./translate/functions.ts";

/** A word to compile as an open function, or a loop. */
export interface Root {
  readonly form: Form.Open | Form.Loop;
  readonly address: number;
  readonly loop?: LoopEntry;
}

/** Of the threshold: the counts at which a word is hot, or warm enough to be compiled with a caller. */
enum Share {
  Hot = 1 / 16,
  Warm = 1 / 128,
}

/** So many more calls or rounds go by before code that has been turned down is looked at again. */
const REST = -30_000;

/** How far before a loop its word may start, and how far up the return stack callers are sought, in cells. */
const MAX_WORD_CELLS = 20_000;
const MAX_CALLER_CELLS = 48;

const counterOf = (address: number): number => (address >> 2) & Mask.Heat;

export const wordRoot = (xt: number): Root => ({ form: Form.Open, address: xt });

function loopRoot(word: Word, head: number): Root | undefined {
  const loop = loopEntryOf(word, head);
  return loop && { form: Form.Loop, address: word.flow[head].at, loop };
}

export class HotSpots {
  /** The count at which the interpreter stops. */
  threshold = 0;

  constructor(
    private readonly m: Machine,
    private readonly words: Words,
  ) {}

  /** Has the interpreter stop at `address` after so many more visits. */
  stopAfter(address: number, visits: number): void {
    this.m.heat[counterOf(address)] = this.threshold - visits;
  }

  /** Has the interpreter get past `address` at least once. */
  letPass(address: number): void {
    if (this.m.heat[counterOf(address)] >= this.threshold) this.stopAfter(address, 1);
  }

  rest(address: number): void {
    this.m.heat[counterOf(address)] = this.threshold > 0 ? REST : -1;
  }

  readonly warmthOf = (address: number): Warmth => {
    const heat = this.m.heat[counterOf(address)];
    if (heat < 0 || heat >= this.threshold * Share.Hot) return Warmth.Hot;
    return heat >= this.threshold * Share.Warm ? Warmth.Warm : Warmth.Cold;
  };

  /** The loop whose head is at `ip`. */
  loopAt(ip: number): Root | undefined {
    const first = Math.max(Area.Dictionary, ip - MAX_WORD_CELLS * CELL);
    for (let xt = ip - 2 * CELL; xt >= first; xt -= CELL) {
      const word = isColon(this.m.cells[xt >> 2]) ? this.words.get(xt) : undefined;
      const head = word?.flow.findIndex(({ at, loopEnd }) => at === ip && loopEnd !== NONE) ?? NONE;
      if (word && head !== NONE) return loopRoot(word, head);
    }
    return undefined;
  }

  /** The loop around a loop, or else its word. */
  around({ word, head }: LoopEntry): Root {
    return this.loopAround(word, head, head - 1) ?? wordRoot(word.xt);
  }

  /**
   * The outermost of the running loops and words that is hot too. Compiling that one takes in `root`,
   * which would otherwise be compiled first, and again for each of them.
   */
  outermost(root: Root): Root {
    const { cells } = this.m;
    let outer = this.outermostInWord(root);
    // The cell before a return address holds the word that was called there.
    const end = Math.min(cells[Reg.Base], cells[Reg.Rp] + MAX_CALLER_CELLS * CELL) >> 2;
    const places = [...(root.loop ? [] : [cells[Reg.Ip]]), ...cells.subarray(cells[Reg.Rp] >> 2, end)];
    const calls = places.filter(
      (place) => isColon(opOf(this.m, cells[(place >> 2) - 1])) && place % CELL === 0,
    );
    for (let i = 0; i + 1 < calls.length && !outer.loop; i++) {
      const caller = this.words.get(cells[(calls[i + 1] >> 2) - 1]);
      const index =
        caller?.flow.findIndex(({ xt, next }) => xt === outer.address && next === calls[i]) ?? NONE;
      if (!caller || index === NONE) break;
      const next = this.loopAround(caller, index, index) ?? wordRoot(caller.xt);
      if (this.warmthOf(next.address) !== Warmth.Hot) break;
      outer = this.outermostInWord(next);
    }
    return outer;
  }

  private outermostInWord(root: Root): Root {
    const outer = root.loop && this.around(root.loop);
    return outer && this.warmthOf(outer.address) === Warmth.Hot ? this.outermostInWord(outer) : root;
  }

  private loopAround(word: Word, index: number, from: number): Root | undefined {
    for (let head = from; head >= 0; head--)
      if (word.flow[head].loopEnd >= index) return loopRoot(word, head);
    return undefined;
  }
}
