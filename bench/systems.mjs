// The systems under test. Each has a name and turns a job into a command.
//
// A job is { args, includePath?, dictionary?, resultFile? }: files and -e texts, a further folder to include
// from, the dictionary size that Gforth needs for it, and a file whose bytes count as part of the result.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

export function weft(...options) {
  return {
    name: ["weft", ...options].join(" "),
    command: ({ args, includePath }) => ({
      argv: [process.execPath, "bin/weft.js", ...options, ...args],
      env: includePath ? { WEFT_PATH: includePath } : {},
    }),
  };
}

export const node = {
  name: "node",
  command: ({ args }) => ({ argv: [process.execPath, ...args] }),
};

/** Splits at blanks, except inside quotes. */
function splitCommand(line) {
  return [...line.matchAll(/"([^"]*)"|'([^']*)'|(\S+)/g)].map((match) => match[1] ?? match[2] ?? match[3]);
}

/** The Gforth that this command line starts, or undefined if it starts none. */
export function gforth(line) {
  const [program, ...options] = splitCommand(line);
  const probe = spawnSync(program, [...options, "--version"], { cwd: root, encoding: "utf8" });
  if (probe.status !== 0) return undefined;
  return {
    name: line,
    version: (probe.stdout + probe.stderr).trim(),
    command: ({ args, includePath, dictionary }) => ({
      argv: [
        program,
        ...options,
        ...(dictionary ? ["-m", dictionary] : []),
        ...(includePath ? ["-e", `fpath path+ ${includePath}`] : []),
        ...args,
        "-e",
        "bye",
      ],
    }),
  };
}
