// Runs the languages that share forth/languages/common.

import { join } from "node:path";
import { runInInstance } from "../support/in-process.js";
import { ROOT } from "../support/weft.js";
import { CELLS } from "../support/width.js";

/** The ways to run languages/NAME.fs in this process. `args` are the language's, and the options `runInInstance`'s. */
export function language(name) {
  const run = (args, options) => runInInstance(`languages/${name}.fs`, args, options);
  const typed = (input, { args = [], ...options } = {}) => run(args, { input, ...options });
  return {
    run,
    typed,
    example: (file) => join(ROOT, "forth/languages", name, "examples", `${file}.${name}`),
    /** Runs rows of [statement, result] after `definitions`, and gives them back with the results printed. */
    async answered(rows, { definitions = "", ...options } = {}) {
      const { stdout, stderr } = await typed(
        `${definitions}\n${rows.map(([text]) => text).join("\n")}`,
        options,
      );
      const lines = stdout.split("\n");
      return { rows: rows.map(([text], index) => [text, lines[index]]), stderr };
    },
  };
}

export const success = (stdout) => ({ stdout, stderr: "", status: 0 });

export const OVERFLOW =
  CELLS === 32
    ? "integer overflow with 32-bit cells; weft --cells 64 has more room"
    : "integer overflow with 64-bit cells";

/** The first line of each report. */
export const headlines = (stderr) => stderr.split("\n").filter((line) => /\b(error|warning): /.test(line));
