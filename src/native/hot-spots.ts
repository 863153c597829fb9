// Where it pays to start compiling.

import { isColon, NONE, opOf } from "../analysis/flow.ts";
import type { Word, Words } from "../analysis/words.ts";
import { Field, Reg } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt } from "../vm/memory.ts";
import { Form, Warmth } from "./convention.ts";
import { type LoopEntry, loopEntryOf } from "./translate/functions.ts";

/** A word to compile as an open function, or a loop. */
export interface Root {
  readonly form: Form.Open | Form.Loop;
  readonly address: number;
  readonly loop?: LoopEntry;
}

/** How far before a loop its word may start, and how far up the return stack callers are sought, in cells. */
const MAX_WORD_CELLS = 20_000;
const MAX_CALLER_CELLS = 48;

export const wordRoot = (xt: number): Root => ({ form: Form.Open, address: xt });

function loopRoot(word: Word, head: number): Root | undefined {
  const loop = loopEntryOf(word, head);
  return loop && { form: Form.Loop, address: word.flow[head].at, loop };
}

export class HotSpots {
  constructor(
    private readonly m: Machine,
    private readonly words: Words,
    private readonly warmthOf: (address: number) => Warmth,
  ) {}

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
  private around({ word, head }: LoopEntry): Root {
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
