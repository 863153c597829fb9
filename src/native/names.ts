// The name of a word, for the name section of its module. kernel/layout.fs describes a header.

import { CELL } from "../vm/layout.ts";
import type { Views } from "../vm/memory.ts";

const HEADER_SIZE = 10 * CELL;

export function nameOf({ bytes }: Views, xt: number): string {
  const length = bytes[xt - CELL];
  const start = xt - HEADER_SIZE - ((length + CELL - 1) & -CELL);
  return length > 0 ? String.fromCharCode(...bytes.subarray(start, start + length)) : `$${xt.toString(16)}`;
}
