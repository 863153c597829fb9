// Mixed and double arithmetic against BigInt. Native code treats an operand that it knows differently from
// one that it does not, so each operand is sometimes a literal and sometimes comes from the stack.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { instance } from "../support/instance.js";
import { runs, seed } from "../support/random.js";
import { EVERY_MODE } from "../support/weft.js";
import { CELLS, MAX_N, MAX_U, MIN_N } from "../support/width.js";

const BITS = BigInt(CELLS);
const HALF = BITS / 2n;
const DIVISION_BY_ZERO = -10;
const OUT_OF_RANGE = -11;

const signed = (x) => BigInt.asIntN(CELLS, x);
const unsigned = (x) => BigInt.asUintN(CELLS, x);
const double = (low, high) => (high << BITS) | unsigned(low);
const unsignedDouble = (low, high) => double(low, unsigned(high));
const cellsOf = (d) => [d, d >> BITS];
const flag = (truth) => [truth ? -1n : 0n];

/** Long division guesses each half of a quotient from half of the divisor, so the halves have edges too. */
const topBit = 1n << (HALF - 1n);
const half = fc.oneof(
  fc.constantFrom(0n, 1n, 2n, topBit - 1n, topBit, topBit + 1n, 2n * topBit - 2n, 2n * topBit - 1n),
  fc.bigInt(0n, 2n * topBit - 1n),
);
const byHalves = fc.tuple(half, half).map(([high, low]) => (high << HALF) | low);
const bitCount = fc.bigInt(0n, BITS - 1n);
const cell = fc
  .oneof(
    byHalves,
    fc.tuple(byHalves, bitCount).map(([x, count]) => x >> count),
    fc
      .tuple(fc.constantFrom(1n, -1n), bitCount, fc.bigInt(-1n, 1n))
      .map(([sign, n, off]) => (sign << n) + off),
    fc.bigInt(-10n, 10n),
    fc.constantFrom(MIN_N, MAX_N, -1n, 0n),
  )
  .map(signed);
const cells = (count) => fc.array(cell, { minLength: count, maxLength: count });

/** A guess is two too high only for a large quotient, and a divisor with a least upper half and a large lower one. */
const largeHalf = fc.noBias(fc.bigInt(topBit + topBit / 2n, 2n * topBit - 1n));
const misleading = fc
  .tuple(largeHalf, largeHalf, cell, largeHalf, fc.bigInt(0n, 2n))
  .map(([high, low, rest, lower, count]) => [
    (high << HALF) | low,
    rest,
    ((topBit << HALF) | lower) >> count,
  ]);

/** ( d n ) from a quotient, a remainder and a divisor, since the quotient of most doubles would not fit. */
function dividing(read) {
  const operandsFor = ([quotient, rest, divisor]) => {
    const dividend = read(quotient) * read(divisor) + (divisor === 0n ? 0n : rest % read(divisor));
    return [...cellsOf(dividend), divisor].map(signed);
  };
  const chosen = fc.oneof(cells(3), misleading).map(operandsFor);
  return fc.oneof(cells(3), { weight: 5, arbitrary: chosen });
}

const truncated = (a, b) => a / b;
const floored = (a, b) => a / b - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n);

/** The remainder and the quotient, or a throw code. */
function divide(round, a, b, least = MIN_N, most = MAX_N) {
  if (b === 0n) return DIVISION_BY_ZERO;
  const quotient = round(a, b);
  return quotient < least || quotient > most ? OUT_OF_RANGE : [a - quotient * b, quotient];
}

const picking = (pick, outcome) => (Array.isArray(outcome) ? pick(...outcome) : outcome);
const remainder = (outcome) => picking((rest) => [rest], outcome);
const quotient = (outcome) => picking((_, whole) => [whole], outcome);
const ifItFits = (d) => (BigInt.asIntN(2 * CELLS, d) === d ? cellsOf(d) : undefined);
const ofDoubles = (compute) => (a, b, c, d) => compute(double(a, b), double(c, d));

