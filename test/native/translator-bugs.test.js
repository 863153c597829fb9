// A bug of the translator costs a program only time, and fails the test in which it happens.

import { spawnSync } from "node:child_process";
import { expect, onTestFinished, test, vi } from "vitest";
import { instance } from "../support/instance.js";
import { takeBugs } from "../support/watching.js";
import { folderWith, WEFT } from "../support/weft.js";

const PROGRAM = ": t 0 100000 0 do 1+ loop ; t .";

async function runWith(makeModule) {
  const spy = vi.spyOn(WebAssembly, "Module").mockImplementation(makeModule);
  onTestFinished(() => spy.mockRestore());
  const forth = await instance({ jit: "always" });
  forth.evaluate(PROGRAM);
  expect(forth.printed()).toBe("100000 ");
}

function throwTypeError() {
  throw new TypeError("a slip");
}

test("an exception is noticed", async () => {
  await runWith(throwTypeError);
  expect(takeBugs()).toMatch(/TypeError: a slip/);
});

test("an invalid module is not taken for the host's refusal", async () => {
  const { Module } = WebAssembly;
  await runWith(function cutShort(bytes) {
    return new Module(bytes.subarray(0, bytes.length - 1));
  });
  expect(takeBugs()).toMatch(/CompileError/);
});

test.fails("a test that expects nothing of it fails", async () => {
  await runWith(throwTypeError);
});

test("a bug in the command is noticed, whatever its environment", () => {
  const cwd = folderWith({ "slip.cjs": `WebAssembly.Module = ${throwTypeError};` });
  const args = ["--require", "./slip.cjs", WEFT, "-e", PROGRAM];
  expect(spawnSync(process.execPath, args, { cwd, env: {}, encoding: "utf8" }).stdout).toBe("100000 ");
  expect(takeBugs()).toMatch(/TypeError: a slip/);
});
