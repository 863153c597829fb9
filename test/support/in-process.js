// Runs a whole program in this process, for tests whose subject is the program and not the command.
// Here V8 has warmed up on the translator already, which takes a new process longer than most programs do.

import { ForthError } from "weft-forth";
import { nodeFiles } from "weft-forth/node";
import { instance } from "./instance.js";
import { folderWith, ROOT } from "./weft.js";

/**
 * Runs the file `program`, or an image of `save-program`, in `cwd` or in a new folder that holds `files`.
 * The other options are those of an instance. The result is that of `weft`.
 */
export async function runInInstance(program, args = [], { files, cwd = folderWith(files), ...options } = {}) {
  const isImage = typeof program !== "string";
  const result = { stdout: "", stderr: "", status: 0 };
  const forth = await instance({
    ...(isImage ? { image: program, verify: false } : {}),
    files: nodeFiles,
    home: ROOT,
    args: ["weft", ...args],
    output: (text) => (result.stdout += text),
    errorOutput: (text) => (result.stderr += text),
    ...options,
  });
  try {
    forth.pushString(cwd);
    forth.evaluate("set-dir throw");
    result.status = (await (isImage ? forth.resume() : forth.run(`include ${program}`))) ?? 0;
  } catch (error) {
    if (!(error instanceof ForthError)) throw error;
    result.stderr += error.report;
    result.status = 1;
  } finally {
    forth.close();
  }
  return result;
}

/** The same for `source`, as the file main.fs. */
export const runSourceInInstance = (source, { files, ...options } = {}) =>
  runInInstance("main.fs", [], { files: { ...files, "main.fs": source }, ...options });
