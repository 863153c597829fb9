// What forth/lib/test/runner.fs and coverage.fs make of one file.

import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Coverage } from "../../src/testing/coverage.ts";
import { loadTestLibrary, runFile } from "../../src/testing/run-file.ts";
import { instance } from "../support/instance.js";
import { UNCOMPILED } from "../support/weft.js";

const first = await instance({ jit: "threaded" });
await loadTestLibrary(first, "runner.fs");
const image = first.snapshot();

const forthWith = (files, jit = "threaded") => instance({ image, verify: false, jit, files });

async function outcomesOf(source, { files, jit, timeoutMs = 60_000 } = {}) {
  const outcomes = [];
  const forth = await forthWith({ "a.fs": source, ...files }, jit);
  await runFile(forth, "a.fs", timeoutMs, (outcome) => outcomes.push(outcome));
  return outcomes;
}

/** "ok" for each test that has passed, and the first line of the report for each other. */
const verdictsOf = async (...args) =>
  (await outcomesOf(...args)).map(({ failure }) => failure.split("\n")[0] || "ok");

describe("a failure", () => {
  test.each([
    [
      "7 t{ 1 2\n3e -> 1 5 3e }t",
      "incorrect result\nt{ 1 2\n  expected <2> 1 5 F: <1> 3e\n  actual   <2> 1 2 F: <1> 3e\n",
    ],
    ["t{ 1 -> 2 x}t", "incorrect cell result\nt{ 1 -> 2 x}t\n  expected <1> 2\n  actual   <1> 1\n"],
    ["hex t{ ff -> }t", "wrong number of results\nt{ ff -> }t\n  expected <0>\n  actual   <1> $FF\n"],
    [
      ": w t{ -> 1 }t ; w",
      "wrong number of results\nw\n  expected <1> 1\n  actual   <0>\n  in w at a.fs:1:5\n",
    ],
    ['s" Not so" error', "not so\nerror\n"],
    ["t{ 1 1 = }t", "the test has no ->\nt{ 1 1 = }t\n"],
    ["t{ 1 -> 1", "the test has no }t\nt{ 1 -> 1\n"],
    ["t{ bye -> }t", "the program has ended inside the test\nt{ bye -> }t\n"],
  ])("of %j is told once", async (source, report) => {
    expect((await outcomesOf(source)).map(({ failure }) => failure)).toEqual([`a.fs:1: failed: ${report}`]);
  });

  test.each([
    ["3 (bye)", "a.fs: failed: the exit status is 3"],
    ["quit", "a.fs: failed: the file was left by quit"],
    ["include b.fs\nt{ -> }t", "b.fs:1:5: error: undefined word: nosuch (-13)"],
  ])("of the file itself: %j", async (source, verdict) => {
    const files = { "b.fs": ": t nosuch ;" };
    expect(await verdictsOf(`t{ -> }t ${source}`, { files })).toEqual(["ok", verdict]);
  });

  test("of a file that never ends says where it was", async () => {
    const [{ failure }] = await outcomesOf(": spin begin again ;\nt{ ' spin catch -> }t", { timeoutMs: 300 });
    expect(failure).toMatch(/^a\.fs:2:\d+: error: the file has not ended after 0\.3 s.*in spin at a\.fs:1/s);
  });
});

test("a long test is known by its start, in whole characters", async () => {
  const [{ text }] = await outcomesOf(`t{ -> }t \\ ${"é".repeat(100)}`);
  expect(text).toBe(`t{ -> }t \\ ${"é".repeat(74)}`);
});

describe("a throw ends one test", () => {
  test.each([
    "t{ 0 @ -> }t",
    "t{ 0 @\n\\ }t is yet to come\n-> 1 2e xr}t",
    "t{ 1 -> 0 @ }t",
    "t{ 0 @ -> \n",
    "t{ : open if nosuch then ; -> }t",
    ": w t{ 1 2 0 @ -> }t ; w",
    "t{ include bad.fs -> }t",
    't{ s" 0 @" evaluate -> }t',
    ": deep recurse ; t{ deep -> }t",
    "require test/tester.fs { 0 @ -> }",
  ])("%j", async (source) => {
    const verdicts = await verdictsOf(`7\n${source} t{ -> }t\nt{ dup depth -> 7 2 }t`, {
      files: { "bad.fs": "0 @" },
    });
    expect(verdicts).toEqual([expect.stringMatching(/^(a|bad)\.fs:\d:\d+: error: /), "ok", "ok"]);
  });

  test.each([UNCOMPILED, "always"])("and has its backtrace, with --jit %s", async (jit) => {
    const [{ failure }] = await outcomesOf(": inner 0 / ;\n: outer inner ;\nt{ 1 outer -> }t", { jit });
    expect(failure).toMatch(/\^\n {2}in inner at a\.fs:1:11\n {2}in outer at a\.fs:2:9\n$/);
  });

  test("but is the program's if that catches it", async () => {
    const source = `t{ s" bad.fs" ' included catch nip nip -> -9 }t\nt{ 1 0 / -> }t`;
    expect(await verdictsOf(source, { files: { "bad.fs": "0 @" } })).toEqual([
      "ok",
      "a.fs:2:8: error: division by zero (-10)",
    ]);
  });
});

describe("a suite that was written for a tester", () => {
  const OWN_TESTER = "create actual-results : t{ ; : -> drop ; : }t drop ;\n";
  const TESTS = "t{ 1 -> 1 }t\nt{ 1 -> 2 }t";

  test.each([
    ["requires Weft's", `: -> abort ;\nrequire test/ttester.fs\n${TESTS}`],
    ["includes its own", `include own.fs\n\n${TESTS}`],
    ["defines its own", `${OWN_TESTER}\n${TESTS}`],
    ["has braces", `include braces.fs\n\n{ 1 -> 1 }\n{ 1 -> 2 }`],
    ["sets error-xt", `' 2drop error-xt !\n\n${TESTS}`],
  ])("and %s is heard", async (_, source) => {
    const files = { "own.fs": OWN_TESTER, "braces.fs": "create actual-results : { ; : -> ; : } ;" };
    expect(await verdictsOf(source, { files })).toEqual(["ok", "a.fs:4: failed: incorrect result"]);
  });
});

test.each(["threaded", "always"])("coverage counts the lines that have code, with --jit %s", async (jit) => {
  const library = `: t {: n -- :}
    \\ A comment.
    n 0 ?do
      i 1 and if
        ." odd" unloop exit
      then
    loop
    [: 1
    ;] drop ;
    : make create does>
      drop ;
    marker m : gone 1 drop ; gone gone m`;
  const path = join(process.cwd(), "lib.fs");
  const forth = await forthWith({ [path]: library, "a.fs": `include ${path}\nt{ 1 t 5 t make x -> }t` }, jit);
  const coverage = new Coverage();
  const failures = [];
  await runFile(forth, "a.fs", 60_000, ({ failure }) => failures.push(failure), await coverage.watch(forth));
  expect(failures).toEqual([""]);
  expect(
    coverage
      .lcov()
      .match(/(?<=DA:).*/g)
      .join(" "),
  ).toBe("1,2 3,2 4,3 5,1 8,0 9,1 10,1 11,0 12,2");
  expect(coverage.table()).toMatch(/^lib\.fs +9 +77\.7% {2}8, 11$/m);
});
