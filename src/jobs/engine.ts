// A machine with its host and its calls, and running it for one slice of steps.

import type { Checks } from "../check/services.ts";
import { drainInBackground } from "../host/draining.ts";
import type { Host } from "../host/host.ts";
import type { Monitor } from "../memcheck/monitor.ts";
import type { NativeTier } from "../native/controls.ts";
import type { Sampler } from "../profiler/sampler.ts";
import { Reg } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { type Progress, runSlice } from "../vm/run.ts";
import type { Call } from "./call.ts";

export interface Engine {
  readonly machine: Machine;
  readonly host: Host;
  readonly tier: NativeTier;
  readonly checks: Checks;
  /** @internal */
  readonly monitor: Monitor;
  /** Whether the image was made by `save-program`. */
  readonly isProgram: boolean;
  /** The calls that the machine has started, outermost first. */
  readonly calls: Call[];
  /** The calls that wait for all of those to end. */
  readonly queue: Set<Call>;
  /** What could not be done in the middle of a job, and is done after it. */
  readonly postponed: (() => void)[];
  /** The steps of the next timed slice. */
  sliceSteps: number;
  /** When the event loop last had a turn, by `Date.now`. */
  lastTurn: number;
  /** The steps that `cutSlice` took from the running slice. */
  unspentSteps: number;
  /** Has other tasks run in place of the service that has just begun to wait, if it can, and tells whether it did. */
  setWaitAside?: () => boolean;
  /** Present while a profile is being taken. It then runs the slices. */
  sampler?: Sampler;
  /** Called when Forth begins to wait, or a call ends. */
  onRest?: () => void;
  /** Set once the instance cannot go on: it is closed, or its system is overwritten. */
  failure?: Error;
}

/** From inside a service: has the running slice end when the service returns. */
export function cutSlice(engine: Engine): void {
  const { registers } = engine.machine;
  engine.unspentSteps += registers[Reg.Fuel];
  registers[Reg.Fuel] = 0;
}

/** Runs the innermost call for about `steps` steps, perhaps inside a slice of the call around it. */
export function runFor(
  engine: Engine,
  steps: number,
  canWait: boolean,
): { progress: Progress; used: number } {
  const { machine, host, unspentSteps } = engine;
  const couldWait = host.canWait;
  const outerFuel = machine.registers[Reg.Fuel];
  host.canWait = canWait;
  engine.unspentSteps = 0;
  try {
    const run = (fuel: number): Progress => engine.sampler?.runSlice(fuel) ?? runSlice(machine, fuel);
    let progress = run(steps);
    while (progress === "waiting" && engine.setWaitAside?.()) progress = run(machine.registers[Reg.Fuel]);
    const used = steps - machine.registers[Reg.Fuel] - engine.unspentSteps;
    drainInBackground(host);
    return { progress, used };
  } finally {
    host.canWait = couldWait;
    engine.unspentSteps = unspentSteps;
    machine.registers[Reg.Fuel] = outerFuel;
  }
}
