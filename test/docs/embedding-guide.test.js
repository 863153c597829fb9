// Runs each example of docs/embedding.md as a program, and compares what it prints with the text after it.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "weft-forth";
import * as forNode from "weft-forth/node";
import { ROOT } from "../support/weft.js";

const guide = readFileSync(join(ROOT, "docs/embedding.md"), "utf8");

const examples = [...guide.matchAll(/^```js\n(.*?)^```\n(?:\n```text\n(.*?)^```)?/gms)].map((match) => ({
  heading: [...guide.slice(0, match.index).matchAll(/^#+ (.*)/gm)].at(-1)[1],
  program: match[1],
  expected: match[2],
}));

test.each(examples)("$heading", ({ program, expected }) => {
  const env = { ...process.env, FORCE_COLOR: "0" };
  const options = { cwd: ROOT, env, input: program, encoding: "utf8", timeout: 100_000 };
  const { stdout, stderr, status } = spawnSync(process.execPath, ["--input-type=module"], options);
  expect({ stdout: stdout.replace(/ +$/gm, ""), stderr, status }).toEqual({
    stdout: expected,
    stderr: "",
    status: 0,
  });
});

test("the guide names everything that the package exports", () => {
  const internal = ["constructor", "engine", "request", "requestSync", "runImage"];
  const members = Object.getOwnPropertyNames(library.Forth.prototype).filter(
    (name) => !internal.includes(name),
  );
  const names = [...Object.keys(library), ...Object.keys(forNode), ...members];
  expect(names.filter((name) => !new RegExp(`[\`.]${name}\\b`).test(guide))).toEqual([]);
});
