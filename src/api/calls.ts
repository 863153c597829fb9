// The life of a call from JavaScript into Forth: it queues, begins, runs in slices, and ends.
//
// Calls take turns in the order of asking. One that a host word makes runs on top of the call that
// the word is in, which goes on only when the word and all its calls are over.

import { Outcome } from "../host/host.ts";
import { flushAll } from "../host/io-errors.ts";
import { abandon, beginCall, raise, Wrecked } from "../vm/calls.ts";
import { Reg } from "../vm/layout.ts";
import type { State } from "../vm/run.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";
import { cutSlice, type Ending, type Engine, runFor } from "./engine.ts";
import { errorFor, ForthError } from "./forth-error.ts";
import type { Arguments } from "./kept-arguments.ts";
import type { Request } from "./requests.ts";
import { isAtSafePoint } from "./safe-points.ts";

/** What a call is to do. */
export interface Task {
  readonly request: Request;
  /** Gives the request's arguments, when its turn has come. */
  readonly prepare: () => readonly number[];
  /** Called when the call has ended, however that came about. */
  readonly release?: () => void;
}

/** One execution of a host word. */
export interface WordCall {
  readonly name: string;
  /** It is "busy" until its function returns, and "abandoned" if Forth stops waiting for its promise. */
  state: "busy" | "pending" | "settled" | "abandoned";
  failure?: { error: unknown };
  /** The calls that it has asked for and that have not begun. */
  queue?: Set<Call>;
  readonly arguments: Arguments;
}

/** A throw that is to end a call, past any CATCH. */
interface Stop {
  readonly code: number;
  readonly cause?: unknown;
  /** How many slices the call has had to report it in, once it is thrown. */
  slices?: number;
}

export interface Call {
  /** Absent for the call that a snapshot held. */
  readonly task?: Task;
  readonly canWait: boolean;
  /** The queue that it stands in, until it begins. */
  queue?: Set<Call>;
  stepsLeft: number;
  /** Whether its slices end when the event loop is due a turn. */
  isTimed?: boolean;
  /** Absent until its first slice. */
  isInSlice?: boolean;
  /** Whether its last slice stopped in a service, to wait. */
  isWaiting?: boolean;
  waitingFor?: Promise<unknown>;
  /** The host word that it is executing. */
  word?: WordCall;
  /** The last exception of a host word, and the code that it became. */
  thrown?: { code: number; error: unknown };
  stop?: Stop;
  /** Whether a catchable -28 is due. */
  isInterrupted?: boolean;
  result?: { ending: Ending } | { error: unknown };
  alarm?: { readonly rung: Promise<void>; readonly ring: () => void };
}

/** A slice counts its steps in a cell. */
const LONGEST_SLICE = 1 << 30;

/** How far a call may run on to reach a place where it can be stopped. */
const SAFE_POINT_STEPS = 20_000;
const SAFE_POINT_MS = 500;

/** A stopped call reports its error in Forth, which a program can subvert. This bounds that. */
const REPORT_SLICES = 200;
const REPORT_SLICE = 1_000_000;

export function wake(call: Call | undefined): void {
  if (!call?.alarm) return;
  call.alarm.ring();
  call.alarm = undefined;
}

/** Settles when a call that is waiting may be able to go on. */
export function whenWoken(call: Call): Promise<void> {
  if (!call.alarm) {
    let ring = (): void => {};
    const rung = new Promise<void>((resolve) => {
      ring = resolve;
    });
    call.alarm = { rung, ring };
  }
  return call.alarm.rung;
}

/** The queued call whose turn it is. */
function nextInLine({ calls, queue }: Engine): Call | undefined {
  const word = calls.at(-1)?.word;
  const line = calls.length === 0 ? queue : word?.state === "pending" ? word.queue : undefined;
  return line?.values().next().value;
}

export function wakeNext(engine: Engine): void {
  wake(engine.calls.at(-1));
  wake(nextInLine(engine));
}

/** Puts a call in line: behind the other calls of the host word `within`, or else behind all calls. */
export function enqueue(engine: Engine, call: Call, within?: WordCall): Call {
  if (within) within.queue ??= new Set();
  call.queue = within?.queue ?? engine.queue;
  call.queue.add(call);
  return call;
}

export function end(engine: Engine, call: Call, result: Call["result"]): void {
  if (call.result) return;
  call.result = result;
  call.queue?.delete(call);
  if (engine.calls.at(-1) === call) engine.calls.pop();
  abandonWord(engine, call);
  call.task?.release?.();
  if (engine.calls.length === 0) doPostponed(engine);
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

function abandonWord(engine: Engine, call: Call): void {
  const { word } = call;
  if (!word) return;
  call.word = undefined;
  if (word.state !== "settled") word.state = "abandoned";
  for (const queued of word.queue ?? []) end(engine, queued, { error: errorFor(Throw.Interrupt) });
}

/** Ends every call with `error`, and every later one too. */
export function shutDown(engine: Engine, error: Error): void {
  engine.failure ??= error;
  cutSlice(engine);
  flushAll(engine.host);
  for (const call of [...engine.calls.toReversed(), ...engine.queue]) end(engine, call, { error });
}

/** Starts the machine on a call, on top of whatever it is doing. */
export function begin(engine: Engine, call: Call): void {
  call.queue?.delete(call);
  call.queue = undefined;
  try {
    if (engine.failure) throw engine.failure;
    engine.calls.at(-1)?.word?.arguments.keepAll();
    if (call.task) beginCall(engine.machine, call.task.request, call.task.prepare());
    engine.calls.push(call);
  } catch (error) {
    end(engine, call, { error: error instanceof Fault ? errorFor(error.code) : error });
  }
}

function resultOf({ host }: Engine, { stop, thrown }: Call): Call["result"] {
  const { report, ending, cause: callbackError } = host;
  if (ending.outcome !== Outcome.Failed) return { ending };
  host.report = { frames: [] };
  host.cause = undefined;
  const code = ending.status;
  let cause = code === stop?.code ? stop.cause : code === thrown?.code ? thrown.error : undefined;
  if (code === Throw.HostError) cause = callbackError ?? cause;
  return { error: new ForthError(code, report, cause === undefined ? undefined : { cause }) };
}

function runCall(engine: Engine, call: Call, steps: number): State {
  call.isInSlice = true;
  try {
    const { state, used } = runFor(engine, steps, call.canWait);
    for (const payer of engine.calls) payer.stepsLeft -= used;
    const { waitingFor } = engine.machine;
    call.isWaiting = state === "waiting";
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
    if (call.isWaiting || call.word || isAtSafePoint(engine.machine)) break;
    runCall(engine, call, 1);
  }
  abandonWord(engine, call);
  call.isWaiting = false;
  return !call.result && !engine.machine.cells[Reg.Reporting];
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

/** How a call that is done ended. Throws its error, if it failed. */
export function endingOf({ result }: Call): Ending {
  if (result && "ending" in result) return result.ending;
  throw result?.error;
}
