// Reading floats against JavaScript, and REPRESENT against the service that old images call.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { between, partsOf, sized } from "../support/exact-functions.js";
import { instance } from "../support/instance.js";
import { CELLS } from "../support/width.js";

const ENDS = [0, 5e-324, 2.225073858507201e-308, 2.2250738585072014e-308, 2 ** 53, Number.MAX_VALUE];
const positive = fc.oneof(sized(-1074, 1024), sized(-1074, -1020), sized(-60, 90), fc.constantFrom(...ENDS));

/** The digits and the exponent of the number that is halfway from `r` to the next float. */
function halfway(r) {
  const [m, n] = partsOf(r);
  const odd = 2n * m + 1n;
  return n > 0 ? [odd << BigInt(n - 1), 0] : [odd * 5n ** BigInt(1 - n), n - 1];
}

const digits = (maxLength) =>
  fc.string({ unit: fc.constantFrom(..."0001234567899"), maxLength, size: "max" });
const literal = fc.oneof(
  fc.tuple(digits(25), digits(25), fc.integer({ min: -360, max: 330 })).map(([a, b, n]) => `${a}.${b}0e${n}`),
  fc.tuple(positive, fc.nat(24)).map(([r, count]) => r.toExponential(count)),
  positive
    .map(halfway)
    .chain(([m, n]) => fc.constantFrom(`${m}e${n}`, `${m}.0001e${n}`, `${m - 1n}.999e${n}`)),
);

const printed = fc.oneof(
  positive,
  fc.integer({ min: -4000, max: 4000 }).map((n) => n / 16),
  fc.tuple(between(1 - 1e-14, 1 + 1e-14), fc.integer({ min: -30, max: 30 })).map(([r, n]) => r * 10 ** n),
  fc.constantFrom(-0, Infinity, -Infinity, NaN, 0.5, 9.5, 1e23),
);
const count = fc.oneof(fc.constantFrom(15, 17), fc.nat(18), fc.nat(800));

describe.each([
  ["off", 60],
  ["always", 1500],
])("with --jit %s", async (jit, numRuns) => {
  const forth = await instance({ jit });
  forth.evaluate(`internal-wordlist >order  65 service old-represent  previous  1000 buffer: text
    : shown {: u xt :} text 1000 '#' fill  text u xt execute . . . text u 1+ type cr ;
    : both dup fdup ['] represent shown ['] old-represent shown ;`);

  function read(text) {
    forth.pushString(text);
    forth.call(">float");
    expect(forth.pop()).toBe(-1);
    return forth.popFloat();
  }

  test(">FLOAT gives the nearest float", () => {
    const property = fc.property(literal, (text) => Object.is(read(text), Number(text)));
    fc.assert(property, { seed: CELLS, numRuns });
  });

  test(">FLOAT takes any exponent", () => {
    const huge = "9".repeat(30);
    for (const text of [
      `1e${huge}`,
      `-1e-${huge}`,
      `0e${huge}`,
      `0.${"0".repeat(500)}1e501`,
      "1e309",
      "2e-324",
    ]) {
      expect(read(text)).toBe(Number(text));
    }
  });

  test("REPRESENT rounds to any number of digits", () => {
    const property = fc.property(printed, count, (r, u) => {
      forth.pushFloat(r);
      forth.push(u);
      forth.call("both");
      const [ours, old] = forth.printed().split("\n");
      expect(ours).toBe(old);
    });
    fc.assert(property, { seed: CELLS, numRuns });
  });
});

test("the last of two million digits decides a tie", async () => {
  const forth = await instance();
  for (const [last, expected] of [
    [0, 2 ** 53],
    [1, 2 ** 53 + 2],
  ]) {
    forth.pushString(`9007199254740993.${"0".repeat(2e6)}${last}`);
    forth.call(">float");
    expect([forth.pop(), forth.popFloat()]).toEqual([-1, expected]);
  }
});
