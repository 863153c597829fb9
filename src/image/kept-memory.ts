// What of memory an image holds: what the program has kept, and in a snapshot what its job needs.

import { cellOfWindow, WINDOW_COUNT, WindowCell } from "../host/window-layout.ts";
import { runsOf, structuresOf } from "../memory/blocks.ts";
import { Reached } from "../memory/collector.ts";
import {
  dictionaryOf,
  GAP,
  heapOf,
  pastHereOf,
  pointsInto,
  type Range,
  scratchOf,
  spareLinesOf,
  stacksOf,
  without,
} from "../memory/ranges.ts";
import { Reg, Shared } from "../vm/layout.ts";
import type { Machine, Pieces } from "../vm/machine.ts";
import { addressAt, getShared, sharedAddress } from "../vm/memory.ts";
import { IMAGE_PIECE } from "./format.ts";

/** How much an image has to hold. Each has all that the one before it has. */
export enum Extent {
  /** Words, data and allocated memory. */
  Program,
  /** A snapshot between two calls. */
  Stacks,
  /** A job that is in the program's own code, or waits. */
  RestingJob,
  /** A job in the middle of one of the system's words, which may have left anything anywhere. */
  BusyJob,
}

/** The cells of each window, and the bytes that a word is about to read, or has written and not yet counted. */
function windowsOf(m: Machine, isBusy: boolean, isUsed: (range: Range) => boolean): Range[] {
  return Array.from({ length: WINDOW_COUNT }, (_, index): Range[] => {
    const at = (cell: WindowCell): number => cellOfWindow(m, index, cell);
    const [start, end] = [at(WindowCell.Bytes), at(WindowCell.Size)];
    const isWriter = addressAt(m, at(WindowCell.Writer)) !== 0;
    const isNeeded = isWriter ? isBusy : isUsed([start, end]);
    const next = Math.max(addressAt(m, at(WindowCell.Next)), start);
    return [
      [at(WindowCell.Writer), start],
      [next, isNeeded ? end : next],
    ];
  }).flat();
}

/** What only a job needs, and holds no address that it needs. */
function jobRanges(m: Machine, extent: Extent, isUsed: (range: Range) => boolean): Range[] {
  const isBusy = extent === Extent.BusyJob;
  const spare = spareLinesOf(m);
  const [, top] = heapOf(m);
  const traced = isBusy ? Math.min(Shared.Trace + getShared(m, Shared.TraceDepth), Shared.TraceEnd) : 0;
  return [
    [sharedAddress(m, Shared.Trace), sharedAddress(m, traced)],
    ...windowsOf(m, isBusy, isUsed),
    [getShared(m, Shared.NotesEnd), spare[isBusy || isUsed(spare) ? 1 : 0]],
    // ALLOCATE may have written the header of a chunk, and not yet have claimed its place.
    [top, top + (isBusy ? 2 * m.width.size : 0)],
  ];
}

/** The strings and control structures that `roots` lead to. */
function* keptBlocks(reached: Reached, roots: readonly Range[]): Pieces<Range[]> {
  const { machine: m } = reached;
  for (const [start, end] of roots) {
    for (let at = start; at < Math.min(end, m.bytes.length); at += IMAGE_PIECE) {
      // An address that is not aligned may lie across two pieces.
      reached.search([at, Math.min(at + IMAGE_PIECE + m.width.size, end)]);
      yield Math.min(IMAGE_PIECE, end - at);
    }
  }
  const isReached = reached.finish();
  return runsOf(m, reached.blocks, (i) => isReached[i] === 1);
}

/** The ranges that an image holds, but for the shared cells and the notes. */
export function* keptMemory(m: Machine, extent: Extent): Pieces<Range[]> {
  const isInJob = extent >= Extent.RestingJob;
  const stacks = extent >= Extent.Stacks ? stacksOf(m) : [];
  const isUsed = (range: Range): boolean => pointsInto(m, stacks, range);
  const isNeeded = (range: Range): boolean => isInJob || isUsed(range);
  const unneeded = scratchOf(m).filter((buffer) => !isNeeded(buffer));
  const roots = [...without(dictionaryOf(m), unneeded), heapOf(m), ...stacks];
  if (isNeeded(pastHereOf(m))) roots.push(pastHereOf(m));
  const isInStructure = getShared(m, Shared.OuterHere) !== 0;
  if (isInStructure) roots.push([structuresOf(m)[0], getShared(m, Shared.Here) + GAP]);
  const reached = new Reached(m);
  if (isInJob) reached.add(m.registers[Reg.Ip]);
  for (const buffer of scratchOf(m).filter(isNeeded)) reached.searchAll(...buffer);
  const blocks = yield* keptBlocks(reached, roots);
  return [...roots, ...blocks, ...(isInJob ? jobRanges(m, extent, isUsed) : [])];
}
