// The three ways in which a step changes what runs next.

import { Access, FIRST_VALID, REGISTER, Reg } from "./layout.ts";
import { addressAt, cellAt, type Memory, setCell } from "./memory.ts";
import { failAt } from "./throw-codes.ts";

const STRAY = Reg.Stray * REGISTER;

const isInMemory = (m: Memory, address: number): boolean =>
  address >= FIRST_VALID && address < m.bytes.length;

/** The xt or the address of code in the cell at `place`. If that lies outside memory, this gives 0. */
export function destinationAt(m: Memory, place: number): number {
  const address = addressAt(m, place);
  if (isInMemory(m, address)) return address;
  setCell(m, STRAY, cellAt(m, place));
  return 0;
}

/** The fault for executing `xt`, which is no word. Zero stands for what `Reg.Stray` holds. */
export function failToExecute(m: Memory, xt: number): never {
  const address = xt || cellAt(m, STRAY);
  setCell(m, STRAY, 0);
  failAt(Access.Execute, address, 0);
}

/** Steps over `size` bytes of the threaded code, and gives their address. */
export function takeOperand(m: Memory, size: number): number {
  const address = m.registers[Reg.Ip];
  if (!isInMemory(m, address)) failToExecute(m, 0);
  m.registers[Reg.Ip] = address + size;
  return address;
}

/** Goes on with the threaded code at `address`. */
export function jumpTo({ registers, width }: Memory, address: number): void {
  registers[Reg.Ip] = address & -width.size;
}

/** Has `xt` run next, before the threaded code goes on. Zero stands for any that is not aligned. */
export function passTo(m: Memory, xt: number): void {
  const isAligned = xt % m.width.size === 0;
  if (!isAligned) setCell(m, STRAY, xt);
  m.registers[Reg.W] = isAligned ? xt >>> m.width.shift : 0;
}
