// The metacompiler: its fixed point, its second host, and how it fails.

import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, linkSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findProgram } from "../support/programs.js";
import { folderWith, ROOT, weft } from "../support/weft.js";

const KERNELS = { 32: join(ROOT, "kernel/kernel.img"), 64: join(ROOT, "kernel/kernel64.img") };
const MAIN = join(ROOT, "kernel/main.fs");
const gforth = findProgram("gforth");

/** The arguments with which any Forth builds k.img, after it has interpreted `setup`. */
const metacompilerArguments = (setup) => [
  ...["-e", setup, join(ROOT, "forth/meta/main.fs")],
  ...["-e", "metacompile-arguments bye", MAIN, "k.img"],
];

const isCommitted = (folder, cells) =>
  readFileSync(join(folder, "k.img")).equals(readFileSync(KERNELS[cells]));

describe.each([32, 64])("the committed %i-bit kernel", (cells) => {
  const kernel = KERNELS[cells];

  test.each([cells === 32 ? "off" : "threaded", "always"])(
    "rebuilds itself to the same bytes, --jit %s",
    (jit) => {
      const cwd = folderWith();
      const args = ["--jit", jit, "--image", kernel, "--metacompile", MAIN, "--output", "k.img"];
      expect(weft(args, { cwd })).toEqual({ stdout: "", stderr: "", status: 0 });
      expect(isCommitted(cwd, cells)).toBe(true);
    },
  );

  test("is what --cells builds", () => {
    const cwd = folderWith();
    const args = ["--cells", `${cells}`, "--metacompile", MAIN, "--output", "k.img"];
    expect(weft(args, { cwd })).toEqual({ stdout: "", stderr: "", status: 0 });
    expect(isCommitted(cwd, cells)).toBe(true);
  });

  test.skipIf(!gforth)("is what Gforth builds", () => {
    const cwd = folderWith();
    const args = ["-m", "16M", ...metacompilerArguments(`${cells} constant target-bits`)];
    expect(spawnSync(gforth, args, { cwd, input: "" }).status).toBe(0);
    expect(isCommitted(cwd, cells)).toBe(true);
  });

  test("boots by itself, and takes files and -e", () => {
    const files = { "a.fs": ": sq dup * ;" };
    const { stdout } = weft(["--image", kernel, "a.fs", "-e", "7 sq . 8 cells ."], { files });
    expect(stdout).toBe(`49 ${cells} `);
  });
});

test("the 64-bit kernel builds the 32-bit one, if it is told to", () => {
  const cwd = folderWith();
  const result = weft(["--image", KERNELS[64], ...metacompilerArguments("32 constant target-bits")], { cwd });
  expect(result).toEqual({ stdout: "", stderr: "", status: 0 });
  expect(isCommitted(cwd, 32)).toBe(true);
});

test.each([
  [64, "a Forth with 32-bit cells cannot build the 64-bit kernel; use --cells 64"],
  [16, "target-bits must be 32 or 64"],
])("a 32-bit Weft refuses to build %i-bit cells", (cells, message) => {
  const cwd = folderWith();
  const result = weft(["--cells", "32", ...metacompilerArguments(`${cells} constant target-bits`)], { cwd });
  expect(result).toEqual({ stdout: "", stderr: `error: ${message}\n`, status: 1 });
  expect(existsSync(join(cwd, "k.img"))).toBe(false);
});

/** Builds a copy of the kernel whose main file ends by including `source` as extra.fs. */
function buildWith(source) {
  const cwd = folderWith({ "kernel/extra.fs": source });
  cpSync(join(ROOT, "kernel"), join(cwd, "kernel"), { recursive: true });
  appendFileSync(join(cwd, "kernel/main.fs"), "include extra.fs\n");
  return { cwd, ...weft(["--metacompile", "kernel/main.fs", "--output", "k.img"], { cwd }) };
}

test("kernel source may have forward references, immediate words and defining words", () => {
  const { cwd, stderr } = buildWith(`
    : early ( -- n ) late 1+ ;
    : squared ( -- ) postpone dup postpone * ; immediate
    : twice: ( n "name" -- ) create , does> @ 2* ;
    3 twice: six
    : late ( -- n ) six squared ;`);
  expect(stderr).toBe("");
  expect(weft(["--image", "k.img", "-e", "early .  4 twice: eight  eight ."], { cwd }).stdout).toBe("37 8 ");
});

test.each([
  ["an unresolved name", "\n: t dup absent ;", "kernel/extra.fs:2:9: error: undefined word: absent"],
  ["an item left on the stack", "\n\n  5 constant five 7\n", "kernel/extra.fs:3:19: error: unbalanced stack"],
  ["a stack underflow", "\nconstant none", "kernel/extra.fs:2:10: error: unbalanced stack"],
  ["an open IF", ": t if ;", "kernel/extra.fs:1:8: error: unbalanced stack or control structure"],
  [
    "an unfinished definition",
    "\n: t 1\n\n",
    "kernel/extra.fs:2:1: error: the file ends inside the definition: t",
  ],
])("%s fails the build, with its place", (_, source, message) => {
  const { cwd, stderr, status } = buildWith(source);
  expect(stderr).toContain(message);
  expect(status).toBe(1);
  expect(existsSync(join(cwd, "k.img"))).toBe(false);
});

test("an output that is one of the inputs is refused, by any path or link", () => {
  const cwd = folderWith();
  cpSync(join(ROOT, "kernel"), join(cwd, "k"), { recursive: true });
  symlinkSync("k/stack.fs", join(cwd, "soft"));
  linkSync(join(cwd, "k/loops.fs"), join(cwd, "hard"));
  const build = (output) =>
    weft(["--image", "k/kernel64.img", "--metacompile", "k/main.fs", "--output", output], { cwd });
  const inputs = {
    "k/main.fs": "main.fs",
    soft: "stack.fs",
    "k/../hard": "loops.fs",
    "./k/kernel64.img": "kernel64.img",
  };
  for (const [output, input] of Object.entries(inputs)) {
    const { stderr, status } = build(output);
    expect([stderr, status]).toEqual([expect.stringContaining(`would overwrite the input k/${input}`), 1]);
    expect(readFileSync(join(cwd, "k", input)).equals(readFileSync(join(ROOT, "kernel", input)))).toBe(true);
  }
  expect(build("k/kernel.img").status).toBe(0);
});
