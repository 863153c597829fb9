// The three ways in which a step changes what runs next.

import { FIRST_VALID, Reg } from "./layout.ts";
import type { Memory } from "./memory.ts";
import { fail, Throw } from "./throw-codes.ts";

/** Steps over `size` bytes of the threaded code, and gives their address. */
export function takeOperand({ registers, bytes }: Memory, size: number): number {
  const address = registers[Reg.Ip];
  if (address < FIRST_VALID || address >= bytes.length) fail(Throw.InvalidAddress);
  registers[Reg.Ip] = address + size;
  return address;
}

/** Goes on with the threaded code at `address`. */
export function jumpTo({ registers, width }: Memory, address: number): void {
  registers[Reg.Ip] = address & -width.size;
}

/** Has `xt` run next, before the threaded code goes on. Zero stands for any that is not aligned. */
export function passTo({ registers, width }: Memory, xt: number): void {
  registers[Reg.W] = xt % width.size === 0 ? xt >>> width.shift : 0;
}
