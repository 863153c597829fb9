// Which files `weft --test` runs.

import { findSources, isFolder } from "../project/sources.ts";

/** If a file is not there, running it says so. */
export const findTests = (paths: readonly string[]): string[] =>
  findSources(paths.length === 0 && isFolder("test") ? ["test"] : paths);
