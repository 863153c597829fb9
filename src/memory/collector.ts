// Finding the blocks that something points to, and freeing the others.
//
// Forth has no types, so whatever looks like an address in a block counts as one, aligned or not. A number
// can thus keep a block that is dead, but no block is freed while a cell points into it.

import { Reg, Shared } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt, getShared, setShared } from "../vm/memory.ts";
import { Op } from "../vm/primitives.ts";
import { chargeFor } from "../vm/service.ts";
import {
  allBlocks,
  farStringsOf,
  HEADER,
  livesOf,
  runsOf,
  sizeAt,
  structuresOf,
  writeHeader,
} from "./blocks.ts";
import {
  clip,
  dictionaryOf,
  heapOf,
  pastHereOf,
  type Range,
  scratchOf,
  stacksOf,
  systemEndOf,
} from "./ranges.ts";

/** Whether this is the execution token of a control structure, or of a quotation in one. */
function isTokenOfStructure(m: Machine, x: number): boolean {
  const [start, end] = structuresOf(m);
  return x >= start && x < end && x % m.width.size === 0 && [Op.Docol, Op.Doframe].includes(addressAt(m, x));
}

/** The blocks that can be reached from the addresses and ranges that it has been given. */
export class Reached {
  readonly blocks: readonly number[];
  readonly #isReached: Uint8Array;
  /** Blocks that have been reached, and not yet searched for addresses. */
  readonly #unsearched: number[] = [];
  /** No block lies between the dictionary's start and the structures, or beyond the far strings. */
  readonly #structures: Range;
  readonly #top: number;

  constructor(readonly machine: Machine) {
    this.blocks = allBlocks(machine);
    this.#structures = structuresOf(machine);
    this.#top = farStringsOf(machine)[1];
    this.#isReached = new Uint8Array(this.blocks.length);
  }

  add(address: number): void {
    const { blocks } = this;
    let low = 0;
    for (let high = blocks.length; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (blocks[middle] <= address) low = middle;
      else high = middle;
    }
    // The address of a header is also the end of what lies before it, such as the room for PAD.
    if (address > blocks[low] && address < blocks[low] + sizeAt(this.machine, blocks[low])) this.addAt(low);
  }

  /** Adds the block with this index. */
  addAt(index: number): void {
    if (this.#isReached[index]) return;
    this.#isReached[index] = 1;
    this.#unsearched.push(this.blocks[index]);
  }

  /**
   * Adds what a range keeps. In the system's dictionary only a whole string or an execution token counts, since
   * its names and numbers would keep blocks by chance; its scratch buffers have to be given to `searchAll`.
   */
  search(range: Range): void {
    const { machine: m } = this;
    const [start, end] = clip(m, range);
    const own = start < m.layout.dictionary ? start : Math.min(Math.max(start, systemEndOf(m)), end);
    const { strings } = m.layout;
    for (let at = start; at < own && this.blocks.length > 0; at += m.width.size) {
      const x = addressAt(m, at);
      const isString = x > strings && x % HEADER === 0 && sizeAt(m, x - HEADER) > 0;
      if (isString || (x > own && isTokenOfStructure(m, x))) this.add(x);
    }
    this.searchAll(own, end);
  }

  /**
   * Adds each address that a range holds. The bytes of two cells often look like one, so an address in a
   * control structure that is not aligned counts only if it is an execution token.
   */
  searchAll(start: number, end: number): void {
    const { machine: m, blocks } = this;
    const { view, registers, layout, width } = m;
    if (blocks.length === 0) return;
    const structures = this.#structures[0];
    const notes = this.#structures[1];
    const top = this.#top;
    const { strings, dictionary } = layout;
    const last = Math.min(end, m.bytes.length) - width.size;
    for (let at = Math.max(start, 0); at <= last; at++) {
      const x = view.getInt32(at, true);
      if (x === 0) {
        while (at % 4 === 0 && at + 8 < last && (registers[(at >> 2) + 1] | registers[(at >> 2) + 2]) === 0)
          at += 8;
      } else if (x < dictionary ? x >= strings : x >= structures && x < top) {
        if (width.bits === 64 && view.getInt32(at + 4, true) !== 0) continue;
        if (at % width.size === 0 || x < dictionary || x >= notes || isTokenOfStructure(m, x)) this.add(x);
      }
    }
  }

  /** Follows the addresses in the blocks themselves, and tells for each block whether it was reached. */
  finish(): Uint8Array {
    for (let block = this.#unsearched.pop(); block; block = this.#unsearched.pop()) {
      this.searchAll(block + HEADER, block + sizeAt(this.machine, block));
    }
    return this.#isReached;
  }
}

/** Everywhere that a running program can keep an address, but for the blocks. */
function rootsOf(m: Machine): Range[] {
  const roots = [dictionaryOf(m), pastHereOf(m), heapOf(m), ...stacksOf(m)];
  const isCompilingStructure = getShared(m, Shared.OuterHere) !== 0;
  return isCompilingStructure ? [...roots, [structuresOf(m)[0], getShared(m, Shared.Here)]] : roots;
}

/**
 * Frees each block that nothing points to and that has no lives left; if `isUrgent`, lives do not count.
 * Native code must have handed back, since it keeps addresses in registers.
 */
export function collect(m: Machine, isUrgent = false): void {
  const reached = new Reached(m);
  const { blocks } = reached;
  reached.add(m.registers[Reg.Ip]);
  for (const buffer of scratchOf(m)) reached.searchAll(...buffer);
  for (const root of rootsOf(m)) {
    reached.search(root);
    chargeFor(m, Math.max(root[1] - root[0], 0));
  }
  for (let i = 0; i < blocks.length && !isUrgent; i++) {
    const lives = livesOf(m, blocks[i]);
    if (lives === 0) continue;
    writeHeader(m, blocks[i], sizeAt(m, blocks[i]), lives - 1);
    reached.addAt(i);
  }
  const isReached = reached.finish();
  const [far, end] = farStringsOf(m);
  const lowest = blocks.find((block, i) => block >= far && isReached[i]) ?? end;
  for (const [start, stop] of runsOf(m, blocks, (i) => !isReached[i])) m.bytes.fill(0, start, stop);
  setShared(m, Shared.FarStrings, end - lowest);
  setShared(m, Shared.StringsNext, 0);
  setShared(m, Shared.StringsMade, 0);
}
