// The judge of --memcheck: whether an access is sound, and what to say if it is not. docs/tools.md is its manual.
// monitor.ts brings it each access, and forth/tools/memcheck.fs tells it of each block and word.

import type { Access } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { Callers, type Origin } from "./callers.ts";
import { Heap } from "./heap.ts";
import { describeLeaks } from "./leaks.ts";
import type { Piece } from "./wording.ts";
import { Words } from "./words.ts";

export class Checker {
  readonly callers: Callers;
  readonly heap: Heap;
  readonly words: Words;
  /** Every access below this address is sound. */
  readonly start: number;
  hasFinding = false;
  /** What Forth has yet to print of the last finding, the last piece first. */
  private pieces: Piece[] = [];
  private seeksLeaks: boolean;

  constructor(
    private readonly m: Machine,
    seeksLeaks: boolean,
  ) {
    this.callers = new Callers(m, (address) => this.words.isCode(address));
    this.heap = new Heap(m, this.callers);
    this.words = new Words(m, this.callers);
    this.start = this.words.start;
    this.seeksLeaks = seeksLeaks;
  }

  isSound(address: number, length: number, access: Access): boolean {
    const { heap, words } = this;
    if (address >= heap.start) return address + length <= heap.endAt(address) || this.callers.areTrusted();
    return address < words.start || address >= words.end || words.isSound(address, length, access);
  }

  explain(address: number, length: number): void {
    const { heap, words } = this;
    this.found(address >= heap.start ? heap.explainAccess(address, length) : words.explain(address, length));
  }

  /** False, with a finding, if no live block starts at `address`. */
  free(address: number, isMoved: boolean, origin: Origin): boolean {
    const wasLive = this.heap.free(address, isMoved, origin);
    if (!wasLive) this.found(this.heap.explainFree(address));
    return wasLive;
  }

  /** Only the first call counts. */
  findLeaks(): void {
    const leaks = this.seeksLeaks ? describeLeaks(this.m, this.heap, this.callers) : [];
    this.seeksLeaks = false;
    if (leaks.length > 0) this.found(leaks);
  }

  /** The text up to the next address, and that address; 0 for it at the end. */
  takePiece(): [string, number] {
    let text = "";
    for (;;) {
      const piece = this.pieces.pop() ?? 0;
      if (typeof piece === "number") return [text, piece];
      text += piece;
    }
  }

  private found(pieces: Piece[]): void {
    this.hasFinding = true;
    this.pieces = pieces.reverse();
  }
}
