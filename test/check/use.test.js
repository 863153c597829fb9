// --check, `effect`, `checking on`, and the reports as data.

import { describe, expect, test } from "vitest";
import { instance } from "../support/instance.js";
import { EVERY_MODE, runSource, weft } from "../support/weft.js";

const LEAK = ": leak ( n -- n ) dup 3 + ;";
const LEAK_REPORT = `error: leak leaves 1 item too many: declared ( n -- n ), found ( x1 -- x1 x2 )
${LEAK}
  ^^^^
`;

describe.each(EVERY_MODE)("--check, --jit %s", (jit) => {
  const check = (source, options) => runSource(source, { jit, args: ["--check"], ...options });

  test("runs the program, reports in included files too, counts the verdicts and exits 1", () => {
    const source = `include lib.fs\n: ok ( -- ) 1 . ;\n: bare 2 . ;\n: run ( xt -- ) execute ;\n: lie ( -!- n ) ;\nok bare`;
    expect(check(source, { files: { "lib.fs": `\n${LEAK}\n` } })).toEqual({
      stdout: "1 2 ",
      stderr: `lib.fs:2:3: ${LEAK_REPORT}5 definitions: 1 verified, 1 uncommented, 1 trusted, 1 unchecked, 1 faulty\n`,
      status: 1,
    });
  });

  test("exits 0 if there is no report", () => {
    expect(check(": t ( -- ) ;")).toEqual({ stdout: "", stderr: "1 definition: 1 verified\n", status: 0 });
  });
});

describe.each(["32", "64"])("--check, --cells %s", (cells) => {
  const check = (source) => runSource(source, { args: ["--cells", cells, "--check"] });

  test("points at the line and the character of the defect", () => {
    const { stderr } = check(': größe ( flag -- n )\n\t." é" if 1 else\n  1 2 then ;');
    expect(stderr.split("\n").slice(0, 3)).toEqual([
      "main.fs:2:8: error: the branches of größe differ by 1 item: declared ( flag -- n ), found ( x1 -- x2 | x2 x3 )",
      '\t." é" if 1 else',
      "\t      ^^",
    ]);
  });

  test("reports a compiling word that is the last in the file, and is not made immediate", () => {
    expect(check(": t ( n -- ) dup postpone literal ;")).toMatchObject({ status: 1 });
  });

  test("exits 1 after BYE, and keeps any other status", () => {
    expect(check(`${LEAK} bye`).status).toBe(1);
    expect(check(`${LEAK} 3 (bye)`).status).toBe(3);
  });

  test("still reports what came before an uncaught error", () => {
    const { stderr, status } = check(`${LEAK}\nnosuch`);
    expect(stderr).toMatch(/leak leaves.*undefined word: nosuch.*1 definition: 1 faulty/s);
    expect(status).toBe(1);
  });

  test("leaves the program the same dictionary and stacks", () => {
    const source = `1 2 here ${LEAK} : t {: a -- :} ; here swap - . .s`;
    expect(check(source).stdout).toBe(runSource(source, { args: ["--cells", cells] }).stdout);
  });

  test("checks stdin and -e texts", () => {
    expect(weft(["--check"], { input: LEAK }).stderr).toContain(`:1:3: ${LEAK_REPORT}`);
    expect(weft(["--check", "-e", LEAK]).stderr).toContain(`:1:3: ${LEAK_REPORT}`);
  });

  test("checks only the files after it, and needs one", () => {
    const files = { "lib.fs": LEAK, "main.fs": ": t ( -- ) 1 leak . ;" };
    expect(weft(["lib.fs", "--check", "main.fs"], { files })).toMatchObject({ status: 0 });
    expect(weft(["lib.fs", "--check"], { files })).toMatchObject({ status: 2 });
  });

  test("=types checks types as well", () => {
    const source = ": t ( n -- flag ) 1+ ;";
    expect(check(source).status).toBe(0);
    expect(runSource(source, { args: ["--check=types"] })).toMatchObject({
      stderr: expect.stringContaining("main.fs:1:3: error: t leaves a number where its comment has flag"),
      status: 1,
    });
  });
});

