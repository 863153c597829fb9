// The metacompiler: its fixed point, and its second host.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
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
