// What the command does for --test, before src/testing takes over.

import { encodingNamed } from "../api/front-end.ts";
import type { Forth, ForthOptions } from "../index.ts";
import { cancelCall } from "../jobs/state-machine.ts";
import { load } from "../node/descriptors.ts";
import { nodeFiles } from "../node/files.ts";
import { type Settings, TEST_ONLY, UsageError } from "./arguments.ts";
import { NODE_WORLD } from "./creating.ts";
import { beginMemcheck } from "./memcheck.ts";
import { type Importer, importModule, reportOfUncaught } from "./modules.ts";
import { complain } from "./streams.ts";

/** The settings that are for another kind of run. */
const NOT_FOR_TESTS: readonly (keyof Settings)[] = [
  "build",
  "check",
  "dap",
  "entry",
  "format",
  "interactive",
  "lsp",
  "metacompile",
  "newKernel",
  "output",
  "profile",
  "stats",
  "system",
];

/** With --test, options may follow the paths too. This takes them, and leaves only the paths in `args`. */
export function checkTestOptions(
  args: string[],
  settings: Settings,
  takeOptions: (args: string[], settings: Settings) => Uint8Array | undefined,
): void {
  if (!settings.test) {
    if (!TEST_ONLY.some((name) => name in settings)) return;
    throw new UsageError("--coverage, --watch, --test-reporter and --test-timeout go with --test");
  }
  const paths: string[] = [];
  while (args.length > 0) {
    if (/^(--?|-e|--evaluate)$/.test(args[0])) throw new UsageError(`--test takes paths, not ${args[0]}`);
    paths.push(...args.splice(0, 1));
    if (takeOptions(args, settings)) throw new UsageError("--image must come before the paths of --test");
  }
  args.push(...paths);
  if (settings.memcheck === "leaks")
    throw new UsageError("--test takes --memcheck, but not --memcheck=leaks");
  const other = NOT_FOR_TESTS.find((name) => name in settings);
  if (other) {
    const option = other === "interactive" ? "-i" : `--${other.replace("K", "-k")}`;
    throw new UsageError(`${option} does not go with --test`);
  }
}

/** Returns the exit status. */
export async function runTests(
  paths: readonly string[],
  settings: Settings,
  createForth: (options: ForthOptions) => Promise<Forth>,
  importer: Importer,
): Promise<number> {
  const { encoding, imports = [] } = settings;
  if (encoding !== undefined) {
    await encodingNamed(encoding).catch((error) => Promise.reject(new UsageError(`--${error.message}`)));
  }
  let running: Forth["engine"] | undefined;
  // It fails the file that is running, and the others go on.
  process.on("uncaughtException", (error) => {
    complain(reportOfUncaught(error));
    if (running?.calls[0]) cancelCall(running, running.calls[0]);
  });
  async function create(options: ForthOptions): Promise<Forth> {
    const forth = await createForth({ ...options, ...NODE_WORLD, encoding });
    running = forth.engine;
    if (settings.memcheck) await beginMemcheck(forth, false);
    for (const name of imports) await importModule(name, forth, importer);
    return forth;
  }
  const testing = load<typeof import("../testing/command.ts")>("../dist/testing.cjs");
  return testing.runTests({ paths, settings, files: nodeFiles, create });
}
