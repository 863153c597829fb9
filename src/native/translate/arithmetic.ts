// Primitives that compute with cells. An added constant stays an offset. Where all the operands are
// constants, primitives.ts has worked out the result before it comes here. The exception is `+`, which `plus` folds.

import { W } from "../wasm/opcodes.ts";
import type { Builder, Translations } from "./builder.ts";
import {
  constant,
  emit,
  emitTruth,
  inLocal,
  isConstant,
  isFlag,
  Kind,
  MAX_BOUND,
  mayBeNegative,
  type Value,
} from "./values.ts";

type Binary = (b: Builder, x: Value, y: Value) => Value;

/** Gives `value` without its offset. */
function useLocal(b: Builder, value: Value): void {
  if (value.kind === Kind.Flag) b.use(value);
  else b.code.get(value.local);
}

export const isPowerOfTwo = (n: bigint): boolean => n > 0 && (n & (n - 1n)) === 0n;

export const log2 = (n: bigint): number => Math.log2(Number(n));

export function plus(b: Builder, x: Value, n: bigint): Value {
  const offset = b.wrap(x.offset + n);
  if (isConstant(x)) return constant(offset);
  if (x.kind === Kind.Int) return inLocal(x.local, Kind.Int, offset, x.min + Number(n), x.max + Number(n));
  b.use(x);
  return b.result(Kind.Int, offset);
}

export const add: Binary = (b, x, y) => {
  if (isConstant(y)) return plus(b, x, y.offset);
  if (isConstant(x)) return plus(b, y, x.offset);
  useLocal(b, x);
  useLocal(b, y);
  b.code.cellOp(W.Add);
  return b.result(Kind.Int, b.wrap(x.offset + y.offset), x.min + y.min, x.max + y.max);
};

export const subtract: Binary = (b, x, y) => {
  if (isConstant(y)) return plus(b, x, -y.offset);
  b.use(x, y).cellOp(W.Sub);
  return b.result(Kind.Int, 0n, x.min - y.max, x.max - y.min);
};

/** `x` is no constant. */
function times(b: Builder, x: Value, n: bigint): Value {
  if (n === 0n) return constant(0);
  if (n === 1n) return x;
  useLocal(b, x);
  if (isPowerOfTwo(n)) b.code.withCell(W.Shl, log2(n));
  else b.code.withCell(W.Mul, n);
  const factor = constant(n);
  return b.result(Kind.Int, b.wrap(x.offset * n), x.min * factor.min, x.max * factor.max);
}

const multiply: Binary = (b, x, y) => {
  if (isConstant(y)) return times(b, x, y.offset);
  if (isConstant(x)) return times(b, y, x.offset);
  b.use(x, y).cellOp(W.Mul);
  return b.result(Kind.Int, 0n, x.min * y.min, x.max * y.max);
};

/** The number whose bits are set from the highest bit of `n` down. */
const allBitsUpTo = (n: number): number => (n > MAX_BOUND ? Infinity : 2 ** (32 - Math.clz32(n)) - 1);

function bitwise(opcode: W): Binary {
  return (b, x, y) => {
    if (isFlag(x) && isFlag(y)) {
      emitTruth(emitTruth(b.code, x), y).op(opcode);
      return b.result(Kind.Flag);
    }
    b.use(x, y).cellOp(opcode);
    return b.result(
      Kind.Int,
      0n,
      0,
      opcode === W.And ? Math.min(x.max, y.max) : allBitsUpTo(Math.max(x.max, y.max)),
    );
  };
}

export const and = bitwise(W.And);
const xor = bitwise(W.Xor);

function isZero(b: Builder, x: Value): Value {
  if (x.kind === Kind.Flag) emitTruth(b.code, x).op(W.Eqz);
  else b.use(x).cellOp(W.Eqz);
  return b.result(Kind.Flag);
}

function comparison(opcode: W): Binary {
  return (b, x, y) => {
    if (x.kind === Kind.Flag && y.max === 0 && opcode === W.Ne) return x;
    b.use(x, y).cellOp(opcode);
    return b.result(Kind.Flag);
  };
}

const less = comparison(W.Lt);

function choice(opcode: W): Binary {
  return (b, x, y) => {
    b.use(x, y);
    b.use(x, y).cellOp(opcode).op(W.Select);
    return b.result(Kind.Int, 0n, 0, Math.max(x.max, y.max));
  };
}

/** A shift by all the bits of a cell, or more, leaves zero. */
function shiftBy(b: Builder, x: Value, count: Value, opcode: W): Value {
  b.use(x, count).cellOp(opcode);
  if (count.max >= b.width.bits) emit(b.code.cell(0), count).withCell(W.LtU, b.width.bits).op(W.Select);
  return b.result();
}

const shiftLeft: Binary = (b, x, count) => {
  if (!isConstant(count)) return shiftBy(b, x, count, W.Shl);
  return times(b, x, count.max < b.width.bits ? b.wrap(1n << count.offset) : 0n);
};

const shiftRight: Binary = (b, x, count) => {
  if (!isConstant(count)) return shiftBy(b, x, count, W.ShrU);
  if (count.max >= b.width.bits) return constant(0);
  b.use(x, count).cellOp(W.ShrU);
  const shifted = (n: number): number => Math.floor(n / 2 ** count.max);
  return b.result(
    Kind.Int,
    0n,
    shifted(x.min),
    Math.min(shifted(x.max), 2 ** (b.width.bits - count.max) - 1),
  );
};

export const shiftSigned: Binary = (b, x, count) => {
  if (!mayBeNegative(x)) return shiftRight(b, x, count);
  const { bits } = b.width;
  b.use(x, count);
  if (count.max >= bits)
    emit(b.code.cell(bits - 1), count)
      .withCell(W.LtU, bits)
      .op(W.Select);
  b.code.cellOp(W.Shr);
  return b.result();
};

const binary = (compute: Binary) => (b: Builder) => {
  const y = b.pop();
  b.push(compute(b, b.pop(), y));
};

const unary = (compute: (b: Builder, x: Value) => Value) => (b: Builder) => b.push(compute(b, b.pop()));

export const ARITHMETIC: Translations = {
  "+": binary(add),
  "-": binary(subtract),
  "*": binary(multiply),
  negate: unary((b, x) => subtract(b, constant(0), x)),
  "1+": unary((b, x) => plus(b, x, 1n)),
  "1-": unary((b, x) => plus(b, x, -1n)),
  "cell+": unary((b, x) => plus(b, x, BigInt(b.width.size))),
  "2*": unary((b, x) => times(b, x, 2n)),
  cells: unary((b, x) => times(b, x, BigInt(b.width.size))),
  "2/": unary((b, x) => shiftSigned(b, x, constant(1))),
  min: binary(choice(W.Lt)),
  max: binary(choice(W.Gt)),
  and: binary(and),
  or: binary(bitwise(W.Or)),
  xor: binary(xor),
  invert: unary((b, x) => (isFlag(x) ? isZero(b, x) : xor(b, x, constant(-1)))),
  lshift: binary(shiftLeft),
  rshift: binary(shiftRight),
  arshift: binary(shiftSigned),
  "=": binary(comparison(W.Eq)),
  "<>": binary(comparison(W.Ne)),
  "<": binary(less),
  ">": binary(comparison(W.Gt)),
  "u<": binary(comparison(W.LtU)),
  "0=": unary(isZero),
  "0<": unary((b, x) => less(b, x, constant(0))),
};
