// Values on their way between JavaScript and Forth. What does not fit is refused, never cut.

import { encode } from "../host/text.ts";
import { Area, CELL, FLOAT, Reg, Shared } from "../vm/layout.ts";
import { bytesAt, type Machine } from "../vm/machine.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";

const RING_SIZE = Area.Dictionary - Area.Strings;

export function checkType(value: unknown, type: "string" | "number" | "function", what: string): void {
  if (typeof value !== type) throw new TypeError(`${what} must be a ${type}, not ${typeof value}`);
}

/** A signed or unsigned number of 32 bits as it is, and a boolean as a flag. */
export function toCell(x: number | boolean): number {
  if (typeof x === "boolean") return x ? -1 : 0;
  checkType(x, "number", "a cell");
  if (x !== (x | 0) && x !== x >>> 0) throw new RangeError(`${x} is not a whole number of 32 bits`);
  return x | 0;
}

export function checkRoom({ cells }: Machine, count: number): void {
  if (cells[Reg.Sp] - count * CELL < Area.DataLimit) throw new Fault(Throw.StackOverflow);
}

/** The data stack, deepest item first. */
export function dataStack({ cells }: Machine): number[] {
  return Array.from(cells.subarray(cells[Reg.Sp] / CELL, Area.DataBase / CELL)).reverse();
}

export function floatStack({ cells, floats }: Machine): number[] {
  return Array.from(floats.subarray(cells[Reg.Fsp] / FLOAT, Area.FloatBase / FLOAT)).reverse();
}

/** Copies a text to the ring of transient strings, as `transient` in kernel/strings.fs does. */
export function toTransient(m: Machine, text: string): [address: number, length: number] {
  const bytes = encode(text);
  if (bytes.length > RING_SIZE) throw new Fault(Throw.StringTooLong);
  const next = m.cells[Shared.StringsNext] >>> 0;
  const offset = next + bytes.length > RING_SIZE ? 0 : next;
  const end = offset + Math.ceil(bytes.length / CELL) * CELL;
  bytesAt(m, Area.Strings + offset, bytes.length).set(bytes);
  m.cells[Shared.StringsNext] = end;
  m.cells[Shared.StringsUsed] = Math.max(m.cells[Shared.StringsUsed], end);
  return [Area.Strings + offset, bytes.length];
}
