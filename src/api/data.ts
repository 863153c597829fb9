// Values on their way between JavaScript and Forth. What does not fit is refused, never cut.

import { encode } from "../host/text.ts";
import { isOldKernel, newInRing } from "../image/old-images.ts";
import { lendString, newString } from "../memory/strings.ts";
import type { Cell } from "../vm/cell.ts";
import { FLOAT, Reg } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { popCell } from "../vm/stacks.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";

export function checkType(value: unknown, type: "string" | "number" | "function", what: string): void {
  if (typeof value !== type) throw new TypeError(`${what} must be a ${type}, not ${typeof value}`);
}

/** What JavaScript may give for a cell. */
export type CellValue = number | bigint | boolean;

/** A whole number that fits a cell, signed or not, as it is, and a boolean as a flag. */
export function toCell({ width }: Machine, x: CellValue): Cell {
  if (typeof x === "boolean") return width.cellOf(x ? -1 : 0);
  if (typeof x !== "bigint") checkType(x, "number", "a cell");
  const isWhole = typeof x === "bigint" || Number.isInteger(x);
  if (!isWhole || x < -(2 ** (width.bits - 1)) || x >= 2 ** width.bits) {
    throw new RangeError(`${x} is not a whole number of ${width.bits} bits`);
  }
  if (typeof x === "number" && !Number.isSafeInteger(x)) {
    throw new RangeError(`${x} is too large for a number to be exact: give a bigint`);
  }
  return typeof x === "bigint" ? width.cellOfBigInt(x) : width.cellOf(x);
}

/** An address or a count. It is no error yet if it lies outside memory. */
export const toSize = (m: Machine, x: CellValue): number => Number(toCell(m, x));

/** `instead` says how else to get at a cell that no number holds. */
export function toNumber(cell: Cell, instead: string): number {
  const n = Number(cell);
  if (Number.isSafeInteger(n)) return n;
  throw new RangeError(`${cell} is too large for a number to be exact: use ${instead}`);
}

export function checkRoom({ registers, layout, width }: Machine, count: number): void {
  if (registers[Reg.Sp] - count * width.size < layout.dataLimit) throw new Fault(Throw.StackOverflow);
}

/** The data stack, deepest item first. */
export function dataStack({ cells, registers, layout, width }: Machine): Cell[] {
  return Array.from(cells.subarray(registers[Reg.Sp] / width.size, layout.dataBase / width.size)).reverse();
}

export function floatStack({ registers, floats, layout }: Machine): number[] {
  return Array.from(floats.subarray(registers[Reg.Fsp] / FLOAT, layout.floatBase / FLOAT)).reverse();
}

/** Copies a text to a transient string. */
export function toTransient(m: Machine, text: string): [address: number, length: number] {
  const bytes = encode(text);
  const address = (isOldKernel(m) ? newInRing : newString)(m, bytes.length);
  m.bytes.set(bytes, address);
  return [address, bytes.length];
}

/** Pops a cell for JavaScript, which may keep it as the address of a string. */
export function popLent(m: Machine): Cell {
  const x = popCell(m);
  lendString(m, Number(x));
  return x;
}
