// The outside suites for the C compiler and for the two readers of JSON. Each runner returns how many failures there were.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Forth } from "weft-forth";
import { LEVELS } from "../test/support/c.js";

/** Far more than any of the programs takes. */
const MAX_STEPS = 4e9;

/** A program may be refused for what the compiler lacks, but only so, and most must pass. */
const REFUSAL = /^\S+:\d+:\d+: error: .*\bnot supported/;
const LEAST_PASSES = 200;

/** Runs the compiler's command in an instance of its own, which holds just this one file. */
async function runProgram(image, level, name, text) {
  let output = "";
  const forth = await Forth.create({
    image,
    args: ["weft", `--allocate=${level}`, name],
    files: { [name]: text },
    output: (piece) => (output += piece),
  });
  const status = await forth.run("c-command", { maxSteps: MAX_STEPS }).catch((error) => error.message);
  return { output, status };
}

async function cTestsuiteAt(cells, folder) {
  const names = readdirSync(folder).filter((name) => name.endsWith(".c"));
  const compiler = await Forth.create({ cells });
  compiler.evaluate("require languages/c.fs");
  const image = compiler.snapshot();
  let failures = 0;
  for (const level of LEVELS) {
    let passes = 0;
    for (const name of names) {
      const { output, status } = await runProgram(image, level, name, readFileSync(join(folder, name)));
      if (status === 0 && output === readFileSync(join(folder, `${name}.expected`), "utf8")) passes++;
      else if (status !== 1 || !REFUSAL.test(output)) {
        failures++;
        console.log(
          `FAIL ${name}, --cells ${cells} --allocate=${level}: ${status === 0 ? "wrong output" : `${status} ${output}`}`,
        );
      } else if (level === LEVELS[0]) console.log(`     ${output.split("\n")[0]}`);
    }
    if (passes < LEAST_PASSES) failures++;
    const verdict = passes < LEAST_PASSES ? "FAIL" : "ok  ";
    console.log(`${verdict} ${passes} of ${names.length} C programs, --cells ${cells} --allocate=${level}`);
  }
  return failures;
}

const cTestsuite = async (folder) => (await cTestsuiteAt(32, folder)) + (await cTestsuiteAt(64, folder));

/** Each reader's source, what reads the file whose name is on the stack, and how it refuses one. */
const JSON_READERS = [
  { source: "json.fs", action: "read-json .json", refusal: "bad JSON", printsValue: true },
  { source: "grammar/examples/json.fs", action: "json parse-file", refusal: "bad input" },
];

/** A `y_` file must be read as JavaScript reads it, and an `n_` file refused with its place. For `i_` either will do. */
function judgesRightly(forth, { action, refusal, printsValue }, name, bytes) {
  try {
    forth.pushString(name);
    forth.evaluate(`[: ${action} ;] $tmp`);
  } catch (error) {
    return !name.startsWith("y_") && error.message.startsWith(`${refusal}: ${name}:`);
  }
  const printed = forth.popString();
  if (!name.startsWith("y_")) return name.startsWith("i_");
  return !printsValue || isDeepStrictEqual(JSON.parse(printed), JSON.parse(bytes));
}

async function jsonTestSuite(folder) {
  const names = readdirSync(folder).filter((name) => /^[yni]_/.test(name));
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));
  let failures = 0;
  for (const reader of JSON_READERS) {
    for (const cells of [32, 64]) {
      const forth = await Forth.create({ cells, files });
      forth.evaluate(`require ${reader.source}`);
      const wrong = names.filter((name) => !judgesRightly(forth, reader, name, files[name]));
      const verdict = wrong.length === 0 ? "ok  " : "FAIL";
      console.log(
        `${verdict} ${names.length - wrong.length} of ${names.length} files, ${reader.source}, --cells ${cells}`,
      );
      for (const name of wrong) console.log(`     ${name}`);
      failures += wrong.length;
    }
  }
  return failures;
}

const SUITES = { "tests/single-exec": cTestsuite, test_parsing: jsonTestSuite };

/** Runs the suite in `source`; undefined if it is none of these. */
export function runLanguageSuite(source) {
  const part = Object.keys(SUITES).find((folder) => existsSync(join(source, folder)));
  return part && SUITES[part](join(source, part));
}
