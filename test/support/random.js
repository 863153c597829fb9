// Seeds and counts for the property tests.

import { CELLS } from "./width.js";

/** For the tests of the translator; each width has its own cases. WEFT_SEED and WEFT_RUNS try other cases, and more of them. */
export const seed = Number(process.env.WEFT_SEED ?? 1948 + CELLS);
export const runs = Number(process.env.WEFT_RUNS ?? 96);

/** The options of fast-check for this width's half of `count` cases. The other width tries other ones. */
export const shareOf = (firstSeed, count) => ({ seed: firstSeed + CELLS - 32, numRuns: count / 2 });
