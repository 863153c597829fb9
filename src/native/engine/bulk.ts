// MOVE and FILL, of memory that has been checked.

import type { Width } from "../../vm/cell.ts";
import { onInts } from "../convention.ts";
import { Code } from "../wasm/code.ts";
import type { Definition } from "../wasm/linking.ts";
import { onI64, Type, W } from "../wasm/opcodes.ts";

export interface Bulk {
  /** ( from to length -- ) */
  readonly move: Definition;
  /** ( address length char -- ) */
  readonly fill: Definition;
}

export function defineBulk(width: Width): Bulk {
  const move = { name: "move", type: onInts(3, 0), locals: [], code: new Code(width) };
  const fill = { name: "fill", type: onInts(3, 0), locals: [Type.I64], code: new Code(width) };
  buildMove(move.code);
  buildFill(fill.code);
  return { move, fill };
}

/** WebAssembly's own copy is a call into C, which a few bytes are not worth. */
function buildMove(code: Code): void {
  const [from, to, length] = [0, 1, 2];
  const pieces = (size: number, count: number, load: W, store: W) => (short: Code) => {
    // The first pieces and the last ones meet or overlap. Every load comes before any store.
    const offsets = Array.from({ length: count }, (_, i) => i * size);
    for (const offset of offsets) {
      short.get(to).get(from).access(load, offset);
      for (const start of [to, from])
        short
          .get(start)
          .get(length)
          .op(W.Add)
          .plus(-count * size);
      short.access(load, offset);
    }
    for (const offset of offsets.reverse()) short.access(store, offset).access(store, offset);
  };
  byLength(code, length, (long) => long.get(to).get(from).get(length).copyMemory(), pieces);
}

/** Like `buildMove`. The character is repeated through a local of 64 bits. */
function buildFill(code: Code): void {
  const [address, length, char, pattern] = [0, 1, 2, 3];
  const pieces = (size: number, count: number, _load: W, store: W) => (short: Code) => {
    for (let offset = 0; offset < count * size; offset += size) {
      const value = (): Code => (store === W.I64Store ? short.get(pattern) : short.get(pattern).op(W.Wrap));
      short.get(address);
      value().access(store, offset);
      short
        .get(address)
        .get(length)
        .op(W.Add)
        .plus(-count * size);
      value().access(store, offset);
    }
  };
  code.get(char).with(W.And, 0xff).op(W.I64ExtendU).long(0x0101010101010101n).op(onI64(W.Mul)).set(pattern);
  byLength(code, length, (long) => long.get(address).get(char).get(length).fillMemory(), pieces);
}

/** Adds code for the bytes at each end of a range: `count` pieces of `size` bytes, which may overlap. */
type Pieces = (size: number, count: number, load: W, store: W) => (code: Code) => unknown;

/** Chooses by the local `length` among WebAssembly's own instruction and the sizes of pieces, and returns. */
function byLength(code: Code, length: number, long: (code: Code) => unknown, pieces: Pieces): void {
  const cases = [
    [65, long],
    [33, pieces(8, 4, W.I64Load, W.I64Store)],
    [17, pieces(8, 2, W.I64Load, W.I64Store)],
    [8, pieces(8, 1, W.I64Load, W.I64Store)],
    [4, pieces(4, 1, W.Load, W.Store)],
    [2, pieces(1, 2, W.Load8, W.Store8)],
    [1, pieces(1, 1, W.Load8, W.Store8)],
  ] as const;
  for (const [least, work] of cases) {
    code.get(length).with(W.GeU, least);
    code.when((chosen) => {
      work(chosen);
      chosen.op(W.Return);
    });
  }
  code.op(W.Return);
}
