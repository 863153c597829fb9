// Backus's FP.

import { describe, expect, test } from "vitest";
import { QUICK_MODES } from "../support/weft.js";
import { headlines, language, OVERFLOW, success } from "./session.js";

const { run, typed, answered, example } = language("fp");

const FACTORIAL = "{factorial (= @ [id, %0] -> %1 ; * @ [id, factorial @ - @ [id, %1]])}";

const RESULTS = [
  ['id : <a "b c" (1, -2) <> 2.50 1e20>', '<a "b c" <1 -2> <> 2.5 1.0e20>'],
  ["[2, -1, first, last, tl, tlr, length] : <a b c>", "<b c a c <b c> <a b> 3>"],
  ["[reverse, rotl, rotr] : <a b c>", "<<c b a> <b c a> <c a b>>"],
  ["[split, pair] : <a b c>", "<<<a b> <c>> <<a b> <c>>>"],
  ["[first, last, reverse, rotl, rotr, concat, trans, &tl, []] : <>", "<<> <> <> <> <> <> <> <> <>>"],
  ["[apndl, distl, pick] : <2 <a b>>", "<<2 a b> <<2 a> <2 b>> b>"],
  ["[apndr, distr] : <<a b> c>", "<<a b c> <<a c> <b c>>>"],
  ["[concat, trans] : <<1 2> <3 4> <5 6>>", "<<1 2 3 4 5 6> <<1 3 5> <2 4 6>>>"],
  ["&iota : <0 3>", "<<> <1 2 3>>"],
  ["&[atom, null] : <1 <> <1>>", "<<T F> <T T> <F F>>"],
  ["[+, -, *, /, mod] : <-7 2>", "<-5 -9 -14 -3.5 1>"],
  ["[+, -, *, /] : <1.5 2>", "<3.5 -0.5 3.0 0.75>"],
  ["[/, floor @ %-2.5, sqrt @ %9, exp @ %0, cos @ %0, log @ %1] : <6 3>", "<2 -3 3.0 1.0 1.0 0.0>"],
  ["&[<, <=, =, ~=, >=, >] : <<1 2> <2.0 2> <3 2.5>>", "<<T T F T F F> <F T T F T F> <F F F T T T>>"],
  ["&eq : <<<a <1>> <a <1>>> <<a> <a b>> <<> a>>", "<T F F>"],
  ["[and, or, xor, not @ 1] : <T F>", "<F T T F>"],
  ["[!id, |id] : <a b c d>", "<<a <b <c d>>> <<a b> <c d>>>"],
  ["[!+, |*, !and, !or] : <>", "<0 1 T F>"],
  ["&(null -> %none ; atom -> %one ; %many) : <<> a <a>>", "<none one many>"],
  ["(while < @ [id, %100] (bu * 2)) : 1", "128"],
  ["factorial : 12", "479001600"],
  ["id : <1 <?>>", "?"],
  ["[id, %?] : 1", "?"],
  // Reals and shared tails outlive many collections.
  ["!+ @ &(!+ @ &(/ @ [id, %2]) @ tl @ iota) @ iota : 60", "18880.0"],
];

describe.each(QUICK_MODES)("--jit %s", (jit) => {
  test("the primitives and the forms", async () => {
    const { rows, stderr } = await answered(RESULTS, {
      definitions: FACTORIAL,
      jit,
      args: ["--heap", "600"],
    });
    expect({ rows, stderr }).toEqual({ rows: RESULTS, stderr: "" });
  });

  test("the products, and a quicksort of 500 numbers in a small heap", async () => {
    const sorted = Array.from({ length: 500 }, (_, i) => ((i + 1) * 617) % 1009).sort((a, b) => a - b);
    const args = ["--heap", "4000", example("matrices"), example("quicksort"), "-"];
    const { stdout, stderr } = await run(args, { jit, input: ")timer on\nlength @ sort @ scrambled : 500" });
    const [inner, matrix, sequence, , cost] = stdout.split("\n");
    expect([stderr, inner, matrix, sequence]).toEqual([
      "",
      "32",
      "<<19 22> <43 50>>",
      `<${sorted.join(" ")}>`,
    ]);
    expect(cost).toMatch(/^\d+ ms, \d{2,} collections$/);
  });

  test("a hot caller sees a function redefined, traced and untraced", async () => {
    const input = `{total !+ @ &step @ iota}
      {step %1}
      total : 20000
      {step %2}
      total : 20000
      )trace on total step
      total : 1
      {step %3}
      )trace off total
      total : 1
      )fns`;
    const traces =
      "1 > total : 1\n  2 > step : 1\n  2 < step = 2\n1 < total = 2\n2\n1 > step : 1\n1 < step = 3\n3";
    expect(await typed(input, { jit })).toEqual(success(`20000\n40000\n${traces}\ntotal\nstep\n`));
  });
});

