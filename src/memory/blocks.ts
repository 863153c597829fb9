// The blocks that the collector looks after: strings, and control structures that were compiled outside a
// definition. They lie in three areas, with zeros between them, and never move.
//
//   ┌──────┬──────────────┬───────────────────────────────┐
//   │ size │ check, lives │ the text, and at least 1 zero │   The first two have 32 bits at either cell width.
//   └──────┴──────────────┴───────────────────────────────┘
//
// The check tells a header from whatever a program has written past the end of a string.

import { KiB, Shared, WORKSHOP_SIZE } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { getShared } from "../vm/memory.ts";
import { clip, type Range } from "./ranges.ts";

/** Its size, and the unit of every block's. */
export const HEADER = 8;

/** The end of the dictionary is kept free for PAD, and the control structures come after that. */
const PAD_ROOM = 128 * KiB;

const LIVES = 0xff;

/** The first unit is no block's, since the system itself holds that address. */
export const nearStringsOf = ({ layout }: Machine): Range => [layout.strings + HEADER, layout.dictionary];

/** Strings that find no room in the first area lie at the end of the notes, and grow towards those. */
export function farStringsOf(m: Machine): Range {
  const end = getShared(m, Shared.NotesEnd);
  return clip(m, [end - (getShared(m, Shared.FarStrings) & -HEADER), end]);
}

export function structuresOf(m: Machine): Range {
  const end = getShared(m, Shared.DictionaryEnd);
  return clip(m, [end - WORKSHOP_SIZE + PAD_ROOM, end]);
}

export const sizeFor = (length: number): number => HEADER + (Math.floor(length / HEADER) + 1) * HEADER;

const checkOf = (block: number, size: number): number => ~((block ^ size) << 5) & ~LIVES;

/** A block outlasts `lives` collections even if nothing points to it. */
export function writeHeader({ registers }: Machine, block: number, size: number, lives: number): void {
  registers[block >> 2] = size;
  registers[(block >> 2) + 1] = checkOf(block, size) | lives;
}

/** The size of the block that starts at this address, or 0 if none does. */
export function sizeAt({ registers }: Machine, address: number): number {
  const size = registers[address >> 2];
  if (!(size > 0) || (size | address) % HEADER !== 0) return 0;
  return (registers[(address >> 2) + 1] & ~LIVES) === checkOf(address, size) ? size : 0;
}

export const livesOf = ({ registers }: Machine, block: number): number => registers[(block >> 2) + 1] & LIVES;

/** The address of every block, in order. */
export function allBlocks(m: Machine): number[] {
  const blocks: number[] = [];
  for (const [start, end] of [nearStringsOf(m), structuresOf(m), farStringsOf(m)]) {
    for (let at = start; at < end; ) {
      const size = sizeAt(m, at);
      if (size > 0) blocks.push(at);
      at += size || HEADER;
    }
  }
  return blocks;
}

/** The memory of the blocks whose indices are chosen. Neighbours make one range. */
export function runsOf(m: Machine, blocks: readonly number[], isChosen: (index: number) => boolean): Range[] {
  const runs: [number, number][] = [];
  let run: [number, number] | undefined;
  for (let i = 0; i < blocks.length; i++) {
    if (!isChosen(i)) continue;
    if (run?.[1] !== blocks[i]) {
      run = [blocks[i], blocks[i]];
      runs.push(run);
    }
    run[1] += sizeAt(m, blocks[i]);
  }
  return runs;
}

/** The first place from `start` to `end` that has `size` bytes free, or 0. */
export function findRoom(m: Machine, start: number, end: number, size: number): number {
  let room = start;
  for (let at = start; at < end; ) {
    const taken = sizeAt(m, at);
    at += taken || HEADER;
    if (taken > 0) room = at;
    else if (at - room >= size) return room;
  }
  return 0;
}
