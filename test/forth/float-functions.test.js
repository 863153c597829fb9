// The float functions that are written in Forth, against series in fixed point with 400 bits.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { instance } from "../support/instance.js";

const BITS = 400n;
const ONE = 1n << BITS;
const MAX_ERROR = 0.55;

/** Exact for the floats that are used here. */
const fixed = (r) => BigInt(r * 2 ** Number(BITS));
const times = (a, b) => (a * b) / ONE;
const over = (a, b) => (a * ONE) / b;

/** The sum of `first` and the terms that `next` makes, each from the last and its number. */
function sum(first, next) {
  let total = 0n;
  for (let term = first, n = 1n; term !== 0n; term = next(term, n++)) total += term;
  return total;
}

const exp = (x) => (x < 0n ? over(ONE, exp(-x)) : sum(ONE, (term, n) => times(term, x) / n));

/** The inverse tangent for a `sign` of -1, and the inverse hyperbolic tangent for 1. */
const arc = (x, sign) =>
  sum(x, (term, n) => (sign * times(term, times(x, x)) * (2n * n - 1n)) / (2n * n + 1n));

const PI = 16n * arc(ONE / 5n, -1n) - 4n * arc(ONE / 239n, -1n);
const LN2 = 2n * arc(ONE / 3n, 1n);

function ln(r) {
  const k = Math.round(Math.log2(r));
  const z = fixed(r / 2 ** k);
  return BigInt(k) * LN2 + 2n * arc(over(z - ONE, z + ONE), 1n);
}

function sin(angle) {
  const x = angle % (2n * PI);
  return sum(x, (term, n) => -times(term, times(x, x)) / (2n * n * (2n * n + 1n)));
}

/** In units of the last place. */
function errorOf(result, exact) {
  const unit = 2 ** (Math.floor(Math.log2(Math.abs(result))) - 52);
  return result === 0
    ? Math.abs(Number(exact))
    : Math.abs(Number(fixed(result) - exact) / Number(fixed(unit)));
}

/** Evenly spread, as `fc.double` is not. */
const between = (low, high) =>
  fc.noBias(fc.bigInt(1n, 2n ** 53n)).map((n) => low + (high - low) * (Number(n) / 2 ** 53));

const angle = fc.oneof(between(-0.03, 0.03), between(-7, 7), between(-1e7, 1e7));
const positive = fc.oneof(between(0.99, 1.01), between(0, 4), between(-170, 170).map(Math.exp));
const powers = fc.oneof(
  fc.tuple(between(0.01, 100), between(-30, 30)),
  fc.tuple(between(0.98, 1.02), between(-4000, 4000)),
);

const CASES = [
  ["fsin", fc.tuple(angle), (r) => sin(fixed(r))],
  ["fcos", fc.tuple(angle), (r) => sin(fixed(r) + PI / 2n)],
  ["fexp", fc.tuple(fc.oneof(between(-1, 1), between(-170, 170))), (r) => exp(fixed(r))],
  ["fln", fc.tuple(positive), ln],
  ["flog", fc.tuple(positive), (r) => over(ln(r), ln(10))],
  ["falog", fc.tuple(between(-70, 70)), (r) => exp(times(ln(10), fixed(r)))],
  ["f**", powers, (x, y) => exp(times(ln(x), fixed(y)))],
];

const EDGES = [0, -0, 1, -1, Infinity, -Infinity, NaN, 5e-324, 1e-300, -1e300, Number.MAX_VALUE];

describe.each([32, 64])("at %i bits", async (cells) => {
  const tiers = await Promise.all(["off", "always"].map((jit) => instance({ cells, jit })));

  function apply(word, ...args) {
    const [threaded, native] = tiers.map((forth) => {
      for (const r of args) forth.pushFloat(r);
      forth.evaluate(word);
      return forth.popFloat();
    });
    expect(native).toBe(threaded);
    return threaded;
  }

  test.each(CASES)("%s is within 0.55 of the last place", (word, args, exact) => {
    const isClose = (given) => errorOf(apply(word, ...given), exact(...given)) < MAX_ERROR;
    fc.assert(fc.property(args, isClose), { seed: cells, numRuns: 150 });
  });

  test("results that a float holds exactly are exact", () => {
    for (let n = 0; n <= 22; n++) {
      const power = Number(`1e${n}`);
      expect([apply("falog", n), apply("f**", 10, n), apply("flog", power)]).toEqual([power, power, n]);
      expect([apply("f**", -3, n), apply("f**", 2, -n)]).toEqual([Number((-3n) ** BigInt(n)), 1 / 2 ** n]);
    }
    expect([apply("fexp", 0), apply("fln", 1), apply("fcos", 0), apply("f**", 49, 0.5)]).toEqual([
      1, 0, 1, 7,
    ]);
  });

  test("FMOD is exact", () => {
    const divisor = fc.oneof(between(0, 10), fc.constantFrom(0.1, 1, 360, 2 * Math.PI), fc.double());
    const factor = fc.oneof(between(-3, 3), between(0, 2e7), fc.nat(1000), fc.double());
    const isExact = (y, n) => Object.is(apply("fmod", y * n, y), (y * n) % y);
    fc.assert(fc.property(divisor, factor, isExact), { seed: cells, numRuns: 400 });
  });

  test("zeros, infinities and the ends of the range give what the host's functions do", () => {
    const functions = { fsin: Math.sin, fcos: Math.cos, fln: Math.log, flog: Math.log10, fexp: Math.exp };
    for (const [word, compute] of Object.entries(functions)) {
      for (const r of EDGES.filter((edge) => Math.abs(edge) !== 1)) expect(apply(word, r)).toBe(compute(r));
    }
    for (const x of EDGES.filter((edge) => Math.abs(edge) !== 1)) {
      for (const y of [...EDGES, 2]) expect(apply("f**", x, y)).toBe(x ** y);
    }
    expect([apply("f**", 1, NaN), apply("f**", 3, NaN), apply("fln", -1)]).toEqual([1, NaN, NaN]);
    expect(apply("fsin", Math.PI)).toBe(Math.sin(Math.PI));
  });

  test("REPRESENT gives the digits that the host does", () => {
    const [forth] = tiers;
    forth.evaluate(`internal-wordlist >order
      : shown {: u xt :} pad u xt execute . . . pad u type cr ;
      : both dup fdup ['] represent shown ['] (represent) shown ;  previous`);
    const nearPower = fc.tuple(between(1 - 1e-14, 1 + 1e-14), fc.integer({ min: -9, max: 20 }));
    const number = fc.oneof(
      between(-30, 90).map(Math.exp),
      fc.integer({ min: -4000, max: 4000 }).map((n) => n / 16),
      nearPower.map(([r, n]) => r * 10 ** n),
      fc.constantFrom(...EDGES),
    );
    const property = fc.property(number, fc.oneof(fc.constant(15), fc.nat(17)), (r, digits) => {
      forth.pushFloat(r);
      forth.evaluate(`${digits} both`);
      const [ours, hosts] = forth.printed().split("\n");
      expect(ours).toBe(hosts);
    });
    fc.assert(property, { seed: cells, numRuns: 600 });
  });
});
