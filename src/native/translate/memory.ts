// Primitives that touch memory. An address outside it, or in the stacks, whose items may be in locals,
// is left to the interpreter. So is one near the end, which lets one check serve the fields of a record.

import { BULK_SHIFT } from "../../vm/service.ts";
import { Param, Reason } from "../convention.ts";
import type { Callee, Code } from "../wasm/code.ts";
import { W } from "../wasm/opcodes.ts";
import type { Builder, Translations } from "./builder.ts";
import { emitTruth, isConstant, Kind, type Value } from "./values.ts";

const MARGIN = 2048;
const MAX_CHECKED = 6;
const MAX_INLINE_MOVE = 64;

/** The operand and the offset of an access. */
interface Operand {
  use(): void;
  readonly offset: number;
}

function isSurelyValid(b: Builder, address: Value, length: number): boolean {
  return address.min >= b.layout.shared && address.max + length <= b.memorySize.min;
}

/** Checks up to `MAX_INLINE_MOVE` bytes at `address`. */
function checkedOperand(b: Builder, address: Value): Operand {
  const { state } = b;
  if (isSurelyValid(b, address, MAX_INLINE_MOVE)) {
    return { use: () => useFrom(b, address, address.min).narrow(), offset: address.min };
  }
  // The margin below this lies in the gap above the float stack.
  const low = b.layout.shared;
  const distanceFrom = (other: Value): number => Number(address.offset - other.offset);
  const isNear = (other: Value): boolean =>
    other.local === address.local &&
    other.kind === address.kind &&
    Math.abs(distanceFrom(other)) <= MARGIN - MAX_INLINE_MOVE;
  const checked = state.checked.find(isNear);
  if (!checked) {
    useFrom(b, address, low);
    useFrom(b, b.memorySize, low + MARGIN).cellOp(W.GtU);
    b.handBackIf();
    state.checked = [address, ...state.checked.slice(0, MAX_CHECKED)];
  }
  const anchor = checked ?? address;
  return { use: () => useFrom(b, anchor, low).narrow(), offset: low + distanceFrom(anchor) };
}

/** Gives the distance of `address` from `origin`, as a cell. */
function useFrom(b: Builder, address: Value, origin: number): Code {
  if (address.kind !== Kind.Int) return b.use(address).plusCell(-origin);
  return b.use({ ...address, offset: b.wrap(address.offset - BigInt(origin)) });
}

/** Checks the address on top of the stack, and pops it. */
function popOperand(b: Builder): Operand {
  const operand = checkedOperand(b, b.peek());
  b.pop();
  return operand;
}

function load(b: Builder, operand: Operand, opcode: W, offset = 0): void {
  operand.use();
  b.code.access(opcode, operand.offset + offset);
}

function store(b: Builder, operand: Operand, value: Value, opcode: W, offset = 0): void {
  operand.use();
  b.use(value).access(opcode, operand.offset + offset);
}

const loadCell = (b: Builder, operand: Operand, offset = 0): void =>
  load(b, operand, b.state.data.layout.load, offset);

const storeCell = (b: Builder, operand: Operand, value: Value, offset = 0): void =>
  store(b, operand, value, b.state.data.layout.store, offset);

/** Hands back unless `length` bytes at `address` are valid, or there are none. */
function checkRange(b: Builder, address: Value, length: Value): void {
  const useSize = (): Code => useFrom(b, b.memorySize, b.layout.shared);
  if (isSurelyValid(b, address, length.max)) return;
  useFrom(b, address, b.layout.shared);
  useSize();
  b.use(length).cellOp(W.Sub).cellOp(W.GtU);
  b.use(length);
  useSize().cellOp(W.GtU).op(W.Or);
  b.handBackIf();
}

