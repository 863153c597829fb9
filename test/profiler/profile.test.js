// PROFILE and --profile. Shares depend on the machine's load, so these look only at what load cannot change.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { instance } from "../support/instance.js";
import { openRepl, TMUX } from "../support/terminal.js";
import { folderWith, MODES, weft } from "../support/weft.js";
import { outcome, printed } from "../tools/support.js";

/** The rows of a table, by their words. */
function rowsOf(text) {
  const ms = Number(/^([\d.]+) ms in/m.exec(text)[1]);
  const rows = [...text.matchAll(/^ *([\d.]+)% +([\d.]+)% {2}(.+?)(?: {2,}(\S+)(?: {2,}(.*))?)?$/gm)];
  return Object.fromEntries(
    rows.map(([, own, total, name, place, runs]) => [
      name,
      { own: +own, total: +total, ms: (own * ms) / 100, place, runs },
    ]),
  );
}

const ROUNDS = { off: 30_000, threaded: 300_000, auto: 3_000_000, always: 3_000_000 };

test.each(MODES)("--jit %s: every kind of word has a row, and the result is the same", async (jit) => {
  const source = `: small 1+ 1+ 1+ 1+ ;
    : framed {: n :} n small small ;  defer deferred  ' framed is deferred
    : adder create does> drop 1+ 1+ 1+ 1+ 1+ ;  adder add
    : t 0 swap 0 do deferred add [: 1+ 1+ 1+ 1+ 1+ ;] catch drop loop ;
    ${ROUNDS[jit]} hex profile t decimal .`;
  const text = await printed(source, { jit });
  const { small, framed, t, ...others } = rowsOf(text);
  expect([small.place, framed.place, t.place]).toEqual(["main.fs:1", "main.fs:2", "main.fs:4"]);
  expect(t.total).toBeGreaterThanOrEqual(framed.total);
  expect(framed.total).toBeGreaterThanOrEqual(small.total);
  const { "(outside any word)": _, ...parts } = others;
  expect(Object.keys(parts).sort()).toEqual(["a quotation in t", "the DOES> part of adder"]);
  expect(text.split("\n").at(-1)).toBe(`${18 * ROUNDS[jit]}`);
});

test("the time of a wait, and of a host word, is that of the word that called it", async () => {
  const forth = await instance();
  forth.define("block", () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60));
  await forth.run(": nap 60 ms ; : work block ; : t nap work ; profile t");
  const { nap, work } = rowsOf(forth.printed());
  expect(Math.min(nap.ms, work.ms)).toBeGreaterThan(55);
});

test("words keep their names when they are forgotten, and recursion counts once", async () => {
  const source = `: load s" marker m  : deep dup if 1- recurse else drop 20 ms then ;  5000 deep  m" evaluate ;
    : t load load s" : other 20 ms ; other" evaluate ;  profile t`;
  const { deep, other, load } = rowsOf(await printed(source));
  expect([deep.ms > 35, other.ms > 15, deep.total <= load.total]).toEqual([true, true, true]);
});

test("in a deep recursion through two words, the time is that of the innermost", async () => {
  const source = "defer b  : a ?dup if 1- b else 20 ms then ;  : c a ;  ' c is b  999 profile a";
  expect(rowsOf(await printed(source)).a.ms).toBeGreaterThan(15);
});

test("an error comes after the table, with its backtrace", async () => {
  const { output, report } = await outcome(": a 5 ms 1 0 / ;\n: t a ;\nprofile t");
  expect(rowsOf(output).a.ms).toBeGreaterThan(4);
  expect(report).toMatch(/division by zero.*in a at main\.fs:1.*in t at main\.fs:2/s);
});

test("the sampler leaves when a profile ends, or its call is given up", async () => {
  const forth = await instance();
  forth.evaluate(": t ; : spin begin again ; profile t");
  expect(forth.engine.sampler).toBeUndefined();
  expect(() => forth.evaluate("profile spin", { maxSteps: 1e6 })).toThrow(/step/);
  forth.evaluate("t");
  expect(forth.engine.sampler).toBeUndefined();
});

test("--profile prints to stderr, and writes a tree in which inlined words have their share of the samples", () => {
  const source = `: light 1+ ;
    : heavy ${"3 * 1+ ".repeat(10)};
    : mix 0 5000000 0 do light heavy loop drop ;
    1000000 allocate throw constant buffer  : clear buffer 1000000 erase ;
    : wipe 500 0 do clear 1 light light light drop loop ;
    : main mix wipe ." done" 3 (bye) ;  main`;
  const cwd = folderWith({ "main.fs": source });
  const { stdout, stderr, status } = weft(["--profile=out.json", "main.fs"], { cwd });
  expect([stdout, status, rowsOf(stderr).heavy.place]).toEqual(["done", 3, "main.fs:2"]);

  const { nodes, samples, timeDeltas } = JSON.parse(readFileSync(join(cwd, "out.json"), "utf8"));
  const below = (node, name) =>
    nodes.find(({ id, callFrame }) => node.children.includes(id) && callFrame.functionName === name);
  const hits = (node) => samples.filter((id) => id === node?.id).length;
  const [mix, wipe] = ["mix", "wipe"].map((name) => below(below(nodes[0], "main"), name));
  expect(mix.callFrame).toMatchObject({ url: "main.fs", lineNumber: 2 });
  expect(hits(below(mix, "heavy"))).toBeGreaterThan(hits(mix) + hits(below(mix, "light")));
  expect(hits(below(wipe, "clear"))).toBeGreaterThan(hits(wipe) + hits(below(wipe, "light")));
  expect(timeDeltas).toHaveLength(samples.length);
});

test.each([
  ["--profile=main.fs", 2, /would overwrite main\.fs/],
  ["--profile=absent/out.cpuprofile", 1, /cannot write the profile: .*absent/],
])("%s", (option, status, message) => {
  const run = weft([option, "main.fs"], { files: { "main.fs": "1 drop" } });
  expect([run.status, run.stderr]).toEqual([status, expect.stringMatching(message)]);
});

test.skipIf(!TMUX)("Ctrl-C ends a profile, which shows the run so far", async () => {
  const files = { "main.fs": ': tick ; : spin 5 ms ." spinning" cr key? drop begin tick again ;' };
  const terminal = await openRepl(["-i", "main.fs"], { files });
  terminal.enter("profile spin");
  await terminal.waitFor("spinning");
  terminal.press("C-c");
  expect(await terminal.waitFor("user interrupt")).toMatch(/own +total.*spin.*samples/s);
});
