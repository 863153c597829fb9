// Runs one test file in a Forth of its own. forth/lib/test/runner.fs judges the tests and writes their reports.

import { drainAll } from "../host/draining.ts";
import { Outcome as CallOutcome } from "../host/host.ts";
import type { Forth } from "../index.ts";
import { isForthError } from "../jobs/forth-error.ts";
import { Request } from "../jobs/requests.ts";

export interface Outcome {
  /** The test's text, as far as its first line goes. */
  readonly text: string;
  /** The title of the last TESTING line before it. */
  readonly section: string;
  readonly file: string;
  readonly line: number;
  /** The report of its failure; empty if it has passed. */
  readonly failure: string;
}

/** Includes a file of forth/lib/test by its full path, since the project may have a file of the same name. */
export async function loadTestLibrary(forth: Forth, name: string): Promise<void> {
  forth.pushString(`${forth.engine.host.home}/forth/lib/test/${name}`);
  await forth.run("required");
}

/** Gives the report of whatever has kept the file from ending well; empty if nothing has. */
async function includeWithin(
  forth: Forth,
  path: string,
  timeoutMs: number,
  hasFailed: () => boolean,
): Promise<string> {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), timeoutMs);
  try {
    forth.pushString(path);
    forth.pushString("included");
    const { outcome, status } = await forth.request(Request.Call, [], { signal: controller.signal });
    if (outcome === CallOutcome.Quit) return `${path}: failed: the file was left by quit\n`;
    // A failed test sets the exit status itself.
    return status === 0n || (status === 1n && hasFailed())
      ? ""
      : `${path}: failed: the exit status is ${status}\n`;
  } catch (error) {
    const report = reportOf(error, path);
    const reason = `the file has not ended after ${timeoutMs / 1000} s; --test-timeout can give it longer`;
    return controller.signal.aborted ? report.replace("user interrupt (-28)", reason) : report;
  } finally {
    clearTimeout(timer);
  }
}

function reportOf(error: unknown, path: string): string {
  if (!isForthError(error)) throw error;
  const { location, report } = error;
  return location ? report : `${path}: ${report}`;
}

/** `forth` has loaded runner.fs, and is closed afterwards. `beforeClosing` can take a last look at it. */
export async function runFile(
  forth: Forth,
  path: string,
  timeoutMs: number,
  tell: (outcome: Outcome) => void,
  beforeClosing = (): void => {},
): Promise<void> {
  const { host } = forth.engine;
  let section = "";
  let hasFailed = false;

  function takeOutcome(word: Forth): void {
    const failure = word.popString();
    const line = word.pop();
    const file = word.popString();
    // What the test has printed comes before its outcome.
    drainAll(host);
    hasFailed ||= failure !== "";
    tell({ text: word.popString(), section, file, line, failure });
  }

  function failFile(failure: string): void {
    if (failure) tell({ text: path, section, file: path, line: 1, failure });
  }

  forth.define("(test-section)", (word) => {
    section = word.popString().trim();
  });
  forth.define("(test-outcome)", takeOutcome);
  forth.evaluate("' (test-section) ' (test-outcome) report-tests-to");
  failFile(await includeWithin(forth, path, timeoutMs, () => hasFailed));
  beforeClosing();
  try {
    forth.close();
  } catch (error) {
    failFile(reportOf(error, path));
  }
}
