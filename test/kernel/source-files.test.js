// Source files as people save them.

import { describe, expect, test } from "vitest";
import { runSourceInInstance } from "../support/in-process.js";
import { MODES, runSource, weft } from "../support/weft.js";
import { outcome } from "../tools/support.js";

const CLEAN = `\\ Grüße
: hello ( -- ) ( a comment
  on two lines ) ." é“" ;
hello parse-name abc type
2 3 + .
`;

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

describe("each gives the result of the clean file", () => {
  test.each([
    ["as it is", CLEAN],
    ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["CR", CLEAN.replaceAll("\n", "\r")],
    ["tabs and form feeds", `\f${CLEAN.replace("2 3 +", "2\t3\f+")}`],
    ["a UTF-8 mark", `\ufeff${CLEAN}`],
    ["UTF-16, little-endian", utf16(CLEAN)],
    ["UTF-16, big-endian", utf16(CLEAN).swap16()],
    ["a DOS end mark", `${CLEAN}\x1a`],
    ["Ctrl-Z in a comment, and as white space", `\\ a\x1ab\n\x1a${CLEAN}`],
    ["no final newline", CLEAN.trimEnd()],
    ["#!", `#!/usr/bin/env weft\n${CLEAN}`],
    ["a line of 1 MiB", `${" ".repeat(1 << 20)}${CLEAN}`],
  ])("%s", async (_, source) => {
    expect(await runSourceInInstance(source)).toEqual({ stdout: "é“abc5 ", stderr: "", status: 0 });
  });
});

describe("a character from a web page is named", () => {
  test.each([
    ["1\u00a02 +", "no-break space (U+00A0)"],
    [": sq\u00a0dup * ;", "no-break space (U+00A0)"],
    [".“ hello”", "curly quote (U+201C)"],
    [': t ." hello” ;', "curly quote (U+201D)"],
    ['s\\" hello” type', "curly quote (U+201D)"],
    ["’ dup", "curly quote (U+2019)"],
    ["3 –1 +", "en dash (U+2013)"],
  ])("%s", async (source, name) => {
    const { stderr, status } = await runSourceInInstance(source);
    expect(stderr).toMatch(/^main\.fs:1:\d+: error/);
    expect(stderr).toContain(name);
    expect(status).toBe(1);
  });
});

describe.each(MODES)("the end of a source, with --jit %s", (jit) => {
  const SKIP = ": skip-rest begin refill 0= until ;";

  test("leaves an empty line after REFILL has failed", async () => {
    const source = `${SKIP} :noname skip-rest source nip . >in @ . ; execute\n2 .\n3 .\n`;
    const expected = { stdout: "0 0 ", stderr: "", status: 0 };
    expect(await outcome(source, { jit })).toEqual({ output: expected.stdout, report: "" });
    expect(weft(["--jit", jit], { input: source })).toEqual(expected);
    expect(weft(["--jit", jit, "-e", source])).toEqual(expected);
  });

  test.each([
    ["the last line", ": t save-input refill . restore-input . ; t 5 .", "0 0 5 "],
    ["the end", `${SKIP} : t skip-rest save-input restore-input . ; t\n5 .`, "0 "],
  ])("can be followed by RESTORE-INPUT to %s", async (_, source, output) => {
    expect(await outcome(source, { jit })).toEqual({ output, report: "" });
  });

  test.each([
    ["\n  ( open\n3 .\n", /^a\.fs:2:3: warning: .*inside a comment.*\n$/],
    ["\n0 [if]\n3 .\n", /^a\.fs:2:3: warning: .*\[THEN\] is missing\n$/],
    ["( é ) 1 [if] [else] 1 [if] [then]\n3 .", /^a\.fs:1:14: warning: .*\[THEN\] is missing\n$/],
    ["1 [if] [then]\n1 [if]\n\n", /^$/],
    ["1 [if] 1 [if] [then]  1 [if] \\\\\\\n[then] 3 .", /^$/],
  ])("inside %j is no error", async (text, warning) => {
    let warnings = "";
    const options = { jit, files: { "a.fs": text }, errorOutput: (part) => (warnings += part) };
    expect(await outcome("1 . include a.fs 2 .", options)).toEqual({ output: "1 2 ", report: "" });
    expect(warnings).toMatch(warning);
  });

  test.each(["\n: t 1\n2\n", "\n: t 1\n", "\n: t ( open\n;", "\n: t [ 0 ] [if]\n;"])(
    "inside the definition %j is an error, which says where that began",
    async (source) => {
      const { report } = await outcome(source, { jit });
      expect(report).toMatch(/main\.fs:2:3: error: .*inside the definition of t/);
    },
  );
});

test("an include is sought beside its includer, in the working folder, then along WEFT_PATH", () => {
  const files = {
    "app/main.fs": "include a.fs include b.fs include sub\\c.fs",
    "app/a.fs": "1 .",
    "a.fs": "0 .",
    "b.fs": "2 .",
    "lib/b.fs": "0 .",
    "lib/sub/c.fs": "3 .",
  };
  expect(weft(["app/main.fs"], { files, env: { WEFT_PATH: "lib" } }).stdout).toBe("1 2 3 ");
});

test("a program's own file comes before a library that is built in", () => {
  expect(runSource("require random.fs require string.fs", { files: { "random.fs": "1 ." } })).toMatchObject({
    stdout: "1 ",
    status: 0,
  });
});
