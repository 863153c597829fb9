// The options --build and --entry: what they accept, and what they refuse.

import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runBuilt, runOnWasi, runProgram } from "../support/building.js";
import { folderWith, weft } from "../support/weft.js";

test("one run builds several files, each with its own entry, and goes on", () => {
  const cwd = folderWith({ "a.fs": ": main 1 . building? . ; : other 2 . next-arg type ; building? ." });
  const args = [
    "a.fs",
    "--entry",
    "other",
    "--build",
    "b.wasm",
    "--build=app.wasm",
    "--build",
    "c.js",
    "-e",
    "3 .",
  ];
  expect(weft(args, { cwd })).toEqual({ stdout: "-1 3 ", stderr: "", status: 0 });
  expect(runBuilt(cwd, ["--build"]).stdout).toBe("1 0 ");
  expect(runOnWasi(join(cwd, "b.wasm"), [[cwd, "x"]]).stdout).toBe("2 x");
  expect(runProgram(process.execPath, ["c.js"], { cwd }).stdout).toBe("1 0 ");
  expect(weft(["a.fs"], { cwd }).stdout).toBe("0 ");
});

test("before the files it is for all of them, which suits a script; and an image can be built", () => {
  const cwd = folderWith({
    "a.fs": "#!/usr/bin/env weft\n: + - ; : main 5 3 + . ;\nbuilding? 0= [if] main [then]",
  });
  expect(weft(["--build", "app.wasm", "--cells", "32", "a.fs"], { cwd })).toEqual({
    stdout: "",
    stderr: "",
    status: 0,
  });
  expect(runBuilt(cwd).stdout).toBe("2 ");
  weft(["-e", 'hex : main 10 . ; : if ;  s" a.img" save-image'], { cwd });
  expect(weft(["--image", "a.img", "--build", "app.wasm"], { cwd })).toEqual({
    stdout: "",
    stderr: "",
    status: 0,
  });
  expect(runBuilt(cwd).stdout).toBe("10 ");
});

const HOST = { "words.mjs": 'export default (forth) => forth.define("uuid", () => {});' };

test.each([
  [
    "no entry",
    ": other ;",
    ["--build", "out.wasm"],
    1,
    /define main, or name another with --entry before --build/,
  ],
  [
    "a command",
    ': ls s" ls" system ;\n: main ls ;',
    ["--build", "out.wasm"],
    1,
    /: system at a\.fs:1:13 \(-277\)/,
  ],
  [
    "a command in a table",
    `: ls sh-get ;\ncreate t ' ls ,\n: main t perform ;`,
    ["--build", "out.wasm"],
    1,
    /sh-get at a\.fs:1:6/,
  ],
  [
    "a library's service",
    'require ask.fs\n: main s" ?" ask ;',
    ["--build", "out.wasm"],
    1,
    /: ask at a\.fs:2:14 /,
  ],
  ["a host word", ": main uuid ;", ["--build", "out.js"], 1, /: uuid at a\.fs:1:8 /],
  [
    "a host word, saved",
    `: main uuid ;\n' main s" out.js" save-standalone`,
    [],
    1,
    /^a\.fs:2:19: .*: uuid at a\.fs:1:8 /,
  ],
  ["a program that ends", ": main ; bye", ["--build", "out.wasm"], 1, /^weft: nothing was built/],
  ["a source's name", ": main ;", ["--build", "out.fs"], 1, /out\.fs is that of a source/],
  ["a link to a source", ": main ;", ["--build", "link"], 1, /would overwrite a source: link/],
  ["a module", ": main ;", ["--build", "words.mjs"], 1, /words\.mjs is that of a source/],
  [
    "a folder that is not there",
    ": main ;",
    ["--build", "out/a.wasm"],
    1,
    /^weft: cannot write out\/a\.wasm: ENOENT/,
  ],
  ["--entry alone", ": main ;", ["--entry", "main"], 2, /--entry must come before a --build/],
  ["--check", ": main ;", ["--check", "--build", "out.wasm"], 2, /--build does not go with --check/],
])("%s is refused, and nothing is written", (_, source, args, status, message) => {
  const cwd = folderWith({ ...HOST, "a.fs": source });
  symlinkSync("a.fs", join(cwd, "link"));
  const result = weft(["--import", "./words.mjs", "a.fs", ...args], { cwd });
  expect(result.stderr).toMatch(message);
  expect(result.status).toBe(status);
  expect(readdirSync(cwd).sort()).toEqual(["a.fs", "link", "words.mjs"]);
  expect(readFileSync(join(cwd, "a.fs"), "utf8")).toBe(source);
});

test("what only loading uses is no reason to refuse", () => {
  const cwd = folderWith({
    "a.fs": `: stamp s" printf 7" sh-get ;  stamp save-mem 2constant made  : main made type ;`,
  });
  weft(["a.fs", "--build", "app.wasm"], { cwd });
  expect(runBuilt(cwd).stdout).toBe("7");
});

test("without the tools for an executable, one line says what to install", () => {
  const cwd = folderWith({ "a.fs": ": main ;" });
  const { stderr, status } = weft(["a.fs", "--build", "app"], { cwd, env: { PATH: "" } });
  expect(stderr).toMatch(/^weft: to build an executable, install a C compiler, and wabt's wasm2c: .*\n$/);
  expect([status, existsSync(join(cwd, "app"))]).toEqual([1, false]);
});
