// Which of the program's words are running. All the stacks that have been seen form one tree.
//
// Nothing marks the return addresses on the return stack. As in kernel/backtrace.fs, an entry is taken for one if it
// points just past a call in one of the program's words. The system's words are left out, so their time is their caller's.

import { Field, Reg, Shared } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt, fieldOf, getShared } from "../vm/memory.ts";
import { Op } from "../vm/primitives.ts";

export interface Word {
  /** 0 once the word has been forgotten. */
  xt: number;
  /** Forth fills in these three, before the word is forgotten or shown. */
  name: string;
  file: string;
  line: number;
}

export interface Stack {
  /** The innermost word, and the stack of its callers. The empty stack has neither. */
  readonly word?: Word;
  readonly callers?: Stack;
  readonly callees: Map<Word, Stack>;
}

/** From this depth on, a word that is in the stack already is not added again, unless it is the innermost. */
const MAX_DEPTH = 128;

const COLONS = [Op.Docol, Op.Doframe];
const CALLS = [...COLONS, Op.Dodoes, Op.Dodefer, Op.Execute, Op.Catch];

export class Stacks {
  readonly root: Stack = { callees: new Map() };
  /** The words that Forth has yet to describe. */
  readonly nameless: Word[] = [];
  readonly #byToken = new Map<number, Word>();
  readonly #byAddress = new Map<number, Word | undefined>();

  constructor(private readonly m: Machine) {}

  /** The stack on which the machine stands. A word that calls itself directly is in it once. */
  current(): Stack {
    const { m } = this;
    const { size } = m.width;
    const start = addressAt(m, getShared(m, Shared.Fence));
    const end = Math.min(getShared(m, Shared.OuterHere) || getShared(m, Shared.Here), m.bytes.length);
    const isInProgram = (address: number): boolean =>
      address > start && address < end && address % size === 0;
    const words: Word[] = [];
    const seen = new Set<Word>();
    let innermost: Word | undefined;
    const add = (word: Word | undefined): void => {
      innermost = word ?? innermost;
      if (!word || word === words.at(-1) || (words.length >= MAX_DEPTH && seen.has(word))) return;
      words.push(word);
      seen.add(word);
    };
    for (let at = m.layout.returnBase - size; at >= m.registers[Reg.Rp]; at -= size) {
      const address = addressAt(m, at);
      if (isInProgram(address) && this.#isCall(address - size, end)) add(this.#wordAt(address - size, start));
    }
    const ip = m.registers[Reg.Ip];
    if (isInProgram(ip)) add(this.#wordAt(ip, start));
    if (innermost && innermost !== words.at(-1)) words.push(innermost);
    return words.reduce(calleeOf, this.root);
  }

  /** Other words may come to lie from `address` up. */
  forget(address: number): void {
    this.#byAddress.clear();
    for (const [xt, word] of this.#byToken) {
      if (xt < address) continue;
      word.xt = 0;
      this.#byToken.delete(xt);
    }
  }

  #isCall(address: number, end: number): boolean {
    const { m } = this;
    const xt = addressAt(m, address);
    return (
      xt >= m.layout.dictionary && xt < end && xt % m.width.size === 0 && CALLS.includes(addressAt(m, xt))
    );
  }

  #wordAt(address: number, start: number): Word | undefined {
    if (!this.#byAddress.has(address)) this.#byAddress.set(address, this.#wordAround(address, start));
    return this.#byAddress.get(address);
  }

  /** The nearest code field before `address` whose code goes on past it. That steps over quotations. */
  #wordAround(address: number, start: number): Word | undefined {
    const { m } = this;
    const { size } = m.width;
    for (let xt = address - Field.Body * size; xt > start; xt -= size) {
      if (!COLONS.includes(addressAt(m, xt)) || addressAt(m, fieldOf(m, xt, Field.End)) <= address) continue;
      return this.#byToken.get(xt) ?? this.#newWord(xt);
    }
    return undefined;
  }

  #newWord(xt: number): Word {
    const word = { xt, name: "(unknown)", file: "", line: 0 };
    this.#byToken.set(xt, word);
    this.nameless.push(word);
    return word;
  }
}

function calleeOf(callers: Stack, word: Word): Stack {
  const stack = callers.callees.get(word) ?? { word, callers, callees: new Map() };
  callers.callees.set(word, stack);
  return stack;
}
