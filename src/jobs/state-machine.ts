// The life of a call from JavaScript into Forth. A driver (drivers.ts, or the owner of a job) calls
// `advance` until the call has ended, and each time the call moves on from the state that it is in:
//
//                  3. waiting
//                     ▲  │
//                     │  ▼
//   1. queued ───▶ 2. running ───────────────────▶ 5. ended
//                                                     ▲
//   any of those three ───▶ 4. cancelled ─────────────┘
//
// Calls take turns in the order of asking. A call that a host word makes runs on top of the call that
// the word is in, which waits until the word and all its calls are over.

import { takeLostWrites } from "../host/closing.ts";
import { drainAll } from "../host/draining.ts";
import { Outcome } from "../host/host.ts";
import { Wait } from "../host/waiting.ts";
import { abandon, beginCall, Wrecked } from "../vm/calls.ts";
import { raise } from "../vm/interpreter.ts";
import { Reg, Shared } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { getShared, setShared } from "../vm/memory.ts";
import type { Progress } from "../vm/run.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";
import { type Call, type Cancellation, type HostWordCall, wake } from "./call.ts";
import { cutSlice, type Engine, runFor } from "./engine.ts";
import { errorFor, errorForLosses, ForthError } from "./forth-error.ts";
import { Request } from "./requests.ts";
import { isAtSafePoint } from "./safe-points.ts";

/** Native code counts the steps of a slice in 30 bits. */
const LONGEST_SLICE = 1 << 29;

/** How far a call may run on to reach a place where it can be stopped. */
const SAFE_POINT_STEPS = 20_000;
const SAFE_POINT_MS = 500;

/** A cancelled call reports its error in Forth, which a program can subvert. These bound that. */
const REPORT_SLICE = 1_000_000;
const BACKTRACE_SLICES = 50;
const REPORT_SLICES = 200;

/** A report may go through all the words and notes, as in seeking a name like one that is undefined. */
const REPORT_STEPS_PER_BYTE = 128;

/** Runs a call for about `steps` steps, if it is its turn. Once it is "done", it has a `result`. */
export function advance(engine: Engine, call: Call, steps: number): Progress {
  if (call.queue && !call.result && !leaveQueue(engine, call)) return "waiting";
  if (call.result) return "done";
  if (isBusy(engine, call)) throw new Error("a job cannot be stepped from inside itself");
  try {
    const { calls } = engine;
    cancelOverspent(engine);
    if (call.isInterruptDue && !call.cancellation && calls.at(-1) === call) throwInterrupt(engine, call);
    if (!call.result && !call.cancellation && !isHeldUp(engine, call)) {
      runSliceOf(engine, call, Math.min(steps, LONGEST_SLICE, ...calls.map(({ stepsLeft }) => stepsLeft)));
      cancelOverspent(engine);
    }
    if (call.cancellation && !call.result) unwindDownTo(engine, call);
  } catch (error) {
    // Whatever else escapes from the machine has left it in an unknown state.
    shutDown(engine, errorFor(Throw.Wrecked, error instanceof Wrecked ? undefined : error));
    return "done";
  }
  return progressOf(engine, call);
}

function progressOf(engine: Engine, call: Call): Progress {
  if (call.result) return "done";
  if (call.cancellation) return "running";
  const isBlocked = isHeldUp(engine, call) || (call.isWaiting && !call.isInterruptDue);
  return isBlocked ? "waiting" : "running";
}

// 1. Queued. A call that cannot wait, such as `evaluate`, skips the queue, and starts at once.

/** Puts a call in line: behind the other calls of the host word `within`, or else behind all calls. */
export function enqueue(engine: Engine, call: Call, within?: HostWordCall): Call {
  if (within) within.queue ??= new Set();
  call.queue = within?.queue ?? engine.queue;
  call.queue.add(call);
  return call;
}

/** The queued call whose turn it is. */
function nextInLine({ calls, queue }: Engine): Call | undefined {
  const word = calls.at(-1)?.hostWord;
  const line = calls.length === 0 ? queue : word?.state === "pending" ? word.queue : undefined;
  return line?.values().next().value;
}

/** Starts a queued call, or ends one that is cancelled. Returns false if it has to stay in line. */
function leaveQueue(engine: Engine, call: Call): boolean {
  const { cancellation } = call;
  if (cancellation) end(engine, call, { error: errorFor(cancellation.code, cancellation.cause) });
  else if (engine.failure || nextInLine(engine) === call) startCall(engine, call);
  else return false;
  return true;
}

