// The Forth Foundation Library, for the benchmarks and the conformance runner.

import { readFileSync } from "node:fs";
import { join } from "node:path";

/** The Gforth configuration of the checkout in `folder`, less the one line that reads C strings. */
export function portableFflConfig(folder) {
  const config = readFileSync(join(folder, "engines/gforth/config.fs"), "latin1");
  return config.replace("1+ cells argv @ + @ cstring>sstring", "1+ arg");
}
