// Primitives that touch memory. An address outside it, or in the stacks, whose items may be in locals,
// is left to the interpreter. So is one near the end, which lets one check serve the fields of a record.

import { Area, CELL, FLOAT } from "../../vm/layout.ts";
import { Op } from "../../vm/primitives.ts";
import { BULK_SHIFT } from "../../vm/service.ts";
import { Param, Reason } from "../convention.ts";
import { W } from "../wasm/opcodes.ts";
import type { Builder } from "./builder.ts";
import type { Translations } from "./primitives.ts";
import { isConstant, Kind, type Value } from "./values.ts";

const MARGIN = 2048;
/** The margin below this lies in the gap above the float stack. */
const LOW = Area.StacksEnd;
const MAX_CHECKED = 6;
const MAX_INLINE_MOVE = 64;

/** The operand and the offset of an access. */
interface Place {
  use(): void;
  readonly offset: number;
}

function isSurelyValid(b: Builder, address: Value, length: number): boolean {
  return address.min >= Area.StacksEnd && address.max + length <= b.context.m.bytes.length;
}

/** Checks up to `MAX_INLINE_MOVE` bytes at `address`. */
function placeOf(b: Builder, address: Value): Place {
  const { code, state } = b;
  if (isSurelyValid(b, address, MAX_INLINE_MOVE)) {
    return { use: () => useFrom(b, address, address.min), offset: address.min };
  }
  const isNear = ({ local, kind, offset }: Value): boolean =>
    local === address.local &&
    kind === address.kind &&
    Math.abs(offset - address.offset) <= MARGIN - MAX_INLINE_MOVE;
  const checked = state.checked.find(isNear);
  if (!checked) {
    useFrom(b, address, LOW);
    code.with(W.GtU, b.context.m.bytes.length - MARGIN - LOW);
    b.guard();
    state.checked = [address, ...state.checked.slice(0, MAX_CHECKED)];
  }
  const anchor = checked ?? address;
  return { use: () => useFrom(b, anchor, LOW), offset: LOW + address.offset - anchor.offset };
}

/** Gives the distance of `address` from `origin`. */
function useFrom(b: Builder, address: Value, origin: number): void {
  if (isConstant(address)) b.code.int(address.offset - origin);
  else if (address.kind === Kind.Int) b.code.get(address.local).plus((address.offset - origin) | 0);
  else b.use(address).plus(-origin);
}

/** Checks the address on top of the stack, and pops it. */
function popPlace(b: Builder): Place {
  const place = placeOf(b, b.peek());
  b.pop();
  return place;
}

function load(b: Builder, place: Place, opcode: W, offset = 0): void {
  place.use();
  b.code.access(opcode, place.offset + offset);
}

function store(b: Builder, place: Place, value: Value, opcode: W, offset = 0): void {
  place.use();
  b.use(value).access(opcode, place.offset + offset);
}

/** Hands back unless `length` bytes at `address` are valid, or there are none. */
function checkRange(b: Builder, address: Value, length: Value): void {
  const size = b.context.m.bytes.length - Area.StacksEnd;
  if (isSurelyValid(b, address, length.max)) return;
  useFrom(b, address, Area.StacksEnd);
  b.code.int(size);
  b.use(length).op(W.Sub).op(W.GtU);
  b.use(length).with(W.GtU, size).op(W.Or);
  b.guard();
}

/** Runs `work` on the top three items unless the length is zero, and charges for it. */
function bulk(b: Builder, length: Value, addresses: readonly Value[], work: () => void): void {
  const { code } = b;
  b.use(length).when((inner) => {
    b.code = inner;
    for (const address of addresses) checkRange(b, address, length);
    inner.get(Param.Fuel);
    b.use(length).with(W.ShrU, BULK_SHIFT).op(W.Lt);
    b.guard(Reason.Slice);
    inner.get(Param.Fuel);
    b.use(length).with(W.ShrU, BULK_SHIFT).op(W.Sub).set(Param.Fuel);
    b.use(b.peek(2), b.peek(1));
    work();
  });
  b.code = code;
}

function move(b: Builder): void {
  const [length, to, from] = [b.peek(), b.peek(1), b.peek(2)];
  if (isConstant(length) && length.max >= CELL && length.max <= MAX_INLINE_MOVE) {
    const size = length.max >= FLOAT ? FLOAT : CELL;
    const [source, target] = [placeOf(b, from), placeOf(b, to)];
    // Every load comes before any store, since the two may overlap. So may the last two pieces.
    const offsets = Array.from({ length: Math.ceil(length.max / size) }, (_, i) =>
      Math.min(i * size, length.max - size),
    );
    for (const offset of offsets) {
      target.use();
      load(b, source, size === CELL ? W.Load : W.I64Load, offset);
    }
    for (const offset of offsets.reverse())
      b.code.access(size === CELL ? W.Store : W.I64Store, target.offset + offset);
  } else bulk(b, length, [from, to], () => b.use(length).call(b.context.runtime.move));
  b.state.data.drop(3);
}

function fill(b: Builder): void {
  bulk(b, b.peek(1), [b.peek(2)], () => b.use(b.peek()).call(b.context.runtime.fill));
  b.state.data.drop(3);
}

export const MEMORY: Translations = {
  [Op.Fetch]: (b) => {
    load(b, popPlace(b), W.Load);
    b.pushResult();
  },
  [Op.CFetch]: (b) => {
    load(b, popPlace(b), W.Load8);
    b.push(b.result(Kind.Int, 0, 0, 0xff));
  },
  [Op.TwoFetch]: (b) => {
    const place = popPlace(b);
    load(b, place, W.Load, CELL);
    b.pushResult();
    load(b, place, W.Load);
    b.pushResult();
  },
  [Op.FFetch]: (b) => {
    load(b, popPlace(b), W.F64Load);
    b.pushResult(Kind.Float);
  },
  [Op.SFFetch]: (b) => {
    load(b, popPlace(b), W.F32Load);
    b.code.op(W.F64Promote);
    b.pushResult(Kind.Float);
  },
  [Op.Store]: (b) => store(b, popPlace(b), b.pop(), W.Store),
  [Op.CStore]: (b) => store(b, popPlace(b), b.pop(), W.Store8),
  [Op.FStore]: (b) => store(b, popPlace(b), b.pop(b.state.floats), W.F64Store),
  [Op.TwoStore]: (b) => {
    const place = popPlace(b);
    store(b, place, b.pop(), W.Store);
    store(b, place, b.pop(), W.Store, CELL);
  },
  [Op.PlusStore]: (b) => {
    const place = popPlace(b);
    place.use();
    load(b, place, W.Load);
    b.use(b.pop()).op(W.Add).access(W.Store, place.offset);
  },
  [Op.SFStore]: (b) => {
    const place = popPlace(b);
    place.use();
    b.use(b.pop(b.state.floats)).op(W.F32Demote).access(W.F32Store, place.offset);
  },
  [Op.Move]: move,
  [Op.Fill]: fill,
};
