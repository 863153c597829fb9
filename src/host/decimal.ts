// The decimal digits of a float, exactly.

const FRACTION_BITS = 52n;
/** A float's significand, as a whole number, is scaled by 2 to its exponent field less this. */
const BIAS = 1075;
/** The most that `toExponential` takes. */
const MAX_QUICK_DIGITS = 100;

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
  const isTie = rest[0] === "5" && /^50*$/.test(rest);
  return isTie ? /[13579]$/.test(kept) : rest >= "5";
}

/** Enough digits of `r` to round it to `count`. One more will do, unless that one is a 5. */
function enoughDigits(r: number, count: number): Decimal {
  if (count === 0 || count > MAX_QUICK_DIGITS) return expand(r);
  const [significand, exponent] = r.toExponential(count).split("e");
  if (significand.endsWith("5")) return expand(r);
  return { digits: significand.replace(".", ""), exponent: Number(exponent) + 1 };
}

/**
 * The magnitude of a finite `r` in at most `count` digits, a tie going to the even one.
 * The digits that are left out are zeros.
 */
export function roundToDigits(r: number, count: number): Decimal {
  if (r === 0) return { digits: "", exponent: 1 };
  const { digits, exponent } = enoughDigits(Math.abs(r), count);
  const kept = digits.slice(0, count);
  if (!roundsUp(kept, digits.slice(count))) return { digits: kept, exponent };
  const raised = String(BigInt(kept) + 1n);
  return { digits: raised.slice(0, count), exponent: exponent + raised.length - count };
}
