// The form of a warning, and the one for a literal that does not fit.

import { describe, expect, test } from "vitest";
import { instance } from "../support/instance.js";
import { MODES, runSource } from "../support/weft.js";
import { CELLS } from "../support/width.js";

const BITS = BigInt(CELLS);
const CELL = 1n << BITS;
const DOUBLE = CELL * CELL;

/** Both streams, in the order in which they were written. */
async function outputOf(source, options) {
  const forth = await instance(options);
  forth.evaluate(source, { name: "a.fs" });
  return forth.printed();
}

describe.each(MODES)("a literal, with --jit %s", (jit) => {
  test("is silent if it fits signed or unsigned, or is only data", async () => {
    const fitting = [
      CELL - 1n,
      -CELL / 2n,
      `${DOUBLE - 1n}.`,
      `${-DOUBLE / 2n}.`,
      "-0",
      `${"0".repeat(50)}1`,
    ];
    const data = ["rec-number", "s>number?", "0. 2swap >number"].map((word) => `s" ${DOUBLE}" ${word}`);
    const others = `${DOUBLE}e0 : ${CELL} ; ${CELL}`;
    expect(await outputOf([...fitting, ...data, others].join("\n"), { jit })).toBe("");
  });

  test.each([
    [`${CELL}`, "cell"],
    [`${-CELL / 2n - 1n}`, "cell"],
    [`$${CELL.toString(16)}`, "cell"],
    [`${DOUBLE - 1n}`, "cell"],
    [`${1n - DOUBLE}`, "cell"],
    [`${DOUBLE}`, "cell"],
    [`${DOUBLE + 5n}`, "cell"],
    [`${DOUBLE * 10n}`, "cell"],
    [`${DOUBLE}.`, "double"],
    [`${-DOUBLE / 2n - 1n}.`, "double"],
  ])("%s does not fit a %s", async (literal, kind) => {
    expect(await outputOf(` ${literal}`, { jit })).toContain(
      `a.fs:1:2: warning: ${literal} does not fit a ${kind}`,
    );
  });

  test.each([
    [`: t ${CELL} ;`, 5],
    [`: t postpone ${CELL} ;`, 14],
    [`: t ]] ${CELL} [[ ;`, 8],
    [`: t s" ${CELL}" evaluate ;\n( é ) t t`, 7, 2],
  ])("in %j is warned of once", async (source, column, line = 1) => {
    expect(await outputOf(`${source}\n${CELL}`, { jit })).toMatch(
      new RegExp(`^a\\.fs:${line}:${column}: warning.*\n$`),
    );
  });

  test("is left to a recognizer that makes something else of it", async () => {
    const source = `:noname 2dup rec-number 2drop translate-string ; is rec-forth ${CELL}`;
    expect(await outputOf(source, { jit })).toBe("");
  });
});

test("each file has its own warning, which keeps the value and the status and names wider cells", () => {
  const { stdout, stderr, status } = runSource("600851475143 . include a.fs 5000000000", {
    args: ["--cells", "32"],
    files: { "a.fs": "5000000000" },
  });
  expect({ stdout, status }).toEqual({ stdout: "-443946297 ", status: 0 });
  expect(stderr).toMatch(/^main\.fs:1:1: warning: .*--cells 64\na\.fs:1:1: warning: .*\n$/);
});

test.each([
  [`${2n ** 64n - 1n} ${2n ** 64n}`, `22: warning: ${2n ** 64n} does not fit a cell of 64 bits`],
  [`${2n ** 128n - 1n}. ${2n ** 128n}.`, `42: warning: ${2n ** 128n}. does not fit a double of 128 bits`],
])("with 64-bit cells, only the second number of %s is too large", (source, warning) => {
  const { stderr } = runSource(source, { args: ["--cells", "64"] });
  expect(stderr).toBe(`main.fs:1:${warning}, and loses its high bits\n`);
});

test("a warning follows the output so far, and neither heeds nor disturbs BASE, TYPE and a picture", async () => {
  const source = `.( first) ${"\n".repeat(11)}action-of type ' 2drop is type  hex <# 'x' hold #${CELL} drop
    is type 10. #s #> type`;
  expect(await outputOf(source)).toMatch(/^firsta\.fs:12:49: warning: .* of \d\d bits.*\n10x$/);
});

test("WARN can be given another action", async () => {
  const source = `internal-wordlist >order :noname . . file-name type space 4 min type ; is warn\n0 [if]`;
  expect(await outputOf(source)).toBe("3 2 a.fs the ");
});
