// A machine and its host, and the ways to drive a call through them.

import { createHost, type Host, Outcome } from "../host/host.ts";
import { flushAll } from "../host/io-errors.ts";
import { hostServices } from "../host/services.ts";
import { createTier, type NativeTier } from "../native/tier.ts";
import { beginCall, raise, Wrecked } from "../vm/calls.ts";
import { DEFAULT_MEMORY, loadImage, MAX_MEMORY, MIN_MEMORY } from "../vm/image.ts";
import { decodeImage, ImageFlag } from "../vm/image-format.ts";
import { MiB, Reg } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { runSlice, type State } from "../vm/run.ts";
import { addServices } from "../vm/service.ts";
import { Throw } from "../vm/throw-codes.ts";
import { ForthError } from "./forth-error.ts";
import { type ForthOptions, worldOf } from "./options.ts";
import { Request } from "./requests.ts";

export type Ending = Host["ending"];

export interface Engine {
  readonly machine: Machine;
  readonly host: Host;
  readonly tier: NativeTier;
  /** Whether the image was made by `save-program`. */
  readonly isProgram: boolean;
  /** The steps of the next slice; it adapts, so that a slice takes about `SLICE_MS`. */
  slice: number;
}

const SLICE_MS = 10;
const MIN_SLICE = 50_000;
const MAX_SLICE = 50_000_000;

export function createEngine(image: Uint8Array, options: ForthOptions): Engine {
  const { memory = DEFAULT_MEMORY, jit = "auto" } = options;
  if (!(memory >= MIN_MEMORY)) throw new RangeError(`memory must be at least ${MIN_MEMORY / MiB} MiB`);
  const decoded = decodeImage(image, options.verify === false);
  const machine = loadImage(decoded, Math.min(memory, MAX_MEMORY));
  const host = createHost(worldOf(options));
  addServices(machine, hostServices(host));
  const isProgram = (decoded.flags & ImageFlag.Program) !== 0;
  const engine = { machine, host, tier: createTier(machine), isProgram, slice: MIN_SLICE };
  callSync(engine, Request.Boot);
  engine.tier.setMode(jit);
  return engine;
}

/** Runs the innermost call for about `steps` steps. Throws a ForthError if that ends it in failure. */
export function step({ machine, host }: Engine, steps: number, canWait: boolean): State {
  const couldWait = host.canWait;
  host.canWait = canWait;
  try {
    const state = runSlice(machine, steps);
    const ior = flushAll(host);
    if (state !== "done" && ior && !machine.cells[Reg.Reporting]) raise(machine, ior);
    if (state === "done" && host.ending.outcome === Outcome.Failed) throw takeError(host);
    return state;
  } catch (error) {
    if (!(error instanceof Wrecked)) throw error;
    flushAll(host);
    throw new ForthError(Throw.Wrecked, { message: error.message, frames: [] });
  } finally {
    host.canWait = couldWait;
  }
}

function takeError(host: Host): ForthError {
  const { report, cause, ending } = host;
  host.report = { frames: [] };
  host.cause = undefined;
  return new ForthError(ending.status, report, ending.status === Throw.HostError ? { cause } : undefined);
}

function timedStep(engine: Engine, canWait: boolean): State {
  const start = performance.now();
  const state = step(engine, engine.slice, canWait);
  if (state === "running") {
    const scale = Math.min(4, SLICE_MS / (performance.now() - start));
    engine.slice = Math.round(Math.max(MIN_SLICE, Math.min(MAX_SLICE, engine.slice * scale)));
  }
  return state;
}

/** Serves a request to its end. Whatever would have to wait throws in Forth. */
export function callSync(engine: Engine, request: Request, args?: readonly number[]): Ending {
  beginCall(engine.machine, request, args);
  while (timedStep(engine, false) !== "done");
  return engine.host.ending;
}

const nextTurn = (): Promise<void> => new Promise((go) => (globalThis.setImmediate ?? setTimeout)(go));

/** Serves a request to its end, waiting where Forth waits and giving the event loop a turn after each slice. */
export async function callAsync(engine: Engine, request: Request, args?: readonly number[]): Promise<Ending> {
  beginCall(engine.machine, request, args);
  while (timedStep(engine, true) !== "done") await (engine.machine.waitingFor ?? nextTurn());
  return engine.host.ending;
}
