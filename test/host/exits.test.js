// However a program ends, its files and its updated blocks are written out.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { MemoryFiles } from "weft-forth";
import { failureOf, gate, instance, turn } from "../support/instance.js";
import { folderWith, WEFT, weft } from "../support/weft.js";

const UPDATE = "0 block 1024 'x' fill update";
const WRITE = `${UPDATE}  s" log" w/o create-file throw s" kept" rot write-file throw`;
const WRITTEN = ["x".repeat(1024), "kept"];
const FLOOD = ": flood begin 1 . again ;";

const writtenIn = (cwd) => ["blocks.fb", "log"].map((name) => readFileSync(join(cwd, name), "latin1"));

/** Runs `source` after WRITE, and has `disturb` act on the process once that has printed something. */
async function disturbed(source, disturb, args = []) {
  const cwd = folderWith();
  const child = spawn(process.execPath, [WEFT, ...args, "-e", `${WRITE} ${source}`], { cwd });
  onTestFinished(() => child.kill("SIGKILL"));
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  await once(child.stdout, "readable");
  disturb(child);
  const [[status, signal]] = await Promise.all([once(child, "exit"), once(child.stderr, "end")]);
  return { ending: status ?? signal, stderr, written: writtenIn(cwd) };
}

describe("the command", () => {
  test.each([
    ["", 0],
    ["3 (bye)", 3],
    ["1 0 /", 1],
    ["leave-now", 4],
  ])("ends with `%s`", (ending, status) => {
    const cwd = folderWith({
      "m.mjs": 'export default (f) => f.define("leave-now", () => process.exit(4));',
    });
    expect(weft(["--import", "./m.mjs", "-e", `${WRITE} ${ending}`], { cwd }).status).toBe(status);
    expect(writtenIn(cwd)).toEqual(WRITTEN);
  });

  test.each([
    ["SIGTERM", "a busy loop that catches all", ": spin begin [: begin again ;] catch drop again ; 1 . spin"],
    ["SIGHUP", "a wait for input", "1 . key"],
    ["SIGTERM", "a wait for a command", 's" echo 1; exec sleep 100" system'],
    ["SIGTERM", "a wait for room in stdout", `${FLOOD} flood`],
  ])("gets %s in %s", async (signal, _, source) => {
    const result = await disturbed(source, (child) => child.kill(signal));
    expect(result).toEqual({ ending: signal, stderr: "", written: WRITTEN });
  });

  test.each([
    ["ends quietly", "flood", [], 141, ""],
    ["ends the REPL too", "flood", ["-i"], 141, ""],
    ["is a throw", "' flood catch  stderr to outfile-id . 7 (bye)", [], 7, "-544 "],
  ])("a closed stdout %s", async (_, source, args, ending, stderr) => {
    const result = await disturbed(`${FLOOD} ${source}`, (child) => child.stdout.destroy(), args);
    expect(result).toEqual({ ending, stderr, written: WRITTEN });
  });

  test("blocks that cannot be saved are an error", () => {
    expect(weft(["-e", `use absent/a.fb ${UPDATE} bye`])).toEqual({
      stdout: "",
      stderr: "error: block write exception: absent/a.fb: no such file (-34)\n",
      status: 1,
    });
  });

  test("EMPTY-BUFFERS on a later line still drops an update", () => {
    const cwd = folderWith();
    weft(["-i"], { cwd, input: `${UPDATE}\nempty-buffers\n` });
    expect(existsSync(join(cwd, "blocks.fb"))).toBe(false);
  });

  test("the job of a snapshot has its blocks saved before the arguments that follow", async () => {
    const forth = await instance();
    forth.start(`${UPDATE} quit`);
    const cwd = folderWith({ "a.img": forth.snapshot() });
    expect(weft(["--image", "a.img", "-e", "0 block c@ emit"], { cwd }).stdout).toBe("x");
  });

  test("an image neither shows nor writes the blocks that it was saved with", () => {
    const cwd = folderWith();
    weft(["-e", `${UPDATE} s" a.img" save-image`], { cwd });
    writeFileSync(join(cwd, "blocks.fb"), "newer");
    expect(weft(["--image", "a.img", "-e", "0 block 5 type"], { cwd }).stdout).toBe("newer");
    expect(readFileSync(join(cwd, "blocks.fb"), "utf8")).toBe("newer");
  });
});

describe("an instance", () => {
  async function withFiles() {
    const files = new MemoryFiles({ "sub/x": "" });
    const forth = await instance({ files });
    forth.evaluate(`: change ${UPDATE} ;`);
    return { forth, files, saved: () => files.list().filter((name) => name.endsWith(".fb")) };
  }

  test.each([
    ["evaluate", (forth) => forth.evaluate("change")],
    ["run, at BYE", (forth) => forth.run("change bye")],
    ["call", (forth) => forth.call("change")],
  ])("saves blocks at the end of %s", async (_, action) => {
    const { forth, saved } = await withFiles();
    await action(forth);
    expect(saved()).toEqual(["/blocks.fb"]);
  });

  test("leaves them unsaved in a callback and after a failure, until it is closed", async () => {
    const { forth, saved } = await withFiles();
    forth.define("call-back", (f) => f.evaluate("change"));
    await failureOf(() => forth.evaluate("call-back abort"));
    expect(saved()).toEqual([]);
    forth.close();
    expect(saved()).toEqual(["/blocks.fb"]);
  });

  test.each(["spin", "wait", "close"])("saves them when it is closed during `%s`", async (word) => {
    const { forth, saved } = await withFiles();
    forth.define("wait", gate);
    forth.define("close", (f) => f.close());
    const ended = forth.run(`: spin begin again ;  change ${word} spin`).catch((error) => error);
    await turn();
    forth.close();
    expect((await ended).message).toBe("this Forth instance is closed");
    expect(saved()).toEqual(["/blocks.fb"]);
  });

  test.each([
    ["change MOVE", "/blocks.fb"],
    ["use a.fb MOVE change", "/a.fb"],
    ["use ~+/a.fb MOVE change", "/a.fb"],
    ["MOVE change", "/sub/blocks.fb"],
    ['use b.fb 1 block s\\" MOVE" rot swap move update  use a.fb s" b.fb" block-included change', "/a.fb"],
  ])("blocks stay in their file: %s", async (source, name) => {
    const { forth, saved } = await withFiles();
    forth.evaluate(`: go s" sub" set-dir throw ; ${source.replace("MOVE", "go")}`);
    expect(saved().at(-1)).toBe(name);
  });
});
