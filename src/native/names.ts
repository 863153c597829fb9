// The name of a word, for the name section of its module. kernel/layout.fs describes a header.

import { alignUp } from "../vm/cell.ts";
import { Field, WordFlag } from "../vm/layout.ts";
import { addressAt, fieldOf, type Memory } from "../vm/memory.ts";

export function nameOf(m: Memory, xt: number): string {
  const length = addressAt(m, fieldOf(m, xt, Field.Flags)) & WordFlag.NameLength;
  const start = fieldOf(m, xt, Field.Header) - alignUp(length, m.width);
  return length > 0 ? String.fromCharCode(...m.bytes.subarray(start, start + length)) : `$${xt.toString(16)}`;
}