/** A word, its operands, and the cells that it leaves or the code that it throws; undefined if that is left open. */
const WORDS = [
  ["um*", cells(2), (a, b) => cellsOf(unsigned(a) * unsigned(b))],
  ["m*", cells(2), (a, b) => cellsOf(a * b)],
  ["/mod", cells(2), (a, b) => divide(floored, a, b)],
  ["/", cells(2), (a, b) => quotient(divide(floored, a, b))],
  ["mod", cells(2), (a, b) => remainder(divide(floored, a, b))],
  ["u/mod", cells(2), (a, b) => divide(floored, unsigned(a), unsigned(b), 0n, MAX_U)],
  ["um/mod", dividing(unsigned), (a, b, c) => divide(floored, unsignedDouble(a, b), unsigned(c), 0n, MAX_U)],
  ["fm/mod", dividing(signed), (a, b, c) => divide(floored, double(a, b), c)],
  ["sm/rem", dividing(signed), (a, b, c) => divide(truncated, double(a, b), c)],
  ["*/mod", cells(3), (a, b, c) => divide(floored, a * b, c)],
  ["*/", cells(3), (a, b, c) => quotient(divide(floored, a * b, c))],
  [
    "ud/mod",
    cells(3),
    (a, b, c) =>
      picking(
        (rest, whole) => [rest, ...cellsOf(whole)],
        divide(floored, unsignedDouble(a, b), unsigned(c), 0n, Infinity),
      ),
  ],
  ["m*/", cells(4), (a, b, c, d) => (d === 0n ? DIVISION_BY_ZERO : ifItFits(floored(double(a, b) * c, d)))],
  ["m+", cells(3), (a, b, c) => cellsOf(double(a, b) + c)],
  ["d+", cells(4), ofDoubles((x, y) => cellsOf(x + y))],
  ["d-", cells(4), ofDoubles((x, y) => cellsOf(x - y))],
  ["d<", cells(4), ofDoubles((x, y) => flag(x < y))],
  ["d=", cells(4), ofDoubles((x, y) => flag(x === y))],
  ["du<", cells(4), (a, b, c, d) => flag(unsignedDouble(a, b) < unsignedDouble(c, d))],
  ["dnegate", cells(2), (a, b) => cellsOf(-double(a, b))],
  ["d2*", cells(2), (a, b) => cellsOf(double(a, b) << 1n)],
  ["d2/", cells(2), (a, b) => cellsOf(double(a, b) >> 1n)],
];

/** So many operands are tried with each definition, of which some are fixed by its literals. */
const CALLS = 8;

describe.each(EVERY_MODE)("--jit %s", async (jit) => {
  const forth = await instance({ jit });

  /** Defines `trial`, which takes all the operands and replaces those that are `isLiteral`. */
  function define(word, operands, isLiteral) {
    const locals = operands.map((_, i) => `x${i}`);
    const given = operands.map((x, i) => (isLiteral[i] ? x : locals[i]));
    forth.evaluate(`:noname { ${locals.join(" ")} } ${given.join(" ")} ${word} ; is trial`);
  }

  function outcomeOf(operands) {
    forth.push(...operands);
    forth.evaluate("try");
    const code = forth.pop();
    const results = forth.bigIntStack.map(() => forth.popBigInt()).reverse();
    return code || results;
  }

  forth.evaluate("defer trial  : try ['] trial catch ;");

  test.each(WORDS)("%s", (word, operands, model) => {
    const literals = fc.array(fc.boolean(), { minLength: 4, maxLength: 4 });
    const calls = fc.array(operands, { minLength: CALLS, maxLength: CALLS });
    const property = fc.property(calls, literals, ([first, ...rest], isLiteral) => {
      define(word, first, isLiteral);
      for (const drawn of [first, ...rest]) {
        const used = drawn.map((x, i) => (isLiteral[i] ? first[i] : x));
        const expected = picking((...results) => results.map(signed), model(...used));
        if (expected !== undefined) expect(outcomeOf(used), `${used.join(" ")} ${word}`).toEqual(expected);
      }
    });
    fc.assert(property, { seed, numRuns: runs / 8, includeErrorInReport: true });
  });
});
