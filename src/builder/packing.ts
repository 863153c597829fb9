// The memory of a built program, as the module holds it, and the function that unpacks it at the start.
//
// Most cells are zeros, small numbers or addresses in the dictionary. So the packed form is a row of LEB128 numbers,
// whose low two bits say what the others mean.

import type { Range } from "../memory/ranges.ts";
// biome-ignore format: the notation has many names
import {
  addressAt, and, byteAt, call, define, increase, isBelow, isEqual, not, or, plus, repeatWhile, shiftLeft,
  shiftRight, when,
} from "../native/engine/expressions.ts";
import { Bytes } from "../native/wasm/bytes.ts";
import type { Callee } from "../native/wasm/code.ts";
import type { Definition } from "../native/wasm/linking.ts";
import type { Memory } from "../vm/memory.ts";

enum Tag {
  /** So many cells of zeros. */
  Zeros,
  Number,
  /** The address of this cell of the dictionary. */
  Address,
  /** So many cells follow as they are. */
  Raw,
}

const TAG_BITS = 2;
const MAX_NUMBER = 2 ** (32 - TAG_BITS) - 1;

/** Packs the cells that `ranges` touch. */
export function pack({ bytes, registers, layout, width }: Memory, ranges: readonly Range[]): Uint8Array {
  const { size } = width;
  const out = new Bytes();
  const write = (tag: Tag, n: number): void => out.unsigned(n * 2 ** TAG_BITS + tag);
  const numberAt = (at: number): number =>
    size > 4 && registers[(at >> 2) + 1] !== 0 ? Infinity : registers[at >> 2] >>> 0;
  /** The end of what has been written. */
  let done = 0;
  for (const [start, end] of ranges.toSorted(([a], [b]) => a - b)) {
    for (let at = Math.max(start & -size, done); at < end; at = Math.max(at + size, done)) {
      const x = numberAt(at);
      if (x === 0) continue;
      if (at > done) write(Tag.Zeros, (at - done) / size);
      done = at + size;
      if (x > MAX_NUMBER) {
        while (done < end && numberAt(done) > MAX_NUMBER) done += size;
        write(Tag.Raw, (done - at) / size);
        out.append(bytes.subarray(at, done));
      } else if (x >= layout.dictionary && x % size === 0) write(Tag.Address, (x - layout.dictionary) / size);
      else write(Tag.Number, x);
    }
  }
  return out.written;
}

/** ( from end -- ) */
export function defineUnpack({ layout, width }: Memory, move: Callee): Definition {
  const { shift } = width;
  return define(width, "unpack", [2, 0], (from, end, to, n, bits, byte, tag) => [
    repeatWhile(
      isBelow(from, end),
      n.set(0),
      bits.set(0),
      repeatWhile(
        or(not(bits), and(byte, 0x80)),
        byte.set(byteAt(from)),
        n.set(or(n, shiftLeft(and(byte, 0x7f), bits))),
        increase(from, 1),
        increase(bits, 7),
      ),
      tag.set(and(n, 2 ** TAG_BITS - 1)),
      n.set(shiftRight(n, TAG_BITS)),
      when(isEqual(tag, Tag.Address), n.set(plus(shiftLeft(n, shift), layout.dictionary))),
      when(or(isEqual(tag, Tag.Number), isEqual(tag, Tag.Address)), addressAt(to).set(n), n.set(1)),
      when(
        isEqual(tag, Tag.Raw),
        call(move, from, to, shiftLeft(n, shift)),
        increase(from, shiftLeft(n, shift)),
      ),
      increase(to, shiftLeft(n, shift)),
    ),
  ]);
}
