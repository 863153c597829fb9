// Snapshots, above all those taken in the middle of a job.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ForthError } from "weft-forth";
import { failureOf, gate, instance, stepUntilStopped, turn } from "../support/instance.js";
import { shareOf } from "../support/random.js";
import { folderWith, MODES, ROOT } from "../support/weft.js";

const FILES = {
  "lib/list.fs": `require node.fs
    : list ( n -- node ) 0 swap 0 ?do i node loop ;
    : .list ( node -- ) begin ?dup while dup cell+ ? dup @ swap free throw repeat ;`,
  "lib/node.fs": ": node {: next x :} 2 cells allocate throw x over cell+ ! next over ! ;",
};

const PROGRAMS = {
  "loops, recursion and floats": `
    : fib dup 2 < if exit then dup 1- recurse swap 2 - recurse + ;
    : t 0e 14 0 do i fib dup . s>f fsqrt f+ loop f. ; t`,
  "includes, locals and the heap": "include lib/list.fs 20 list .list require lib/node.fs 5 list .list",
  "compiling, forgetting and EVALUATE": `
    marker gone : k create , does> @ ; 3 k three s" : six three 2* ; six ." evaluate gone
    : t 9 0 do i s" dup * ." evaluate loop ; t ( a comment
    of two lines ) 123. <# #s #> type s" abc" pad place pad count type`,
  "CATCH, and an error at the end": `
    : risky 3 mod 0= if 7 throw then ; : t 20 0 do i ['] risky catch if drop ." !" then loop ;
    t : inner 0 @ ; : outer inner 1 ; outer`,
  "control structures outside a definition": `
    variable v 3000 0 do i v +! loop v ? 1 if
      ." yes" then : t v ? ; t`,
  "locals with an address": `
    : sum {: w^ n | b[ 24 ] :} n @ b[ ! n @ if n @ 1- recurse else 0 then b[ @ + dup . ; 30 sum`,
  "host words": `
    : t 30 0 do i i 1+ s>f sum . ['] fail catch . loop ; t s" abc" shout type`,
  "input, and characters in pieces": `
    : t begin pad pad 80 accept dup while bounds do i c@ emit 20 0 do loop loop repeat 2drop ; t`,
};

function withWords(forth) {
  forth.define("sum", async (f) => {
    f.push(f.pop() + f.popFloat());
    await turn();
    f.evaluate("2*");
  });
  forth.define("shout", (f) => f.pushString(f.popString().toUpperCase()));
  forth.define("fail", (f) => Promise.reject(new ForthError(f.stack.length + 1)));
  return forth;
}

/** Takes about so many steps, and may end in a wait. Returns false if the job is done. */
async function advance(job, steps) {
  for (let left = steps; left > 0; left -= 50) {
    await job.ready();
    if (job.step(Math.min(left, 50)) === "done") return false;
  }
  return true;
}

/** Runs `source`, and after each count of steps moves on to a copy, in the next of `modes`. */
async function runInHops(source, hops, modes) {
  const printed = [];
  const typed = ["héllo 😀\n→ wö", "rld\n".repeat(9)];
  const world = { files: FILES, output: (text) => printed.push(text), input: () => typed.shift() };
  let taken = 0;
  let forth = withWords(await instance({ ...world, jit: modes[0] }));
  let job = forth.start(source);
  try {
    for (const steps of [...hops, Infinity]) {
      if (!(await advance(job, steps))) break;
      const image = forth.snapshot();
      forth.close();
      forth = withWords(await instance({ ...world, image, jit: modes[++taken % modes.length] }));
      job = forth.job;
    }
  } catch (error) {
    if (!(error instanceof ForthError)) throw error;
    printed.push(JSON.stringify([error.report, error.message, error.location, error.backtrace]));
  }
  return { text: printed.join(""), taken };
}

test.each(Object.entries(PROGRAMS))(
  "stopped at random steps and resumed, %s print the same",
  async (_, source) => {
    const { text: expected } = await runInHops(source, [], ["off"]);
    expect(expected).not.toMatch(/^$|undefined word/);
    let snapshots = 0;
    const hops = fc.array(fc.noBias(fc.integer({ min: 1, max: 12_000 })), { minLength: 8, maxLength: 8 });
    const property = fc.asyncProperty(
      hops,
      fc.shuffledSubarray(MODES, { minLength: 1 }),
      async (steps, modes) => {
        const { text, taken } = await runInHops(source, steps, modes);
        snapshots += taken;
        expect(text).toBe(expected);
      },
    );
    await fc.assert(property, shareOf(1, Number(process.env.SNAPSHOT_RUNS ?? 4)));
    expect(snapshots).toBeGreaterThan(1);
  },
);

