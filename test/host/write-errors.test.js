// No failure to write goes unreported, and none is blamed on another file.

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ForthError, MemoryFiles } from "weft-forth";
import { failureOf, instance } from "../support/instance.js";
import { folderWith, MODES, WEFT, weft } from "../support/weft.js";
import { atOneWidth } from "../support/width.js";

const DISK_FULL = -540;

/** Has `before(method, path)` called ahead of every method of `files` and of the files that it opens. */
function watched(files, before) {
  const wrap = (target, methods, pathOf) =>
    Object.fromEntries(
      methods.map((method) => [
        method,
        (...args) => {
          before(method, pathOf(args));
          return target[method](...args);
        },
      ]),
    );
  const plain = wrap(files, ["open", "delete", "rename", "resolve", "replace"], ([path]) => path);
  const open = (path, mode) =>
    wrap(plain.open(path, mode), ["read", "write", "size", "resize", "close"], () => path);
  return { ...plain, open };
}

const noSpace = () => Object.assign(new Error("no space"), { code: "ENOSPC" });

describe.each(MODES)("jit %s", (jit) => {
  async function withFullFile() {
    const files = watched(new MemoryFiles({ "other.fs": "" }), (method, path) => {
      if (method === "write" && path === "full") throw noSpace();
    });
    const forth = await instance({ jit, files, input: "line\n".repeat(4) });
    forth.define("host-word", () => {});
    forth.define("call-back", (f) => f.evaluate(""));
    forth.evaluate('s" full" r/w create-file throw constant f');
    return forth;
  }

  test.each([
    's" other.fs" file-status throw drop',
    's" other.fs" r/o open-file throw close-file throw',
    "include other.fs",
    "pad 9 accept drop",
    "1 ms",
    "host-word",
    "f file-size throw 2drop",
    "0. f reposition-file throw",
    "call-back",
  ])("a failure during `%s` stays with its file", async (other) => {
    const forth = await withFullFile();
    for (const collect of ['s" y" f write-file', "bl f emit-file", "f flush-file", "f close-file"]) {
      await forth.run(`s" x" f write-file throw ${other} host-word ${collect}`);
      expect(forth.stack).toEqual([DISK_FULL]);
      forth.pop();
    }
    // Each is reported once.
    forth.close();
  });

  test("a failure that nobody collected is reported once, when the call ends or the instance is closed", async () => {
    const forth = await withFullFile();
    forth.evaluate(': put 7 s" x" f write-file throw ;');
    for (const action of [
      () => forth.evaluate("put"),
      () => forth.run("put bye"),
      () => forth.call("put"),
      () => forth.start("put").step(1e6),
    ]) {
      const error = await failureOf(action);
      expect([error.code, error.message]).toEqual([DISK_FULL, "cannot write full: no space"]);
      expect(forth.call("depth")).toEqual([0]);
    }
    expect((await failureOf(() => forth.evaluate("put abort"))).code).toBe(-1);
    expect((await failureOf(() => forth.close())).code).toBe(DISK_FULL);
  });
});

const PROGRAM = `
  s" a" w/o create-file throw constant a  s" b" r/w create-file throw constant b
  s" one" a write-line throw  here 70000 - 70000 b write-file throw
  s" in" r/o open-file throw  dup pad 9 rot read-line throw 2drop  close-file throw
  s" two" a write-file throw  9. b resize-file throw  3. b reposition-file throw  s" three" b write-file throw
  a close-file throw  s" a" s" c" rename-file throw
  3 block 1024 '3' fill update  5 block 1024 '5' fill update  flush
  s" image" save-image  s" in" delete-file throw
  s" four" b write-file throw`;

describe("a fault at any call of the file system is reported, or does no harm", () => {
  const sizeOrText = (name, bytes) =>
    name.endsWith("image") ? bytes.length : Buffer.from(bytes).toString("latin1");

  test.each(MODES)("in an instance, with jit %s", async (jit) => {
    async function attempt(faultAt) {
      const store = new MemoryFiles({ in: "text\n" });
      let calls = 0;
      const files = watched(store, () => {
        if (++calls === faultAt) throw noSpace();
      });
      const forth = await instance({ jit, files });
      try {
        forth.evaluate(PROGRAM);
        forth.close();
      } catch (error) {
        if (!(error instanceof ForthError)) throw error;
        return { message: error.message };
      }
      return { calls, files: store.list().map((name) => [name, sizeOrText(name, store.read(name))]) };
    }

    const { calls, files } = await attempt(0);
    expect(calls).toBeGreaterThan(25);
    let reported = 0;
    for (let faultAt = 1; faultAt <= calls; faultAt++) {
      const result = await attempt(faultAt);
      if (result.files) expect(result.files, `call ${faultAt}`).toEqual(files);
      else {
        expect(result.message).toContain("no space");
        reported++;
      }
    }
    expect(reported).toBe(calls);
  });

  // Every call of Node's that is given a relative path, or a descriptor that came from one.
  const SHIM = `
    const fs = require("node:fs");
    const own = new Set();
    let calls = 0;
    for (const name of Object.keys(fs).filter((name) => name.endsWith("Sync"))) {
      const real = fs[name];
      fs[name] = Object.assign((target, ...rest) => {
        const isOwn = own.has(target) || (typeof target === "string" && !target.startsWith("/"));
        if (isOwn && ++calls === Number(process.env.FAULT_AT)) throw Object.assign(new Error("I/O"), { code: "EIO" });
        const result = real(target, ...rest);
        if (isOwn && name === "openSync") own.add(result);
        if (name === "closeSync") own.delete(target);
        return result;
      }, real);
    }
    process.on("exit", () => console.log(calls));`;

  atOneWidth(test)("in the command", () => {
    const shim = join(folderWith({ "shim.cjs": SHIM }), "shim.cjs");
    function attempt(faultAt) {
      const cwd = folderWith({ in: "text\n" });
      const result = weft(["-e", PROGRAM], {
        cwd,
        env: { FAULT_AT: faultAt },
        nodeArgs: ["--require", shim],
      });
      const files = readdirSync(cwd).map((name) => [name, sizeOrText(name, readFileSync(join(cwd, name)))]);
      return { ...result, files };
    }

    const sound = attempt(0);
    expect([sound.status, sound.stderr]).toEqual([0, ""]);
    expect(Number(sound.stdout)).toBeGreaterThan(40);
    for (let faultAt = 1; faultAt <= Number(sound.stdout); faultAt++) {
      const { status, stderr, files } = attempt(faultAt);
      if (status === 0) expect(files, `call ${faultAt}`).toEqual(sound.files);
      else expect([status, stderr]).toEqual([1, expect.stringMatching(/^[^\n]*error: .*\(-3[347]\)\n/)]);
    }
  });
});

describe("at exit", () => {
  test.each(["", "bye"])("a file that could not be written is named, with status 1: `%s`", (ending) => {
    const source = `s" out.txt" w/o create-file throw s" x" rot write-file throw .( saved) ${ending}`;
    const args = ["-c", 'ulimit -f 0; exec "$@"', "sh", process.execPath, WEFT, "-e", source];
    const { stdout, stderr, status } = spawnSync("sh", args, { cwd: folderWith(), encoding: "utf8" });
    expect([stdout, stderr, status]).toEqual([
      "saved",
      "error: cannot write out.txt: file too large (-540)\n",
      1,
    ]);
  });
});
