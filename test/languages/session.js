// Runs the languages that share forth/languages/common.

import { join } from "node:path";
import { MODES, ROOT, weft } from "../support/weft.js";
import { CELLS } from "../support/width.js";

/** Every way to run threaded code, as options of weft. */
export const TIERS = MODES.map((jit) => `--jit ${jit}`);

/** The ways to run languages/NAME.fs. `options` are weft's, and `args` the language's. */
export function language(name) {
  const run = (args, { options = "", ...rest } = {}) =>
    weft([...options.split(" ").filter(Boolean), `languages/${name}.fs`, ...args], rest);
  const typed = (input, { args = [], ...rest } = {}) => run(args, { input, ...rest });
  return {
    run,
    typed,
    example: (file) => join(ROOT, "forth/languages", name, "examples", `${file}.${name}`),
    /** Runs rows of [statement, result] after `definitions`, and gives them back with the results printed. */
    answered(rows, { definitions = "", ...rest } = {}) {
      const { stdout, stderr } = typed(`${definitions}\n${rows.map(([text]) => text).join("\n")}`, rest);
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
