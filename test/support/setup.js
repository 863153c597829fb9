// Runs before each test file. It fails any test during which the translator to WebAssembly had a bug,
// in this process or in one that it started, whatever the test itself expects.

import childProcess from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, afterEach } from "vitest";
import "./translator-bugs.cjs";

const folder = mkdtempSync(join(tmpdir(), "weft-bugs-"));
const log = join(folder, "log");
writeFileSync(log, "");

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

function failOnBugs() {
  const bugs = readFileSync(log, "utf8");
  if (bugs === "") return;
  writeFileSync(log, "");
  throw new Error(`the translator to WebAssembly has a bug:\n${bugs}`);
}

afterEach(failOnBugs);
afterAll(() => {
  try {
    failOnBugs();
  } finally {
    rmSync(folder, { recursive: true });
  }
});
