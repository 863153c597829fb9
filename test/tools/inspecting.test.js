// The tools that show stacks, memory and wordlists, and the advice on an undefined word.

import { describe, expect, test } from "vitest";
import { MODES, weft } from "../support/weft.js";
import { lines, outcome, printed, reported } from "./support.js";

describe.each(MODES)("--jit %s", (jit) => {
  test(".s and f.s show the stacks, and leave them", async () => {
    expect(await printed(".s cr 1 -2 255 .s cr hex .s decimal cr 1.5e 1e30 f.s f.s", { jit })).toBe(
      "<0>\n<3> 1 -2 255\n<3> 1 -2 FF\n<2> 1.5e 1e30 <2> 1.5e 1e30",
    );
  });

  test("~~ shows its place and the stacks, on a line of its own", async () => {
    expect(await printed(lines("", ': t ." hi" 2e ~~ ;', "1 t", "fdrop 9 0 do i loop ~~"), { jit })).toBe(
      lines("hi", "main.fs:2: <1> 1 F: <1> 2e", "main.fs:4: <10> ... 1 2 3 4 5 6 7 8"),
    );
  });

  test("they do not disturb a number that is being formatted", async () => {
    expect(await printed(": t 123 0 <# # .s # ~~ #s #> type ; t", { jit })).toMatch(/\n123$/);
    const nested = ": t 12 0 <# # 34 0 <<# # .s # #> type #>> #s #> type ; t";
    expect(await printed(nested, { jit })).toMatch(/ 3412$/);
  });
});

test("? and dump show memory", async () => {
  const text = await printed('variable x -7 x ! x ?  s\\" Hello, Forth!\\n\\x00 more" dump  here 0 dump');
  expect(text.replace(/^\w{8}/gm, "ADDRESS")).toBe(
    lines(
      "-7",
      "ADDRESS  48 65 6C 6C 6F 2C 20 46  6F 72 74 68 21 0A 00 20  Hello, Forth!..",
      "ADDRESS  6D 6F 72 65                                       more",
    ),
  );
  expect(await outcome("0 16 dump")).toEqual({ output: "", report: expect.stringContaining("(-9)") });
});

test("words lists the first wordlist, newest first, each name once", async () => {
  expect(await printed("wordlist dup >order set-current : a ; : b ; : A ; words")).toBe("A b\n");
});

describe("an undefined word", () => {
  const advice = async (source) => (await reported(source)).match(/^(did you|it is in).*/m)?.[0] ?? "";

  test.each([
    ["swpa", "did you mean swap?"],
    ["VARAIBEL", "did you mean variable?"],
    [": total-cost ; totalcost", "did you mean total-cost?"],
    [": aaab ; : aaac ; aaad", "did you mean aaac or aaab?"],
    [": t {: width :} widht", "did you mean width?"],
    [":square", "did you mean : square?"],
    ['."hello"', 'did you mean ." hello"?'],
    [": t negate;", "did you mean negate ;?"],
    [
      "vocabulary v also v definitions : w1 ; previous w1",
      "it is in the wordlist v, which is not in the search order",
    ],
    ["qqqqqqq", ""],
    ["parse-known-nam", ""],
  ])("%s", async (source, expected) => {
    expect(await advice(source)).toBe(expected);
  });
});

describe("a control structure outside a definition", () => {
  test("works in -e and on stdin", () => {
    expect(weft(["-e", "3 0 do i . loop"]).stdout).toBe("0 1 2 ");
    expect(weft([], { input: "2 0 do\ni .\nloop 5 ." }).stdout).toBe("0 1 5 ");
  });

  test("that a file leaves open is an error at its start", async () => {
    expect(await reported("\n1 if\n2 .")).toMatch(
      /^main\.fs:2:3: error: .*a control structure, which begins/,
    );
  });

  test("keeps the backtrace of an error", async () => {
    expect(await reported(": bad 0 / ;\n2 0 do i bad loop")).toContain("in bad at main.fs:1:9");
  });
});
