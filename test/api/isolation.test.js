// An instance reaches only what it was given.

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { nodeFiles } from "weft-forth/node";
import { failureOf, libraryInstance } from "../support/instance.js";
import { folderWith, MODES, ROOT } from "../support/weft.js";

const MiB = 1 << 20;

test("by default there are no files, variables, arguments or input", async () => {
  const folder = folderWith({ "secret.fs": "42" });
  const forth = await libraryInstance();
  expect((await failureOf(() => forth.evaluate(`include ${join(folder, "secret.fs")}`))).code).toBe(-38);
  expect((await failureOf(() => forth.evaluate("include package.json"))).code).toBe(-38);
  forth.evaluate(`s" ${folder}/a" w/o create-file throw close-file throw s" ${folder}/b" save-image`);
  forth.evaluate('s" PATH" getenv nip s" constructor" getenv nip argc @ pad 9 accept');
  expect(forth.stack).toEqual([0, 0, 1, 0]);
  expect(readdirSync(folder)).toEqual(["secret.fs"]);
});

test("with nodeFiles it has the real files", async () => {
  const folder = folderWith({ "a.fs": "42" });
  const forth = await libraryInstance({ files: nodeFiles });
  forth.evaluate(`include ${folder}/a.fs s" hi" s" ${folder}/b" w/o create-file throw write-file throw`);
  forth.close();
  expect(readFileSync(join(folder, "b"), "utf8")).toBe("hi");
});

describe("Weft's own source", () => {
  const iorOf = (forth, path, action) => forth.evaluate(`s" /<weft>/${path}" ${action}`) ?? forth.pop();

  test("can be read", async () => {
    const forth = await libraryInstance();
    forth.evaluate('pad pad 12 s" /<weft>/kernel/main.fs" r/o open-file throw read-file throw');
    expect(forth.popString()).toBe(readFileSync(join(ROOT, "kernel/main.fs"), "utf8").slice(0, 12));
  });

  test.each([
    "package.json",
    "kernel/kernel.img",
    "kernel/../test/support/helpers.fs",
    "kernel\\..\\x.fs",
    "kernel",
  ])("does not lead to %s", async (path) =>
    expect(iorOf(await libraryInstance(), path, "r/o open-file")).toBe(-38),
  );

  test.each(["r/w open-file", "r/o create-file", "delete-file", 's" x" rename-file', "' save-image catch"])(
    "refuses %s",
    async (action) => expect(iorOf(await libraryInstance(), "forth/new.fs", action)).toBe(-525),
  );
});

test("instances share no words, memory, files or host words", async () => {
  const files = { "a.txt": Uint8Array.of(1) };
  const first = await libraryInstance({ files });
  first.define("host", () => {});
  first.evaluate(': mine ; hex s" x" s" a.txt" r/w open-file throw write-file throw s" b" save-image');
  const second = await libraryInstance({ files });
  second.evaluate('s" mine" find-name s" host" find-name base @ s" b" file-status nip');
  second.evaluate('pad 1 s" a.txt" r/o open-file throw read-file throw drop pad c@');
  expect(second.stack).toEqual([0, 0, 10, -38, 1]);
});

describe.each(MODES)("jit %s", (jit) => {
  test("the dictionary, the heap and the files stay within `memory`", async () => {
    const forth = await libraryInstance({ jit, memory: 16 * MiB });
    forth.evaluate(`: heap 0 begin ${MiB} allocate nip 0= while 1+ repeat ; heap`);
    expect(forth.pop()).toSatisfy((count) => count >= 4 && count < 16);
    expect((await failureOf(() => forth.evaluate(`${16 * MiB} allot`))).code).toBe(-8);
    forth.evaluate(`s" f" w/o create-file throw constant f
      : fill-file 17 0 do here ${MiB} f write-file throw loop ;`);
    expect((await failureOf(() => forth.evaluate("fill-file"))).code).toBe(-540);
  });
});

test.each([
  ["erases the system", ": t ['] dup here over - 100 - erase ; t 1"],
  ["makes the report loop", "internal-wordlist >order :noname begin again ; is explain 1 throw"],
  ["makes the report wait", "internal-wordlist >order :noname begin 99 ms again ; is explain 1 throw"],
])("a program that %s ends with an error all the same", async (_, source) => {
  const forth = await libraryInstance();
  const error = await failureOf(() => forth.run(source, { signal: AbortSignal.timeout(200) }));
  expect(error.code).toBe(-264);
  expect((await failureOf(() => forth.run("1"))).code).toBe(-264);
});

test("an instance that is dropped is collected, and its real files are closed", () => {
  const script = `
    import { readdirSync } from "node:fs";
    import { Forth } from "weft-forth";
    import { nodeFiles } from "weft-forth/node";
    const openFiles = () => readdirSync("/dev/fd").length;
    async function use() {
      const forth = await Forth.create({ files: nodeFiles, jit: "always" });
      forth.define("wait", async () => {});
      await forth.run(': t wait s" package.json" r/o open-file throw ; t');
      return new WeakRef(forth.engine.machine);
    }
    await use();
    const before = openFiles();
    const machines = [];
    for (let i = 0; i < 10; i++) machines.push(await use());
    const alive = () => machines.filter((machine) => machine.deref()).length;
    do {
      await new Promise((go) => setTimeout(go, 10));
      gc();
    } while (alive() > 1 || openFiles() > before + 1);`;
  const args = ["--expose-gc", "--input-type=module", "-e", script];
  const { status, stderr } = spawnSync(process.execPath, args, {
    cwd: ROOT,
    encoding: "utf8",
    timeout: 60_000,
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});
