// Runs each file under test/forth as `weft --test` does, in each mode.

import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { nodeFiles, nodeShell } from "weft-forth/node";
import { findTests } from "../../src/testing/finding.ts";
import { loadTestLibrary, runFile } from "../../src/testing/run-file.ts";
import { instance } from "../support/instance.js";
import { EVERY_MODE, folderWith, QUICK_MODES, ROOT } from "../support/weft.js";

const FOLDER = join(ROOT, "test/forth");
const TIMEOUT_MS = 100_000;

/** These take the TypeScript interpreter seconds. */
const LONG = /\b(memory|tasks|patterns|closures)\.fs$/;

/** An instance is given all that the command has. In a new process, V8's warming up would take longer than the file. */
const world = { files: nodeFiles, shell: nodeShell, env: process.env, home: ROOT };

/** The runner is compiled once, since that is slow in some modes. */
const first = await instance({ ...world, jit: "threaded" });
await loadTestLibrary(first, "runner.fs");
const image = first.snapshot();
first.close();

describe.each(findTests([FOLDER]).map((path) => [relative(FOLDER, path), path]))("%s", (_, path) => {
  const sections = [...readFileSync(path, "utf8").matchAll(/^testing (.*)$/gim)].map(([, name]) =>
    name.trim(),
  );

  test.each(LONG.test(path) ? QUICK_MODES : EVERY_MODE)("--jit %s", async (jit) => {
    let stderr = "";
    const forth = await instance({
      ...world,
      image,
      verify: false,
      jit,
      errorOutput: (text) => (stderr += text),
    });
    forth.pushString(folderWith());
    await forth.run("set-dir throw");
    const outcomes = [];
    await runFile(forth, path, TIMEOUT_MS, (outcome) => outcomes.push(outcome));

    expect(outcomes.map(({ failure }) => failure).join("") + stderr).toBe("");
    // Each section has a name of its own, and tests that have run.
    expect(sections).not.toEqual([]);
    expect([...new Set(outcomes.map(({ section }) => section).filter(Boolean))]).toEqual(sections);
  });
});