/** Starts the machine on a call, on top of whatever it is doing. */
export function startCall(engine: Engine, call: Call): void {
  call.queue?.delete(call);
  call.queue = undefined;
  try {
    if (engine.failure) throw engine.failure;
    engine.calls.at(-1)?.hostWord?.arguments.keepAll();
    if (call.work) beginCall(engine.machine, call.work.request, call.work.prepare());
    engine.calls.push(call);
  } catch (error) {
    end(engine, call, { error: error instanceof Fault ? errorFor(error.code) : error });
  }
}

// 2. Running. Only the innermost call runs, a slice at a time.

function runSliceOf(engine: Engine, call: Call, steps: number): void {
  call.isInSlice = true;
  call.letsOthersRun = false;
  try {
    const { progress, used } = runFor(engine, steps, call.canWait);
    for (const payer of engine.calls) payer.stepsLeft -= used;
    call.isWaiting = progress === "waiting";
    call.giveUp = call.isWaiting ? engine.machine.retry?.giveUp : undefined;
    call.letsOthersRun = call.isWaiting && engine.machine.retry instanceof Wait;
    if (call.letsOthersRun) engine.onRest?.();
    if (call.isWaiting) waitFor(call, engine.machine.retry?.after);
    if (progress === "done") end(engine, call, resultOf(engine, call));
  } finally {
    call.isInSlice = false;
  }
}

/** Whether the machine is in a slice of `call`, or of a call on top of it. */
export function isBusy({ calls }: Engine, call: Call): boolean {
  return !call.queue && calls.findLastIndex(({ isInSlice }) => isInSlice) >= calls.indexOf(call);
}

/** Has the innermost call throw -28 when it goes on. CATCH can take that, and the call then keeps running. */
export function interruptCall(engine: Engine): void {
  const call = engine.calls.at(-1);
  if (!call) return;
  call.isInterruptDue = true;
  if (call.isInSlice) cutSlice(engine);
  wake(call);
}

function throwInterrupt(engine: Engine, call: Call): void {
  call.isInterruptDue = false;
  if (runToSafePoint(engine, call)) raise(engine.machine, Throw.Interrupt);
}

/** Runs a call on until it waits or is at a safe point. Returns false if it has ended, or has come to neither. */
export function runToRest(engine: Engine, call: Call): boolean {
  const deadline = Date.now() + SAFE_POINT_MS;
  for (let steps = 0; steps < SAFE_POINT_STEPS && Date.now() < deadline && !call.result; steps++) {
    if (call.isWaiting || engine.machine.retry || call.hostWord || isAtSafePoint(engine.machine)) return true;
    runSliceOf(engine, call, 1);
  }
  return false;
}

/** Brings a call to where it can take a throw. Returns false if it has ended, or begun to, on the way. */
function runToSafePoint(engine: Engine, call: Call): boolean {
  runToRest(engine, call);
  stopWaiting(engine, call);
  call.isWaiting = call.letsOthersRun = false;
  return !call.result && !engine.machine.registers[Reg.Reporting];
}

// 3. Waiting: for the promise of a service or of a host word, or for the calls on top of it.

/** Has the call woken when the promise of its service settles. */
function waitFor(call: Call, promise: Promise<unknown> | undefined): void {
  if (promise === call.waitingFor) return;
  const onSettled = (): void => {
    if (call.waitingFor === promise) call.waitingFor = undefined;
    wake(call);
  };
  promise?.then(onSettled, onSettled);
  call.waitingFor = promise;
}

/** Whether another call is on top of it, or its host word has not settled. */
function isHeldUp({ calls }: Engine, call: Call): boolean {
  return calls.at(-1) !== call || call.hostWord?.state === "pending";
}

/** Whether advancing a call is of no use until it is woken. */
export function mustWait(engine: Engine, call: Call): boolean {
  if (call.result || call.cancellation || call.isInterruptDue) return false;
  if (call.queue) return nextInLine(engine) !== call;
  return isHeldUp(engine, call) || Boolean(call.isWaiting && call.waitingFor);
}

/** Wakes the calls that may now be able to run. */
export function wakeNext(engine: Engine): void {
  wake(engine.calls.at(-1));
  wake(nextInLine(engine));
}

/** Forth no longer waits for the service or the host word that `call` is in, nor for the word's calls. */
function stopWaiting(engine: Engine, call: Call): void {
  const { hostWord, giveUp } = call;
  call.giveUp = undefined;
  giveUp?.();
  if (!hostWord) return;
  call.hostWord = undefined;
  if (hostWord.state !== "settled") hostWord.state = "abandoned";
  for (const queued of hostWord.queue ?? []) end(engine, queued, { error: errorFor(Throw.Interrupt) });
}

// 4. Cancelled, by a signal or by a limit on steps. It throws past any CATCH, and Forth reports that.

/** As a rule the call has ended when this returns, unless it is in a slice. */
export function cancelCall(engine: Engine, call: Call, cause?: unknown): void {
  if (call.result) return;
  call.cancellation ??= { code: Throw.Interrupt, cause };
  if (isBusy(engine, call)) cutSlice(engine);
  else advance(engine, call, 0);
  wake(call);
}

