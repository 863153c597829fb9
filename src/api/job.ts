// A call that its owner runs, a few steps at a time.

import { Outcome } from "../host/host.ts";
import { type Call, type Ending, endingOf, whenWoken } from "../jobs/call.ts";
import type { Engine } from "../jobs/engine.ts";
import { advance, cancelCall, isBusy, mustWait } from "../jobs/state-machine.ts";
import { toNumber } from "./data.ts";

export type JobState = "running" | "waiting" | "done";

export interface Job {
  /** Runs for about `steps` steps. Throws a ForthError if that ends the job in failure. */
  step(steps: number): JobState;
  /** Settles when a job that is "waiting" may be able to go on. */
  ready(): Promise<void>;
  /** Ends the job where it is, as an aborted signal would. */
  stop(): void;
  /** What `bye` or `(bye)` ended it with. */
  readonly exitStatus: number | undefined;
}

export function checkSteps(steps: number, what: string): number {
  if (typeof steps === "number" && steps >= 0) return Math.ceil(steps);
  throw new RangeError(`${what} must be a number from 0 up, not ${String(steps)}`);
}

/** @internal */
export function jobOf(engine: Engine, call: Call): Job {
  let isOver = false;
  return {
    step(steps) {
      if (isOver) return "done";
      const state = advance(engine, call, checkSteps(steps, "steps"));
      isOver = state === "done";
      if (isOver) endingOf(call);
      return state;
    },
    ready: () => (mustWait(engine, call) ? whenWoken(call) : Promise.resolve()),
    stop() {
      cancelCall(engine, call);
      while (!call.result && !isBusy(engine, call)) advance(engine, call, 0);
      isOver = call.result !== undefined;
    },
    get exitStatus() {
      const { result } = call;
      return result && "ending" in result ? exitStatusOf(result.ending) : undefined;
    },
  };
}

/** @internal */
export function exitStatusOf({ outcome, status }: Ending): number | undefined {
  return outcome === Outcome.Bye ? toNumber(status, "a smaller exit status") : undefined;
}
