// Builds programs with the command, and runs them.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect } from "vitest";
import { folderWith, ROOT, weft } from "./weft.js";

/** Builds `source`, as main.fs, in a folder that also holds `files`. Gives that folder. */
export function built(source, { output = "app.wasm", files, args = [] } = {}) {
  const cwd = folderWith({ ...files, "main.fs": source });
  expect(weft([...args, "main.fs", "--build", output], { cwd })).toEqual({
    stdout: "",
    stderr: "",
    status: 0,
  });
  return cwd;
}

export function runProgram(program, args, options = {}) {
  const { stdout, stderr, status } = spawnSync(program, args, {
    encoding: "utf8",
    timeout: 100_000,
    ...options,
  });
  return { stdout, stderr, status };
}

/** Each of `runs` is a working folder and some arguments. docs/building.md explains the option of V8. */
export function runOnWasi(module, runs, { env, ...options } = {}) {
  const args = [
    "--no-warnings",
    "--no-turbo-fast-api-calls",
    join(ROOT, "test/support/on-wasi.js"),
    module,
    JSON.stringify(runs),
  ];
  return runProgram(process.execPath, args, { ...options, env: { ...process.env, ...env } });
}

/** Runs the app.wasm of a folder there. */
export const runBuilt = (cwd, args = [], options = {}) =>
  runOnWasi(join(cwd, "app.wasm"), [[cwd, ...args]], options);
