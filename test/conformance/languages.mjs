// The outside suites for the C compiler and for the JSON grammar. Each runner returns how many failures there were.

import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LEVELS, savingCompiler } from "../support/c.js";

const TIMEOUT_MS = 120_000;

/** A program may be refused for what the compiler lacks, but only so, and only this many. */
const REFUSAL = /^\S+:\d+:\d+: error: .*\bnot supported/;
const LEAST_PASSES = 200;

function cTestsuite(folder, weft) {
  const programs = readdirSync(folder).filter((name) => name.endsWith(".c"));
  const saved = weft(savingCompiler("compiler"));
  if (saved.status !== 0) throw new Error(saved.stderr);
  let failures = 0;
  for (const level of LEVELS) {
    let passes = 0;
    for (const name of programs) {
      const { stdout, stderr, status } = weft([
        "--image",
        "compiler",
        `--allocate=${level}`,
        join(folder, name),
      ]);
      const reason = stderr.split("\n")[0].replace(join(folder, name), name);
      if (status === 0 && stdout + stderr === readFileSync(join(folder, `${name}.expected`), "utf8"))
        passes++;
      else if (status !== 1 || !REFUSAL.test(reason)) {
        failures++;
        console.log(`FAIL ${name}, --allocate=${level}: exit status ${status}, ${reason || "wrong output"}`);
      } else if (level === LEVELS[0]) console.log(`     ${reason}`);
    }
    if (passes < LEAST_PASSES) failures++;
    const verdict = passes < LEAST_PASSES ? "FAIL" : "ok  ";
    console.log(`${verdict} ${passes} of ${programs.length} C programs, --allocate=${level}`);
  }
  return failures;
}

/** Prints 0 for each file that is JSON, 1 for each that is refused with a place, and throws for anything else. */
const JSON_DRIVER = `require grammar/examples/json.fs
: say ( c-addr u -- ) stdout write-file throw ;
: verdict ( c-addr u -- ) json ['] parse-file catch dup bad-input = if 2drop 2drop s" 1 " else throw s" 0 " then say ;
' 2drop is type  ' drop is emit
: verdicts ( -- ) begin next-arg dup while verdict repeat 2drop ;`;

function jsonTestSuite(folder, weft, scratch) {
  writeFileSync(join(scratch, "driver.fs"), JSON_DRIVER);
  const names = readdirSync(folder).filter((name) => /^[yn]_/.test(name));
  const paths = names.map((name) => join(folder, name));
  let failures = 0;
  for (const cells of ["32", "64"]) {
    const { stdout, stderr } = weft(["--cells", cells, "driver.fs", "-e", "verdicts", ...paths]);
    const verdicts = stdout.split(" ");
    const wrong = names.filter((name, index) => verdicts[index] !== (name.startsWith("y_") ? "0" : "1"));
    const verdict = wrong.length === 0 ? "ok  " : "FAIL";
    console.log(`${verdict} ${names.length - wrong.length} of ${names.length} JSON files, --cells ${cells}`);
    for (const line of [...wrong, stderr].filter(Boolean)) console.log(`     ${line}`);
    failures += wrong.length;
  }
  return failures;
}

const SUITES = { "tests/single-exec": cTestsuite, test_parsing: jsonTestSuite };

/** Runs the suite in `source` with the script `command`; undefined if it is none of these. */
export function runLanguageSuite(source, command) {
  const part = Object.keys(SUITES).find((folder) => existsSync(join(source, folder)));
  if (!part) return undefined;
  const scratch = mkdtempSync(join(tmpdir(), "weft-conformance-"));
  const options = { cwd: scratch, encoding: "utf8", timeout: TIMEOUT_MS, killSignal: "SIGKILL" };
  try {
    return SUITES[part](
      join(source, part),
      (args) => spawnSync(process.execPath, [command, ...args], options),
      scratch,
    );
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
