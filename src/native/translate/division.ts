// Division, which is floored, and the products that take two cells.

import { Op } from "../../vm/primitives.ts";
import { Reason } from "../convention.ts";
import type { Code } from "../wasm/code.ts";
import { W } from "../wasm/opcodes.ts";
import { and, BITS, shiftSigned, signed } from "./arithmetic.ts";
import type { Builder } from "./builder.ts";
import type { Translations } from "./primitives.ts";
import { constant, emit, inLocal, isConstant, Kind, MAX_UNSIGNED, type Value } from "./values.ts";

function replace(b: Builder, count: number, low: Value, high: Value): void {
  b.state.data.drop(count);
  b.push(low);
  b.push(high);
}

/** WebAssembly would trap on a zero, and on -1 if `high`, the dividend's top cell, is the least number. */
function guardDivisor(b: Builder, divisor: Value, high: Value): void {
  if (divisor.min > 0 && divisor.max < MAX_UNSIGNED) return;
  b.use(divisor).plus(1).with(W.LeU, 1);
  b.code.when((rare) => {
    emit(emit(rare, divisor).op(W.Eqz), high)
      .with(W.Eq, 1 << (BITS - 1))
      .op(W.Or);
    rare.jumpIf(b.exit(Reason.Fault));
  });
}

/** The low cell of the dividend is enough to find what a quotient leaves. */
function remainderOf(b: Builder, low: Value, quotient: Value, divisor: Value): Value {
  b.use(low);
  b.use(quotient, divisor).op(W.Mul).op(W.Sub);
  return b.result();
}

/** -1 if a quotient that was rounded towards zero is one too high, else 0. */
function correction(b: Builder, remainder: Value, divisor: Value): Value {
  if (signed(divisor)) b.use(remainder, divisor).op(W.Xor).int(0);
  b.use(remainder);
  if (signed(divisor)) b.code.op(W.Select);
  b.code.with(W.Shr, BITS - 1);
  return b.result();
}

function corrected(b: Builder, remainder: Value, divisor: Value, fix: Value): Value {
  b.use(remainder);
  b.use(divisor, fix).op(W.And).op(W.Add);
  return signed(divisor) ? b.result() : b.result(Kind.Int, 0, 0, Math.max(0, divisor.max - 1));
}

function divideCell(b: Builder): void {
  const divisor = b.peek();
  const dividend = b.peek(1);
  const n = divisor.offset;
  if (isConstant(divisor) && n > 0 && isConstant(dividend)) {
    const quotient = Math.floor(dividend.offset / n);
    replace(b, 2, constant(dividend.offset - quotient * n), constant(quotient));
  } else if (isConstant(divisor) && n > 0 && (n & (n - 1)) === 0) {
    const remainder = and(b, dividend, constant(n - 1));
    replace(b, 2, remainder, shiftSigned(b, dividend, constant(BITS - 1 - Math.clz32(n))));
  } else {
    guardDivisor(b, divisor, dividend);
    b.use(dividend, divisor).op(W.Div);
    const quotient = b.result();
    const remainder = remainderOf(b, dividend, quotient, divisor);
    const fix = signed(dividend) || signed(divisor) ? correction(b, remainder, divisor) : constant(0);
    b.use(quotient, fix).op(W.Add);
    const floored = b.result();
    replace(b, 2, corrected(b, remainder, divisor, fix), floored);
  }
}

function useDouble(b: Builder, low: Value, high: Value): Code {
  b.use(high).op(W.I64ExtendU).int(BITS, W.I64Const).op(W.I64Shl);
  return b.use(low).op(W.I64ExtendU).op(W.I64Or);
}

function divideUnsigned(b: Builder): void {
  const [divisor, high, low] = [b.peek(), b.peek(1), b.peek(2)];
  if (high.max >= divisor.min) {
    b.use(high, divisor).op(W.GeU);
    b.guard();
  }
  if (high.max === 0) b.use(low, divisor).op(W.DivU);
  else {
    useDouble(b, low, high);
    b.use(divisor).op(W.I64ExtendU).op(W.I64DivU).op(W.Wrap);
  }
  const quotient = b.result();
  const { local } = remainderOf(b, low, quotient, divisor);
  replace(b, 3, inLocal(local, Kind.Int, 0, 0, divisor.max), quotient);
}

function divideFloored(b: Builder): void {
  const [divisor, high, low] = [b.peek(), b.peek(1), b.peek(2)];
  const wide = b.wideLocal();
  guardDivisor(b, divisor, high);
  useDouble(b, low, high);
  b.use(divisor).op(W.I64Extend).op(W.I64Div).tee(wide).op(W.Wrap);
  const remainder = remainderOf(b, low, b.result(), divisor);
  const fix = correction(b, remainder, divisor);
  b.use(fix).op(W.I64Extend).get(wide).op(W.I64Add).tee(wide).op(W.Wrap);
  const quotient = b.result();
  b.use(quotient).op(W.I64Extend).get(wide).op(W.I64Ne);
  b.guard();
  replace(b, 3, corrected(b, remainder, divisor, fix), quotient);
}

const product = (extend: W) => (b: Builder) => {
  const wide = b.wideLocal();
  b.use(b.peek()).op(extend);
  b.use(b.peek(1)).op(extend).op(W.I64Mul).tee(wide).op(W.Wrap);
  const low = b.result();
  b.code.get(wide).int(BITS, W.I64Const).op(W.I64ShrU).op(W.Wrap);
  replace(b, 2, low, b.result());
};

export const DIVISION: Translations = {
  [Op.DivMod]: divideCell,
  [Op.UMDivMod]: divideUnsigned,
  [Op.FMDivMod]: divideFloored,
  [Op.UMStar]: product(W.I64ExtendU),
  [Op.MStar]: product(W.I64Extend),
};