/** Calls `work` with the top three items unless the length is zero, and charges for it. */
function bulk(b: Builder, length: Value, addresses: readonly Value[], work: Callee): void {
  const { code } = b;
  emitTruth(code, length).when((inner) => {
    b.code = inner;
    for (const address of addresses) checkRange(b, address, length);
    inner.get(Param.Fuel);
    b.use(length).narrow().with(W.ShrU, BULK_SHIFT).op(W.Lt);
    b.handBackIf(Reason.Slice);
    inner.get(Param.Fuel);
    b.use(length).narrow().with(W.ShrU, BULK_SHIFT).op(W.Sub).set(Param.Fuel);
    for (let n = 2; n >= 0; n--) b.use(b.peek(n)).narrow();
    inner.call(work);
  });
  b.code = code;
}

function move(b: Builder): void {
  const [length, to, from] = [b.peek(), b.peek(1), b.peek(2)];
  if (isConstant(length) && length.max >= 4 && length.max <= MAX_INLINE_MOVE) {
    const size = length.max >= 8 ? 8 : 4;
    const [source, target] = [checkedOperand(b, from), checkedOperand(b, to)];
    // Every load comes before any store, since the two may overlap. So may the last two pieces.
    const offsets = Array.from({ length: Math.ceil(length.max / size) }, (_, i) =>
      Math.min(i * size, length.max - size),
    );
    for (const offset of offsets) {
      target.use();
      load(b, source, size === 4 ? W.Load : W.I64Load, offset);
    }
    for (const offset of offsets.reverse())
      b.code.access(size === 4 ? W.Store : W.I64Store, target.offset + offset);
  } else bulk(b, length, [from, to], b.context.runtime.move);
  b.state.data.drop(3);
}

function fill(b: Builder): void {
  bulk(b, b.peek(1), [b.peek(2)], b.context.runtime.fill);
  b.state.data.drop(3);
}

/** Fetches an unsigned number of up to 32 bits. */
const fetchBits = (opcode: W, max: number) => (b: Builder) => {
  load(b, popOperand(b), opcode);
  b.code.widen();
  b.push(b.result(Kind.Int, 0n, 0, max));
};

const storeBits = (opcode: W) => (b: Builder) => {
  const operand = popOperand(b);
  operand.use();
  b.use(b.pop()).narrow().access(opcode, operand.offset);
};

export const MEMORY: Translations = {
  "@": (b) => {
    loadCell(b, popOperand(b));
    b.pushResult();
  },
  "c@": fetchBits(W.Load8, 0xff),
  "w@": fetchBits(W.Load16, 0xffff),
  "l@": fetchBits(W.Load, Infinity),
  "2@": (b) => {
    const operand = popOperand(b);
    loadCell(b, operand, b.width.size);
    b.pushResult();
    loadCell(b, operand);
    b.pushResult();
  },
  "f@": (b) => {
    load(b, popOperand(b), W.F64Load);
    b.pushResult(Kind.Float);
  },
  "sf@": (b) => {
    load(b, popOperand(b), W.F32Load);
    b.code.op(W.F64Promote);
    b.pushResult(Kind.Float);
  },
  "!": (b) => storeCell(b, popOperand(b), b.pop()),
  "c!": storeBits(W.Store8),
  "w!": storeBits(W.Store16),
  "l!": storeBits(W.Store),
  "f!": (b) => store(b, popOperand(b), b.pop(b.state.floats), W.F64Store),
  "2!": (b) => {
    const operand = popOperand(b);
    storeCell(b, operand, b.pop());
    storeCell(b, operand, b.pop(), b.width.size);
  },
  "+!": (b) => {
    const operand = popOperand(b);
    operand.use();
    loadCell(b, operand);
    b.use(b.pop()).cellOp(W.Add).storeCell(operand.offset);
  },
  "sf!": (b) => {
    const operand = popOperand(b);
    operand.use();
    b.use(b.pop(b.state.floats)).op(W.F32Demote).access(W.F32Store, operand.offset);
  },
  move: move,
  fill: fill,
};
