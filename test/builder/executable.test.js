// An executable, which wasm2c and the C compiler make. That takes seconds, so one program serves for all the tests.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { runProgram } from "../support/building.js";
import { findProgram } from "../support/programs.js";
import { openTerminal, quote, TMUX } from "../support/terminal.js";
import { folderWith, ROOT, weft } from "../support/weft.js";

const MAIN = `
  require ${join(ROOT, "forth/examples/snake.fs")}
  require work.fs
  : is? ( c-addr u -- flag ) 1 arg str= ;
  : main ( -- )
    s" files" is? if files then  s" hour" is? if time&date drop 2drop . 2drop then
    s" flood" is? if begin 1 . again then  s" spin" is? if spin then
    s" wait" is? if ." ready" ['] nap catch . then  s" snake" is? if 1000 to pause snake then ;`;

const WORK = `
  : deep ( n -- n ) dup if 1- recurse 1+ then ;
  : nap ( -- ) 50000 ms ;
  : spin ( -- ) s" log" w/o create-file throw >r  s" ready" stderr write-file throw  s" kept" r> write-file throw  begin again ;
  : files ( -- )
    pad 999 get-dir type cr  s" ../up" slurp-file type  2 arg slurp-file type  s" made" $1c0 =mkdir .
    s" ." open-dir throw >r begin pad 99 r@ read-dir throw while pad swap type space repeat drop rdrop  60000 deep . ;`;

describe.skipIf(!(findProgram("wasm2c") && findProgram("cc")))("an executable", () => {
  let folder;
  let app;
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "weft-test-"));
    app = join(folder, "app");
    writeFileSync(join(folder, "main.fs"), MAIN);
    writeFileSync(join(folder, "work.fs"), WORK);
    expect(weft(["main.fs", "--build", "app"], { cwd: folder })).toEqual({
      stdout: "",
      stderr: "",
      status: 0,
    });
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  test("runs with nothing on the path, in the real folders and the local time", () => {
    const top = realpathSync(folderWith({ up: "above ", "in/b": "", "in/a": "" }));
    const cwd = join(top, "in");
    expect(runProgram(app, ["files", join(top, "up")], { cwd, env: { PATH: "" } })).toEqual({
      stdout: `${cwd}\nabove above 0 . .. a b made 60000 `,
      stderr: "",
      status: 0,
    });
    expect(statSync(join(cwd, "made")).mode & 0o777).toBe(0o700);
    const before = new Date().getUTCHours();
    const hour = Number(runProgram(app, ["hour"], { env: { TZ: "AHEAD-5" } }).stdout);
    expect([before, new Date().getUTCHours()].map((utc) => (utc + 5) % 24)).toContain(hour);
  });

  test("ends quietly when stdout is closed, and says so when it is full", () => {
    expect(runProgram("sh", ["-c", `{ ${quote(app)} flood; echo $? >&2; } | head -c 4`])).toMatchObject({
      stdout: "1 1 ",
      stderr: "141\n",
    });
    expect(runProgram("sh", ["-c", `${quote(app)} hour > /dev/full`])).toMatchObject({
      stderr: expect.stringMatching(/no space left/),
      status: 1,
    });
  });

  async function signalled(argument, stream, signal) {
    const cwd = folderWith();
    const child = spawn(app, [argument], { cwd });
    let stdout = "";
    child.stdout.on("data", (text) => (stdout += text));
    await once(child[stream], "data");
    child.kill(signal);
    return { cwd, ending: await once(child, "close"), stdout };
  }

  test.each(["SIGINT", "SIGTERM"])("writes out its files at %s", async (signal) => {
    const { cwd, ending } = await signalled("spin", "stderr", signal);
    expect([ending, readFileSync(join(cwd, "log"), "utf8")]).toEqual([[null, signal], "kept"]);
  });

  test("can catch Ctrl-C while it waits", async () => {
    expect(await signalled("wait", "stdout", "SIGINT")).toMatchObject({
      stdout: "ready-28 ",
      ending: [0, null],
    });
  });

  test.skipIf(!TMUX)("plays snake, and leaves the terminal as it found it", async () => {
    const terminal = openTerminal([], { command: `${quote(app)} snake` });
    await terminal.waitFor("Arrow keys steer");
    terminal.press("q");
    expect(await terminal.waitFor(/\[terminal/)).toMatch(/Game over\.\n\[exit 0\]\n\[terminal as found\]/);
  });
});
