// A built program is the same Forth: it passes the tests of test/forth, and its compiled code does what the engine does.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { findTests } from "../../src/testing/finding.ts";
import { PRELUDE, programFrom, tapes } from "../native/random-program.js";
import { built, runBuilt, runOnWasi } from "../support/building.js";
import { instance } from "../support/instance.js";
import { runs, seed } from "../support/random.js";
import { folderWith, ROOT } from "../support/weft.js";

test("each file of test/forth that needs no shell passes on the host for WASI", () => {
  const paths = findTests([join(ROOT, "test/forth")]).filter(
    (path) => !/\b(system|sh-get|open-pipe)\s/.test(readFileSync(path, "utf8").replace(/^\\ .*/gm, "")),
  );
  const cwd = built("require test/runner.fs  : main next-arg 2dup type cr included .tests ;");
  const env = { WEFT_PATH: join(ROOT, "forth/lib") };
  const { stdout, stderr } = runOnWasi(
    join(cwd, "app.wasm"),
    paths.map((path) => [folderWith(), path]),
    { env, input: "" },
  );
  expect(stderr).toBe("");
  expect(paths.length).toBeGreaterThan(30);
  expect(stdout.match(/^[1-9]\d* passed, 0 failed$/gm)?.length, stdout).toBe(paths.length);
});

const OBSERVE = `
  : fold ( i*x -- ) begin depth while var @ 31 * + var ! repeat  begin fdepth while f>s var +! repeat ;
  : .state ( -- ) var @ . val . seed @ .  0 area 512 bounds do 31 * i c@ + loop . cr ;`;

test("random programs give what they give threaded", async () => {
  const forth = await instance({ jit: "threaded" });
  forth.evaluate(PRELUDE + OBSERVE);
  const programs = [];
  for (const tape of fc.sample(tapes, { seed, numRuns: runs / 4 })) {
    const program = `${programFrom(tape)}\n: observe reset 5 0 do ['] main catch fold loop .state ;`;
    // A program that does not end soon is left out.
    const ends = await forth.run(`marker gone ${program}\nobserve`, { maxSteps: 1e6 }).then(
      () => true,
      () => false,
    );
    forth.evaluate("gone");
    if (ends) programs.push(`${program}\n: run${programs.length} observe ;`);
  }
  const source = `${PRELUDE}${OBSERVE}\n${programs.join("\n")}\n: main ${programs.map((_, i) => `run${i}`).join("\n")} ;`;
  const reference = await instance({ jit: "threaded" });
  reference.evaluate(`${source}\nmain`);

  expect(programs.length).toBeGreaterThan(runs / 8);
  expect(runBuilt(built(source))).toEqual({ stdout: reference.printed(), stderr: "", status: 0 });
});
