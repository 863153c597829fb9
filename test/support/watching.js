// Has this process, and those that it starts, record the bugs of the translator to WebAssembly.
// It is loaded once in each process, however many test files that runs.

import childProcess from "node:child_process";
import { randomUUID } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import "./translator-bugs.cjs";

const log = join(tmpdir(), `weft-bugs-${randomUUID()}`);

const recorder = fileURLToPath(new URL("translator-bugs.cjs", import.meta.url));
const watched = {
  WEFT_CELLS: process.env.WEFT_CELLS,
  WEFT_TEST_BUGS: log,
  NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ""} --require ${JSON.stringify(recorder)}`,
};
Object.assign(process.env, watched);

// Node takes a tenth of a second to read these at each start, and only npm needs them; see package.test.js.
process.env.WEFT_TEST_CERTIFICATES ??= process.env.NODE_EXTRA_CA_CERTS ?? "";
delete process.env.NODE_EXTRA_CA_CERTS;

// A child that is given an environment of its own is watched too, and has the same width.
for (const name of ["spawn", "spawnSync", "execFileSync"]) {
  const start = childProcess[name];
  childProcess[name] = (...args) =>
    start(...args.map((arg) => (arg?.env ? { ...arg, env: { ...watched, ...arg.env } } : arg)));
}
syncBuiltinESMExports();

/** The bugs that have been recorded since the last call. */
export function takeBugs() {
  if (!existsSync(log)) return "";
  const bugs = readFileSync(log, "utf8");
  rmSync(log);
  return bugs;
}
