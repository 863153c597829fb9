// From an image to a machine, and back.

import { isInCall } from "./calls.ts";
import {
  damaged,
  IMAGE_PIECE,
  type Image,
  ImageError,
  ImageFlag,
  type Section,
  SectionKind,
} from "./image-format.ts";
import { Area, CELL, FLOAT, KiB, MiB, Reg, Shared } from "./layout.ts";
import { createMachine, growMemory, type Machine } from "./machine.ts";
import { PAGE } from "./memory.ts";
import type { Pieces } from "./service.ts";

/** Leaves a whole GiB to ALLOCATE. */
export const DEFAULT_MEMORY = 1280 * MiB;
export const MIN_MEMORY = 8 * MiB;
/** Every address is a positive cell. */
export const MAX_MEMORY = 2048 * MiB - PAGE;

/** PAD and other scratch space lie just past HERE, so a snapshot looks this far beyond it. */
const PAST_HERE = MiB;

/** Control structures that are used outside a definition are compiled this near the dictionary's end. */
const WORKSHOP = 1152 * KiB;

const REGISTER_BYTES = (Reg.Scratch - Reg.First) * CELL;

/** A run of zeros this long is left out of an image. */
const GAP = KiB;

const pages = (size: number): number => Math.ceil(size / PAGE) * PAGE;

/** Shares out the memory beyond the fixed areas: dictionary, notes, input lines, and the rest is heap. */
function layOut({ cells, limit }: Machine): void {
  const dictionary = Math.max(Math.min(72 * MiB, limit / 4), cells[Shared.Here] - Area.Dictionary + 2 * MiB);
  const notes = Math.max(Math.min(96 * MiB, limit / 8), cells[Shared.NotesUsed] + 256 * KiB);
  cells[Shared.DictionaryEnd] = Area.Dictionary + pages(dictionary);
  cells[Shared.NotesEnd] = cells[Shared.DictionaryEnd] + pages(notes);
  cells[Shared.HeapStart] = cells[Shared.NotesEnd] + pages(Math.min(16 * MiB, limit / 16));
}

function reserve(m: Machine, size: number): void {
  if (growMemory(m, size)) return;
  const needed = Math.max(size, m.cells[Shared.HeapStart] + m.cells[Shared.HeapUsed]);
  throw new ImageError(
    `the image needs ${Math.ceil(needed / MiB)} MiB of memory, which is more than it may have`,
  );
}

function place(m: Machine, address: number, bytes: Uint8Array): void {
  if (address < Area.FirstValid || address + bytes.length > MAX_MEMORY)
    throw damaged("a section lies outside memory");
  reserve(m, address + bytes.length);
  m.bytes.set(bytes, address);
}

function isAscending(...numbers: number[]): boolean {
  return numbers.every((number, i) => i === 0 || numbers[i - 1] <= number);
}

/** The interpreter and native code take the registers on trust, since no program can reach them. */
function checkRegisters({ cells }: Machine): void {
  const isWithin = (register: Reg, limit: number, base: number, size = CELL): boolean =>
    isAscending(limit, cells[register], base) && cells[register] % size === 0;
  const isSound =
    isWithin(Reg.Sp, Area.DataLimit, Area.DataBase) &&
    isWithin(Reg.Fsp, Area.FloatLimit, Area.FloatBase, FLOAT) &&
    isWithin(Reg.Base, Area.ReturnLimit, Area.ReturnBase) &&
    isWithin(Reg.Rp, Area.ReturnLimit, cells[Reg.Base]) &&
    isWithin(Reg.Frame, Area.ReturnLimit, Area.ReturnBase) &&
    (cells[Reg.Handler] === 0 || isWithin(Reg.Handler, cells[Reg.Rp], Area.ReturnBase));
  if (!isSound) throw damaged("a stack pointer lies outside its stack");
}

function checkAreas({ cells }: Machine): void {
  const notes = cells[Shared.DictionaryEnd];
  const heap = cells[Shared.HeapStart];
  const bounds = [
    ...[Area.Dictionary, cells[Shared.Here], notes, notes + cells[Shared.NotesUsed], cells[Shared.NotesEnd]],
    ...[heap, heap + cells[Shared.HeapUsed], MAX_MEMORY],
  ];
  if (!isAscending(...bounds)) throw damaged("its areas of memory overlap");
}

function loadSection(m: Machine, { kind, at, bytes }: Section): void {
  if (kind === SectionKind.Memory) place(m, at, bytes);
  else if (kind === SectionKind.Registers) m.bytes.set(bytes.subarray(0, REGISTER_BYTES), Reg.First * CELL);
}

