// The two steps of arithmetic on double cells that differ between the widths. Two 32-bit cells fit an
// i64. WebAssembly has nothing of 128 bits, so two 64-bit cells are worked on as digits of 32 bits.

import type { Code } from "../wasm/code.ts";
import { onI64, W } from "../wasm/opcodes.ts";
import type { Builder } from "./builder.ts";
import { emit, emitTruth, type Value } from "./values.ts";

const DIGIT = 32;

const lowDigit = (code: Code): Code => code.withCell(W.And, 2 ** DIGIT - 1);
const highDigit = (code: Code): Code => code.withCell(W.ShrU, DIGIT);

/** Gives the upper cell of the unsigned product. */
export function useHighProduct(b: Builder, x: Value, y: Value): Code {
  const { code } = b;
  if (!code.isWide) {
    b.use(x).op(W.I64ExtendU);
    return b.use(y).op(W.I64ExtendU).op(onI64(W.Mul)).long(32n).op(onI64(W.ShrU)).op(W.Wrap);
  }
  const product = (xDigit: typeof lowDigit, yDigit: typeof lowDigit): Code =>
    yDigit(emit(xDigit(emit(code, x)), y)).cellOp(W.Mul);
  // Long multiplication. A product of two digits has room for one more digit to be added.
  const middle = b.scratch();
  highDigit(product(lowDigit, lowDigit));
  highDigit(product(highDigit, lowDigit).cellOp(W.Add).tee(middle));
  lowDigit(code.get(middle));
  highDigit(product(lowDigit, highDigit).cellOp(W.Add)).cellOp(W.Add);
  return product(highDigit, highDigit).cellOp(W.Add);
}

/** Long division of 128 bits, as in Knuth's algorithm D. It leaves the result in the local `quotient`. */
function divideLong(b: Builder, code: Code, [low, high, given]: readonly Value[], quotient: number): void {
  const [shift, divisor, rest, digits, guess, excess] = [1, 2, 3, 4, 5, 6].map((n) => b.scratch(n));
  // With the top bit of the divisor set, a digit that is guessed from its upper digit is at most 2 too high.
  emit(code, given).cellOp(W.Clz).set(shift);
  emit(code, given).get(shift).cellOp(W.Shl).set(divisor);
  emit(code, high).get(shift).cellOp(W.Shl);
  emit(code, low).withCell(W.ShrU, 1).cell(63).get(shift).cellOp(W.Sub).cellOp(W.ShrU).cellOp(W.Or).set(rest);
  emit(code, low).get(shift).cellOp(W.Shl).set(digits);
  for (const digit of [highDigit, lowDigit]) {
    /** What the guess times the divisor's upper digit leaves, with the next digit brought down. */
    const useLeftOver = (): Code => {
      highDigit(code.get(rest).get(guess).get(divisor)).cellOp(W.Mul).cellOp(W.Sub).withCell(W.Shl, DIGIT);
      return digit(code.get(digits)).cellOp(W.Or);
    };
    highDigit(code.get(rest).get(divisor)).cellOp(W.DivU).set(guess);
    lowDigit(code.get(guess).get(divisor)).cellOp(W.Mul).tee(excess);
    useLeftOver().cellOp(W.GtU);
    code.get(excess);
    useLeftOver().cellOp(W.Sub).set(excess);
    code.when((tooHigh) => {
      tooHigh.get(guess).plusCell(-1).get(excess).get(divisor).cellOp(W.GtU).widen().cellOp(W.Sub).set(guess);
    });
    digit(code.get(rest).withCell(W.Shl, DIGIT).get(digits)).cellOp(W.Or);
    code.get(guess).get(divisor).cellOp(W.Mul).cellOp(W.Sub).set(rest);
    code.get(quotient).withCell(W.Shl, DIGIT).get(guess).cellOp(W.Or).set(quotient);
  }
}

/** Gives the unsigned quotient of a double cell whose upper cell is below the divisor. */
export function useQuotient(b: Builder, low: Value, high: Value, divisor: Value): Code {
  const { code } = b;
  if (high.max === 0) return b.use(low, divisor).cellOp(W.DivU);
  if (!code.isWide) {
    b.use(high).op(W.I64ExtendU).long(32n).op(onI64(W.Shl));
    b.use(low).op(W.I64ExtendU).op(onI64(W.Or));
    return b.use(divisor).op(W.I64ExtendU).op(onI64(W.DivU)).op(W.Wrap);
  }
  const quotient = b.scratch();
  b.use(high).cellOp(W.Eqz);
  code.when((short) => emit(emit(short, low), divisor).cellOp(W.DivU).set(quotient));
  emitTruth(code, high).when((long) => divideLong(b, long, [low, high, divisor], quotient));
  return code.get(quotient);
}
