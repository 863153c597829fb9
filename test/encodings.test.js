// Sources that are not UTF-8: what is guessed, when that is said, and how an encoding is named.

import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Forth } from "weft-forth";
import { guessUtf8, isUtf8, toUtf8 } from "../src/host/encodings.ts";
import { atOnce } from "../src/vm/service.ts";
import { instance, stepUntilStopped } from "./support/instance.js";
import { MODES, ROOT, runSource, weft } from "./support/weft.js";

const bytes = (text) => Buffer.from(text, "latin1");
const CYRILLIC = bytes(".( \xcf\xf0\xe8)");

/** What including `source` prints, and its warnings. An error is left in `code`. */
async function include(source, options = {}) {
  let warnings = "";
  const errorOutput = (text) => {
    warnings += text;
  };
  const forth = await instance({ files: { "a.fs": source }, errorOutput, ...options });
  forth.evaluate(`s" a.fs" ' included catch`);
  return { code: forth.pop(), printed: forth.printed(), warnings };
}

describe.each(MODES)("a guess, with --jit %s", (jit) => {
  test.each([
    "\\ \xfc",
    "( \xfc ) ( \xe4\n\xf6 ) \\ \xdf",
    "#! \xfc",
    "0 [if] \xfc\n.( \xe4) [\xf6] [else] [then] 1 [if] [else] \xfc [then]",
    "\\\\\\ \xfc\n\xe4",
    ": t ( \xfc -- ) {: a -- \xe4 :} ;",
    ": remark postpone \\ ; remark \xfc",
    ": skip-rest begin refill 0= until ; skip-rest\n\xfc",
    "( \xfc ) 2 0 [do] \\ \xe4\n[loop] \\ \xf6",
    "checking on : t ( -- ) \\ \xfc\n;",
  ])("in the comment %j is not mentioned", async (source) => {
    expect(await include(bytes(source), { jit })).toEqual({ code: 0, printed: "", warnings: "" });
  });

  test.each([
    [".( \x93\xfc) .( \xe4)\n.( \xf6)", "1:4", "“üäö"],
    ["\\ \xfc\n( \xe4 ) .( \xf6) \\ \xdf", "2:10", "ö"],
    [".( s\xc3\xbc\xc3\x9f\xe4)", "1:7", "süßä"],
    ["0 [if] \xfc [then] char \xe4 .", "1:22", "228 "],
    [": t parse-name type postpone \\ ; t \xfc \xe4", "1:36", "ü"],
    [": t refill drop source type refill drop ; t\n\xfc\n", "2:1", "ü"],
    ['s" .( \xfc)" evaluate', "1:7", "ü"],
    ["\xfc", "1:1", "", -13],
    ["include \xfc.fs", "1:9", "", -38],
  ])("in the code %j gets one warning", async (source, place, printed, code = 0) => {
    const warnings = expect.stringMatching(new RegExp(`^a\\.fs:${place}: warning: .*--encoding NAME\n$`));
    expect(await include(bytes(source), { jit })).toEqual({ code, printed, warnings });
  });
});

