// --profile: one profile, from where the option stands to the end of the run.

import { readFileSync, statSync, writeFileSync } from "node:fs";
import { loadProfiler } from "#profiler";
import { Request } from "../api/front-end.ts";
import { endProfile, samplerOf } from "../api/profiling.ts";
import { type Forth, ForthError } from "../index.ts";
import { nativePath } from "../node/raw-bytes.ts";
import { UsageError } from "./arguments.ts";

/** A slip such as --profile=app.fs must not cost the program. */
function refuseOtherFile(path: string): void {
  const stats = statSync(nativePath(path), { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size === 0 || path.endsWith(".cpuprofile")) return;
  if (readFileSync(nativePath(path), "latin1").startsWith('{"nodes":')) return;
  throw new UsageError(`--profile would overwrite ${path}, which is no profile`);
}

/** Returns false if the system cannot: it is too old, a bare kernel, or overwritten. */
function describeWords(forth: Forth): boolean {
  try {
    forth.requestSync(Request.DescribeWords);
    return true;
  } catch (error) {
    if (error instanceof ForthError) return false;
    throw error;
  }
}

/** Returns what ends the profile, shows its table, and writes it to `path` if there is one. */
export function beginProfile(forth: Forth, path: string | undefined): (show: (text: string) => void) => void {
  if (path !== undefined) refuseOtherFile(path);
  // The job of a snapshot comes before any request.
  if (!forth.job && !describeWords(forth))
    throw new UsageError("--profile needs an image of Weft 0.3 or later, with its tools");
  const { engine } = forth;
  const profile = samplerOf(engine).begin();
  return (show) => {
    if (!describeWords(forth)) throw new Error("the system can no longer name its words");
    show(endProfile(engine, profile));
    if (path !== undefined) writeFileSync(nativePath(path), loadProfiler().cpuProfileOf(profile));
  };
}
