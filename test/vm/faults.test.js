// Limits, backtraces, and programs that do their worst.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ForthError } from "weft-forth";
import { WIDTHS } from "../../src/vm/cell.ts";
import { FIRST_VALID, layoutOf } from "../../src/vm/layout.ts";
import { instance } from "../support/instance.js";
import { shareOf } from "../support/random.js";
import { folderWith, runSource, UNCOMPILED, weft } from "../support/weft.js";
import { atOneWidth, CELLS, MAX_N, MIN_N } from "../support/width.js";
import { outcome } from "../tools/support.js";

const MiB = 1 << 20;

describe.each([UNCOMPILED, "always"])("--jit %s", (jit) => {
  test.each([
    [": t begin 1 again ; t", "stack overflow: the limit is 65,536 items"],
    [": t recurse 1 . ; t", "return stack overflow: the limit is 131,072 items"],
    [": t begin 1e again ; t", "float stack overflow: the limit is 32,768 items"],
    ["unused 1+ allot", "dictionary overflow"],
    ["$7f000000 allocate throw", "the memory limit"],
    [`: ${"x".repeat(256)} ;`, "the limit is 255 bytes"],
    [': t s" t" evaluate ; t', "nested too deeply: the limit is 127"],
    ["1 base ! #5 .", "BASE is less than 2"],
    [": t <# 1024 0 do bl hold loop 0 @ ; t", "invalid memory address"],
  ])("a limit is named: %.40s", async (source, message) => {
    expect((await outcome(source, { jit })).report).toContain(message);
  });

  test("what the limits promise can be had", async () => {
    const source = `: items 16384 0 do i loop  depth .  16384 0 do drop loop ; items
      : deep dup if 1- recurse 1+ then ; 16384 deep .
      : floats 16384 0 do 1e loop fdepth . ; floats
      : nest dup if 1- s" nest 1+" evaluate then ; 64 nest .
      : ${"x".repeat(255)} ; ${64 * MiB} allot`;
    expect(await outcome(source, { jit })).toEqual({ output: "16384 16384 16384 64 ", report: "" });
  });

  test("a backtrace has each word, with its file and line", async () => {
    const files = {
      "lib.fs": ": cell: create , does> @ @ ;\n0 cell: bad\n: inner {: a :}\n  [: bad ;] execute ;",
    };
    const { report } = await outcome("include lib.fs\n: outer 1 inner ;\nouter", { jit, files });
    expect(report.match(/^ {2}in .*/gm)).toEqual([
      "  in the DOES> part of cell: at lib.fs:1:26",
      "  in a quotation in inner at lib.fs:4:6",
      "  in inner at lib.fs:4:13",
      "  in outer at main.fs:2:11",
    ]);
  });

  atOneWidth(test.each(["bye", "0 @", "abort", ""]))(
    "what was written before %j reaches the file",
    (ending) => {
      const cwd = folderWith();
      weft(["--jit", jit, "-e", `s" kept" s" f.txt" w/o create-file throw write-file throw ${ending}`], {
        cwd,
      });
      expect(readFileSync(join(cwd, "f.txt"), "utf8")).toBe("kept");
    },
  );

  test("a program that wrecks the system is told so", () => {
    const { stderr, status } = runSource(": t ['] dup here over - erase ; t", { jit });
    expect(stderr).toContain("overwritten the system's own memory");
    expect(status).toBe(1);
  });
});

describe("random programs", () => {
  const words = `dup drop swap over rot pick roll depth ?dup + - * /mod um/mod m*/ lshift and invert = 0<
    @ ! c! +! 2! move fill cmove erase f@ f! here allot , pad execute catch throw >r r> r@ rdrop exit
    sp@ sp! rp@ rp! fp! i unloop recurse allocate free resize type emit . evaluate search represent
    fdup fdrop f+ f/ f>s s>f f. fsin base >in state latestxt >body set-order compile, block`.split(/\s+/);
  const number = fc.oneof(
    fc.integer({ min: -2, max: 9 }),
    fc.integer(),
    fc.bigInt(MIN_N, MAX_N),
    fc.integer({ min: 0, max: 5 * MiB }),
  );
  const wildStore = fc
    .tuple(number, fc.integer({ min: FIRST_VALID, max: layoutOf(WIDTHS[CELLS]).dictionary + MiB / 2 }))
    .map(([x, at]) => `${x} ${at} !`);
  const { phrase } = fc.letrec((tie) => ({
    phrase: fc.array(tie("step"), { maxLength: 8 }).map((steps) => steps.join(" ")),
    step: fc.oneof(
      { maxDepth: 2 },
      { weight: 8, arbitrary: fc.constantFrom(...words) },
      { weight: 6, arbitrary: number },
      wildStore,
      tie("phrase").map((body) => `if ${body} then`),
      tie("phrase").map((body) => `99 0 do ${body} loop`),
      tie("phrase").map((body) => `begin ${body} again`),
      tie("phrase").map((body) => `[: ${body} ;]`),
    ),
  }));

  test.each([UNCOMPILED, "always"])(
    "end, or fail with a ForthError, within their steps, --jit %s",
    async (jit) => {
      const endings = new Set();
      const ends = async (body) => {
        const forth = await instance({ jit, memory: 16 * MiB, output: () => {} });
        try {
          await forth.run(`: t ${body} ; 1 2 3 here 8 t`, { maxSteps: 200_000 });
          endings.add(0);
        } catch (error) {
          if (!(error instanceof ForthError)) throw error;
          endings.add(error.code);
        }
      };
      await fc.assert(fc.asyncProperty(phrase, ends), shareOf(1970, jit === "always" ? 80 : 200));
      expect([...endings]).toEqual(expect.arrayContaining([0, -9, -263]));
    },
  );
});
