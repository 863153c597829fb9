// Primitives that compute with cells. Constants are folded, and an added constant stays an offset.

import { CELL } from "../../vm/layout.ts";
import { Op } from "../../vm/primitives.ts";
import { W } from "../wasm/opcodes.ts";
import type { Builder } from "./builder.ts";
import type { Translations } from "./primitives.ts";
import {
  constant,
  emitTruth,
  inLocal,
  isConstant,
  isFlag,
  Kind,
  MAX_UNSIGNED,
  type Value,
} from "./values.ts";

type Binary = (b: Builder, x: Value, y: Value) => Value;

export const BITS = 32;
const SIGN = BITS - 1;

export const signed = (value: Value): boolean => value.max > MAX_UNSIGNED >>> 1;

/** Bounds hold only if no value between them wraps round. */
function bounded(value: Value, offset: number, min: number, max: number): Value {
  const fits = min >= 0 && max <= MAX_UNSIGNED;
  return inLocal(value.local, Kind.Int, offset | 0, fits ? min : 0, fits ? max : MAX_UNSIGNED);
}

/** Gives `value` without its offset. */
function useLocal(b: Builder, value: Value): void {
  if (value.kind === Kind.Flag) b.use(value);
  else b.code.get(value.local);
}

export function plus(b: Builder, x: Value, n: number): Value {
  if (isConstant(x)) return constant(x.offset + n);
  if (x.kind === Kind.Int) return bounded(x, x.offset + n, x.min + n, x.max + n);
  b.use(x);
  return b.result(Kind.Int, n);
}

export const add: Binary = (b, x, y) => {
  if (isConstant(y)) return plus(b, x, y.offset);
  if (isConstant(x)) return plus(b, y, x.offset);
  useLocal(b, x);
  useLocal(b, y);
  b.code.op(W.Add);
  return bounded(b.result(), x.offset + y.offset, x.min + y.min, x.max + y.max);
};

export const subtract: Binary = (b, x, y) => {
  if (isConstant(y)) return plus(b, x, -y.offset | 0);
  b.use(x, y).op(W.Sub);
  return bounded(b.result(), 0, x.min - y.max, x.max - y.min);
};

function times(b: Builder, x: Value, n: number): Value {
  if (isConstant(x) || n === 0) return constant(Math.imul(x.offset, n));
  if (n === 1) return x;
  useLocal(b, x);
  if (n & (n - 1)) b.code.with(W.Mul, n);
  else b.code.with(W.Shl, SIGN - Math.clz32(n));
  return bounded(b.result(), Math.imul(x.offset, n), x.min * (n >>> 0), x.max * (n >>> 0));
}

const multiply: Binary = (b, x, y) => {
  if (isConstant(y)) return times(b, x, y.offset);
  if (isConstant(x)) return times(b, y, x.offset);
  b.use(x, y).op(W.Mul);
  return bounded(b.result(), 0, x.min * y.min, x.max * y.max);
};

function bitwise(opcode: W, fold: (x: number, y: number) => number): Binary {
  return (b, x, y) => {
    if (isConstant(x) && isConstant(y)) return constant(fold(x.offset, y.offset));
    if (isFlag(x) && isFlag(y)) {
      emitTruth(emitTruth(b.code, x), y).op(opcode);
      return b.result(Kind.Flag);
    }
    b.use(x, y).op(opcode);
    const max = opcode === W.And ? Math.min(x.max, y.max) : MAX_UNSIGNED >>> Math.clz32(x.max | y.max | 1);
    return b.result(Kind.Int, 0, 0, max);
  };
}

const xor = bitwise(W.Xor, (x, y) => x ^ y);

function isZero(b: Builder, x: Value): Value {
  if (isConstant(x)) return constant(x.offset ? 0 : -1);
  emitTruth(b.code, x).op(W.Eqz);
  return b.result(Kind.Flag);
}

function comparison(opcode: W, holds: (x: number, y: number) => boolean): Binary {
  return (b, x, y) => {
    if (isConstant(x) && isConstant(y)) return constant(holds(x.offset, y.offset) ? -1 : 0);
    if (x.kind === Kind.Flag && y.max === 0 && opcode === W.Ne) return x;
    b.use(x, y).op(opcode);
    return b.result(Kind.Flag);
  };
}

