// Which files `weft --test` runs.

import { readdirSync, statSync } from "node:fs";
import { joined } from "../host/path-names.ts";

const SOURCE_NAME = /\.(fs|f|4th|fth|fr|frt|forth)$/i;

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

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

/** A path that is no folder is taken for a test file. If there is none, running it says so. */
export function findTests(paths: readonly string[]): string[] {
  if (paths.length === 0) return isFolder("test") ? sourcesIn("test") : [];
  return [...new Set(paths.flatMap((path) => (isFolder(path) ? sourcesIn(path) : [path])))];
}