/** Cancels each call that has used up its steps, and every call on top of one that is cancelled. */
function cancelOverspent({ calls }: Engine): void {
  let outer: Cancellation | undefined;
  for (const call of calls) {
    if (outer) call.cancellation ??= { code: outer.code, cause: outer.cause };
    if (call.stepsLeft <= 0) call.cancellation ??= { code: Throw.StepLimit };
    outer = call.cancellation;
  }
}

/** The calls on top of one that is cancelled have to end first. */
function unwindDownTo(engine: Engine, call: Call): void {
  const { calls } = engine;
  for (const inner of calls.slice(calls.indexOf(call)).reverse()) {
    if (inner.cancellation && inner === calls.at(-1)) unwind(engine, inner, inner.cancellation);
  }
}

/** Throws the cancellation in the innermost call, unless that is done, and gives its report one slice. */
function unwind(engine: Engine, call: Call, cancellation: Cancellation): void {
  const isThrown = cancellation.slices !== undefined;
  if (!isThrown && runToSafePoint(engine, call)) abandon(engine.machine, cancellation.code);
  cancellation.slices = (cancellation.slices ?? 0) + 1;
  if (call.result) return;
  // Frames in huge words take long to place. The backtrace then ends with those that have been found.
  if (cancellation.slices === BACKTRACE_SLICES) setShared(engine.machine, Shared.TraceDepth, 0);
  runSliceOf(engine, call, REPORT_SLICE);
  const isStuck = cancellation.slices > slicesForReport(engine.machine) || call.isWaiting || call.hostWord;
  if (!call.result && isStuck) throw new Wrecked();
}

/** More slices than any report of the system's own takes. */
function slicesForReport(m: Machine): number {
  const size = getShared(m, Shared.NotesUsed) + getShared(m, Shared.LinesUsed);
  return REPORT_SLICES + (Math.min(size, m.limit) * REPORT_STEPS_PER_BYTE) / REPORT_SLICE;
}

// 5. Ended.

/** The requests after which no more Forth may ever run, as for `end-program` in kernel/requests.fs. */
const WHOLE_PROGRAMS = [Request.Include, Request.Program, Request.Call];

/** A whole program fails if one of its writes has, and it has not heard of that. */
function lostWritesOf({ calls, host, machine }: Engine, { work }: Call): Call["result"] {
  if (calls.length > 1 || (work && !WHOLE_PROGRAMS.includes(work.request))) return undefined;
  const lost = takeLostWrites(host);
  if (lost.length === 0) return undefined;
  machine.registers[Reg.Sp] = machine.layout.dataBase;
  machine.registers[Reg.Fsp] = machine.layout.floatBase;
  return { error: errorForLosses(lost) };
}

/** What the kernel has left with the host at the end of a call. */
function resultOf(engine: Engine, call: Call): Call["result"] {
  const { host } = engine;
  const { cancellation, thrown } = call;
  const { report, ending, cause: callbackError } = host;
  if (ending.outcome !== Outcome.Failed)
    return lostWritesOf(engine, call) ?? { ending: cancellation?.ending ?? ending };
  host.report = { frames: [] };
  host.cause = undefined;
  const code = Number(ending.status);
  let cause = ending.status === thrown?.code ? thrown.error : undefined;
  if (code === cancellation?.code) cause = cancellation.cause;
  if (code === Throw.HostError) cause = callbackError ?? cause;
  return { error: new ForthError(ending.status, report, cause === undefined ? undefined : { cause }) };
}

function end(engine: Engine, call: Call, result: Call["result"]): void {
  if (call.result) return;
  call.result = result;
  call.queue?.delete(call);
  if (engine.calls.at(-1) === call) engine.calls.pop();
  stopWaiting(engine, call);
  call.work?.release?.();
  if (engine.calls.length === 0) doPostponed(engine);
  engine.onRest?.();
  wake(call);
  wakeNext(engine);
}

function doPostponed(engine: Engine): void {
  for (const action of engine.postponed.splice(0)) {
    try {
      action();
    } catch {
      // Whoever asked has long returned. A word that could not be defined is reported where it is used.
    }
  }
}

/** Ends every call with `error`. The machine stays where it is, so none of them can go on. */
export function endAllCalls(engine: Engine, error: Error): void {
  for (const call of [...engine.calls.toReversed(), ...engine.queue]) end(engine, call, { error });
}

/** Ends every call with `error`, and every later one too. */
export function shutDown(engine: Engine, error: Error): void {
  engine.failure ??= error;
  cutSlice(engine);
  drainAll(engine.host);
  endAllCalls(engine, error);
}
