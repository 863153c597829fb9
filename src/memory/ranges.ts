// The parts of memory that are in use, and the addresses that they hold.

import { FIRST_VALID, KiB, Reg, Shared } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt, getShared } from "../vm/memory.ts";

export type Range = readonly [start: number, end: number];

/** A run of zeros this long ends a text whose length is not known, and is left out of an image. */
export const GAP = KiB;

/** PAD and other scratch space lie just past HERE, and a program may use this much of it. */
const PAST_HERE = 1024 * KiB;

/** Far more than the system declares. It bounds a list that a program has damaged. */
const MAX_SCRATCH = 256;

/** A program can write to the cells that ranges are made from. */
export function clip({ bytes }: Machine, [start, end]: Range): Range {
  const first = Math.min(Math.max(start, FIRST_VALID), bytes.length);
  return [first, Math.max(Math.min(end, bytes.length), first)];
}

/** While a control structure is compiled outside a definition, HERE is elsewhere. */
const ownHere = (m: Machine): number => getShared(m, Shared.OuterHere) || getShared(m, Shared.Here);

export const dictionaryOf = (m: Machine): Range => [m.layout.dictionary, ownHere(m)];

/** Where the system's part of the dictionary ends; 0 in a bare kernel. */
export function systemEndOf(m: Machine): number {
  const fence = getShared(m, Shared.Fence);
  return fence && addressAt(m, fence);
}

export const pastHereOf = (m: Machine): Range => [
  ownHere(m),
  Math.min(ownHere(m) + PAST_HERE, getShared(m, Shared.DictionaryEnd)),
];

export function heapOf(m: Machine): Range {
  const start = getShared(m, Shared.HeapStart);
  return [start, start + getShared(m, Shared.HeapUsed)];
}

/** The live parts of the data, return, float and locals stacks. */
export function stacksOf(m: Machine): Range[] {
  const { registers, layout } = m;
  const heap = getShared(m, Shared.HeapStart);
  return [
    [registers[Reg.Sp], layout.dataBase],
    [registers[Reg.Rp], layout.returnBase],
    [registers[Reg.Fsp], layout.floatBase],
    [getShared(m, Shared.LocalsTop), heap],
  ];
}

/** The buffers that the system has declared with `scratch:`, the lowest first. */
export function scratchOf(m: Machine): Range[] {
  const { size } = m.width;
  const buffers: Range[] = [];
  let link = getShared(m, Shared.ScratchList);
  for (; link > 0 && buffers.length < MAX_SCRATCH; link = addressAt(m, link)) {
    buffers.unshift([addressAt(m, link + size), link]);
  }
  return buffers;
}

/** The text that lies past the input lines that are in use: older lines, and what a service has given. */
export function spareLinesOf(m: Machine): Range {
  const used = getShared(m, Shared.NotesEnd) + getShared(m, Shared.LinesUsed);
  const [start, last] = clip(m, [used, getShared(m, Shared.LocalsTop)]);
  let end = start;
  for (let at = start; at < last && at - end < GAP; at++) if (m.bytes[at] !== 0) end = at + 1;
  return [start, end];
}

/** What is left of a range without these holes, which lie in it in order. */
export function without([start, end]: Range, holes: readonly Range[]): Range[] {
  const starts = [start, ...holes.map(([, after]) => after)];
  return starts.map((first, i) => [first, holes[i]?.[0] ?? end]);
}

/** Whether an aligned cell in one of `holders` is an address in the range. */
export function pointsInto(m: Machine, holders: readonly Range[], [start, end]: Range): boolean {
  for (const holder of holders) {
    const [first, last] = clip(m, holder);
    for (let at = first; at < last; at += m.width.size) {
      const address = addressAt(m, at);
      if (address >= start && address < end) return true;
    }
  }
  return false;
}

/** Fills a range with zeros. It writes to no page that has only zeros, since an untouched page costs nothing. */
export function wipe(m: Machine, range: Range): void {
  const { bytes, registers } = m;
  const [start, end] = clip(m, range);
  for (let at = start; at < end; at = (at | 3) + 1) {
    if (registers[at >> 2] === 0) continue;
    const stop = Math.min((at | (GAP - 1)) + 1, end);
    bytes.fill(0, at, stop);
    at = stop - 1;
  }
}

/** Clears the lines of earlier calls, which a snapshot of the next one might hold. */
export function wipeSpareLines(m: Machine): void {
  const spare = spareLinesOf(m);
  if (!pointsInto(m, stacksOf(m), spare)) wipe(m, spare);
}
