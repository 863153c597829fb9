// Sources that are not UTF-8: they are bytes, unless they declare an encoding.

import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Forth } from "weft-forth";
import { failureOf, instance, stepUntilStopped } from "../support/instance.js";
import { ROOT, runSource, weft } from "../support/weft.js";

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

describe("a source that declares no encoding", () => {
  test.each([
    ['s" \xe9" . c@ .', "1 233 "],
    ["char \xe4 .  '\xa7' .  s\" s\xc3\xbc\xdf\" nip .", "228 167 4 "],
    [": \xe8 1 ; : \xe9 2 ; : a\xa0b 3 ;  \xe8 . \xe9 . a\xa0b .", "1 2 3 "],
    ['s" a\x1ab" nip .\n: t refill drop source nip . 9 >in ! ; t\nabc\x1a', "3 3 "],
  ])("reaches Forth as its bytes: %j", async (source, printed) => {
    expect(await include(bytes(source))).toEqual({ code: 0, printed, warnings: "" });
  });

  test("does so from a pipe too", () => {
    expect(weft([], { input: bytes('s" \x80\x1a" . c@ .\n1 .') }).stdout).toBe("2 128 1 ");
  });

  test("has a column for each byte that is not UTF-8", async () => {
    const forth = await instance({ files: { "a.fs": bytes("( \xa7\xe9\xb0 \xc3\xa9 ) \xb5s") } });
    const { location, report } = await failureOf(() => forth.evaluate("include a.fs"));
    expect(location.column).toBe(11);
    expect(report).toContain(`\n( ��� é ) �s\n${" ".repeat(10)}^^\n`);
  });
});

describe("a named encoding", () => {
  test.each([
    ["windows-1251", CYRILLIC, "При"],
    ["CP1252", bytes(".( \x80\x93\xc3\xa9)"), "€“Ã©"],
    ["cp866", bytes(".( \x8f\x7f\x1c)"), "П\x7f\x1c"],
    ["gbk", bytes(".( \xd2\xbb\x81\x30\x8a\x31)"), "一ä"],
    ["shift_jis", bytes('s\\" \x95\x5c" type ( \x7f ) 1 .\x1a'), "表1 "],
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

  test.each([
    ["utf-8", bytes("1 .\n.( \xff)")],
    ["shift_jis", bytes("1 .\n.( \xff)")],
    [undefined, Buffer.from("\ufeff1 .\n.( \ud800)", "utf16le")],
  ])("%s refuses bytes that are not in it", async (encoding, source) => {
    expect(await include(source, { encoding })).toEqual({ code: -269, printed: "", warnings: "" });
  });

  test("says which source is not in it", () => {
    const input = bytes(".( \xff)");
    const { stderr } = weft(["--encoding", "gbk", "a.fs"], { files: { "a.fs": input } });
    expect(stderr).toMatch(/^a\.fs:.*no character in its encoding/);
    expect(weft(["--encoding", "gbk"], { input }).stderr).toMatch(/^<stdin>:.*no character in its encoding/);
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

test("a character may lie across two of the pieces that are decoded", async () => {
  const text = "a😀".repeat(50_000);
  expect((await include(Buffer.from(`\ufeff.( ${text})`, "utf16le"))).printed).toBe(text);
});

test("a line of 4 MiB is decoded within a small JavaScript heap", () => {
  const source = bytes(`( ${"\x80".repeat(4 << 20)} ) 1 .`);
  const options = { args: ["--encoding", "cp1252"], nodeArgs: ["--max-old-space-size=32"] };
  expect(runSource(source, options)).toEqual({ stdout: "1 ", stderr: "", status: 0 });
});