test("the towers of Hanoi", async () => {
  expect((await run([example("hanoi")])).stdout).toMatch(/^<<left right> <left middle> .*>\n8191\n$/);
});

test("integers are larger with 64-bit cells", async () => {
  const { stdout, stderr } = await typed("!* @ iota : 20\n!* @ iota : 21", { cells: 64 });
  expect(stdout).toBe("2432902008176640000\n");
  expect(headlines(stderr)).toEqual(["<stdin>:2:2: error: integer overflow with 64-bit cells"]);
});

test("a recursion may be 10,000 calls deep", async () => {
  expect(await typed("{count (null -> %0 ; + @ [%1, count @ tl])}\ncount @ iota : 10000")).toEqual(
    success("10000\n"),
  );
});

test("bottom is a result, with a warning of where it arose", async () => {
  const cases = [
    ["id @ tl : <>", 6, "expected a sequence with elements, found <>"],
    ["[1, 3] : <a b>", 5, "there is no element 3 in a sequence of length 2"],
    ["+ : <1 a>", 1, "expected a number, found a"],
    ["+ : <1 2 3>", 1, "expected a pair, found a sequence of length 3"],
    ["/ : <1 0>", 1, "division by zero"],
    ["log : 0", 1, "it is not a finite number"],
    ["trans : <<1> <>>", 1, "the rows differ in length"],
    ["(id -> id ; id) : 1", 2, "expected T or F, found 1"],
    ["id @ &id : 1", 6, "expected a sequence, found 1"],
    ["!id : <>", 1, "this function has no unit to give for <>"],
  ];
  const { stdout, stderr, status } = await typed(cases.map(([text]) => text).join("\n"));
  expect({ stdout, status }).toEqual({ stdout: "?\n".repeat(cases.length), status: 0 });
  expect(headlines(stderr)).toEqual(
    cases.map(([, column, why], i) => `<stdin>:${i + 1}:${column}: warning: the result is undefined: ${why}`),
  );
});

test("errors have their places", async () => {
  const cases = [
    ["{f [1, 2}", 9, "expected , or ], found }"],
    ["{f 1 @ }", 8, "expected a function, found }"],
    ["{1 id}", 2, "expected a name, found 1"],
    ["(null -> id) : 1", 12, "expected ;, found )"],
    ["id @ nothing : 1", 6, "undefined function: nothing"],
    ["0 : <1>", 1, "selectors count from 1"],
    ["id : <12ab>", 7, "malformed number"],
    ['id : "open', 6, "this quote is not closed on its line"],
    ["id : 1e999", 6, "this number is too large"],
    ["id : 1 2", 8, "expected the end of the line, found 2"],
    ["id @ !* @ iota : 30", 7, OVERFLOW],
    ["iota : 2000", 1, "out of heap: the limit is 1000 nodes, and --heap sets it"],
    [")trace on nothing", 11, "undefined function: nothing"],
    [")load", 6, "expected the name of a file, found the end of the line"],
    ["id : <1", 8, "expected >, found the end of the input"],
  ];
  const { stdout, stderr, status } = await typed(cases.map(([text]) => text).join("\n"), {
    args: ["--heap", "1000"],
  });
  expect({ stdout, status }).toEqual({ stdout: "", status: 1 });
  expect(headlines(stderr)).toEqual(
    cases.map(([, column, why], i) => `<stdin>:${i + 1}:${column}: error: ${why}`),
  );
});