const less = comparison(W.Lt, (x, y) => x < y);

function choice(opcode: W, fold: (x: number, y: number) => number): Binary {
  return (b, x, y) => {
    if (isConstant(x) && isConstant(y)) return constant(fold(x.offset, y.offset));
    b.use(x, y);
    b.use(x, y).op(opcode).op(W.Select);
    return b.result(Kind.Int, 0, 0, Math.max(x.max, y.max));
  };
}

/** A shift by 32 or more leaves zero. */
function shiftBy(b: Builder, x: Value, count: Value, opcode: W): Value {
  b.use(x, count).op(opcode).int(0);
  b.use(count).with(W.LtU, BITS).op(W.Select);
  return b.result();
}

const shiftLeft: Binary = (b, x, count) => {
  if (!isConstant(count)) return shiftBy(b, x, count, W.Shl);
  return times(b, x, count.max < BITS ? 1 << count.offset : 0);
};

const shiftRight: Binary = (b, x, count) => {
  if (!isConstant(count)) return shiftBy(b, x, count, W.ShrU);
  if (count.max >= BITS) return constant(0);
  if (isConstant(x)) return constant(x.offset >>> count.offset);
  b.use(x, count).op(W.ShrU);
  return b.result(Kind.Int, 0, x.min >>> count.offset, x.max >>> count.offset);
};

export const shiftSigned: Binary = (b, x, count) => {
  if (!signed(x)) return shiftRight(b, x, count);
  if (isConstant(x) && isConstant(count)) return constant(x.offset >> Math.min(count.max, SIGN));
  b.use(x, count).int(SIGN);
  b.use(count).with(W.LtU, BITS).op(W.Select).op(W.Shr);
  return b.result();
};

const binary = (compute: Binary) => (b: Builder) => {
  const y = b.pop();
  b.push(compute(b, b.pop(), y));
};

const unary = (compute: (b: Builder, x: Value) => Value) => (b: Builder) => b.push(compute(b, b.pop()));

export const and = bitwise(W.And, (x, y) => x & y);

export const ARITHMETIC: Translations = {
  [Op.Add]: binary(add),
  [Op.Subtract]: binary(subtract),
  [Op.Multiply]: binary(multiply),
  [Op.Negate]: unary((b, x) => subtract(b, constant(0), x)),
  [Op.Increment]: unary((b, x) => plus(b, x, 1)),
  [Op.Decrement]: unary((b, x) => plus(b, x, -1)),
  [Op.CellPlus]: unary((b, x) => plus(b, x, CELL)),
  [Op.TwoStar]: unary((b, x) => times(b, x, 2)),
  [Op.Cells]: unary((b, x) => times(b, x, CELL)),
  [Op.TwoSlash]: unary((b, x) => shiftSigned(b, x, constant(1))),
  [Op.Min]: binary(choice(W.Lt, Math.min)),
  [Op.Max]: binary(choice(W.Gt, Math.max)),
  [Op.And]: binary(and),
  [Op.Or]: binary(bitwise(W.Or, (x, y) => x | y)),
  [Op.Xor]: binary(xor),
  [Op.Invert]: unary((b, x) => (isFlag(x) ? isZero(b, x) : xor(b, x, constant(-1)))),
  [Op.LShift]: binary(shiftLeft),
  [Op.RShift]: binary(shiftRight),
  [Op.ARShift]: binary(shiftSigned),
  [Op.Equal]: binary(comparison(W.Eq, (x, y) => x === y)),
  [Op.NotEqual]: binary(comparison(W.Ne, (x, y) => x !== y)),
  [Op.Less]: binary(less),
  [Op.Greater]: binary(comparison(W.Gt, (x, y) => x > y)),
  [Op.ULess]: binary(comparison(W.LtU, (x, y) => x >>> 0 < y >>> 0)),
  [Op.ZeroEqual]: unary(isZero),
  [Op.ZeroLess]: unary((b, x) => less(b, x, constant(0))),
};
