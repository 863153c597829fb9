// Finds the outside programs that some tests need.

import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The path of the first of `names` on PATH. Without one it says so, and under CI it fails. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const path = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable);
  if (path) return path;
  if (process.env.CI) throw new Error(`${names[0]} is not installed, and CI may skip nothing`);
  process.stderr.write(`skipping the tests that need ${names[0]}: it is not installed\n`);
  return undefined;
}
