// The float functions, against their true values and against JavaScript's.

import fc from "fast-check";
import { expect, test } from "vitest";
import { between, errorOf, FUNCTIONS, sized } from "../support/exact-functions.js";
import { instance } from "../support/instance.js";
import { CELLS } from "../support/width.js";

const MAX_ERROR = 0.55;
/** Where the true value is this close to halfway between two floats, either will do. */
const NEAR_TIE = 0.51;

const SIZES = [0, 5e-324, 1e-310, 1e-300, 1e-20, 1, 2, 750, 1e22, 1e300, Number.MAX_VALUE, Infinity];
const EDGES = [NaN, ...SIZES, ...SIZES.map((r) => -r)];
const PAIRS = EDGES.flatMap((x) => EDGES.map((y) => [x, y]));

const tiers = await Promise.all(["off", "always"].map((jit) => instance({ jit })));

function apply(word, ...args) {
  const [threaded, native] = tiers.map((forth) => {
    for (const r of args) forth.pushFloat(r);
    forth.call(word);
    const result = forth.popFloat();
    expect([forth.stack, forth.floatStack]).toEqual([[], []]);
    return result;
  });
  expect(native).toBe(threaded);
  return threaded;
}

test.each(FUNCTIONS)(
  "%s is within 0.55 of the last place, and as close as JavaScript",
  (word, args, exact, peer) => {
    const property = fc.property(args, (given) => {
      const truth = exact(...given);
      const error = errorOf(apply(word, ...given), truth);
      expect(error).toBeLessThan(MAX_ERROR);
      expect(error).toBeLessThanOrEqual(Math.max(errorOf(peer(...given), truth), NEAR_TIE));
    });
    fc.assert(property, { seed: CELLS, numRuns: 100 });
  },
);

test.each(FUNCTIONS)("%s of zeros, infinities and the ends of the range", (word, _args, exact, peer) => {
  for (const given of peer.length === 2 ? PAIRS : EDGES.map((r) => [r])) {
    const result = apply(word, ...given);
    // IEEE 754 has 1 where JavaScript has NaN.
    const isOne = word === "f**" && (given[0] === 1 || (given[0] === -1 && Math.abs(given[1]) === Infinity));
    const expected = isOne ? 1 : peer(...given);
    const isOrdinary = Number.isFinite(expected) && expected !== 0;
    if (!isOrdinary || result === expected) expect([given, result]).toEqual([given, expected]);
    else expect(errorOf(result, exact(...given)), `${given}`).toBeLessThan(0.5);
  }
});

test.each([
  ["fcos", 6381956970095103 * 2 ** 797],
  ["ftan", 6381956970095103 * 2 ** 797],
  ["fsin", Math.PI],
  ["ftan", Math.PI / 2],
  ["fexp", 709.782712893384],
  ["fexp", -745.1332191019411],
  ["fsinh", 710.4758600739439],
  ["fcosh", -710.4758600739439],
])("%s of %d, which is close to a zero, a pole or an end", (word, r) => {
  const [, , exact] = FUNCTIONS.find(([name]) => name === word);
  expect(errorOf(apply(word, r), exact(r))).toBeLessThan(0.5);
});

test("results that a float holds exactly are exact", () => {
  for (let n = 0; n <= 22; n++) {
    const power = Number(`1e${n}`);
    expect([apply("f**", 10, n), apply("flog", power)]).toEqual([power, n]);
    expect([apply("f**", -3, n), apply("f**", 2, -n)]).toEqual([Number((-3n) ** BigInt(n)), 1 / 2 ** n]);
  }
  const twos = [-1075, -1074, 1023, 1024].map((n) => apply("f**", 2, n));
  expect(twos).toEqual([0, 5e-324, Number(2n ** 1023n), Infinity]);
  expect(apply("f**", 49, 0.5)).toBe(7);
});

test("a whole power of ten is the float that its literal is", () => {
  for (let n = -325; n <= 310; n += 5) expect(apply("falog", n)).toBe(Number(`1e${n}`));
});

test("FMOD is exact", () => {
  const any = sized(-1074, 1024);
  const divisor = fc.oneof(between(0, 10), fc.constantFrom(0.1, 1, 360, 2 * Math.PI), fc.double(), any);
  const factor = fc.oneof(between(-3, 3), between(0, 2e7), fc.nat(1000), fc.double(), any);
  const isExact = (y, n) => Object.is(apply("fmod", y * n, y), (y * n) % y);
  fc.assert(fc.property(divisor, factor, isExact), { seed: CELLS, numRuns: 300 });
  for (const [x, y] of PAIRS) expect([x, y, apply("fmod", x, y)]).toEqual([x, y, x % y]);
});
