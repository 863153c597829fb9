// Source files as people save them.

import { describe, expect, test } from "vitest";
import { runSource, weft } from "./support/weft.js";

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
    ["Windows-1252", Buffer.from(CLEAN.replace("“", "\x93"), "latin1")],
    ["a DOS end mark", `${CLEAN}\x1agarbage`],
    ["no final newline", CLEAN.trimEnd()],
    ["#!", `#!/usr/bin/env weft\n${CLEAN}`],
    ["a line of 1 MiB", `${" ".repeat(1 << 20)}${CLEAN}`],
  ])("%s", (_, source) => {
    expect(runSource(source)).toEqual({ stdout: "é“abc5 ", stderr: "", status: 0 });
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
  ])("%s", (source, name) => {
    const { stderr, status } = runSource(source);
    expect(stderr).toMatch(/^main\.fs:1:\d+: error/);
    expect(stderr).toContain(name);
    expect(status).toBe(1);
  });
});

describe("a file that ends too soon says where the open thing began", () => {
  test.each([
    ["\n: t 1\n2\n", /main\.fs:2:3: .*inside the definition of t/],
    ["\n  ( open\n\n", /main\.fs:2:3: .*inside a comment/],
    ["\n0 [if]\n\n", /main\.fs:2:3: .*inside an \[IF\]/],
    ["1 [if] [then]\n1 [if]\n\n", /main\.fs:2:3: .*inside an \[IF\]/],
  ])("%j", (source, message) => {
    expect(runSource(source)).toMatchObject({ stderr: expect.stringMatching(message), status: 1 });
  });

  test("but an [IF] that was taken may share its [THEN], and \\\\\\ may skip it", () => {
    expect(runSource("1 [if] 1 [if] 1 . [then]  1 [if] \\\\\\\n[then] 2 .")).toMatchObject({
      stdout: "1 ",
      status: 0,
    });
  });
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