/** Makes a machine that may use `limit` bytes of memory, with `image` loaded. */
export function loadImage({ flags, sections }: Image, limit: number, isSole = false): Machine {
  const m = createMachine(Area.Dictionary, Math.floor(limit / PAGE) * PAGE, isSole);
  for (const section of sections) loadSection(m, section);
  if (!(flags & ImageFlag.Pinned)) layOut(m);
  checkRegisters(m);
  checkAreas(m);
  reserve(m, m.cells[Shared.HeapStart] + m.cells[Shared.HeapUsed]);
  const notes = m.cells[Shared.DictionaryEnd];
  for (const { kind, at, bytes } of sections) if (kind === SectionKind.Notes) place(m, notes + at, bytes);
  m.cells[Reg.Floor] = m.cells[Reg.Base];
  return m;
}

/** The sections for the bytes from `start` to `end`, without their long runs of zeros. */
function sectionsOf({ bytes, cells }: Machine, start: number, end: number): Section[] {
  const sections: Section[] = [];
  const last = (end + CELL - 1) >> 2;
  let next = start >> 2;
  while (next < last) {
    while (next < last && cells[next] === 0) next++;
    const first = next;
    let used = next;
    while (next < last && next - used < GAP / CELL) if (cells[next++] !== 0) used = next;
    if (used > first) {
      sections.push({
        kind: SectionKind.Memory,
        at: first * CELL,
        bytes: bytes.subarray(first * CELL, used * CELL),
      });
    }
  }
  return sections;
}

/** Where the first long run of zeros from `start` on ends, or `end` if there is none. */
function nextGap({ bytes }: Machine, start: number, end: number): number {
  const last = Math.min(end, bytes.length);
  let at = Math.max(start, 0);
  for (let zeros = 0; at < last && zeros < GAP; at++) zeros = bytes[at] === 0 ? zeros + 1 : 0;
  return at;
}

/**
 * The memory that is in use, as views that last until the machine runs again. A snapshot also has
 * the registers, the stacks and the lines being read.
 */
export function* captureImage(m: Machine, isSnapshot: boolean): Pieces<Image> {
  const { bytes, cells } = m;
  const notes = cells[Shared.DictionaryEnd];
  const lines = cells[Shared.NotesEnd];
  const heap = cells[Shared.HeapStart];
  const isInJob = isSnapshot && isInCall(m);
  const isInWorkshop = cells[Shared.Here] >= notes - WORKSHOP;
  const ranges = [
    [Area.StacksEnd, (isInJob ? Shared.TraceEnd : Shared.Trace) * CELL],
    [Area.Strings, Math.min(Area.Strings + cells[Shared.StringsUsed], Area.Dictionary)],
    [Area.Dictionary, Math.min(cells[Shared.Here] + (isSnapshot ? PAST_HERE : 0), notes)],
    [heap, heap + cells[Shared.HeapUsed]],
  ];
  if (isSnapshot) {
    ranges.push(
      [cells[Reg.Sp], Area.DataBase],
      [cells[Reg.Rp], Area.ReturnBase],
      [cells[Reg.Fsp], Area.FloatBase],
    );
  }
  if (isInJob) {
    // A job may have written a line, or the header of a chunk, and not yet have claimed its place.
    const top = heap + cells[Shared.HeapUsed];
    ranges.push([lines, nextGap(m, lines + cells[Shared.LinesUsed], heap)], [top, top + GAP]);
    ranges.push([notes - WORKSHOP, notes]);
  }
  const sections: Section[] = [];
  for (const [start, end] of ranges) {
    const last = Math.min(end, bytes.length);
    for (let at = Math.max(start, Area.FirstValid) & -CELL; at < last; at += IMAGE_PIECE) {
      const size = Math.min(last - at, IMAGE_PIECE);
      sections.push(...sectionsOf(m, at, at + size));
      yield size;
    }
  }
  sections.push({
    kind: SectionKind.Notes,
    at: 0,
    bytes: bytes.subarray(notes, notes + cells[Shared.NotesUsed]),
  });
  if (isSnapshot) {
    const registers = bytes.subarray(Reg.First * CELL, Reg.Scratch * CELL);
    sections.push({ kind: SectionKind.Registers, at: 0, bytes: registers });
  }
  const isPinned = isInJob || isInWorkshop || cells[Shared.HeapUsed] !== 0;
  return { flags: isPinned ? ImageFlag.Pinned : 0, sections };
}
