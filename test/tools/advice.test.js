// The advice that comes with the report of a common mistake.

import { describe, expect, test } from "vitest";
import { MODES, weft } from "../support/weft.js";
import { outcome } from "./support.js";

/** The throw code in a report, and its lines of advice. */
async function adviceOn(source, options) {
  const { report } = await outcome(source, options);
  const advice = report.split("\n").slice(3);
  return [Number(/\((-\d+)\)$/m.exec(report)?.[1]), ...advice.filter((line) => /^\S/.test(line))];
}

const open = (name, line, closers) => `the ${name} on line ${line} is still open; close it with ${closers}`;
const inside = (name) => `this ${name} is inside the definition of first, which begins on line 1`;
const ENDS_BEGIN = "UNTIL, AGAIN or WHILE ... REPEAT";

test.each([
  [": t 1\nif 2\n;", -22, open("IF", 2, "THEN")],
  [": t if\nelse\nif then ;", -22, open("ELSE", 2, "THEN")],
  [": t ( -- )\nbegin\n\n1 ;", -22, open("BEGIN", 2, ENDS_BEGIN)],
  [": t ?do\nbegin until ;", -22, open("?DO", 1, "LOOP or +LOOP")],
  [": t begin\nwhile until ;", -22, open("WHILE", 2, "REPEAT")],
  [": t for ;", -22, open("FOR", 1, "NEXT")],
  [": t case\n1 of endof ;", -22, open("CASE", 1, "ENDCASE")],
  [": t if\ndoes> then ;", -22, open("IF", 1, "THEN")],
  [": t\n[: 1\n;", -22, open("[:", 2, ";]")],
  [": unless ]] 0= if [[ ; immediate\n: t unless ;", -22, open("UNLESS", 2, "THEN")],
  [": t begin\nloop ;", -22, `LOOP goes with DO, but ${open("BEGIN", 1, ENDS_BEGIN)}`],
  [": t do\nif loop then ;", -22, `LOOP goes with DO, but ${open("IF", 2, "THEN")}`],
  [": t case 1 of endcase ;", -22, `ENDCASE goes with CASE, but ${open("OF", 1, "ENDOF")}`],
  [": t if\n[: then ;", -22, `THEN goes with IF, but ${open("[:", 2, ";]")}`],
  [": t if then then ;", -22, "THEN has no IF before it"],
  ["1 2 3 : t else ;", -22, "ELSE has no IF before it"],
  [": t begin repeat ;", -22, "REPEAT has no BEGIN ... WHILE before it"],
  ["1 2 3 : t while repeat ;", -22, "REPEAT has no BEGIN ... WHILE before it"],
  ["leave", -14, "LEAVE has no DO before it"],
  [": t 1 of endof ;", -22, "a branch leads nowhere; does an OF lack its CASE?"],
  [": t [ 1 2 ] ;", -22, "what [ ... ] leaves on the stack needs a LITERAL to compile it"],
  ["1 if\n2 0 do", -39, open("DO", 2, "LOOP or +LOOP")],
  [": t\nif", -39, open("IF", 2, "THEN")],
  ["loop", -14, "LOOP has no DO before it"],

  [": first 1\n: second 2 ;", -13, `${inside(":")}; is a ; missing before it?`],
  [": first 1\n: first 2 ;", -13, `${inside(":")}; is a ; missing before it?`],
  [': first ." hi ;\n5 constant five', -13, `${inside("constant")}; is a ; missing before it?`],
  [": first 1\n2", -39, "a ; is missing at the end of first"],
  [": t [ 1 ;", -14, "a [ has stopped the compiling; a ] is missing"],
  ["1 ;", -14, "no definition is open; one begins with : and its name"],
  ["[char] a", -14, "[CHAR] works only inside a definition, between : and ;"],
  [
    ": Fact fact ;",
    -13,
    "fact cannot be found until its ; has ended it; to call it from itself, write RECURSE",
  ],

  ["3.14 f.", -45, "3.14 on line 1 is a double-cell integer; for a float, write 3.14e"],
  [": half -0.5 f* ;\n3e half", -45, "-0.5 on line 1 is a double-cell integer; for a float, write -0.5e"],
  ["$1. 2 fsqrt", -45, "floats have a stack of their own; write 2e for the float 2, or convert with S>F"],
  [".5", -13, "for a float, write .5e"],
])("%j throws %i and says: %s", async (source, code, advice) => {
  expect(await adviceOn(source)).toEqual([code, advice]);
});

describe.each(MODES)("--jit %s", (jit) => {
  const blames = (what) => `the fault may lie in leak at main.fs:1: it ${what}`;

  test.each([
    [": leak 5 >r ; leak", blames("leaves 1 item on the return stack")],
    [": leak here >r ; : t leak ; : u t ; u", blames("leaves 1 item on the return stack")],
    [": leak {: a :} a a 2>r ; 1 leak", blames("leaves 2 items on the return stack")],
    [": leak 9 0 do i 3 = if exit then loop ; leak", blames("has an EXIT inside a DO loop without UNLOOP")],
    [": leak 5 >r ; ' leak execute", expect.stringMatching(/was an item left on the return stack\?$/)],
  ])("%j is traced to the return stack", async (source, advice) => {
    expect(await adviceOn(source, { jit })).toEqual([-9, advice]);
  });

  test.each([
    ["0 @", -9],
    [": t 5 >r 0 @ r> ; t", -9],
    ["1 if 0 @ then", -9],
    ["5 execute", -9],
    [": t recurse ; t", -5],
    [": t -22 throw ; t", -22],
    [`: no -22 throw ; immediate  s" : t if ;" ' evaluate catch drop 2drop  : u 1 2 3 no`, -22],
    [": t -39 throw ; t", -39],
  ])("%j gets no advice that does not fit it", async (source, code) => {
    expect(await adviceOn(source, { jit })).toEqual([code]);
  });
});

test("a missing semicolon that throws nothing gets a warning, and a word that defines words gets none", () => {
  const run = (input) => weft([], { input }).stderr;
  expect(run(": first 1\n: dup 2 ;")).toBe(
    `<stdin>:2:1: warning: ${inside(":")}; is a ; missing before it?\n`,
  );
  expect(run(": def\n: postpone ; ;  : def2\n  : drop ;  1.50 2drop")).toBe("");
});