test("`checking on` warns as each definition ends, and changes nothing else", () => {
  const source = `: a ( -- ) 1 ;\nchecking on\n${LEAK}\nchecking off : b ( -- ) 1 ; 1 leak . .`;
  expect(runSource(source)).toEqual({
    stdout: "4 1 ",
    stderr: `main.fs:3:3: ${LEAK_REPORT.replace("error", "warning")}`,
    status: 0,
  });
});

test.each([
  [": t over + ;", "( x1 x2 -- x1 x3 )"],
  ["synonym t rot", "( x1 x2 x3 -- x2 x3 x1 )"],
  [": t s>f f* ;", "( x1 -- ) ( F: r1 -- r2 )"],
  [": t dup if true then ;", "( x1 -- 0 | x1 true )"],
  [": t . abort ;", "( x1 -- ) and never returns"],
  ["variable t", "( -- x1 )"],
  ["1 2 2constant t", "( -- x1 x2 )"],
  ["defer t ( a b -- c )", "( x1 x2 -- x3 )"],
  [": t execute ;", "( i*x -- j*x )  \\ unchecked: the effect of execute is not known"],
  [": t ( -- ) 1 ;", "( -- x1 )  \\ faulty: t leaves 1 item too many; declared ( -- )"],
])("`effect` after %s", async (source, effect) => {
  for (const cells of [32, 64]) {
    const forth = await instance({ cells });
    forth.evaluate(`${source}\neffect t`);
    expect(forth.printed()).toBe(`${effect} `);
  }
});

test("`effect` inside a definition leaves its report as it is", () => {
  const { stderr, status } = runSource(": a { x y -- z }\n  [ effect dup ] x y ;", { args: ["--check"] });
  expect(stderr).toMatch(/a leaves 1 item too many.*\n: a \{ x y -- z \}\n/);
  expect(status).toBe(1);
});

describe("forth.check", () => {
  test("gives the reports as data, prints nothing, and keeps the words", async () => {
    const forth = await instance();
    const location = { file: "a.fs", line: 1, column: 3 };
    expect(await forth.check(`${LEAK}\n: run execute ;`, { name: "a.fs" })).toEqual({
      reports: [
        {
          kind: "comment",
          word: "leak",
          message: "leak leaves 1 item too many",
          location,
          declared: "( n -- n )",
          found: "( x1 -- x1 x2 )",
          text: `a.fs:1:3: ${LEAK_REPORT}`,
        },
      ],
      definitions: [
        { word: "leak", location, verdict: "faulty" },
        {
          word: "run",
          location: { ...location, line: 2 },
          verdict: "unchecked",
          reason: "the effect of execute is not known",
        },
      ],
    });
    forth.evaluate(": unseen ( -- ) 1 ; 1 leak");
    expect([forth.stack, forth.printed()]).toEqual([[1, 4], ""]);
  });

  test("keeps apart the results of calls that wait for each other", async () => {
    const forth = await instance();
    const results = await Promise.all([forth.check("1 ms : a ;"), forth.run(": b ;"), forth.check(": c ;")]);
    expect(results.map((result) => result?.definitions.map(({ word }) => word))).toEqual([
      ["a"],
      undefined,
      ["c"],
    ]);
  });

  test("stops checking when the source fails", async () => {
    const forth = await instance();
    await expect(forth.check(": t nosuch ;")).rejects.toMatchObject({ code: -13 });
    forth.evaluate(LEAK);
    expect(forth.printed()).toBe("");
  });

  test.each([
    ": t ( -- ) [ 12345 , ] ;",
    ": t ( -- ) ahead [ -1 , ] then [ here 8 + , ] ;",
    "create fake ' dup @ , 0 , : t ( -- ) [ fake , ] ;",
    ": t ( | -- | | ; F: -- | R: & -- / ) 1 ;",
    ': t ( "a -- xt:[ ) ( Assert ) ( Cast -- -- ) ( Assert xt:[ ] ) execute ;',
    `: t ( -- ) ${"key if 1 then ".repeat(300)} ;`,
    `: w ; ${": w w ; ".repeat(3000)} checking on effect w`,
  ])("survives odd code %#", async (source) => {
    for (const cells of [32, 64]) {
      const { definitions } = await (await instance({ cells })).check(source, { types: true });
      expect(definitions.length).toBeGreaterThan(0);
    }
  });
});
