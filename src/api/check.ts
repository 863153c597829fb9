// Checking stack effects from JavaScript. docs/checking.md is its manual.

import { loadChecker } from "#checker";
import type { CheckResult } from "../check/report.ts";
import type { Run } from "../check/results.ts";
import { drainAll } from "../host/draining.ts";
import type { Work } from "../jobs/call.ts";
import type { Engine } from "../jobs/engine.ts";

export interface CheckOptions {
  /** Check the standard's data types too. */
  types?: boolean;
}

export interface Check {
  /** From now on each definition is reported as it ends, since someone is typing them. */
  becomeInteractive(): void;
  /** Stops checking. */
  end(): CheckResult;
}

/** Checks every definition from now on. `show` takes each report as it is made, and a summary at the end. */
export function beginCheck(
  { checks, host }: Engine,
  { types = false, show }: CheckOptions & { show?: (text: string) => void },
): Check {
  const inspector = checks.inspector();
  const outer = inspector.run;
  const result: CheckResult = { reports: [], definitions: [] };
  function showInTurn(text: string): void {
    if (!show) return;
    drainAll(host);
    show(text);
  }
  inspector.settle();
  const run: Run = { ...result, types, show: showInTurn };
  inspector.run = run;
  return {
    becomeInteractive() {
      run.isInteractive = true;
      inspector.settle();
    },
    end() {
      inspector.settle();
      inspector.run = outer;
      showInTurn(loadChecker().summaryLine(result));
      return result;
    },
  };
}

/** Has checking last from when `work` gets its turn until it ends; `result` is filled in then. */
export function checkedWork(
  engine: Engine,
  work: Work,
  { types }: CheckOptions,
): { work: Work; result: CheckResult } {
  const result: CheckResult = { reports: [], definitions: [] };
  let check: Check | undefined;
  function prepare(): ReturnType<Work["prepare"]> {
    check = beginCheck(engine, { types });
    return work.prepare();
  }
  function release(): void {
    Object.assign(result, check?.end());
    work.release?.();
  }
  return { work: { ...work, prepare, release }, result };
}
