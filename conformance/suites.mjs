// The outside test suites that the runner knows, and how each says that it has failed.

import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { portableFflConfig } from "../test/support/ffl.js";

/** What the testers of all three suites print for a wrong result. */
const WRONG_RESULT =
  /^.*(INCORRECT (\w+ )?RESULT|WRONG NUMBER OF|NUMBER OF (\w+ )?RESULTS|DO NOT MATCH).*$/gim;

/** A run is one process: its folder, its arguments, the lines that mean failure, and one that must appear. */
const run = (name, folder, args, ending, ...failures) => ({ name, folder, args, ending, failures });

const forth2012 = (folder) => ({
  marker: join(folder, "runtests.fth"),
  runs: () => [
    run("word sets", folder, ["runtests.fth"], /^Total +0$/m, WRONG_RESULT, /^Error #.*$/gm),
    run(
      "floating point",
      join(folder, "fp"),
      ["runfptests.fth"],
      /No failures, defects nor flaws[\s\S]*FP tests finished/,
      WRONG_RESULT,
      /^(#ERRORS:|.*(encountered|discovered) =) +[1-9].*$/gm,
    ),
  ],
});

/** These need a keyboard, test nothing by themselves, or use words and results that no system has. */
const NOT_RUN = /^(ekeys|t?tester|required-helper\d|special-memory-access)\./;
const LAST_WORDS = ["-e", ".( ran to its end)"];

const forth200x = {
  marker: "tests/recognizers.4th",
  copy: "tests",
  runs: (root) =>
    readdirSync(join(root, "tests"))
      .filter((file) => /\.(fs|4th)$/.test(file) && !NOT_RUN.test(file))
      .map((file) => {
        // Some files expect a tester to be there already. The older one has braces, and leaves BASE at 16.
        const hasBraces = /^\{ /m.test(readFileSync(join(root, "tests", file), "utf8"));
        const args = [hasBraces ? "tester.fs" : "ttester.fs", file, ...LAST_WORDS];
        return run(file, "tests", args, /ran to its end$/, WRONG_RESULT);
      }),
};

const ffl = {
  marker: "test/ffl_test.fs",
  prepare: (root) => writeFileSync(join(root, "ffl/config.fs"), portableFflConfig(root), "latin1"),
  runs: () => [
    run("library", "test", ["ffl_test.fs"], / 0 errors in \d+ tests/, /^.*(mismatch|flow):.*$/gim),
  ],
};

/** Copies the suite in `source` to `root`, and returns its runs; undefined if `source` holds none. */
export function copySuite(source, root) {
  const suite = [forth2012("src"), forth2012("."), forth200x, ffl].find(({ marker }) =>
    existsSync(join(source, marker)),
  );
  if (!suite) return undefined;
  const part = suite.copy ?? ".";
  cpSync(join(source, part), join(root, part), { recursive: true, filter: (path) => !path.endsWith(".git") });
  suite.prepare?.(root);
  return suite.runs(root);
}
