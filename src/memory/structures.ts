// Room for control structures outside a definition. forth/tools/structures.fs is the other half.

import type { Machine } from "../vm/machine.ts";
import { fail, Throw } from "../vm/throw-codes.ts";
import { allBlocks, HEADER, sizeAt, sizeFor, structuresOf, writeHeader } from "./blocks.ts";
import { collect } from "./collector.ts";
import { type Range, without } from "./ranges.ts";

/** Frees the structures that nothing points to, and gives the largest room that then lies between the others. */
export function largestRoom(m: Machine): Range {
  collect(m);
  const area = structuresOf(m);
  const kept = allBlocks(m).filter((block) => block >= area[0] && block < area[1]);
  const rooms = without(
    area,
    kept.map((block) => [block, block + sizeAt(m, block)]),
  );
  return rooms.reduce((best, room) => (room[1] - room[0] > best[1] - best[0] ? room : best));
}

/** Makes a block of the code that has been compiled after the room for its header. Returns the block's end. */
export function keepStructure(m: Machine, block: number, codeEnd: number): number {
  const [start, end] = structuresOf(m);
  const size = sizeFor(codeEnd - block - HEADER);
  if (block < start || codeEnd < block + HEADER || block + size > end) fail(Throw.InvalidAddress);
  writeHeader(m, block, size, 0);
  return block + size;
}
