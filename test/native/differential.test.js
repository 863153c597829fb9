// Random programs must do the same in threaded code and in native code.

import fc from "fast-check";
import { expect, test } from "vitest";
import { ForthError } from "weft-forth";
import { instance } from "../support/instance.js";
import { runs, seed } from "../support/random.js";
import { PRELUDE, programFrom, tapes } from "./random-program.js";

const STEP_LIMIT = -263;

/** Runs `main` round after round, and folds into `var` whatever each leaves or throws. */
const ROUNDS = `
  : fold ( i*x -- ) begin depth while var @ 31 * + var ! repeat  begin fdepth while f>s var +! repeat ;
  : rounds ( n -- ) 0 do ['] main catch fold loop ;`;

async function subject(jit) {
  let output = "";
  const forth = await instance({ jit, output: (text) => (output += text) });
  forth.evaluate(`${PRELUDE} area float-area`);
  const [floatArea, area] = [forth.pop(), forth.pop()];

  function finish(source, sliceSteps, maxSteps) {
    try {
      const job = forth.start(source, { maxSteps });
      while (job.step(sliceSteps) !== "done");
      return undefined;
    } catch (error) {
      if (!(error instanceof ForthError)) throw error;
      return { code: error.code, report: error.report };
    }
  }

  function observe(program, command, sliceSteps, maxSteps) {
    output = "";
    forth.evaluate(`reset marker gone\n${program}\n${ROUNDS}`);
    const error = finish(command, sliceSteps, maxSteps);
    const { bigIntStack: stack, floatStack } = forth;
    const memory = Buffer.from(forth.readBytes(area, 512)).toString("hex");
    const floats = [...new Float64Array(forth.readBytes(floatArea, 64).buffer)];
    forth.evaluate("fold var @ val seed @ gone");
    return {
      error,
      stack,
      floatStack,
      memory,
      floats,
      output,
      variables: [forth.popBigInt(), forth.popBigInt(), forth.popBigInt()],
    };
  }

  return { forth, observe };
}

async function compare({ jit, reference = "off", command, sliceSteps = 1e6, maxSteps = 2e5, numRuns }) {
  const [threaded, native] = await Promise.all([subject(reference), subject(jit)]);
  const endings = new Set();
  const property = fc.property(tapes, (tape) => {
    const program = programFrom(tape);
    const expected = threaded.observe(program, command, 1e6, maxSteps);
    fc.pre(expected.error?.code !== STEP_LIMIT);
    endings.add(expected.error?.code);
    // Forgetting hot code makes `auto` slower to compile, and this undoes that.
    if (jit === "auto" && maxSteps > 1e6) native.forth.setJit(jit);
    expect(native.observe(program, command, sliceSteps, 100 * maxSteps), program).toEqual(expected);
  });
  fc.assert(property, { seed, numRuns, includeErrorInReport: true });
  const stats = native.forth.stats();
  expect(Object.keys(stats.handBacks)).not.toContain("a word that could not be compiled");
  return { endings, stats };
}

test("words that are compiled at their first call", async () => {
  const { endings, stats } = await compare({ jit: "always", command: "main", numRuns: runs });
  expect(stats.words).toBeGreaterThan(runs);
  expect(endings).toContain(undefined);
  expect(endings).toContain(-9);
});

test("native code that runs out of fuel anywhere", async () => {
  const { stats } = await compare({ jit: "always", command: "9 rounds", sliceSteps: 97, numRuns: runs / 2 });
  expect(stats.handBacks["the end of a time slice"]).toBeGreaterThan(runs);
});

test("the engine alone", async () => {
  const { endings } = await compare({
    jit: "threaded",
    command: "3 rounds main",
    sliceSteps: 97,
    numRuns: runs,
  });
  expect([...endings]).toEqual(expect.arrayContaining([undefined, -4, -9]));
});

test("words that become hot, while some that they call are cold", async () => {
  // The TypeScript interpreter would take too long, and has vouched for the engine above.
  const settings = { jit: "auto", reference: "threaded", maxSteps: 1e8, numRuns: runs / 8 };
  const { stats } = await compare({ ...settings, command: "60000 rounds" });
  expect(stats.words).toBeGreaterThan(runs / 8);
});