test("a job goes on in another process", async () => {
  const forth = await instance();
  const job = forth.start(': t 1000 0 do i . loop ; t\n." end"');
  let before = "";
  while (before.length < 100) before += job.step(1000) && forth.printed();
  const image = join(folderWith({ "a.img": forth.snapshot() }), "a.img");
  const script = `
    import { readFileSync } from "node:fs";
    import { Forth } from "weft-forth";
    const output = (text) => process.stdout.write(text);
    await (await Forth.create({ image: readFileSync(process.argv[1]), output })).resume();`;
  const args = ["--input-type=module", "-e", script, image];
  const { stdout } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });
  stepUntilStopped(job);
  expect(stdout).toBe(forth.printed());
  expect(stdout).toMatch(/ 999 end$/);
});

describe.each(MODES)("jit %s", (jit) => {
  test("a copy has the words, data and stacks, and goes its own way", async () => {
    const forth = await instance({ jit });
    forth.evaluate("variable v 1 v ! 4 allocate throw constant p 2 p ! : t v @ p @ ; t 2drop 3 0.5e");
    forth.pushString("text");
    const image = forth.snapshot();
    const twin = await instance({ jit, image });
    image.fill(0);
    forth.evaluate("0 v ! 0 p !");
    expect(await twin.resume()).toBeUndefined();
    expect(twin.popString()).toBe("text");
    twin.evaluate("t");
    expect([twin.stack, twin.floatStack]).toEqual([[3, 1, 2], [0.5]]);
  });

  test("a word that is waiting is called again in the copy, with its arguments", async () => {
    const forth = await instance({ jit });
    forth.define("ask", (f) => {
      f.popString();
      f.push(0, 0, 0);
      return gate();
    });
    stepUntilStopped(forth.start(': t 7 s" key" ask type . ; t'));
    const twin = await instance({ jit, image: forth.snapshot() });
    twin.define("ask", async (f) => f.pushString(`${f.popString()}!`));
    await twin.resume();
    expect(twin.printed()).toBe("key!7 ");
  });

  test("the copy that a host word takes goes on after that word", async () => {
    const forth = await instance({ jit });
    const images = [];
    forth.define("checkpoint", (f) => images.push(f.snapshot()));
    forth.evaluate(": t 3 0 do i 1 = if checkpoint then i . loop ; t");
    const twin = await instance({ jit, image: images[0] });
    await twin.resume();
    expect([forth.printed(), twin.printed()]).toEqual(["0 1 2 ", "1 2 "]);
  });
});

test("a host word is bound again by name, even where it is hidden; until then it throws", async () => {
  const forth = await instance();
  forth.define("n", (f) => f.push(1));
  forth.evaluate(": n n 10 * ;");
  const twin = await instance({ image: forth.snapshot() });
  const error = await failureOf(() => twin.evaluate("n"));
  expect(error).toMatchObject({ code: -262, message: expect.stringMatching(/n: no function is bound/) });
  twin.define("n", (f) => f.push(2));
  twin.evaluate("n");
  expect(twin.stack).toEqual([20]);
});

test("open files are closed in the copy, and their ids are not given to others", async () => {
  const files = { a: "abc" };
  const forth = await instance({ files });
  forth.evaluate('s" a" r/o open-file throw constant f');
  const twin = await instance({ files, image: forth.snapshot() });
  twin.evaluate('s" a" r/o open-file throw f <> pad 1 f read-file nip f file-size nip nip f close-file');
  expect(twin.stack).toEqual([-1, -521, -521, -521]);
});

test("a job that has not been stepped is in the snapshot too", async () => {
  const forth = await instance();
  forth.start("1 2 +");
  const twin = await instance({ image: forth.snapshot() });
  await twin.resume();
  expect(twin.stack).toEqual([3]);
});

test("the job of a copy must be resumed or stopped before anything else runs", async () => {
  const forth = await instance();
  forth.start(": k 5 ; : t begin again ; t").step(100_000);
  const image = forth.snapshot();
  const twin = await instance({ image });
  await expect(twin.run("1")).rejects.toThrow(/resume/);
  twin.job.stop();
  twin.evaluate("k");
  expect([twin.job, twin.stack]).toEqual([undefined, [5]]);
  const other = await instance({ image });
  expect((await failureOf(() => other.resume({ maxSteps: 1000 }))).code).toBe(-263);
});

test("JavaScript's own stack cannot be saved", async () => {
  const forth = await instance();
  forth.define("save", (f) => f.snapshot());
  forth.define("nested", (f) => f.evaluate("save"));
  expect((await failureOf(() => forth.evaluate("nested"))).message).toMatch(/while a host word is calling/);
});
