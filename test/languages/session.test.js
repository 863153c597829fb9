// What FP and the lazy language share: the command line, reading source, and reports.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, onTestFinished, test } from "vitest";
import { WEFT, weft } from "../support/weft.js";
import { headlines, success } from "./session.js";

/** The ways to run languages/NAME.fs with the command. `options` are weft's, and `args` the language's. */
function command(name) {
  const run = (args, { options = [], ...rest } = {}) =>
    weft([...options, `languages/${name}.fs`, ...args], rest);
  return { run, typed: (input, rest) => run([], { input, ...rest }) };
}

const fp = command("fp");

describe.each([
  {
    name: "fp",
    comment: "#",
    define: "{seven %7}",
    use: "seven : 0",
    load: ")load",
    endless: "{f f}\nf : 1",
  },
  { name: "lazy", comment: "--", define: "seven = 7", use: "seven", load: ":load", endless: "f = 1 + f\nf" },
])("$name", ({ name, comment, define, use, load, endless }) => {
  const { run, typed } = command(name);

  test("is checked clean", () => {
    const { stdout, stderr, status } = typed(`${define}\n${use}`, { options: ["--check"] });
    expect({ stdout, status }).toEqual({ stdout: "7\n", status: 0 });
    expect(stderr).toMatch(/^\d+ definitions: \d+ verified[^\n]*\n$/);
  });

  test("runs files in turn, however they were saved, and stdin for -", () => {
    const text = `${comment} é\r\n\t${define}\r\n\r\n\t${use}`;
    const files = { a: `\ufeff${text}`, b: Buffer.from(`\ufeff${text}`, "utf16le"), empty: "" };
    expect(run(["a", "empty", "b", "-"], { files, input: use })).toEqual(success("7\n7\n7\n"));
  });

  test("loads a file from beside the one that names it", () => {
    const files = { "d/main": `${load} sub/a.x\n${use}`, "d/sub/a.x": `${load} "b c"`, "d/sub/b c": define };
    expect(run(["d/main"], { files })).toEqual(success("7\n"));
  });

  test("stops a file at its first error, and goes on after one on stdin", () => {
    const text = `${define}\n${use}\n) )\n${use}\n`;
    expect(run(["a"], { files: { a: text } })).toMatchObject({ stdout: "7\n", status: 1 });
    expect(typed(text)).toMatchObject({ stdout: "7\n7\n", status: 1 });
  });

  test("reports running out of stack, and goes on", () => {
    const { stdout, stderr } = typed(`${endless}\n${define}\n${use}`);
    expect(headlines(stderr)).toEqual(["<stdin>:2:1: error: out of stack: the recursion is too deep"]);
    expect(stdout).toBe("7\n");
  });

  test("answers a line before the next one comes", async () => {
    const child = spawn(process.execPath, [WEFT, `languages/${name}.fs`]);
    onTestFinished(() => child.kill());
    child.stdin.write(`${define}\n${use}\n`);
    expect(String(await once(child.stdout, "data"))).toBe("7\n");
  });
});

test("a report shows the line, counts columns in characters, and names the statement", () => {
  const files = { "a.fp": '{f\t[%"é", g]}\n\nf : 1\n' };
  expect(fp.run(["a.fp"], { files }).stderr).toBe(
    'a.fp:1:11: error: undefined function: g\n{f\t[%"é", g]}\n  \t       ^\n  in the statement at a.fp:3:1\n',
  );
});

test("a report shows only part of a long line", () => {
  const [headline, excerpt, caret] = fp.typed(`id : <${"1 ".repeat(5000)}]`).stderr.split("\n");
  expect(headline).toBe("<stdin>:1:10007: error: expected an object, found ]");
  expect(excerpt.length).toBeLessThan(130);
  expect(excerpt[caret.indexOf("^")]).toBe("]");
});

test.each([
  [["missing"], 1, "error: no such file: missing"],
  [["self"], 1, "self:1:1: error: files load each other too deeply"],
  [["--heap", "few"], 2, "error: --heap takes a number of nodes from 100 to 100000000"],
  [["--fast"], 2, "error: unknown option --fast"],
])("%j is refused", (args, status, headline) => {
  const result = fp.run(args, { files: { self: ")load self" } });
  expect([result.status, ...headlines(result.stderr)]).toEqual([status, headline]);
});

test("a heap that does not fit in memory is refused", () => {
  const { stderr, status } = fp.run(["--heap", "100000000"], { options: ["--memory", "64M"] });
  expect([status, stderr]).toEqual([1, expect.stringContaining("no memory for a heap of 100000000 nodes")]);
});
