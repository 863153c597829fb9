// How much each word of a program is likely to run. A build has no counts, so this goes by the loops around its calls.

import { bodyOf, doesOf, type Instruction, isColon, NONE, opOf } from "../analysis/flow.ts";
import type { Word, Words } from "../analysis/words.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt } from "../vm/memory.ts";
import { Op } from "../vm/primitives.ts";
import type { WasiHost } from "./host.ts";
import { hasOwnCell, holdsData, type Parts } from "./parts.ts";

/** A word's depth is the number of loops that its deepest call lies in. More than this are not told apart. */
const MAX_DEPTH = 4;

/** A word that is executed by its token is taken to run in so many more loops, and so is one that recurses. */
export const INDIRECT_DEPTH = 2;

/** A table of the system's that is larger than this, in cells, is not searched for tokens. */
const MAX_TABLE = 64;

/** For each instruction of a word, the number of its loops that this lies in. */
export function loopDepthsOf({ flow }: Word): number[] {
  const ends: number[] = [];
  return flow.map(({ loopEnd }, index) => {
    while (ends.length > 0 && ends[ends.length - 1] < index) ends.pop();
    if (loopEnd !== NONE) ends.push(loopEnd);
    return ends.length;
  });
}

export class Estimates {
  /** By the xt of each colon definition that may run. */
  readonly depths = new Map<number, number>();
  /** The words that may be executed by their tokens, and so are looked up in the engine's table. */
  readonly executed = new Set<number>();
  private readonly waiting: number[] = [];
  /** The depth at which the tokens in a piece of data were last followed. */
  private readonly followed = new Map<number, number>();

  constructor(
    private readonly m: Machine,
    private readonly parts: Parts,
    private readonly words: Words,
    private readonly host: WasiHost,
  ) {}

  /** Takes in a word that is called at this depth, and all that it leads to. */
  add(xt: number, depth: number, isExecuted: boolean): void {
    this.call(xt, depth, isExecuted);
    for (let next = this.waiting.pop(); next !== undefined; next = this.waiting.pop()) this.follow(next);
  }

  /** Whether this is one of the system's deferred words whose action stays threaded. */
  isIdleHook(xt: number): boolean {
    const { m } = this;
    const fence = this.host.systemEnd;
    return (
      xt < fence &&
      opOf(m, xt) === Op.Dodefer &&
      !this.host.runOften.has(xt) &&
      addressAt(m, bodyOf(m, xt)) < fence
    );
  }

  private call(xt: number, wanted: number, isExecuted: boolean): void {
    const { m } = this;
    const depth = Math.min(wanted, MAX_DEPTH);
    const op = opOf(m, xt);
    if (op === undefined || this.isIdleHook(xt) || this.host.runSeldom.has(xt)) return;
    if (op === Op.Dodoes && doesOf(m, xt) !== xt) this.call(doesOf(m, xt), depth, isExecuted);
    if (isExecuted) this.executed.add(xt);
    if (xt >= this.host.systemEnd && hasOwnCell(m, xt)) this.useOwnCell(xt, depth);
    else if (!isColon(op)) this.useData(bodyOf(m, xt), depth);
    else if (depth > (this.depths.get(xt) ?? NONE)) {
      this.depths.set(xt, depth);
      this.waiting.push(xt);
    }
  }

  /** A constant, a value or a deferred word of the program's may hold a token. */
  private useOwnCell(xt: number, depth: number): void {
    const x = addressAt(this.m, bodyOf(this.m, xt));
    if (!this.parts.isWord(x) || depth <= (this.followed.get(xt) ?? NONE)) return;
    this.followed.set(xt, depth);
    this.call(x, depth + INDIRECT_DEPTH, true);
  }

  /** Code that reads the system's data may execute the tokens there. The program's own are all given to `add`. */
  private useData(address: number, depth: number): void {
    const { m, parts } = this;
    const part = parts.at(address);
    if (!part || !holdsData(part) || part.start >= this.host.systemEnd || this.isIdleHook(part.xt)) return;
    if (part.end - part.start > MAX_TABLE * m.width.size || depth <= (this.followed.get(part.start) ?? NONE))
      return;
    this.followed.set(part.start, depth);
    for (const cell of parts.cellsOf(part)) {
      const x = addressAt(m, cell);
      if (parts.isWord(x)) this.call(x, depth, true);
    }
  }

  private follow(xt: number): void {
    const word = this.words.get(xt);
    if (!word) return;
    const depth = this.depths.get(xt) as number;
    // What ends in a throw runs once, however deep the call lies.
    if (
      word.effect.neverReturns &&
      word.flow.every(({ loopEnd }) => loopEnd === NONE) &&
      xt < this.host.systemEnd
    )
      return;
    const loopDepths = loopDepthsOf(word);
    for (const [index, instruction] of word.flow.entries())
      this.step(xt, instruction, depth + loopDepths[index]);
  }

  private step(caller: number, { op, xt, operand }: Instruction, depth: number): void {
    if (op !== Op.Lit) this.call(xt, xt === caller ? depth + INDIRECT_DEPTH : depth, false);
    else if (!this.parts.isWord(operand)) this.useData(operand, depth);
    else this.call(operand, caller < this.host.systemEnd ? depth : depth + INDIRECT_DEPTH, true);
  }
}
