// Checking stack effects from JavaScript. docs/checking.md is its manual.

import { type CheckResult, summaryLine } from "../check/report.ts";
import type { Task } from "./calls.ts";
import type { Engine } from "./engine.ts";

export interface CheckOptions {
  /** Check the standard's data types too. */
  types?: boolean;
}

interface Check {
  /** Stops checking. If reports are printed, so is a summary. */
  end(): CheckResult;
}

/** Checks every definition from now on. With `prints`, each report goes to the errors stream as it is made. */
export function beginCheck(
  { engine }: { engine: Engine },
  { types = false, prints = false }: CheckOptions & { prints?: boolean },
): Check {
  const inspector = engine.checks.inspector();
  const outer = inspector.run;
  const result: CheckResult = { reports: [], definitions: [] };
  inspector.settle();
  inspector.run = { ...result, types, prints };
  return {
    end() {
      inspector.settle();
      inspector.run = outer;
      if (prints) engine.checks.print(summaryLine(result));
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
  function prepare(): readonly number[] {
    check = beginCheck({ engine }, { types });
    return task.prepare();
  }
  function release(): void {
    Object.assign(result, check?.end());
    task.release?.();
  }
  return { task: { ...task, prepare, release }, result };
}
