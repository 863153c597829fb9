// Runs the built command, as a user would.

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { CELLS } from "./width.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const WEFT = join(ROOT, "bin/weft.js");

export const EVERY_MODE = ["off", "threaded", "auto", "always"];

/**
 * Threaded and native code at each width. The TypeScript interpreter and the policy are the same code at both, so they
 * take one each. The tests of arithmetic, of test/forth and of the tiers take `EVERY_MODE`.
 */
export const MODES = CELLS === 32 ? ["off", "always"] : ["threaded", "auto", "always"];

/** For programs that take the TypeScript interpreter seconds: the engine runs their threaded code. */
export const QUICK_MODES = MODES.map((jit) => (jit === "off" ? "threaded" : jit));

/** One mode that compiles nothing: the interpreter at 32 bits, and the engine at 64. */
export const [UNCOMPILED] = MODES;

/** A folder that holds `files`, by relative path, until the running test ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "weft-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs weft in `cwd`, or in a new folder that holds `files`. */
export function weft(args, { files, cwd = folderWith(files), input = "", env = {}, nodeArgs = [] } = {}) {
  // A short run with --jit always spends half of its processor time on V8's optimizing the translator.
  const thrift = args.includes("always") ? ["--no-opt"] : [];
  const { stdout, stderr, status, error } = spawnSync(
    process.execPath,
    [...thrift, ...nodeArgs, WEFT, ...args],
    {
      cwd,
      input,
      env: { ...process.env, ...env },
      encoding: "utf8",
      timeout: 100_000,
      killSignal: "SIGKILL",
      maxBuffer: 1 << 28,
    },
  );
  if (error && error.code !== "EPIPE") throw error;
  return { stdout, stderr, status };
}

/** Runs `source` as the file main.fs. */
export function runSource(source, { jit = "auto", args = [], files, ...options } = {}) {
  return weft(["--jit", jit, ...args, "main.fs"], { files: { ...files, "main.fs": source }, ...options });
}
