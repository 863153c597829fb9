// Runs each program in forth/examples.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openTerminal, TMUX } from "./support/terminal.js";
import { MODES, ROOT, weft } from "./support/weft.js";

const FOLDER = join(ROOT, "forth/examples");

test("every example has a test here", () => {
  expect(readdirSync(FOLDER).sort()).toEqual(["number-lines.fs", "rec-time.fs", "snake.fs", "turtle.fs"]);
});

describe.each(MODES)("--jit %s", (jit) => {
  function run(name, args = [], input = "") {
    const { stdout, stderr, status } = weft(["--jit", jit, join(FOLDER, name), ...args], { input });
    expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
    return stdout;
  }

  test("number-lines filters stdin", () => {
    const long = "x".repeat(8192);
    expect(run("number-lines.fs", [], `a\n\n${long}\nab`)).toBe(
      `     1  a\n     2  \n     3  ${long}\n     4  ab\n`,
    );
    expect(run("number-lines.fs", ["b"], "a\nab\n")).toBe("     2  ab\n");
  });

  test("rec-time reads times, and nothing else", () => {
    const others = ["1:60", "1:5", ":30", "1:30:", "1:00:00:00", "1-30", "1:3x"];
    const tries = others.map((text) => `s" ${text}" rec-time translate-none = .`).join(" ");
    const text = run("rec-time.fs", ["-e", `1:30 . : t postpone 2:05:09 ; immediate : u t ; u . ${tries}`]);
    expect(text).toContain("a marathon takes 3:52:04 - under four hours.\n");
    expect(text.split("\n").at(-1)).toBe(`90 7509 ${"-1 ".repeat(others.length)}`);
  });

  test("turtle draws", () => {
    expect(run("turtle.fs")).toContain(
      ["  /      \\     ***    ***", " |        |   *****  *****", " |        |     |      |"].join("\n"),
    );
  });

  test("snake stops at q", () => {
    expect(run("snake.fs", [], "q")).toMatch(/Score: 0 .*Game over\.\n$/s);
  });
});

test.skipIf(!TMUX)("snake is steered with the arrow keys, and ends at the wall", async () => {
  const terminal = openTerminal([join(FOLDER, "snake.fs")]);
  const board = await terminal.waitFor("Arrow keys steer");
  expect(board).toMatch(/^(# ){29}#$/m);
  expect(board).toContain("*");
  terminal.press("Up");
  const end = await terminal.waitFor("[exit 0]\n[terminal as found]");
  expect(end).toMatch(/^(# ){29}#\n#.*O.*#\n.*Game over\./ms);
});
