// A word that was typed at the prompt keeps its source.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, weft } from "../support/weft.js";
import { lines } from "./support.js";

const typed = (input, args = [], cwd = undefined) => weft([...args, "-i"], { input, cwd }).stdout;

const CUBE = lines(": cube ( n -- n' )", "  \\ Raise n to the third power.", "  dup dup * * ;");

test("for locate, help and where, but there is no file to edit", () => {
  const stdout = typed(
    `1 .\n${CUBE}: t [char] * cube ; nosuch\nlocate cube\nhelp cube\nwhere cube\nedit cube\n`,
  );
  expect(stdout).toContain(`<stdin>:2\n${CUBE}`);
  expect(stdout).toContain("cube ( n -- n' )\n  Raise n to the third power.\n");
  expect(stdout).toContain("<stdin>:5:14: : t [char] * cube ;");
  expect(stdout).toContain("the source is not in a file");
});

test("in a saved image too, where new lines have the same numbers, and no other line is saved", () => {
  const cwd = folderWith();
  typed(`${CUBE}.( secret)\ns" a.img" save-image\n`, [], cwd);
  const stdout = typed(": other\n  [char] x ;\nlocate other\nlocate cube\n", ["--image", "a.img"], cwd);
  expect(stdout).toContain("<stdin>:1\n: other\n  [char] x ;\n");
  expect(stdout).toContain(`<stdin>:1\n${CUBE}`);
  expect(readFileSync(join(cwd, "a.img")).includes("secret")).toBe(false);
});
