// From a machine to an image.

import { wipeFreeChunks } from "../memory/free-chunks.ts";
import { clip, GAP, type Range } from "../memory/ranges.ts";
import { REGISTER, Reg, Shared, WORKSHOP_SIZE } from "../vm/layout.ts";
import type { Machine, Pieces } from "../vm/machine.ts";
import { getShared, sharedAddress } from "../vm/memory.ts";
import { IMAGE_PIECE, type Image, ImageFlag, type Section, SectionKind } from "./format.ts";
import { Extent, keptMemory } from "./kept-memory.ts";
import { isOldKernel, ringsOf } from "./old-images.ts";

/** The sections for the bytes from `start` to `end`, without their long runs of zeros. */
function sectionsOf({ bytes, registers, width }: Machine, start: number, end: number): Section[] {
  const { size } = width;
  // Read as bigints, the cells would take several times as long.
  const isZero = (at: number): boolean => (registers[at >> 2] | registers[(at + size - 1) >> 2]) === 0;
  const sections: Section[] = [];
  let next = start & -size;
  while (next < end) {
    while (next < end && isZero(next)) next += size;
    const first = next;
    let used = next;
    for (; next < end && next - used < GAP; next += size) if (!isZero(next)) used = next + size;
    const at = Math.max(first, start);
    if (used > first)
      sections.push({ kind: SectionKind.Memory, at, bytes: bytes.subarray(at, Math.min(used, end)) });
  }
  return sections;
}

/** A copy of the shared cells, in which those of the strings count only the strings that are kept. */
function sharedSection(m: Machine, kept: readonly Range[]): Section {
  const { shared } = m.layout;
  const bytes = m.bytes.slice(shared, sharedAddress(m, Shared.Trace));
  if (!isOldKernel(m)) {
    const set = (cell: Shared, n: number): void =>
      m.width.store(new DataView(bytes.buffer), cell * m.width.size, m.width.cellOf(n));
    const notes = getShared(m, Shared.DictionaryEnd);
    const end = getShared(m, Shared.NotesEnd);
    const lowest = kept.reduce((low, [start]) => (start > notes ? Math.min(low, start) : low), end);
    set(Shared.FarStrings, end - lowest);
    set(Shared.StringsNext, 0);
    set(Shared.StringsMade, 0);
  }
  return { kind: SectionKind.Memory, at: shared, bytes };
}

/** The memory that is kept, as views that last until the machine runs again. */
export function* captureImage(m: Machine, extent: Extent): Pieces<Image> {
  const isInJob = extent >= Extent.RestingJob;
  yield* wipeFreeChunks(m);
  const rings = isOldKernel(m) ? ringsOf(m, isInJob) : [];
  const kept = [...(yield* keptMemory(m, extent)), ...rings]
    .map((range) => clip(m, range))
    .filter(([start, end]) => end > start);
  const sections = [sharedSection(m, kept)];
  let work = 0;
  for (const [start, end] of kept) {
    for (let at = start; at < end; at += IMAGE_PIECE) {
      const size = Math.min(end - at, IMAGE_PIECE);
      sections.push(...sectionsOf(m, at, at + size));
      work += size;
      if (work < IMAGE_PIECE) continue;
      yield work;
      work = 0;
    }
  }
  const notes = getShared(m, Shared.DictionaryEnd);
  const notesUsed = getShared(m, Shared.NotesUsed);
  sections.push({ kind: SectionKind.Notes, at: 0, bytes: m.bytes.subarray(notes, notes + notesUsed) });
  if (extent >= Extent.Stacks) {
    const registers = m.bytes.subarray(Reg.First * REGISTER, Reg.Scratch * REGISTER);
    sections.push({ kind: SectionKind.Registers, at: 0, bytes: registers });
  }
  const isPinned = isInJob || kept.some(([, end]) => end > notes - WORKSHOP_SIZE);
  const isWide = m.width.bits === 64;
  return { flags: (isPinned ? ImageFlag.Pinned : 0) | (isWide ? ImageFlag.Cells64 : 0), sections };
}
