// `weft --test`. Only it loads this bundle. docs/testing.md is its manual.

import type { Settings } from "../cli/arguments.ts";
import { complain } from "../cli/streams.ts";
import type { FileSystem } from "../host/file-system.ts";
import type { Forth, ForthOptions } from "../index.ts";
import { Coverage } from "./coverage.ts";
import { findTests } from "./finding.ts";
import { type Counts, REPORTERS, type Reporter, summaryOf } from "./reporters.ts";
import { loadTestLibrary, type Outcome, runFile } from "./run-file.ts";
import { Watcher } from "./watching.ts";

const DEFAULT_TIMEOUT_MS = 15_000;

export interface TestRun {
  /** The files and folders that the user has named. */
  readonly paths: readonly string[];
  readonly settings: Settings;
  readonly files: FileSystem;
  /** Makes a Forth as the command line and the project ask. */
  create(options: ForthOptions): Promise<Forth>;
}

async function testFile(
  run: TestRun,
  path: string,
  reporter: Reporter,
  coverage?: Coverage,
): Promise<Counts> {
  const start = Date.now();
  const counts = { passed: 0, failed: 0 };
  function tell(outcome: Outcome): void {
    counts[outcome.failure ? "failed" : "passed"]++;
    reporter.outcome(outcome);
  }
  const forth = await run.create({ files: run.files, output: reporter.output, errorOutput: complain });
  await loadTestLibrary(forth, "runner.fs");
  const addCoverage = await coverage?.watch(forth);
  await runFile(forth, path, run.settings.testTimeout ?? DEFAULT_TIMEOUT_MS, tell, addCoverage);
  reporter.endFile(path, counts, (Date.now() - start) / 1000);
  return counts;
}

/** Returns the exit status. */
async function testAll(run: TestRun, tests: readonly string[]): Promise<number> {
  const reporter = REPORTERS[run.settings.testReporter ?? "spec"]();
  const coverage = run.settings.coverage ? new Coverage() : undefined;
  const total = { passed: 0, failed: 0 };
  for (const path of tests) {
    const { passed, failed } = await testFile(run, path, reporter, coverage);
    total.passed += passed;
    total.failed += failed;
  }
  const isEmpty = total.passed + total.failed === 0;
  const summary = isEmpty ? `no tests found in ${run.paths.join(", ") || "test/"}` : summaryOf(total);
  reporter.end(`${coverage?.table() ?? ""}${summary}\n`);
  coverage?.save();
  return isEmpty || total.failed > 0 ? 1 : 0;
}

/** Returns the exit status. With `--watch` only a signal ends it. */
export async function runTests(run: TestRun): Promise<number> {
  const listTests = (): string[] => findTests(run.paths);
  if (!run.settings.watch) return testAll(run, listTests());
  for (;;) {
    const watcher = new Watcher();
    const tests = listTests();
    await testAll({ ...run, files: watcher.noting(run.files) }, tests);
    complain("Waiting for a change. Ctrl-C ends this.\n");
    await watcher.nextChange(tests, listTests);
    complain("\n");
  }
}
