// The metacompiler: its fixed point, its second host, and how it fails.

import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findProgram } from "./support/programs.js";
import { folderWith, ROOT, weft } from "./support/weft.js";

const KERNEL = join(ROOT, "kernel/kernel.img");
const MAIN = join(ROOT, "kernel/main.fs");
const gforth = findProgram("gforth");

const isCommitted = (folder) => readFileSync(join(folder, "k.img")).equals(readFileSync(KERNEL));

describe("the committed kernel image", () => {
  test.each(["off", "always"])("rebuilds itself to the same bytes, --jit %s", (jit) => {
    const cwd = folderWith();
    const result = weft(["--jit", jit, "--image", KERNEL, "--metacompile", MAIN, "--output", "k.img"], {
      cwd,
    });
    expect(result).toEqual({ stdout: "", stderr: "", status: 0 });
    expect(isCommitted(cwd)).toBe(true);
  });

  test.skipIf(!gforth)("is what Gforth builds", () => {
    const cwd = folderWith();
    const args = [
      "-m",
      "16M",
      join(ROOT, "forth/meta/main.fs"),
      "-e",
      "metacompile-arguments bye",
      MAIN,
      "k.img",
    ];
    expect(spawnSync(gforth, args, { cwd, input: "" }).status).toBe(0);
    expect(isCommitted(cwd)).toBe(true);
  });

  test("boots by itself, and takes files and -e", () => {
    const files = { "a.fs": ": sq dup * ;" };
    expect(weft(["--image", KERNEL, "a.fs", "-e", "7 sq ."], { files }).stdout).toBe("49 ");
  });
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
