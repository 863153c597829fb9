// The blocks of the heap. A program may touch only the bytes that it has asked for, and has not freed.

import { Shared } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { getShared } from "../vm/memory.ts";
import type { Callers, Origin } from "./callers.ts";
import { bytes, hex, type Piece, placeOutside } from "./wording.ts";

export interface Block {
  readonly start: number;
  readonly end: number;
  /** Where its chunk ends. The bytes before that belong to no block, so that an overrun meets none. */
  readonly limit: number;
  readonly allocated: Origin;
  freed: Origin | undefined;
  /** Whether it was RESIZE that freed it. */
  isMoved: boolean;
}

const nameOf = ({ start, end }: Block): string => `a block of ${bytes(end - start)} at ${hex(start)}`;

export class Heap {
  readonly start: number;
  /** By their addresses. A freed one stays until its address is given out again. */
  private readonly blocks = new Map<number, Block>();
  /** For each two cells of the heap, the end of the live block that they are part of, or 0. */
  private ends = new Int32Array(0);
  private readonly shift: number;

  constructor(
    private readonly m: Machine,
    private readonly callers: Callers,
  ) {
    this.start = getShared(m, Shared.HeapStart);
    this.shift = m.width.shift + 1;
  }

  /** The end of the live block at `address`, which lies in the heap; or 0. */
  endAt(address: number): number {
    const index = (address - this.start) >> this.shift;
    return index < this.ends.length ? this.ends[index] : 0;
  }

  live(): Block[] {
    return [...this.blocks.values()].filter(({ freed }) => !freed);
  }

  /** If a live block starts there, it has been resized in place. */
  add(start: number, size: number, limit: number, allocated: Origin): void {
    const block = { start, end: start + size, limit, allocated, freed: undefined, isMoved: false };
    const oldEnd = this.endAt(start);
    if (oldEnd > block.end) this.mark(start, oldEnd, 0);
    this.blocks.set(start, block);
    this.mark(start, block.end, block.end);
  }

  /** False if no live block starts there. */
  free(start: number, isMoved: boolean, origin: Origin): boolean {
    const block = this.blocks.get(start);
    if (!block || block.freed) return false;
    block.freed = origin;
    block.isMoved = isMoved;
    this.mark(start, block.end, 0);
    return true;
  }

  explainAccess(address: number, length: number): Piece[] {
    const block = this.nearest(address);
    if (!block) return ["that is in the heap, where no block has been allocated\n"];
    const { start, end, freed } = block;
    const isInside = freed && address >= start && address < end;
    const place = isInside
      ? `that is ${bytes(address - start)} into `
      : placeOutside(address, length, start, end);
    return [place, ...this.describe(block)];
  }

  explainFree(address: number): Piece[] {
    const block = address >= this.start ? this.nearest(address) : undefined;
    if (block?.start === address) return ["that is ", ...this.describe(block)];
    if (!block || address < block.start || address >= block.limit)
      return ["no block has been allocated there\n"];
    return [`that is ${bytes(address - block.start)} after the start of `, ...this.describe(block)];
  }

  private describe(block: Block): Piece[] {
    const { allocated, freed, isMoved } = block;
    const fate = isMoved ? ", which RESIZE has moved" : ", which has been freed";
    return [
      `${nameOf(block)}${freed ? fate : ""}\n`,
      ...(freed ? this.callers.describe("freed", freed) : []),
      ...this.callers.describe("allocated", allocated),
    ];
  }

  /** Of the freed blocks, only the last one whose chunk has held `address` counts. */
  private nearest(address: number): Block | undefined {
    const header = 2 * this.m.width.size;
    const holder = [...this.blocks.values()]
      .filter(({ start, limit }) => address >= start - header && address < limit)
      .sort((a, b) => b.allocated.time - a.allocated.time)[0];
    const distanceTo = ({ start, end }: Block): number => Math.max(start - address, address - end + 1, 0);
    let nearest: Block | undefined = holder;
    for (const block of this.live()) if (!nearest || distanceTo(block) < distanceTo(nearest)) nearest = block;
    return nearest;
  }

  /** A block of no bytes is marked too, so that a pointer to it can be followed. */
  private mark(start: number, end: number, mark: number): void {
    const first = (start - this.start) >> this.shift;
    const after = ((Math.max(start, end - 1) - this.start) >> this.shift) + 1;
    if (after > this.ends.length) {
      const larger = new Int32Array(2 * after);
      larger.set(this.ends);
      this.ends = larger;
    }
    this.ends.fill(mark, first, after);
  }
}
