// Primitives that touch memory. The engine checks each address exactly. Native code also hands back for one in
// the stacks, whose items may be in locals, and for one near the end, so that one check serves the fields of a record.

import { Access, FIRST_VALID, FLOAT } from "../../vm/layout.ts";
import { BULK_SHIFT } from "../../vm/service.ts";
import { Param, Reason, SPAN } from "../convention.ts";
import { NATIVE_MARGIN } from "../tables.ts";
import type { Callee, Code } from "../wasm/code.ts";
import { W } from "../wasm/opcodes.ts";
import type { Builder, Translations } from "./builder.ts";
import { constant, emitTruth, inLocal, isConstant, Kind, type Value } from "./values.ts";

const MAX_CHECKED = 6;
const MAX_INLINE_MOVE = 64;

/** The operand and the offset of an access. */
interface Operand {
  use(): void;
  readonly offset: number;
}

/** Memory never shrinks, so this stays true. */
function isSurelyValid(b: Builder, address: Value, length: number): boolean {
  return address.min >= b.layout.shared && address.max + length <= b.context.m.bytes.length;
}

const lowestOf = (b: Builder): number => (b.engine ? FIRST_VALID : b.layout.shared);

/** Gives how many bytes can be reached from the lowest address on, less `spare`. */
function useSpan(b: Builder, spare = 0): Code {
  if (!b.engine) return b.code.int(0).loadCell(SPAN);
  b.engine.end(b.code);
  return b.code.plusCell(-FIRST_VALID - spare);
}

function endCheck(b: Builder, access: Access, address: Value, length: Value): void {
  if (b.engine) b.engine.endCheck(access, address, length);
  else b.handBackIf(Reason.FailedCheck);
}

/** Checks `length` bytes at `address`, which are no more than `MAX_INLINE_MOVE`. */
function checkedOperand(b: Builder, access: Access, address: Value, length: number): Operand {
  const { state } = b;
  if (isSurelyValid(b, address, MAX_INLINE_MOVE)) {
    return { use: () => useFrom(b, address, address.min).narrow(), offset: address.min };
  }
  // The margin below this lies in the gap above the float stack.
  const low = lowestOf(b);
  const distanceFrom = (other: Value): number => Number(address.offset - other.offset);
  const isNear = (other: Value): boolean =>
    other.local === address.local &&
    other.kind === address.kind &&
    Math.abs(distanceFrom(other)) <= NATIVE_MARGIN - MAX_INLINE_MOVE;
  const checked = state.checked.find(isNear);
  if (!checked) {
    useFrom(b, address, low);
    useSpan(b, length).cellOp(W.GtU);
    endCheck(b, access, address, constant(length));
    state.checked = [address, ...state.checked.slice(0, MAX_CHECKED)];
  }
  const anchor = checked ?? address;
  return { use: () => useFrom(b, anchor, low).narrow(), offset: low + distanceFrom(anchor) };
}

/** Gives the distance of `address` from `origin`, as a cell. */
function useFrom(b: Builder, address: Value, origin: number): Code {
  if (address.kind !== Kind.Int) return b.use(address).plusCell(-origin);
  return b.use(inLocal(address.local, Kind.Int, b.wrap(address.offset - BigInt(origin))));
}

/** Checks the address on top of the stack, and pops it. */
function popOperand(b: Builder, length = b.width.size, access = Access.Fetch): Operand {
  const operand = checkedOperand(b, access, b.peek(), length);
  b.pop();
  return operand;
}

const popTarget = (b: Builder, length = b.width.size): Operand => popOperand(b, length, Access.Store);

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

/** Faults unless `length` bytes at `address` are valid. */
function checkRange(b: Builder, access: Access, address: Value, length: Value): void {
  if (isSurelyValid(b, address, length.max)) return;
  useFrom(b, address, lowestOf(b));
  useSpan(b);
  b.use(length).cellOp(W.Sub).cellOp(W.GtU);
  b.use(length);
  useSpan(b).cellOp(W.GtU).op(W.Or);
  endCheck(b, access, address, length);
}

