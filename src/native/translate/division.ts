// Division, which is floored, and the products that take two cells.

import { Throw } from "../../vm/throw-codes.ts";
import type { Code } from "../wasm/code.ts";
import { W } from "../wasm/opcodes.ts";
import { and, isPowerOfTwo, log2, shiftSigned } from "./arithmetic.ts";
import type { Builder, Translations } from "./builder.ts";
import { useHighProduct, useQuotient } from "./double-cells.ts";
import { constant, emit, emitTruth, isConstant, Kind, mayBeNegative, type Value } from "./values.ts";

function replace(b: Builder, count: number, low: Value, high: Value): void {
  b.state.data.drop(count);
  b.push(low);
  b.push(high);
}

/** WebAssembly would trap on a zero, and on -1 if the dividend is the least number. */
function guardDivisor(b: Builder, divisor: Value, dividend: Value): void {
  if (divisor.min > 0 || (isConstant(divisor) && divisor.offset !== 0n && divisor.offset !== -1n)) return;
  b.use(divisor).plusCell(1).withCell(W.LeU, 1);
  b.code.when((rare) => {
    emit(rare, divisor).cellOp(W.Eqz).jumpIf(b.fault(Throw.DivisionByZero));
    emit(rare, dividend)
      .withCell(W.Eq, -(2 ** (b.width.bits - 1)))
      .jumpIf(b.fault(Throw.OutOfRange));
  });
}

/** The low cell of the dividend is enough to find what a quotient leaves. */
function useRemainder(b: Builder, low: Value, quotient: Value, divisor: Value): Code {
  b.use(low);
  return b.use(quotient, divisor).cellOp(W.Mul).cellOp(W.Sub);
}

/** The result on the wasm stack, which is what a floored division by `divisor` leaves. */
function remainderResult(b: Builder, divisor: Value): Value {
  return b.result(Kind.Int, 0n, 0, Math.max(0, divisor.max - 1));
}

/** Gives -1 for a negative number, and 0 for any other. */
const useSign = (b: Builder, x: Value): Code => b.use(x).withCell(W.Shr, b.width.bits - 1);

/** -1 if a quotient that was rounded towards zero is one too high, else 0. */
function correction(b: Builder, remainder: Value, divisor: Value): Value {
  if (mayBeNegative(divisor)) {
    b.use(remainder, divisor).cellOp(W.Xor).cell(0);
    emitTruth(b.code, remainder).op(W.Select);
  } else b.use(remainder);
  b.code.withCell(W.Shr, b.width.bits - 1);
  return b.result();
}

function divideCell(b: Builder): void {
  const divisor = b.peek();
  const dividend = b.peek(1);
  const n = isConstant(divisor) ? divisor.offset : 0n;
  if (n > 0 && isConstant(dividend)) {
    const remainder = ((dividend.offset % n) + n) % n;
    replace(b, 2, constant(remainder), constant((dividend.offset - remainder) / n));
  } else if (isPowerOfTwo(n)) {
    const remainder = and(b, dividend, constant(n - 1n));
    replace(b, 2, remainder, shiftSigned(b, dividend, constant(log2(n))));
  } else {
    guardDivisor(b, divisor, dividend);
    b.use(dividend, divisor).cellOp(W.Div);
    const truncated = b.result();
    useRemainder(b, dividend, truncated, divisor);
    const remainder = b.result();
    const fix =
      mayBeNegative(dividend) || mayBeNegative(divisor) ? correction(b, remainder, divisor) : constant(0);
    b.use(truncated, fix).cellOp(W.Add);
    const quotient = b.result();
    b.use(remainder);
    b.use(divisor, fix).cellOp(W.And).cellOp(W.Add);
    replace(b, 2, remainderResult(b, divisor), quotient);
  }
}

/** Faults if the quotient would not fit a cell, as when the divisor is zero. */
function unsignedQuotient(b: Builder, low: Value, high: Value, divisor: Value): Value {
  if (high.max >= divisor.min) {
    b.use(high, divisor)
      .cellOp(W.GeU)
      .when((tooLarge) => {
        emit(tooLarge, divisor)
          .cellOp(W.Eqz)
          .jumpIf(b.fault(Throw.DivisionByZero))
          .jump(b.fault(Throw.OutOfRange));
      });
  }
  useQuotient(b, low, high, divisor);
  return b.result();
}

function divideUnsigned(b: Builder): void {
  const [divisor, high, low] = [b.peek(), b.peek(1), b.peek(2)];
  const quotient = unsignedQuotient(b, low, high, divisor);
  useRemainder(b, low, quotient, divisor);
  replace(b, 3, remainderResult(b, divisor), quotient);
}

/** Negates the double cell and the divisor if that is negative, which leaves the quotient as it is. */
function withPositiveDivisor(b: Builder, low: Value, high: Value, divisor: Value): Value[] {
  if (!mayBeNegative(divisor)) return [low, high, divisor];
  useSign(b, divisor);
  const sign = b.result();
  const negated = (x: Value): Value => {
    b.use(x, sign).cellOp(W.Xor);
    b.use(sign).cellOp(W.Sub);
    return b.result();
  };
  // The upper cell is inverted, and takes a carry only from a lower cell of zero.
  b.use(high, sign).cellOp(W.Xor);
  b.use(low).cellOp(W.Eqz).widen();
  b.use(sign).cellOp(W.And).cellOp(W.Add);
  const upper = b.result();
  return [negated(low), upper, negated(divisor)];
}

/**
 * Adding the divisor to the upper cell of a negative dividend makes it positive, and changes only bits of
 * the quotient that lie beyond a cell. The quotient fits if it then has the sign of the dividend.
 */
function divideFloored(b: Builder): void {
  const [givenDivisor, givenHigh, givenLow] = [b.peek(), b.peek(1), b.peek(2)];
  const [low, high, divisor] = withPositiveDivisor(b, givenLow, givenHigh, givenDivisor);
  b.use(high, divisor);
  useSign(b, high).cellOp(W.And).cellOp(W.Add);
  const quotient = unsignedQuotient(b, low, b.result(), divisor);
  b.use(quotient, high).cellOp(W.Xor).withCell(W.Lt, 0);
  b.faultIf(Throw.OutOfRange);
  useRemainder(b, givenLow, quotient, givenDivisor);
  replace(b, 3, remainderResult(b, givenDivisor), quotient);
}

/** Read without its sign, a negative factor is too large by 1 in the upper cell, times the other factor. */
const product = (isSigned: boolean) => (b: Builder) => {
  const [x, y] = [b.peek(), b.peek(1)];
  b.use(x, y).cellOp(W.Mul);
  const low = b.result();
  useHighProduct(b, x, y);
  if (isSigned && mayBeNegative(x)) emit(useSign(b, x), y).cellOp(W.And).cellOp(W.Sub);
  if (isSigned && mayBeNegative(y)) emit(useSign(b, y), x).cellOp(W.And).cellOp(W.Sub);
  replace(b, 2, low, b.result());
};

export const DIVISION: Translations = {
  "/mod": divideCell,
  "um/mod": divideUnsigned,
  "fm/mod": divideFloored,
  "um*": product(false),
  "m*": product(true),
};
