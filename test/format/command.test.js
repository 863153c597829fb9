// weft --format, and the language server's formatting.

import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { editorOn } from "../lsp/support.js";
import { folderWith, weft } from "../support/weft.js";

const FLAT = ": t\n1 ; \n";
const INDENTED = ": t\n  1 ;\n";

test("a file keeps its encoding, its line ends, its mode and its links, and nothing else is written", () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}\\ \u20ac`, "utf16le");
  const savedAs = {
    "ends.fs": (text) => Buffer.from(text.replace("\n", "\r").replace("\n", "\r\n")),
    "latin.fs": (text) => Buffer.from(`\\ \xe9\xa0\n${text}\x1a`, "latin1"),
    "marked.fs": (text) => Buffer.from(`\ufeff${text}\ufeff${text}`),
    "little.fs": utf16,
    "big.fs": (text) => utf16(text).swap16(),
    "writes.fs": (text) =>
      Buffer.from(`s" new" w/o create-file 2drop  s" ends.fs" delete-file drop\n${text}`),
    script: (text) => Buffer.from(`#!/usr/bin/env weft\n${text}`),
  };
  const filesOf = (text) =>
    Object.fromEntries(Object.entries(savedAs).map(([name, save]) => [name, save(text)]));
  const cwd = folderWith(filesOf(FLAT));
  chmodSync(join(cwd, "script"), 0o750);
  symlinkSync("script", join(cwd, "link"));
  expect(weft(["--format", ".", "link"], { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
  const found = readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name))]);
  expect(Object.fromEntries(found)).toEqual({ ...filesOf(INDENTED), link: savedAs.script(INDENTED) });
  expect(lstatSync(join(cwd, "link")).isSymbolicLink()).toBe(true);
  expect(statSync(join(cwd, "script")).mode & 0o777).toBe(0o750);
});

test("--format=check lists the files that would change, with the project's settings", () => {
  const cwd = folderWith({
    "package.json": JSON.stringify({ weft: { cells: 32, includePath: ["lib"], entries: ["main.fs"] } }),
    "lib/unless.fs": ": unless ]] 0= if [[ ; immediate\n",
    "main.fs": 'require unless.fs  s" pa" s" rt.fs" s+ included\n0 [if]\n1\n[then]\n',
    "part.fs": "cell 4 = [if]\n: t unless\n1 then ;\n[then]\n",
  });
  expect(weft(["--format=check", "gone.fs", "."], { cwd, env: { WEFT_CELLS: "" } })).toEqual({
    status: 1,
    stdout: "part.fs\n",
    stderr:
      "weft: gone.fs: no such file\nmain.fs: lines 3 to 4 are left as they are: the interpreter skips this text\n",
  });
  expect(readFileSync(join(cwd, "part.fs"), "utf8")).toContain("\n1 then");
});

test.each([
  [["--format"]],
  [["--format=all", "a.fs"]],
  [["--format", "--check", "a.fs"]],
  [["a.fs", "--format"]],
])("%j is wrong usage", (args) => {
  expect(weft(args, { files: { "a.fs": "" } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--format"),
  });
});

test("the server formats a document, a range, and the lines around an Enter", async () => {
  const editor = await editorOn();
  const ask = async (method, rest) =>
    (await editor.ask(method, "a.fs", { options: { tabSize: 8, insertSpaces: false }, ...rest })).map(
      ({ range: { start, end }, newText }) => [start.line, start.character, end.character, newText],
    );
  await editor.type("a.fs", ": t\nif \n1\nthen ;\n");
  const second = [
    [1, 0, 0, "  "],
    [1, 2, 3, ""],
  ];
  expect(await ask("formatting")).toEqual([...second, [2, 0, 0, "    "], [3, 0, 0, "  "]]);
  const range = { start: { line: 1, character: 1 }, end: { line: 2, character: 0 } };
  expect(await ask("rangeFormatting", { range })).toEqual(second);
  await editor.type("a.fs", ": t\n  if\n    1\n    else\n");
  expect(await ask("onTypeFormatting", { position: { line: 4, character: 0 }, ch: "\n" })).toEqual([
    [3, 0, 4, "  "],
    [4, 0, 0, "    "],
  ]);
});
