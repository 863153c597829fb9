// trace, profile and time.

import { describe, expect, test } from "vitest";
import { openRepl, TMUX } from "../support/terminal.js";
import { MODES } from "../support/weft.js";
import { lines, outcome, printed } from "./support.js";

const FIB = ": fib dup 2 < if exit then dup 1- recurse swap 2 - recurse + ; 22 fib drop\n";

function rowsOf(text) {
  const rows = [...text.matchAll(/^ *(\d+) +([\d.]+)% {2}(.+?) {2,}(.*)$/gm)];
  return Object.fromEntries(
    rows.map(([, calls, share, name, runs]) => [name, { calls: +calls, share: +share, runs }]),
  );
}

describe.each(MODES)("--jit %s", (jit) => {
  test("trace logs entries and exits, in a word that has run hot", async () => {
    expect(await printed(`${FIB} 2 trace fib . 9 fib .`, { jit })).toBe(
      [
        "-> fib <1> 2",
        ...["  -> fib <2> 2 1", "  <- fib <2> 2 1", "  -> fib <2> 1 0", "  <- fib <2> 1 0"],
        "<- fib <1> 1",
        "1 34",
      ].join("\n"),
    );
  });

  test("trace follows throws, locals, loops at the start of a word and output", async () => {
    const source = `: bad {: n :} n throw ;  : spin begin 1- dup 0= until . ;
      : t 2 spin 0 bad 5 ['] bad catch nip ; trace t`;
    expect(await printed(source, { jit })).toBe(
      lines(
        "-> t <0>",
        ...["  -> spin <1> 2", "0", "  <- spin <0>"],
        ...["  -> bad <1> 0", "  <- bad <0>"],
        ...["  -> bad <1> 5", "  <! bad <2> 0 5"],
        "<- t <1> 5",
      ),
    );
  });

  test("trace ends with its word, even by a throw", async () => {
    const source = `: bad 1 throw ; : later ; : t s" trace bad" ['] evaluate catch later ; t`;
    expect(await printed(source, { jit })).toMatch(/^-> bad <0>\n<! bad .*\n$/);
  });

  test("profile counts calls and work exactly in a short run", async () => {
    const source = `: a 1+ ; : b {: n :} n a a ; defer d ' b is d
      : t 0 100 0 do d loop [: 1+ ;] execute ; hex profile t decimal .`;
    const text = await printed(source, { jit });
    expect(rowsOf(text)).toMatchObject({
      a: { calls: 200 },
      b: { calls: 100, share: 53.4 },
      t: { calls: 1 },
      "a quotation in t": { calls: 1 },
    });
    expect(text).toMatch(/\n1310 instructions\n201$/);
  });

  test("time runs the word and reports", async () => {
    const text = await printed(": t 30 ms 7 ; time t .", { jit });
    expect(text).toMatch(/^\d+\.\d{3} ms, with \d+\.\d{3} ms of processor time\n7$/);
    expect(Number.parseFloat(text)).toBeGreaterThanOrEqual(29);
  });
});

test("trace shows the inside of a system word that it is given", async () => {
  expect(await printed("7 2 3 trace */")).toMatch(/^-> \*\/ <3> 7 2 3\n {2}-> \*\/mod /);
});

test("profile estimates a long run, and says so", async () => {
  const text = await printed(": a 1+ ; : b 1+ 1+ 1+ ; : t 0 1000000 0 do a a b loop ; profile t");
  const { a, b } = rowsOf(text);
  expect(a.calls / 2e6).toBeCloseTo(1, 1);
  expect(b.calls / 1e6).toBeCloseTo(1, 1);
  expect(b.share).toBeCloseTo(33.3, 0);
  expect(text).toContain("estimates");
});

test("profile reports what was done before an error", async () => {
  const { output, report } = await outcome(": a ; : t a a 1 0 / ; profile t");
  expect(rowsOf(output).a.calls).toBe(2);
  expect(report).toContain("division by zero");
});

test("profile says how each word runs", async () => {
  const source = `${FIB} : skip r> drop ; : t 5 fib skip ; : u t ; profile u`;
  expect(rowsOf(await printed(source, { jit: "off" })).fib.runs).toMatch(/^threaded.*off/);
  expect(rowsOf(await printed(source, { jit: "always" }))).toMatchObject({
    fib: { runs: "native" },
    skip: { runs: expect.stringContaining("return address") },
  });
});

test("profile calls a word native only if it has been compiled", async () => {
  const words = ": small 1+ ; : cold ; : spin 0 swap 0 do small loop drop ; : t cold 3 spin ;";
  const runsOf = async (before) => {
    const rows = rowsOf(await printed(`${words} ${before} profile t`, { jit: "auto" }));
    return [rows.cold.runs, rows.spin.runs, rows.small.runs].map((runs) => runs.split(":")[0]);
  };
  expect(await runsOf("")).toEqual(Array(3).fill("threaded so far"));
  expect(await runsOf("5000000 spin")).toEqual([
    "threaded so far",
    "native in a hot loop",
    "native, inlined in a caller",
  ]);
});

test.skipIf(!TMUX)("Ctrl-C ends a profile, which shows the run so far", async () => {
  const files = { "main.fs": ': tick ; : spin tick ." spinning" cr key? drop begin tick again ;' };
  const terminal = await openRepl(["-i", "main.fs"], { files });
  terminal.enter("profile spin");
  await terminal.waitFor("spinning");
  terminal.press("C-c");
  expect(await terminal.waitFor("user interrupt")).toMatch(/calls +share.*instructions/s);
});
