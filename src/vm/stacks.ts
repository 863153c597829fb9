// Checked access to the three stacks.

import type { Cell } from "./cell.ts";
import { Access, FLOAT, Reg } from "./layout.ts";
import { addressAt, bytesAt, cellAt, checkBounds, checkRange, type Memory, setCell } from "./memory.ts";
import type { Signature } from "./signature.ts";
import { fail, Throw } from "./throw-codes.ts";

export function depth({ registers, layout, width }: Memory): number {
  return (layout.dataBase - registers[Reg.Sp]) >> width.shift;
}

/** Pushes a cell, or the low bits of any whole number. */
export function push(m: Memory, x: Cell | number): void {
  const sp = m.registers[Reg.Sp] - m.width.size;
  if (sp < m.layout.dataLimit) fail(Throw.StackOverflow);
  m.registers[Reg.Sp] = sp;
  setCell(m, sp, x);
}

/** Pops an item, and gives the address at which it still lies. */
export function popPlace(m: Memory): number {
  const sp = m.registers[Reg.Sp];
  if (sp >= m.layout.dataBase) fail(Throw.StackUnderflow);
  m.registers[Reg.Sp] = sp + m.width.size;
  return sp;
}

export const popCell = (m: Memory): Cell => cellAt(m, popPlace(m));

/**
 * Pops an address, a count or an id. Beyond 53 bits the number is rounded, but it is still too large for
 * any check of its range. So never cut it with `|` or `>>>`.
 */
export const pop = (m: Memory): number => Number(popCell(m));

/** Pops an execution token; see `Width.intAt`. */
export const popToken = (m: Memory): number => addressAt(m, popPlace(m));

/** Pops a cell of which only the low 32 bits, or fewer, are wanted. */
export const popLowBits = (m: Memory): number => m.view.getInt32(popPlace(m), true);

export const popByte = (m: Memory): number => popLowBits(m) & 0xff;

/** Pops an address, and checks that Forth may touch `length` bytes there. */
export const popAddress = (m: Memory, length: number, access = Access.Fetch): number =>
  checkRange(m, popCell(m), length, access);

/** The same, for bytes that are to be written. */
export const popTarget = (m: Memory, length: number): number => popAddress(m, length, Access.Store);

/** Pops ( c-addr u ) and returns a view of those bytes. */
export function popBytes(m: Memory, access = Access.Fetch): Uint8Array {
  const length = popCell(m);
  return bytesAt(m, popCell(m), length, access);
}

/** The same for a buffer, of which `storeInto` may write only a part. */
export function popBuffer(m: Memory): Uint8Array {
  const length = popCell(m);
  const start = checkBounds(m, popCell(m), length, Access.Store);
  return m.bytes.subarray(start, start + Number(length));
}

export function pushFlag(m: Memory, flag: boolean): void {
  push(m, flag ? -1 : 0);
}

export function pushDouble(m: Memory, d: number | bigint): void {
  push(m, BigInt(d));
  push(m, BigInt(d) >> BigInt(m.width.bits));
}

/** Pops a signed double cell. */
export function popDouble(m: Memory): bigint {
  const high = BigInt(popCell(m));
  return (high << BigInt(m.width.bits)) | BigInt.asUintN(m.width.bits, BigInt(popCell(m)));
}

export function pushFloat({ registers, floats, layout }: Memory, r: number): void {
  const fsp = registers[Reg.Fsp] - FLOAT;
  if (fsp < layout.floatLimit) fail(Throw.FloatStackOverflow);
  registers[Reg.Fsp] = fsp;
  floats[fsp >> 3] = r;
}

export function popFloat({ registers, floats, layout }: Memory): number {
  const fsp = registers[Reg.Fsp];
  if (fsp >= layout.floatBase) fail(Throw.FloatStackUnderflow);
  registers[Reg.Fsp] = fsp + FLOAT;
  return floats[fsp >> 3];
}

export function pushReturn(m: Memory, x: Cell | number): void {
  const rp = m.registers[Reg.Rp] - m.width.size;
  if (rp < m.layout.returnLimit) fail(Throw.ReturnStackOverflow);
  m.registers[Reg.Rp] = rp;
  setCell(m, rp, x);
}

/** Like `popPlace`, for the return stack, which is known to have an item. */
export function popReturnPlace(m: Memory): number {
  const rp = m.registers[Reg.Rp];
  m.registers[Reg.Rp] = rp + m.width.size;
  return rp;
}

/** Item `n` from the top of the return stack, which is known to have it. */
export const returnItem = (m: Memory, n: number): Cell => cellAt(m, m.registers[Reg.Rp] + n * m.width.size);

/** The bound of the return stack: a word cannot reach into a catch frame or an outer call of the host. */
export function returnFloor({ registers }: Memory): number {
  const handler = registers[Reg.Handler];
  return handler !== 0 && handler < registers[Reg.Base] ? handler : registers[Reg.Base];
}

/** Fails unless each stack has the items that a step takes, and room for those that it leaves. */
export function checkStacks(m: Memory, { data, returns, floats }: Signature): void {
  const { registers, layout } = m;
  const { size } = m.width;
  const sp = registers[Reg.Sp];
  if (sp + data.needed * size > layout.dataBase) fail(Throw.StackUnderflow);
  if (sp - data.growth * size < layout.dataLimit) fail(Throw.StackOverflow);
  if (returns.needed > 0 && registers[Reg.Rp] + returns.needed * size > returnFloor(m))
    fail(Throw.ReturnStackUnderflow);
  if (returns.growth > 0 && registers[Reg.Rp] - returns.growth * size < layout.returnLimit)
    fail(Throw.ReturnStackOverflow);
  if (floats.needed > 0 && registers[Reg.Fsp] + floats.needed * FLOAT > layout.floatBase)
    fail(Throw.FloatStackUnderflow);
  if (floats.growth > 0 && registers[Reg.Fsp] - floats.growth * FLOAT < layout.floatLimit)
    fail(Throw.FloatStackOverflow);
}

/** Whether `address` is that of an item of `size` bytes, from `lowest` to `highest`. */
export function isPointer(address: number, lowest: number, highest: number, size: number): boolean {
  return address >= lowest && address <= highest && address % size === 0;
}

/** Moves a stack pointer. Items that this uncovers are zero, so that they are the same in both tiers. */
export function restorePointer(m: Memory, register: Reg.Sp | Reg.Fsp | Reg.Rp, address: number): void {
  if (address < m.registers[register]) m.bytes.fill(0, address, m.registers[register]);
  m.registers[register] = address;
}
