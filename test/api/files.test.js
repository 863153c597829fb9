// The files of an embedded instance: those in memory, and Weft's own source.

import { posix } from "node:path";
import { expect, test, vi } from "vitest";
import { MemoryFiles } from "weft-forth";
import sources from "weft-forth/sources";
import { instance } from "../support/instance.js";

test.each([
  ["the package", undefined],
  ["weft-forth/sources", sources],
])("the lazy language finds its prelude and its examples in %s", async (_, sources) => {
  const files = { "a.lazy": "sum [1..10]" };
  const forth = await instance({ sources, files, args: ["weft", "a.lazy"] });
  await forth.run("require languages/lazy.fs");
  expect(forth.printed()).toBe("55\n");
  forth.evaluate('s" /<weft>/forth/languages/c/examples/words.c" file-status nip');
  expect(forth.pop()).toBe(0);
});

test("no name in memory is both a file and a folder", async () => {
  const files = new MemoryFiles({ "implied/deep/a": "a", file: "b" });
  files.makeFolder("made");
  const forth = await instance({ files });
  for (const [path, ior] of [
    ["made", -533],
    ["implied", -533],
    ["implied/deep", -533],
    ["file/below", -532],
  ]) {
    forth.evaluate(`s" file" s" ${path}" rename-file  s" ${path}" w/o create-file nip`);
    expect([path, forth.pop(), forth.pop()]).toEqual([path, ior, ior]);
  }
  expect(files.list()).toEqual(["/implied/deep/a", "/file"]);
  expect(files.readFolder("/").sort()).toEqual(["file", "implied", "made"]);
  expect(() => new MemoryFiles({ "a/b": "", a: "" })).toThrow("EISDIR");
});

test("an implied folder goes with its last file, and gives back its name and its room", () => {
  const files = new MemoryFiles({}, 2000);
  for (let i = 0; i < 20; i++) {
    files.replace(`a/b${i}/c`, new Uint8Array(100));
    files.rename(`a/b${i}/c`, "d/e");
    files.rename("d/e", "a");
    files.delete("a");
  }
  expect(files.readFolder("/")).toEqual([]);
});

test("a folder in memory is listed without a look at the other paths", () => {
  const files = new MemoryFiles(Object.fromEntries(Array.from({ length: 500 }, (_, i) => [`${i}/in/a`, ""])));
  files.rename("7/in/a", "7/b");
  files.makeFolder("7/made");
  const dirname = vi.spyOn(posix, "dirname");
  const names = files.readFolder("7");
  const calls = dirname.mock.calls.length;
  dirname.mockRestore();
  expect(names).toEqual(["b", "made"]);
  expect(calls).toBeLessThan(10);
});