describe("a named encoding", () => {
  test.each([
    ["windows-1251", CYRILLIC, "При"],
    ["CP1252", bytes(".( \x80\x93\xc3\xa9)"), "€“Ã©"],
    ["gbk", bytes(".( \xd2\xbb\x81\x30\x8a\x31)"), "一ä"],
    ["shift_jis", bytes('s\\" \x95\x5c" type ( \x7f ) 1 .\x1agarbage'), "表1 "],
    ["utf-16le", Buffer.from("\\ 上\n.( 表😀)", "utf16le"), "表😀"],
    ["utf-16be", Buffer.from("\\ 上\n.( 表)", "utf16le").swap16(), "表"],
    ["gbk", Buffer.from("\ufeff.( é)\n.( ü)"), "éü"],
    ["windows-1251", Buffer.from("\ufeff.( é)", "utf16le"), "é"],
  ])("%s reads a file and a pipe (%#)", async (encoding, source, printed) => {
    expect(await include(source, { encoding })).toEqual({ code: 0, printed, warnings: "" });
    expect(weft(["--encoding", encoding], { input: source })).toEqual({
      stdout: printed,
      stderr: "",
      status: 0,
    });
  });

  test.each(["utf-8", "shift_jis"])("%s warns of bytes that are not in it", async (encoding) => {
    const source = bytes("\\ \xff\n.( \xff)");
    const warning = /^[^:]+:2:4: warning: these bytes are no character.*\n$/;
    expect((await include(source, { encoding })).warnings).toMatch(warning);
    expect(weft(["--encoding", encoding], { input: source }).stderr).toMatch(warning);
  });

  test("leaves texts and Weft's own sources alone", async () => {
    const own = join(ROOT, "forth/examples/rec-time.fs");
    const { stdout, stderr } = weft(["--encoding=utf-16be", own, "-e", ".( é) locate /string"]);
    expect({ stdout, stderr }).toEqual({
      stdout: expect.stringMatching(/^At 0:05:30.*é.*: \/string \(/s),
      stderr: "",
    });
    const forth = await instance({ encoding: "utf-16be" });
    forth.evaluate(".( é) locate /string");
    expect(forth.printed()).toMatch(/^é.*: \/string \(/s);
  });

  test("holds from where it stands, for LOCATE too, and not for data", () => {
    const files = { "a.fs": ".( é)", "b.fs": bytes(': t ." \xcf" ; t') };
    const text = 'locate t s" b.fs" slurp-file drop 7 + c@ .';
    expect(weft(["a.fs", "--encoding", "cp1251", "b.fs", "-e", text], { files }).stdout).toBe(
      'éП\nb.fs:1\n: t ." П" ; t\n207 ',
    );
    expect(weft(["a.fs", "--encoding", "cp1251"], { files }).status).toBe(2);
  });

  test("outlasts a snapshot that is taken in the file", async () => {
    const files = { "a.fs": Buffer.concat([bytes("snap\n"), CYRILLIC]) };
    const forth = await instance({ files, encoding: "cp1251" });
    let image;
    forth.define("snap", (self) => {
      image = self.snapshot();
    });
    forth.evaluate("include a.fs");
    const copy = await instance({ image });
    stepUntilStopped(copy.job);
    expect(copy.printed()).toBe("При");
  });

  test("must be known", async () => {
    expect(runSource("1 .", { args: ["--encoding", "klingon"] })).toMatchObject({
      stdout: "",
      stderr: expect.stringContaining("not klingon"),
      status: 2,
    });
    await expect(Forth.create({ encoding: "klingon" })).rejects.toThrow(RangeError);
  });
});

test("a character may lie across two of the pieces that are decoded", () => {
  const text = "a😀".repeat(50_000);
  expect(
    Buffer.from(atOnce(toUtf8(Buffer.from(text, "utf16le"), "utf-16le", Infinity)).text).toString(),
  ).toBe(text);
});

test("what counts as UTF-8 is what TextDecoder accepts, and a guess always is", () => {
  const edges = [0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5];
  const decodes = (sample) => !new TextDecoder().decode(sample).includes("\ufffd");
  const samples = edges.flatMap((a) =>
    edges.flatMap((b) =>
      [[], [0x80], [0x80, 0xbf], [0x41], [0x80, 0x41]].map((rest) => Uint8Array.of(a, b, ...rest)),
    ),
  );
  expect(samples.map(isUtf8)).toEqual(samples.map(decodes));
  expect(samples.filter((sample) => !decodes(guessUtf8(sample, () => {})))).toEqual([]);
});

test("a line of 4 MiB is guessed within a small JavaScript heap", () => {
  const source = bytes(`( ${"\x80".repeat(4 << 20)} ) 1 .`);
  expect(runSource(source, { nodeArgs: ["--max-old-space-size=32"] })).toEqual({
    stdout: "1 ",
    stderr: "",
    status: 0,
  });
});