function chargeForBulk(b: Builder, length: Value): void {
  if (!b.engine) {
    // In native code, a negative fuel would mean that frames are unwinding.
    b.code.get(Param.Fuel);
    b.use(length).narrow().with(W.ShrU, BULK_SHIFT).op(W.Lt);
    b.handBackIf(Reason.Slice);
  }
  b.code.get(Param.Fuel);
  b.use(length).narrow().with(W.ShrU, BULK_SHIFT).op(W.Sub).set(Param.Fuel);
}

/** Calls `work` with the top three items unless the length is zero. */
function bulk(b: Builder, length: Value, from: Value | undefined, to: Value, work: Callee): void {
  const { code } = b;
  emitTruth(code, length).when((inner) => {
    b.code = inner;
    if (from) checkRange(b, Access.Fetch, from, length);
    checkRange(b, Access.Store, to, length);
    if (b.context.isMetered) chargeForBulk(b, length);
    for (let n = 2; n >= 0; n--) b.use(b.peek(n)).narrow();
    inner.call(work);
  });
  b.code = code;
}

function move(b: Builder): void {
  const [length, to, from] = [b.peek(), b.peek(1), b.peek(2)];
  if (isConstant(length) && length.max >= 4 && length.max <= MAX_INLINE_MOVE) {
    const size = length.max >= 8 ? 8 : 4;
    const source = checkedOperand(b, Access.Fetch, from, length.max);
    const target = checkedOperand(b, Access.Store, to, length.max);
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
  } else bulk(b, length, from, to, b.context.runtime.move);
  b.state.data.drop(3);
}

function fill(b: Builder): void {
  bulk(b, b.peek(1), undefined, b.peek(2), b.context.runtime.fill);
  b.state.data.drop(3);
}

/** Fetches an unsigned number of up to 32 bits. */
const fetchBits = (opcode: W, length: number) => (b: Builder) => {
  load(b, popOperand(b, length), opcode);
  b.code.widen();
  b.push(b.result(Kind.Int, 0n, 0, 2 ** (8 * length) - 1));
};

const storeBits = (opcode: W, length: number) => (b: Builder) => {
  const operand = popTarget(b, length);
  operand.use();
  b.use(b.pop()).narrow().access(opcode, operand.offset);
};

export const MEMORY: Translations = {
  "@": (b) => {
    loadCell(b, popOperand(b));
    b.pushResult();
  },
  "c@": fetchBits(W.Load8, 1),
  "w@": fetchBits(W.Load16, 2),
  "l@": fetchBits(W.Load, 4),
  "2@": (b) => {
    const operand = popOperand(b, 2 * b.width.size);
    loadCell(b, operand, b.width.size);
    b.pushResult();
    loadCell(b, operand);
    b.pushResult();
  },
  "f@": (b) => {
    load(b, popOperand(b, FLOAT), W.F64Load);
    b.pushResult(Kind.Float);
  },
  "sf@": (b) => {
    load(b, popOperand(b, 4), W.F32Load);
    b.code.op(W.F64Promote);
    b.pushResult(Kind.Float);
  },
  "!": (b) => storeCell(b, popTarget(b), b.pop()),
  "c!": storeBits(W.Store8, 1),
  "w!": storeBits(W.Store16, 2),
  "l!": storeBits(W.Store, 4),
  "f!": (b) => store(b, popTarget(b, FLOAT), b.pop(b.state.floats), W.F64Store),
  "2!": (b) => {
    const operand = popTarget(b, 2 * b.width.size);
    storeCell(b, operand, b.pop());
    storeCell(b, operand, b.pop(), b.width.size);
  },
  "+!": (b) => {
    const operand = popTarget(b);
    operand.use();
    loadCell(b, operand);
    b.use(b.pop()).cellOp(W.Add).storeCell(operand.offset);
  },
  "sf!": (b) => {
    const operand = popTarget(b, 4);
    operand.use();
    b.use(b.pop(b.state.floats)).op(W.F32Demote).access(W.F32Store, operand.offset);
  },
  move: move,
  fill: fill,
};
