// A machine and its host, and running them for one slice of steps.

import { type Checks, createChecks } from "../check/services.ts";
import { createHost, type Host } from "../host/host.ts";
import { hostServices } from "../host/services.ts";
import { drainInBackground } from "../host/writer.ts";
import { fromFile, type PrebuiltSystem } from "../native/prebuilt-system.ts";
import { createTier, type NativeTier } from "../native/tier.ts";
import { loadImage } from "../vm/image.ts";
import { type Image, ImageFlag } from "../vm/image-format.ts";
import { Reg } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { runSlice, type State } from "../vm/run.ts";
import { addServices } from "../vm/service.ts";
import type { Call } from "./calls.ts";
import type { Settings } from "./options.ts";

export type Ending = Host["ending"];

export interface Engine {
  readonly machine: Machine;
  readonly host: Host;
  readonly tier: NativeTier;
  readonly checks: Checks;
  /** Whether the image was made by `save-program`. */
  readonly isProgram: boolean;
  /** The calls that the machine has begun, outermost first. */
  readonly calls: Call[];
  /** The calls that wait for all of those to end. */
  readonly queue: Set<Call>;
  /** What could not be done in the middle of a job, and is done after it. */
  readonly postponed: (() => void)[];
  /** The steps of the next timed slice. */
  slice: number;
  /** When the event loop last had a turn, by `Date.now`. */
  lastTurn: number;
  /** The steps that `cutSlice` took from the running slice. */
  unspent: number;
  /** Set once the instance cannot go on: it is closed, or its system is overwritten. */
  failure?: Error;
}

export function createEngine(
  image: Image,
  { world, memory, isSingleInstance, prebuiltFile }: Settings,
): Engine {
  const { checksum } = image;
  const machine = loadImage(image, memory, isSingleInstance);
  function prebuiltSystem(): PrebuiltSystem | undefined {
    const file = prebuiltFile(machine.width.bits);
    const system = file && fromFile(file);
    return system?.checksum === checksum ? system : undefined;
  }
  const host = createHost(machine, world);
  const checks = createChecks(machine, host);
  addServices(machine, [...hostServices(host), ...checks.services]);
  return {
    machine,
    host,
    tier: createTier(machine, prebuiltSystem),
    checks,
    isProgram: (image.flags & ImageFlag.Program) !== 0,
    calls: [],
    queue: new Set(),
    postponed: [],
    slice: 0,
    lastTurn: 0,
    unspent: 0,
  };
}

/** From inside a service: has the running slice end when the service returns. */
export function cutSlice(engine: Engine): void {
  const { registers } = engine.machine;
  engine.unspent += registers[Reg.Fuel];
  registers[Reg.Fuel] = 0;
}

/** Runs the innermost call for about `steps` steps, perhaps inside a slice of the call around it. */
export function runFor(engine: Engine, steps: number, canWait: boolean): { state: State; used: number } {
  const { machine, host, unspent } = engine;
  const couldWait = host.canWait;
  const outerFuel = machine.registers[Reg.Fuel];
  host.canWait = canWait;
  engine.unspent = 0;
  try {
    const state = runSlice(machine, steps);
    const used = steps - machine.registers[Reg.Fuel] - engine.unspent;
    drainInBackground(host);
    return { state, used };
  } finally {
    host.canWait = couldWait;
    engine.unspent = unspent;
    machine.registers[Reg.Fuel] = outerFuel;
  }
}
