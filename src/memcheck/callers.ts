// Which words are running, as far as the checker needs to know.

import { isColon, opOf } from "../analysis/flow.ts";
import { type Range, systemEndOf } from "../memory/ranges.ts";
import { Reg, Shared } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt, getShared } from "../vm/memory.ts";
import { Op } from "../vm/primitives.ts";
import type { Piece } from "./wording.ts";

/** Where a block was allocated or freed: the innermost calls in the program, or else the line of source. */
export interface Origin {
  readonly time: number;
  readonly place: readonly number[] | string;
}

const MAX_CALLS = 4;

/** So many cells of the return stack are searched for those calls, and for a word that is trusted. */
const MAX_SEARCH = 64;
const MAX_TRUSTED_DEPTH = 16;

export class Callers {
  readonly systemEnd: number;
  private readonly trusted: Range[] = [];
  private time = 0;
  /** From which address on the dictionary was forgotten, and when. Both rise. */
  private readonly forgotten: { address: number; time: number }[] = [];

  constructor(
    private readonly m: Machine,
    private readonly isCode: (address: number) => boolean,
  ) {
    this.systemEnd = systemEndOf(m);
  }

  /** The code in this range looks after the heap or the headers, and so may touch them. */
  trust(start: number, end: number): void {
    this.trusted.push([start, end]);
  }

  /** Whether this step is taken by trusted code, or by a word of the system that such code has called. */
  areTrusted(): boolean {
    const { m } = this;
    const { size } = m.width;
    const ip = m.registers[Reg.Ip];
    if (ip >= this.systemEnd) return false;
    if (this.isTrusted(ip)) return true;
    const end = Math.min(m.registers[Reg.Rp] + MAX_TRUSTED_DEPTH * size, m.registers[Reg.Base]);
    for (let at = m.registers[Reg.Rp]; at < end; at += size)
      if (this.isTrusted(addressAt(m, at))) return true;
    return false;
  }

  /** Whether the program itself has asked for this step: in a word of its own, or through the text interpreter. */
  isProgramStep(): boolean {
    const ip = this.m.registers[Reg.Ip];
    return ip >= this.systemEnd || opOf(this.m, this.cellBefore(ip, 1)) === Op.Execute;
  }

  /** Whether the step comes directly after a trusted word, which has then given it the address. */
  followsTrustedWord(): boolean {
    return this.isTrusted(this.cellBefore(this.m.registers[Reg.Ip], 2));
  }

  /** The calls beneath a text interpreter say less than its line does. */
  origin(lineOfSource: () => string): Origin {
    const { m } = this;
    const { size } = m.width;
    const [loopStart, loopEnd] = [getShared(m, Shared.InterpreterStart), getShared(m, Shared.InterpreterEnd)];
    const end = Math.min(m.registers[Reg.Rp] + MAX_SEARCH * size, m.registers[Reg.Base]);
    const calls: number[] = [];
    for (let at = m.registers[Reg.Rp]; at < end && calls.length < MAX_CALLS; at += size) {
      const item = addressAt(m, at);
      if (item >= loopStart && item < loopEnd) break;
      if (item > this.systemEnd && this.followsCall(item)) calls.push(item - size);
    }
    return { time: ++this.time, place: calls.length > 0 ? calls : lineOfSource() };
  }

  forget(address: number): void {
    const { forgotten } = this;
    while (forgotten.length > 0 && forgotten[forgotten.length - 1].address >= address) forgotten.pop();
    forgotten.push({ address, time: ++this.time });
  }

  /** The lines that say where `deed` was done. */
  describe(deed: string, { time, place }: Origin): Piece[] {
    if (typeof place === "string") return [`  ${deed} ${place}\n`];
    const keptUpTo = this.forgotten.find((cut) => cut.time > time)?.address ?? Infinity;
    return place.flatMap((call, n) => [
      n === 0 ? `  ${deed} in ` : "    from ",
      call < keptUpTo ? call : "a word that has been forgotten",
      "\n",
    ]);
  }

  private isTrusted(address: number): boolean {
    if (address >= this.systemEnd) return false;
    for (const range of this.trusted) if (address >= range[0] && address < range[1]) return true;
    return false;
  }

  private cellBefore(address: number, count: number): number {
    return addressAt(this.m, address - count * this.m.width.size);
  }

  /** As in kernel/backtrace.fs, this is how a return address is told from other items. */
  private followsCall(address: number): boolean {
    if (address % this.m.width.size !== 0 || !this.isCode(address)) return false;
    const op = opOf(this.m, this.cellBefore(address, 1));
    return isColon(op) || op === Op.Execute || op === Op.Dodoes || op === Op.Dodefer;
  }
}
