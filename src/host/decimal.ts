// The decimal digits of a float, exactly.

const FRACTION_BITS = 52n;
/** A float's significand, as a whole number, is scaled by 2 to its exponent field less this. */
const BIAS = 1075;

/** The number 0.`digits` × 10^`exponent`. */
export interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

/** Every digit of `r`, which is finite and greater than zero. */
function expand(r: number): Decimal {
  const [bits] = new BigUint64Array(Float64Array.of(r).buffer);
  const field = Number(bits >> FRACTION_BITS);
  const fraction = bits & ((1n << FRACTION_BITS) - 1n);
  const significand = field === 0 ? fraction : fraction | (1n << FRACTION_BITS);
  const scale = Math.max(field, 1) - BIAS;
  const digits = String(scale < 0 ? significand * 5n ** BigInt(-scale) : significand << BigInt(scale));
  return { digits, exponent: digits.length + Math.min(scale, 0) };
}

function roundsUp(kept: string, rest: string): boolean {
  const isTie = /^50*$/.test(rest);
  return isTie ? /[13579]$/.test(kept) : rest >= "5";
}

/**
 * The magnitude of a finite `r` in at most `count` digits, a tie going to the even one, which
 * `toExponential` does not do. The digits that are left out are zeros.
 */
export function roundToDigits(r: number, count: number): Decimal {
  if (r === 0) return { digits: "", exponent: 1 };
  const { digits, exponent } = expand(Math.abs(r));
  const kept = digits.slice(0, count);
  if (!roundsUp(kept, digits.slice(count))) return { digits: kept, exponent };
  const raised = String(BigInt(kept) + 1n);
  return { digits: raised.slice(0, count), exponent: exponent + raised.length - count };
}
