// Doubles against BigInt, and the text of floats against JavaScript's.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { instance } from "../support/instance.js";
import { shareOf } from "../support/random.js";
import { CELLS, MAX_N, MIN_N } from "../support/width.js";

const RUNS = shareOf(2012, 300);

const double = fc.bigInt(MIN_N << BigInt(CELLS), ((MAX_N + 1n) << BigInt(CELLS)) - 1n);
const cell = fc.bigInt(MIN_N, MAX_N);
const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
/** A float that a double can hold. */
const MOST = 0.99 * 2 ** (2 * CELLS - 1);
const wrap = (d) => BigInt.asIntN(2 * CELLS, d);
const floored = (a, b) => a / b - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n);

describe.each(["off", "always"])("--jit %s", async (jit) => {
  const forth = await instance({ jit });

  function printed(source) {
    forth.evaluate(source);
    return forth.printed().trim();
  }

  const holds = (...property) => fc.assert(fc.property(...property), RUNS);

  test("adding, subtracting, shifting and comparing doubles", () => {
    holds(double, double, (a, b) => {
      const both = `${a}. ${b}.`;
      const expected = [wrap(a + b), wrap(a - b), wrap(a * 2n), b >> 1n, -(a < b), -(a === b)];
      expect(printed(`${both} d+ d. ${both} d- d. ${a}. d2* d. ${b}. d2/ d. ${both} d< . ${both} d= .`)).toBe(
        expected.join(" "),
      );
    });
  });

  test("m*/", () => {
    holds(double, cell, cell, (d, n1, n2) => {
      fc.pre(n2 !== 0n && wrap(floored(d * n1, n2)) === floored(d * n1, n2));
      expect(printed(`${d}. ${n1} ${n2} m*/ d.`)).toBe(String(floored(d * n1, n2)));
    });
  });

  test("d>f gives the nearest float, and f>d cuts towards zero", () => {
    holds(double, fc.double({ min: -MOST, max: MOST, noNaN: true }), (d, r) => {
      forth.pushFloat(r);
      expect(printed(`f>d d. ${d}. d>f`)).toBe(String(BigInt(Math.trunc(r))));
      expect(forth.popFloat()).toBe(Number(d));
    });
  });

  test("a literal of any length is the nearest float", () => {
    holds(
      fc.stringMatching(/^[0-9]{1,25}\.[0-9]{0,25}$/),
      fc.integer({ min: -350, max: 320 }),
      (digits, n) => {
        forth.evaluate(`${digits}e${n}`);
        expect(forth.popFloat()).toBe(Number(`${digits}e${n}`));
      },
    );
  });

  test("17 digits from FS. and FE. read back as the same float", () => {
    holds(finite, fc.constantFrom("fs.", "fe."), (r, word) => {
      forth.pushFloat(r);
      forth.evaluate(printed(`17 set-precision ${word}`));
      expect(forth.popFloat()).toBe(r);
    });
  });

  test("F.RDP agrees with toFixed, but for a tie", () => {
    holds(fc.integer({ min: -1e9, max: 1e9 }), fc.integer({ min: 1, max: 12 }), (n, decimals) => {
      const r = (n + 0.1) / 10 ** 7 / 3;
      forth.pushFloat(r);
      expect(printed(`20 ${decimals} 0 f.rdp`)).toBe(r.toFixed(decimals));
    });
  });
});
