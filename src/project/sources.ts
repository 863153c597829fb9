// The Forth files that some paths stand for, as `--test` and `--format` take them.

import { readdirSync, statSync } from "node:fs";
import { joined } from "../host/path-names.ts";

export const SOURCE_NAME = /\.(fs|f|4th|fth|fr|frt|forth)$/i;

/** Links to folders are not followed, since they may lead in a circle. */
function sourcesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = folder === "." ? entry.name : joined(folder, entry.name);
      if (entry.isDirectory()) return sourcesIn(path);
      return SOURCE_NAME.test(entry.name) ? [path] : [];
    });
}

export const isFolder = (path: string): boolean =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

/** A path that is no folder is taken for a file, whatever its name, and whether or not there is one. */
export const findSources = (paths: readonly string[]): string[] => [
  ...new Set(paths.flatMap((path) => (isFolder(path) ? sourcesIn(path) : [path]))),
];
