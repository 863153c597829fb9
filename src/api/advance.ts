// Taking a call some steps further, and stopping it.

import { Outcome } from "../host/host.ts";
import { abandon, raise, Wrecked } from "../vm/calls.ts";
import { Reg } from "../vm/layout.ts";
import type { State } from "../vm/run.ts";
import { Throw } from "../vm/throw-codes.ts";
import { begin, type Call, end, nextInLine, type Stop, shutDown, stopWaiting, wake } from "./calls.ts";
import { cutSlice, type Engine, runFor } from "./engine.ts";
import { errorFor, ForthError } from "./forth-error.ts";
import { isAtSafePoint } from "./safe-points.ts";

/** Native code counts the steps of a slice in 30 bits. */
const LONGEST_SLICE = 1 << 29;

/** How far a call may run on to reach a place where it can be stopped. */
const SAFE_POINT_STEPS = 20_000;
const SAFE_POINT_MS = 500;

/** A stopped call reports its error in Forth, which a program can subvert. This bounds that. */
const REPORT_SLICES = 200;
const REPORT_SLICE = 1_000_000;

function resultOf({ host }: Engine, { stop, thrown }: Call): Call["result"] {
  const { report, ending, cause: callbackError } = host;
  if (ending.outcome !== Outcome.Failed) return { ending };
  host.report = { frames: [] };
  host.cause = undefined;
  const code = Number(ending.status);
  let cause = code === stop?.code ? stop.cause : ending.status === thrown?.code ? thrown.error : undefined;
  if (code === Throw.HostError) cause = callbackError ?? cause;
  return { error: new ForthError(ending.status, report, cause === undefined ? undefined : { cause }) };
}

function runCall(engine: Engine, call: Call, steps: number): State {
  call.isInSlice = true;
  try {
    const { state, used } = runFor(engine, steps, call.canWait);
    for (const payer of engine.calls) payer.stepsLeft -= used;
    const waitingFor = engine.machine.retry?.after;
    call.isWaiting = state === "waiting";
    call.giveUp = call.isWaiting ? engine.machine.retry?.giveUp : undefined;
    if (call.isWaiting && waitingFor !== call.waitingFor) {
      const ring = (): void => {
        if (call.waitingFor === waitingFor) call.waitingFor = undefined;
        wake(call);
      };
      waitingFor?.then(ring, ring);
      call.waitingFor = waitingFor;
    }
    if (state === "done") end(engine, call, resultOf(engine, call));
    return state;
  } finally {
    call.isInSlice = false;
  }
}

/** Brings a call to where it can take a throw. Returns false if it has ended on the way. */
function prepareToThrow(engine: Engine, call: Call): boolean {
  const deadline = Date.now() + SAFE_POINT_MS;
  for (let steps = 0; steps < SAFE_POINT_STEPS && Date.now() < deadline && !call.result; steps++) {
    if (call.isWaiting || engine.machine.retry || call.word || isAtSafePoint(engine.machine)) break;
    runCall(engine, call, 1);
  }
  stopWaiting(engine, call);
  call.isWaiting = false;
  return !call.result && !engine.machine.registers[Reg.Reporting];
}

/** Takes the innermost call one slice nearer to the end that `stop` asks for. */
function halt(engine: Engine, call: Call, stop: Stop): void {
  if (stop.slices === undefined && prepareToThrow(engine, call)) abandon(engine.machine, stop.code);
  stop.slices = (stop.slices ?? 0) + 1;
  if (call.result) return;
  runCall(engine, call, REPORT_SLICE);
  if (!call.result && (stop.slices === REPORT_SLICES || call.isWaiting || call.word)) throw new Wrecked();
}

function interrupt(engine: Engine, call: Call): void {
  call.isInterrupted = false;
  if (prepareToThrow(engine, call)) raise(engine.machine, Throw.Interrupt);
}

/** Whether the machine is in a slice of `call` or of a call on top of it. */
export function isBusy({ calls }: Engine, call: Call): boolean {
  return !call.queue && calls.findLastIndex(({ isInSlice }) => isInSlice) >= calls.indexOf(call);
}

/** A call is bound by the limits of the calls that it runs on top of, too. */
function checkLimits({ calls }: Engine): void {
  let outer: Stop | undefined;
  for (const call of calls) {
    if (outer) call.stop ??= { code: outer.code, cause: outer.cause };
    if (call.stepsLeft <= 0) call.stop ??= { code: Throw.StepLimit };
    outer = call.stop;
  }
}

function isHeldUp({ calls }: Engine, call: Call): boolean {
  return calls.at(-1) !== call || call.word?.state === "pending";
}

/** Whether advancing a call is of no use until it is woken. */
export function mustWait(engine: Engine, call: Call): boolean {
  if (call.result || call.stop || call.isInterrupted) return false;
  if (call.queue) return nextInLine(engine) !== call;
  return isHeldUp(engine, call) || Boolean(call.isWaiting && call.waitingFor);
}

function advanceBegun(engine: Engine, call: Call, steps: number): State {
  const { calls } = engine;
  checkLimits(engine);
  if (call.isInterrupted && !call.stop && calls.at(-1) === call) interrupt(engine, call);
  if (!call.result && !call.stop && !isHeldUp(engine, call)) {
    runCall(engine, call, Math.min(steps, LONGEST_SLICE, ...calls.map(({ stepsLeft }) => stepsLeft)));
    checkLimits(engine);
  }
  // The calls on top of one that is stopped have to end first.
  for (const inner of call.stop && !call.result ? calls.slice(calls.indexOf(call)).reverse() : []) {
    if (inner.stop && inner === calls.at(-1)) halt(engine, inner, inner.stop);
  }
  if (call.result) return "done";
  const mayGoOn = call.stop || (!isHeldUp(engine, call) && (call.isInterrupted || !call.isWaiting));
  return mayGoOn ? "running" : "waiting";
}

/** Runs a call for about `steps` steps, if it is its turn. Once it is "done", it has a `result`. */
export function advance(engine: Engine, call: Call, steps: number): State {
  if (call.queue && !call.result) {
    if (call.stop) end(engine, call, { error: errorFor(call.stop.code, call.stop.cause) });
    else if (engine.failure || nextInLine(engine) === call) begin(engine, call);
    else return "waiting";
  }
  if (call.result) return "done";
  if (isBusy(engine, call)) throw new Error("a job cannot be stepped from inside itself");
  try {
    return advanceBegun(engine, call, steps);
  } catch (error) {
    // Whatever else escapes from the machine has left it in an unknown state.
    const cause = error instanceof Wrecked ? undefined : error;
    shutDown(engine, errorFor(Throw.Wrecked, cause));
    return "done";
  }
}

/** Ends a call with a throw that no CATCH takes. As a rule it has ended on return, unless it is in a slice. */
export function stopCall(engine: Engine, call: Call, cause?: unknown): void {
  if (call.result) return;
  call.stop ??= { code: Throw.Interrupt, cause };
  if (isBusy(engine, call)) cutSlice(engine);
  else advance(engine, call, 0);
  wake(call);
}

/** Has the innermost call throw -28 when it goes on. */
export function interruptCall(engine: Engine): void {
  const call = engine.calls.at(-1);
  if (!call) return;
  call.isInterrupted = true;
  if (call.isInSlice) cutSlice(engine);
  wake(call);
}
