// Random programs must do the same on Weft with 64-bit cells as on Gforth.

import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { instance } from "../support/instance.js";
import { findProgram } from "../support/programs.js";
import { runs, seed } from "../support/random.js";
import { EVERY_MODE, folderWith } from "../support/weft.js";
import { PRELUDE, programFrom, tapes } from "./random-program.js";

const GFORTH = findProgram("gforth");

/** Prints all that a program has left. */
const SHOW = `
  : .cells ( addr u -- ) cells bounds do i @ . cell +loop ;
  : .float ( F: r -- ) fdup fdup f= if pad f! pad @ . else fdrop ." nan " then ;
  : show ( i*x -- ) ." => " begin depth while . repeat  begin fdepth while .float repeat
    var @ . val . seed @ .  area 34 .cells  0 row 16 .cells  8 0 do float-area i floats + f@ .float loop cr ;`;

/** The codes of full stacks and of the limit on steps, which end the programs that would never end. */
const ENDLESS = [-3, -5, -44, -263];

/** What each program prints, by its text, but for those that do not end. */
async function resultsOf(programs, jit) {
  const forth = await instance({ jit });
  const results = new Map();
  forth.evaluate(PRELUDE + SHOW);
  for (const program of programs) {
    forth.evaluate(`reset marker gone\n${program}`);
    try {
      forth.evaluate("main", { maxSteps: 2e5 });
      forth.evaluate("show");
      results.set(program, forth.printed());
    } catch (error) {
      if (!ENDLESS.includes(error.code)) throw new Error(program, { cause: error });
    }
    forth.evaluate("gone");
    forth.printed();
  }
  return results;
}

function printedByGforth(programs) {
  const trials = programs.map((program) => `reset marker gone\n${program}\nmain show gone`);
  const cwd = folderWith({ "main.fs": ["warnings off", PRELUDE, SHOW, ...trials, "bye"].join("\n") });
  const options = { cwd, input: "", encoding: "utf8", timeout: 100_000, maxBuffer: 1 << 28 };
  return execFileSync(GFORTH, ["main.fs"], options).split(/(?<=\n)/);
}

test.skipIf(!GFORTH).each(EVERY_MODE)("--jit %s", async (jit) => {
  const sample = fc.sample(tapes, { seed, numRuns: runs });
  const results = await resultsOf(
    sample.map((tape) => programFrom(tape, { isPortable: true })),
    jit,
  );
  const programs = [...results.keys()];
  expect(programs.length).toBeGreaterThan(runs / 2);
  const expected = printedByGforth(programs);
  for (const [i, program] of programs.entries()) expect(results.get(program), program).toBe(expected[i]);
});
