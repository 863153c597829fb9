// From an image to a machine.

import { WIDTHS } from "../vm/cell.ts";
import {
  FIRST_VALID,
  FLOAT,
  KiB,
  layoutOf,
  MiB,
  REGISTER,
  Reg,
  Shared,
  WORKSHOP_SIZE,
} from "../vm/layout.ts";
import { createMachine, growMemory, type Machine } from "../vm/machine.ts";
import { cellAt, getShared, PAGE, setShared, sharedAddress } from "../vm/memory.ts";
import { isPointer } from "../vm/stacks.ts";
import {
  cellBitsOf,
  damaged,
  type Image,
  ImageError,
  ImageFlag,
  type Section,
  SectionKind,
  VM_LEVEL,
} from "./format.ts";
import { migrate } from "./old-images.ts";

/** Leaves a whole GiB to ALLOCATE. */
const DEFAULT_MEMORY = 1280 * MiB;
export const MIN_MEMORY = 8 * MiB;
/** Every address is a positive cell. */
export const MAX_MEMORY = 2048 * MiB - PAGE;

const REGISTER_BYTES = (Reg.Scratch - Reg.First) * REGISTER;

const pages = (size: number): number => Math.ceil(size / PAGE) * PAGE;

const USUAL_DICTIONARY = 72 * MiB;

/** Weft's headers are larger than Gforth's, so a program of short words can need this many times the room. */
const HEADER_ALLOWANCE = 3;

/** The size of the dictionary that an image was saved with. */
function savedDictionary({ flags, sections }: Image): number {
  const width = WIDTHS[cellBitsOf(flags)];
  const { shared, dictionary } = layoutOf(width);
  const cell = shared + Shared.DictionaryEnd * width.size;
  const section = sections.find(
    ({ kind, at, bytes }) =>
      kind === SectionKind.Memory && at <= cell && cell + width.size <= at + bytes.length,
  );
  if (!section) return 0;
  const { buffer, byteOffset } = section.bytes;
  return new DataView(buffer).getUint32(byteOffset + cell - section.at, true) - dictionary;
}

/** The limit if none is given. A dictionary that is larger than usual gets all the memory that there can be. */
export function defaultMemory(image: Image, room = 0): number {
  const isLarge = Math.max(savedDictionary(image), room * HEADER_ALLOWANCE) > USUAL_DICTIONARY;
  return isLarge ? MAX_MEMORY : DEFAULT_MEMORY;
}

const largestDictionary = ({ limit, layout }: Machine): number => (limit * 3) / 4 - layout.dictionary;

/**
 * Shares out the memory beyond the fixed areas: dictionary, notes, input lines, and the rest is heap. `room` is what
 * the program has asked to have free in the dictionary.
 */
function layOut(m: Machine, room?: number): void {
  const { layout, limit, width } = m;
  // With 64-bit cells the system itself fills much of the least memory, so there the shares shrink to leave a heap.
  const scale = Math.min(1, limit / (2 * MiB * width.size));
  const share = (most: number, fraction: number): number => Math.min(most, limit * fraction * scale);
  const least = getShared(m, Shared.Here) - layout.dictionary + WORKSHOP_SIZE + 896 * KiB * scale;
  const saved = getShared(m, Shared.DictionaryEnd) - layout.dictionary;
  let wanted = saved > USUAL_DICTIONARY ? saved : share(USUAL_DICTIONARY, 1 / 4);
  if (room !== undefined) wanted = least + Math.max(room, share(room * HEADER_ALLOWANCE, 1 / 2));
  const dictionary = Math.max(least, Math.min(wanted, largestDictionary(m)));
  const notes = Math.max(
    share(Math.max(96 * MiB, dictionary), 1 / 8),
    getShared(m, Shared.NotesUsed) + 256 * KiB * scale,
  );
  setShared(m, Shared.DictionaryEnd, layout.dictionary + pages(dictionary));
  setShared(m, Shared.NotesEnd, getShared(m, Shared.DictionaryEnd) + pages(notes));
  setShared(m, Shared.HeapStart, getShared(m, Shared.NotesEnd) + pages(share(16 * MiB, 1 / 16)));
}

