// Checking stack effects from JavaScript. docs/checking.md is its manual.

import { loadChecker } from "#checker";
import type { CheckResult } from "../check/report.ts";
import type { Run } from "../check/results.ts";
import { drainAll } from "../host/writer.ts";
import type { Task } from "./calls.ts";
import type { Engine } from "./engine.ts";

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

/** Has checking last from when `task` gets its turn until it ends; `result` is filled in then. */
export function checkedTask(
  engine: Engine,
  task: Task,
  { types }: CheckOptions,
): { task: Task; result: CheckResult } {
  const result: CheckResult = { reports: [], definitions: [] };
  let check: Check | undefined;
  function prepare(): ReturnType<Task["prepare"]> {
    check = beginCheck(engine, { types });
    return task.prepare();
  }
  function release(): void {
    Object.assign(result, check?.end());
    task.release?.();
  }
  return { task: { ...task, prepare, release }, result };
}
