// The cell width under test. vitest.config.js runs a test file once for each, with WEFT_CELLS set.
// The command reads that itself, and `instance` passes it on, so most tests need not mention it.

export const CELLS = Number(process.env.WEFT_CELLS);
export const OTHER_CELLS = CELLS === 32 ? 64 : 32;

/** The size of a cell in bytes. */
export const CELL = CELLS / 8;

/** The least memory, in MiB, that Weft runs in. */
export const LEAST_MIB = 8;

/** The greatest and the least signed cell, and the greatest unsigned one. */
export const MAX_N = 2n ** BigInt(CELLS - 1) - 1n;
export const MIN_N = -MAX_N - 1n;
export const MAX_U = 2n * MAX_N + 1n;

/** For a costly test to which the width makes no difference: `atOneWidth(test)(name, action)`. */
export const atOneWidth = (test) => (CELLS === 64 ? test : () => {});
