// Clearing the blocks of the heap that have been freed. forth/wordsets/heap.fs has their layout.
//
// FREE itself leaves their bytes alone: it then costs the same for every size, and a program that reads a
// block just after freeing it works as in Gforth. Only chunks on a list are cleared, and a chunk is on one
// only while it is free, so this is safe after any step of ALLOCATE or FREE.

import { Shared } from "../vm/layout.ts";
import type { Machine, Pieces } from "../vm/machine.ts";
import { addressAt, getShared } from "../vm/memory.ts";
import { heapOf, wipe } from "./ranges.ts";

/** The heads of the lists lie in a row: first the bins, and then the quick lists, in so many bytes. */
const BINS = 32;
const QUICK_BYTES = 256;

const PIECE = 1 << 20;

export function* wipeFreeChunks(m: Machine): Pieces<void> {
  const cell = m.width.size;
  const heads = getShared(m, Shared.FreeLists);
  const [start, end] = heapOf(m);
  // A list that a program has damaged may go round in a circle.
  let left = end - start;
  let wiped = 0;
  for (let list = 0; heads !== 0 && list <= BINS + QUICK_BYTES / cell; list++) {
    // A chunk in a bin also has a link backwards, and ends in its size.
    const extra = list < BINS ? cell : 0;
    for (let chunk = addressAt(m, heads + list * cell); chunk >= start; chunk = addressAt(m, chunk + cell)) {
      const size = addressAt(m, chunk) & (-2 * cell);
      if (!(size > 0 && size <= left && chunk + size <= end)) break;
      wipe(m, [chunk + 2 * cell + extra, chunk + size - extra]);
      left -= size;
      wiped += size;
      if (wiped < PIECE) continue;
      yield wiped;
      wiped = 0;
    }
  }
}
