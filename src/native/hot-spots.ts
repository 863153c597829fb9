// What the interpreter's counts say about the code, and where it pays to start compiling.

import { isColon, NONE, opOf } from "../analysis/flow.ts";
import type { Word, Words } from "../analysis/words.ts";
import { Field, Mask, Reg } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt } from "../vm/memory.ts";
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
    this.m.heat[this.counterOf(address)] = this.threshold - visits;
  }

  /** Has the interpreter get past `address` at least once. */
  letPass(address: number): void {
    if (this.m.heat[this.counterOf(address)] >= this.threshold) this.stopAfter(address, 1);
  }

  rest(address: number): void {
    this.m.heat[this.counterOf(address)] = this.threshold > 0 ? REST : -1;
  }

  readonly warmthOf = (address: number): Warmth => {
    const heat = this.m.heat[this.counterOf(address)];
    if (heat < 0 || heat >= this.threshold * Share.Hot) return Warmth.Hot;
    return heat >= this.threshold * Share.Warm ? Warmth.Warm : Warmth.Cold;
  };

  /** The loop whose head is at `ip`. */
  loopAt(ip: number): Root | undefined {
    const { size } = this.m.width;
    const first = Math.max(this.m.layout.dictionary, ip - MAX_WORD_CELLS * size);
    for (let xt = ip - Field.Body * size; xt >= first; xt -= size) {
      const word = isColon(addressAt(this.m, xt)) ? this.words.get(xt) : undefined;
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
    const calls = this.returnAddresses(root.loop ? [] : [this.m.registers[Reg.Ip]]);
    let outer = this.outermostInWord(root);
    for (let i = 0; i + 1 < calls.length && !outer.loop; i++) {
      const caller = this.words.get(this.calledBefore(calls[i + 1]));
      const index =
        caller?.flow.findIndex(({ xt, next }) => xt === outer.address && next === calls[i]) ?? NONE;
      if (!caller || index === NONE) break;
      const next = this.loopAround(caller, index, index) ?? wordRoot(caller.xt);
      if (this.warmthOf(next.address) !== Warmth.Hot) break;
      outer = this.outermostInWord(next);
    }
    return outer;
  }

  private counterOf(address: number): number {
    return (address >> this.m.width.shift) & Mask.Heat;
  }

  /** The cell before a return address holds the word that was called there. */
  private calledBefore(address: number): number {
    return addressAt(this.m, address - this.m.width.size);
  }

  /** Those of `places` and of the top items of the return stack that follow a call of a colon definition. */
  private returnAddresses(places: number[]): number[] {
    const { m } = this;
    const { size } = m.width;
    const end = Math.min(m.registers[Reg.Base], m.registers[Reg.Rp] + MAX_CALLER_CELLS * size);
    for (let item = m.registers[Reg.Rp]; item < end; item += size) places.push(addressAt(m, item));
    return places.filter((place) => place % size === 0 && isColon(opOf(m, this.calledBefore(place))));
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
