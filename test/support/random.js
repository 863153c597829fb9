// Seeds and counts for the property tests.

import { CELLS } from "./width.js";

/** For the tests of the translator; each width has its own cases. WEFT_SEED and WEFT_RUNS try other cases, and more of them. */
export const seed = Number(process.env.WEFT_SEED ?? 1948 + CELLS);

/** A multiple of 8, since some tests take an eighth, and fast-check never comes to the end of a count with a fraction. */
export const runs = Math.ceil(Number(process.env.WEFT_RUNS ?? 96) / 8) * 8;

/** The options of fast-check for this width's half of `count` cases. The other width tries other ones. */
export const shareOf = (firstSeed, count) => ({
  seed: firstSeed + CELLS - 32,
  numRuns: Math.ceil(count / 2),
});
