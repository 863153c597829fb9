// The program's words. Nothing lies between a buffer and the next word, so an overrun is told by what it does:
//
//   ┌────────────┬──────┬────────┬────────────┬──────────────┐
//   │ the buffer │ name │ fields │ code field │ code or data │
//   └────────────┴──────┴────────┴────────────┴──────────────┘
//
// No access runs from a body into a name, and no store starts in the padding between them. A name is never stored
// into, and is read only after NAME>STRING has given it. The fields are the system's.
// Code is stored into only in a string, or after >BODY or HERE has exposed it.

import { bodyOf, doesOf, isColon, opOf, readFlow } from "../analysis/flow.ts";
import { Access, EXPOSED, Field, Shared, WordFlag } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt, fieldOf, getShared } from "../vm/memory.ts";
import { Op } from "../vm/primitives.ts";
import type { Callers } from "./callers.ts";
import { bytes, hex, type Piece, placeOutside } from "./wording.ts";

interface Word {
  /** Where the data before it ends, and where its name starts. */
  readonly dataEnd: number;
  readonly start: number;
  readonly xt: number;
  isNameGiven: boolean;
}

export class Words {
  readonly start: number;
  readonly end: number;
  /** In the order of their addresses. */
  private readonly words: Word[] = [];
  /** For each cell, the most that is known to be sound there, whoever asks: 0, `Access.Fetch` or `Access.Store`. */
  private readonly known: Uint8Array;
  private knownUpTo = 0;

  constructor(
    private readonly m: Machine,
    private readonly callers: Callers,
  ) {
    this.start = callers.systemEnd;
    this.end = getShared(m, Shared.DictionaryEnd);
    this.known = new Uint8Array((this.end >> m.width.shift) + 2);
  }

  add(dataEnd: number, start: number, xt: number): void {
    this.words.splice(this.countUpTo(start), 0, { dataEnd, start, xt, isNameGiven: false });
    const first = dataEnd >> this.m.width.shift;
    this.known.fill(0, first, this.knownUpTo);
    this.knownUpTo = Math.min(this.knownUpTo, first);
  }

  forget(address: number): void {
    const { words } = this;
    while (words.length > 0 && bodyOf(this.m, words[words.length - 1].xt) > address) words.pop();
  }

  /** `address` lies from `start` up to `end`. */
  isSound(address: number, length: number, access: Access): boolean {
    const { known } = this;
    const { size, shift } = this.m.width;
    const isKnown =
      length <= 2 * size &&
      known[address >> shift] >= access &&
      known[(address + length - 1) >> shift] >= access;
    return isKnown || this.callers.areTrusted() || this.judge(address, length, access);
  }

  explain(address: number, length: number): Piece[] {
    const { m, words } = this;
    const last = address + length - 1;
    const count = this.countUpTo(address);
    const isInWord =
      count > 0 && last < Math.max(bodyOf(m, words[count - 1].xt), this.codeEndOf(words[count - 1]));
    const index = isInWord || (count > 0 && address < bodyOf(m, words[count - 1].xt)) ? count - 1 : count;
    const word = words[index];
    const part =
      last < word.start
        ? "the padding before"
        : address < bodyOf(m, word.xt)
          ? "the header of"
          : "the code of";
    const isUnderrun = address >= word.xt && !isColon(opOf(m, word.xt));
    const [name, start, end] = this.bufferBefore(isUnderrun ? index + 1 : index);
    if (!isUnderrun && (end <= start || address < start)) return [`that reaches ${part} `, word.xt, "\n"];
    const size = `, which has ${bytes(end - start)} at ${hex(start)}`;
    return [placeOutside(address, length, start, end), ...name, `${size}, and into ${part} `, word.xt, "\n"];
  }

  /** The data that lies before the word with this index, or before HERE. */
  private bufferBefore(index: number): [name: Piece[], start: number, end: number] {
    const end = this.words[index]?.dataEnd ?? getShared(this.m, Shared.Here);
    if (index === 0) return [["the data"], this.start, end];
    const owner = this.words[index - 1];
    const codeEnd = this.codeEndOf(owner);
    return codeEnd
      ? [["the data after ", owner.xt], codeEnd, end]
      : [[owner.xt], bodyOf(this.m, owner.xt), end];
  }

  /** The code of a word goes on after a quotation in it. */
  isCode(address: number): boolean {
    const { m, words } = this;
    for (let n = this.countUpTo(address) - 1; n >= 0 && address < this.end; n--) {
      if (address < this.codeEndOf(words[n])) return true;
      if (!(addressAt(m, fieldOf(m, words[n].xt, Field.Flags)) & WordFlag.Quotation)) break;
    }
    return false;
  }

  /** How many words start at `address` or below. */
  private countUpTo(address: number): number {
    let [low, high] = [0, this.words.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.words[middle].start <= address) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** 0 unless it is a colon definition that is finished. */
  private codeEndOf({ xt }: Word): number {
    return isColon(opOf(this.m, xt)) ? addressAt(this.m, fieldOf(this.m, xt, Field.End)) : 0;
  }

  private judge(address: number, length: number, access: Access): boolean {
    const { m, words } = this;
    const count = this.countUpTo(address);
    const { dataEnd, start } = words[count] ?? { dataEnd: Infinity, start: Infinity };
    if (address + length > start || (access === Access.Store && address >= dataEnd)) return false;
    const word = count > 0 ? words[count - 1] : undefined;
    if (word && address < bodyOf(m, word.xt)) return this.judgeHeader(word, address, length, access);
    const isCode = word && isColon(opOf(m, word.xt)) && address < (this.codeEndOf(word) || Infinity);
    const index = address >> m.width.shift;
    const hasPadding = (index + 1) * m.width.size > dataEnd;
    this.known[index] = isCode || hasPadding ? Access.Fetch : Access.Store;
    this.knownUpTo = Math.max(this.knownUpTo, index + 1);
    return !isCode || access === Access.Fetch || this.mayChangeCode(word, address);
  }

  private judgeHeader(word: Word, address: number, length: number, access: Access): boolean {
    const { m, callers } = this;
    const isFetch = access === Access.Fetch;
    const nameEnd = fieldOf(m, word.xt, Field.Header);
    if (address < nameEnd) return isFetch && word.isNameGiven && address + length <= nameEnd;
    if (callers.isProgramStep()) return (isFetch && address === word.xt) || callers.followsTrustedWord();
    // This is how NAME>STRING finds the length.
    if (isFetch && length === 1 && address === fieldOf(m, word.xt, Field.Flags)) word.isNameGiven = true;
    return isFetch || length === m.width.size || length === 2 * m.width.size;
  }

  private mayChangeCode(word: Word, address: number): boolean {
    const { m } = this;
    if (!this.codeEndOf(word) || doesOf(m, word.xt) & EXPOSED || !this.callers.isProgramStep()) return true;
    // What no path leads to may be data.
    return !readFlow(m, word.xt).some(
      ({ at, next, op }) => address >= at && address < next && op !== Op.String,
    );
  }
}
