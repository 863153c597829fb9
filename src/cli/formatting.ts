// What the command does for --format, before src/format takes over.

import type { Launch } from "../format/command.ts";
import { load } from "../node/descriptors.ts";
import { isOption, type Settings, UsageError } from "./arguments.ts";

/** The analysis always runs threaded code, so --jit makes no difference. */
const FOR_FORMATTING = ["format", "cells", "jit", "imports"];

/** Returns the exit status. */
export function formatFiles(paths: readonly string[], settings: Settings, launch: Launch): Promise<number> {
  if (Object.keys(settings).some((name) => !FOR_FORMATTING.includes(name)) || settings.imports?.length)
    throw new UsageError("--format takes no other option than --cells and --jit");
  if (paths.length === 0) throw new UsageError("--format needs files or folders, such as . for this one");
  const stray = paths.find((path) => path.startsWith("-"));
  if (isOption(stray)) throw new UsageError(`${stray} must come before the paths of --format`);
  if (stray) throw new UsageError(`--format takes paths, not ${stray}`);
  const { formatPaths } = load<typeof import("../format/command.ts")>("../dist/format.cjs");
  return formatPaths(paths, settings.format === "check", launch);
}
