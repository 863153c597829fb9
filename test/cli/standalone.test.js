// save-standalone: a program in one file that needs only Node.

import { spawnSync } from "node:child_process";
import { copyFileSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { failureOf, instance } from "../support/instance.js";
import { openTerminal, quote, TMUX } from "../support/terminal.js";
import { folderWith, ROOT, runSource } from "../support/weft.js";

/** Saves `main`, and gives the file's path in a new folder that holds `files`. */
function standalone(source, { cells = "64", name = "app", files } = {}) {
  const cwd = folderWith({ "main.fs": `${source}\n' main s" app" save-standalone` });
  expect(runSource("", { cwd, args: ["--cells", cells] })).toMatchObject({ stderr: "", status: 0 });
  const path = join(folderWith(files), name);
  copyFileSync(join(cwd, "app"), path);
  return path;
}

function run(path, args = [], input = "") {
  const env = { PATH: `${dirname(process.execPath)}:/usr/bin:/bin` };
  const { stdout, stderr, status } = spawnSync(path, args, {
    cwd: dirname(path),
    env,
    input,
    encoding: "utf8",
  });
  return { stdout, stderr, status };
}

test.each([
  ["32", "app", "commonjs"],
  ["64", "app.js", "module"],
])(
  "it has arguments, stdin, files, a shell and a status: %s bits, %s, in a %s package",
  (cells, name, type) => {
    const source = `8 allocate throw constant heap  42 heap !
    : sum 0 3000000 0 do i 3 and + loop ;
    : main cell . heap ? sum .  next-arg type  next-arg slurp-file type  pad pad 80 accept type
      s" echo !" system  3 (bye) ;`;
    const files = { "package.json": JSON.stringify({ type }), data: " file " };
    const path = standalone(source, { cells, name, files });
    const stdout = `${cells / 8} 42 4500000 --help file line!\n`;
    expect(run(path, ["--help", "data"], "line\n")).toEqual({ stdout, stderr: "", status: 3 });
    expect(readFileSync(path, "latin1")).not.toContain(ROOT);
  },
);

test("an error is reported, with status 1", () => {
  const { stderr, status } = run(standalone(": main 1 0 / ;"));
  expect([stderr, status]).toEqual(["error: division by zero (-10)\n  in main at main.fs:1:12\n", 1]);
});

test("a failure to save names its cause", async () => {
  expect(runSource(`' noop s" no/app" save-standalone`).stderr).toContain("no such file: no/app");
  const forth = await instance();
  const { message } = await failureOf(() => forth.evaluate(`' noop s" app" save-standalone`));
  expect(message).toContain("only the weft command");
});

describe.skipIf(!TMUX)("on a terminal", () => {
  test("it reads keys", async () => {
    const terminal = openTerminal([], { command: quote(standalone(': main key? drop ." ready" key . ;')) });
    await terminal.waitFor("ready");
    terminal.type("A");
    await terminal.waitFor(/ready65\s*\[exit 0\]\n\[terminal as found\]/);
  });
});
