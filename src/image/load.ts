// From an image to a machine.

import { WIDTHS } from "../vm/cell.ts";
import { FIRST_VALID, FLOAT, KiB, MiB, REGISTER, Reg, Shared, WORKSHOP_SIZE } from "../vm/layout.ts";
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
export const DEFAULT_MEMORY = 1280 * MiB;
export const MIN_MEMORY = 8 * MiB;
/** Every address is a positive cell. */
export const MAX_MEMORY = 2048 * MiB - PAGE;

const REGISTER_BYTES = (Reg.Scratch - Reg.First) * REGISTER;

const pages = (size: number): number => Math.ceil(size / PAGE) * PAGE;

/** Shares out the memory beyond the fixed areas: dictionary, notes, input lines, and the rest is heap. */
function layOut(m: Machine): void {
  const { layout, limit, width } = m;
  // With 64-bit cells the system itself fills much of the least memory, so there the shares shrink to leave a heap.
  const scale = Math.min(1, limit / (2 * MiB * width.size));
  const share = (most: number, fraction: number): number => Math.min(most, limit * fraction * scale);
  const dictionary = Math.max(
    share(72 * MiB, 1 / 4),
    getShared(m, Shared.Here) - layout.dictionary + WORKSHOP_SIZE + 896 * KiB * scale,
  );
  const notes = Math.max(share(96 * MiB, 1 / 8), getShared(m, Shared.NotesUsed) + 256 * KiB);
  setShared(m, Shared.DictionaryEnd, layout.dictionary + pages(dictionary));
  setShared(m, Shared.NotesEnd, getShared(m, Shared.DictionaryEnd) + pages(notes));
  setShared(m, Shared.HeapStart, getShared(m, Shared.NotesEnd) + pages(share(16 * MiB, 1 / 16)));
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

/** Makes a machine that may use `limit` bytes of memory, with `image` loaded. */
export function loadImage(
  { flags, sections, level = VM_LEVEL }: Image,
  limit: number,
  isSingleInstance = false,
): Machine {
  const m = createMachine(WIDTHS[cellBitsOf(flags)], Math.floor(limit / PAGE) * PAGE, isSingleInstance);
  for (const section of sections) loadSection(m, section);
  if (!(flags & ImageFlag.Pinned)) layOut(m);
  migrate(m, level);
  checkRegisters(m);
  checkAreas(m);
  reserve(m, getShared(m, Shared.HeapStart) + getShared(m, Shared.HeapUsed));
  const notes = getShared(m, Shared.DictionaryEnd);
  for (const { kind, at, bytes } of sections) if (kind === SectionKind.Notes) place(m, notes + at, bytes);
  return m;
}