/** The areas of a pinned image stay where they are, so its dictionary must be large enough as it is. */
function checkRoom(m: Machine, room: number): void {
  const size = getShared(m, Shared.DictionaryEnd) - m.layout.dictionary;
  if (size >= Math.min(room, largestDictionary(m))) return;
  throw new ImageError(
    `the image's dictionary cannot grow past its ${Math.floor(size / MiB)} MiB, since it holds addresses beyond that; give the size when the image is made`,
  );
}

function reserve(m: Machine, size: number): void {
  if (growMemory(m, size)) return;
  const needed = Math.max(size, getShared(m, Shared.HeapStart) + getShared(m, Shared.HeapUsed));
  throw new ImageError(
    `the image needs ${Math.ceil(needed / MiB)} MiB of memory, which is more than it may have`,
  );
}

function place(m: Machine, address: number, bytes: Uint8Array): void {
  if (address < FIRST_VALID || address + bytes.length > MAX_MEMORY)
    throw damaged("a section lies outside memory");
  reserve(m, address + bytes.length);
  m.bytes.set(bytes, address);
}

function isAscending(...numbers: number[]): boolean {
  return numbers.every((number, i) => i === 0 || numbers[i - 1] <= number);
}

/** The interpreter and native code take the registers on trust, since no program can reach them. */
function checkRegisters({ registers, layout, width }: Machine): void {
  registers[Reg.Ip] &= -width.size;
  const isWithin = (register: Reg, limit: number, base: number, size = width.size): boolean =>
    isPointer(registers[register], limit, base, size);
  const isSound =
    isWithin(Reg.Sp, layout.dataLimit, layout.dataBase) &&
    isWithin(Reg.Fsp, layout.floatLimit, layout.floatBase, FLOAT) &&
    isWithin(Reg.Base, layout.returnLimit, layout.returnBase) &&
    isWithin(Reg.Rp, layout.returnLimit, registers[Reg.Base]) &&
    isWithin(Reg.Frame, layout.returnLimit, layout.returnBase) &&
    (registers[Reg.Handler] === 0 || isWithin(Reg.Handler, registers[Reg.Rp], layout.returnBase));
  if (!isSound) throw damaged("a stack pointer lies outside its stack");
}

function checkAreas(m: Machine): void {
  // `getShared` would take a cell that needs more than 32 bits for zero, which is a valid size.
  const whole = (cell: Shared): number => Number(cellAt(m, sharedAddress(m, cell)));
  const notes = whole(Shared.DictionaryEnd);
  const heap = whole(Shared.HeapStart);
  const bounds = [
    ...[m.layout.dictionary, whole(Shared.Here), notes, notes + whole(Shared.NotesUsed)],
    ...[whole(Shared.NotesEnd), heap, heap + whole(Shared.HeapUsed), MAX_MEMORY],
  ];
  if (!isAscending(...bounds)) throw damaged("its areas of memory overlap");
}

function loadSection(m: Machine, { kind, at, bytes }: Section): void {
  if (kind === SectionKind.Memory) place(m, at, bytes);
  else if (kind === SectionKind.Registers)
    m.bytes.set(bytes.subarray(0, REGISTER_BYTES), Reg.First * REGISTER);
}

/** Makes a machine that may use `limit` bytes of memory, with `image` loaded. See `layOut` for `room`. */
export function loadImage(
  { flags, sections, level = VM_LEVEL }: Image,
  limit: number,
  isSingleInstance = false,
  room?: number,
): Machine {
  const m = createMachine(WIDTHS[cellBitsOf(flags)], Math.floor(limit / PAGE) * PAGE, isSingleInstance);
  for (const section of sections) loadSection(m, section);
  if (!(flags & ImageFlag.Pinned)) layOut(m, room);
  migrate(m, level);
  checkRegisters(m);
  checkAreas(m);
  if (flags & ImageFlag.Pinned && room !== undefined) checkRoom(m, room);
  reserve(m, getShared(m, Shared.HeapStart) + getShared(m, Shared.HeapUsed));
  const notes = getShared(m, Shared.DictionaryEnd);
  for (const { kind, at, bytes } of sections) if (kind === SectionKind.Notes) place(m, notes + at, bytes);
  return m;
}
