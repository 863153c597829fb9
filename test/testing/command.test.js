// `weft --test` as a command. docs/testing.md shows its reports, and a test follows that.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { folderWith, WEFT, weft } from "../support/weft.js";

const PASSES = "t{ 1 -> 1 }t";

test("each file under test/ has a fresh Forth, with the project's settings", () => {
  const files = {
    "package.json": JSON.stringify({ weft: { cells: 32, includePath: ["src"] } }),
    "src/lib.fs": "5 constant five",
    "test/a.fs": "require lib.fs t{ five cell -> 5 4 }t",
    "test/more/b.4th": "t{ [defined] five -> false }t",
    "test/helper.fs": "",
    "test/notes.txt": "nosuch",
    "test/runner.fs": "",
  };
  expect(weft(["--test"], { files, env: { WEFT_CELLS: "" } })).toEqual({
    stdout: `test/a.fs: 1 passed, 0 failed
test/helper.fs: no tests
test/more/b.4th: 1 passed, 0 failed
test/runner.fs: no tests
2 passed, 0 failed
`,
    stderr: "",
    status: 0,
  });
});

test.each([
  [["--test"], 1, /^no tests found in test\/\n$/],
  [["--test", "a.fs", "absent.fs"], 1, /no such file: absent\.fs.*\n1 passed, 1 failed\n$/s],
  [["--test", "spin.fs", "a.fs", "--test-timeout=400"], 1, /after 0\.4 s.*\n\d passed, \d failed\n$/s],
  [["--coverage", "a.fs"], 2, /go with --test/],
  [["--test", "a.fs", "-i"], 2, /-i does not go with --test/],
  [["--test", "a.fs", "--build", "a.wasm"], 2, /--build does not go with --test/],
  [["--test", "saves.fs"], 0, /\n1 passed, 0 failed\n$/],
  [["--test", "--test-reporter", "dots"], 2, /takes spec, tap or junit, not dots/],
])("%j", (args, status, text) => {
  const saves = `t{ ' cr s" a.js" save-standalone  s" a.js" file-status nip -> 0 }t`;
  const run = weft(args, { files: { "a.fs": PASSES, "spin.fs": "100000 ms", "saves.fs": saves } });
  expect([run.status, run.stdout + run.stderr]).toEqual([status, expect.stringMatching(text)]);
});

const AWKWARD = {
  "a.fs": `testing "<b>" &
    .( ok 9) cr 27 emit .( ]]></x>)
    t{ 1 -> 2 }t \\ # SKIP <&"`,
};

test("in TAP, text stays text", () => {
  expect(weft(["--test", "--test-reporter=tap", "a.fs"], { files: AWKWARD }).stdout.split("\n")).toEqual([
    "TAP version 13",
    "# ok 9",
    "# \ufffd]]></x>",
    'not ok 1 - a.fs:3 t{ 1 -> 2 }t \\\\ \\# SKIP <&"',
    "  ---",
    expect.stringMatching(/^ {2}message: "a\.fs:3: failed: .* # SKIP <&\\"\\n.*"$/),
    "  ...",
    "1..1",
    "# 0 passed, 1 failed",
    "",
  ]);
});

test("in JUnit's XML, text stays text", () => {
  const { stdout, stderr } = weft(["--test", "--test-reporter=junit", "a.fs"], { files: AWKWARD });
  expect(stdout.match(/(?<=<)[^\s>]+/g).join(" ")).toBe(
    "?xml testsuites testsuite testcase failure /failure /testcase system-out /system-out /testsuite /testsuites",
  );
  expect(stdout).toContain(
    'SKIP &#60;&#38;&#34;" classname="&#34;&#60;b&#62;&#34; &#38;" file="a.fs" line="3">',
  );
  expect(stdout).toContain("<system-out>ok 9\n\ufffd]]&#62;");
  expect(stderr).toBe("0 passed, 1 failed\n");
});

test("--watch runs again when a loaded file changes, and when a test file is added", async () => {
  const cwd = folderWith({ "lib.fs": "1 constant x", "test/a.fs": "require ../lib.fs t{ x -> 22 }t" });
  const child = spawn(process.execPath, [WEFT, "--test", "--watch"], { cwd });
  onTestFinished(() => child.kill());
  let stdout = "";
  child.stdout.on("data", (bytes) => (stdout += bytes));
  const summary = (text) => vi.waitFor(() => expect(stdout.split("\n").at(-2)).toBe(text), 60_000);

  await summary("0 passed, 1 failed");
  writeFileSync(join(cwd, "lib.fs"), "22 constant x");
  await summary("1 passed, 0 failed");
  writeFileSync(join(cwd, "test/b.fs"), PASSES);
  await summary("2 passed, 0 failed");
  child.kill("SIGINT");
  await once(child, "exit");
});
