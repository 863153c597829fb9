// Runs a copy of an outside test suite in every --jit mode, and names each failure.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { runLanguageSuite } from "./languages.mjs";
import { copySuite } from "./suites.mjs";

const USAGE = `usage: npm run conformance -- DIR...
Each DIR is a checkout of gerryjackson/forth2012-test-suite, Forth-Standard/forth200x, irdvo/ffl,
c-testsuite/c-testsuite or nst/JSONTestSuite.`;

const WEFT = fileURLToPath(new URL("../bin/weft.js", import.meta.url));
const MODES = ["off", "threaded", "auto", "always"];
const TIMEOUT_MS = 600_000;

function failuresOf({ folder, args, ending, failures }, root, jit) {
  const { stdout, stderr, status, error } = spawnSync(process.execPath, [WEFT, "--jit", jit, ...args], {
    cwd: join(root, folder),
    env: { ...process.env, WEFT_PATH: root },
    input: "a line for ACCEPT\n",
    encoding: "utf8",
    timeout: TIMEOUT_MS,
    killSignal: "SIGKILL",
    maxBuffer: 1 << 28,
  });
  const found = failures.flatMap((pattern) => stdout.match(pattern) ?? []);
  if (error && error.code !== "EPIPE") found.push(error.message);
  else if (status !== 0) found.push(`exit status ${status}: ${stderr.trim()}`);
  else if (found.length === 0 && !ending.test(stdout)) found.push(`the output lacks ${ending}`);
  return found;
}

/** Returns how many failures there were. The suites write files, so each mode has a copy of its own. */
function runSuite(source, jit) {
  const root = mkdtempSync(join(tmpdir(), "weft-conformance-"));
  try {
    const runs = copySuite(source, root);
    if (!runs) return undefined;
    return runs.reduce((count, run) => {
      const failures = failuresOf(run, root, jit);
      console.log(`${failures.length === 0 ? "ok  " : "FAIL"} ${run.name}, --jit ${jit}`);
      for (const failure of failures) console.log(failure.replace(/^/gm, "     "));
      return count + failures.length;
    }, 0);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const folders = process.argv.slice(2);
if (folders.length === 0) refuse(USAGE);
let total = 0;
for (const folder of folders) {
  // npm runs a script in the package's folder, but the user means their own.
  const source = resolve(process.env.INIT_CWD ?? ".", folder);
  const failures = await runLanguageSuite(source);
  if (failures !== undefined) total += failures;
  else
    for (const jit of MODES)
      total += runSuite(source, jit) ?? refuse(`no known suite in ${source}\n${USAGE}`);
}
console.log(total === 1 ? "1 failure" : `${total} failures`);
process.exitCode = total === 0 ? 0 : 1;
