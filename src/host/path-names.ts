// What Weft adds to Node's `path`, for which a browser has path-browserify. The full paths that Weft keeps and
// compares have forward slashes on every system.

import { isAbsolute, join, sep } from "node:path";

export const withSlashes = (path: string): string => path.replaceAll(sep, "/");

/** `folder` is a full path. The result has no `.`, `..` or empty part, and ends in a slash only if it is a root. */
export const joined = (folder: string, path: string): string =>
  withSlashes(join(isAbsolute(path) ? "" : folder, path, "."));
