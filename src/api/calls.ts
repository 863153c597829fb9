// The life of a call from JavaScript into Forth: it queues, begins, and ends. advance.ts runs it.
//
// Calls take turns in the order of asking. One that a host word makes runs on top of the call that
// the word is in, which goes on only when the word and all its calls are over.

import { drainAll } from "../host/writer.ts";
import { beginCall } from "../vm/calls.ts";
import type { Cell } from "../vm/cell.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";
import { cutSlice, type Ending, type Engine } from "./engine.ts";
import { errorFor } from "./forth-error.ts";
import type { Arguments } from "./kept-arguments.ts";
import type { Request } from "./requests.ts";

/** What a call is to do. */
export interface Task {
  readonly request: Request;
  /** Gives the request's arguments, when its turn has come. */
  readonly prepare: () => readonly (Cell | number)[];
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
export interface Stop {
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
  /** What that service wants done if the wait is interrupted. */
  giveUp?: () => void;
  /** The host word that it is executing. */
  word?: WordCall;
  /** The last exception of a host word, and the code that it became. */
  thrown?: { code: bigint; error: unknown };
  stop?: Stop;
  /** Whether a catchable -28 is due. */
  isInterrupted?: boolean;
  result?: { ending: Ending } | { error: unknown };
  alarm?: { readonly rung: Promise<void>; readonly ring: () => void };
}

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
export function nextInLine({ calls, queue }: Engine): Call | undefined {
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
  stopWaiting(engine, call);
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

/** Forth no longer waits for the service or the host word that `call` is in, nor for the word's calls. */
export function stopWaiting(engine: Engine, call: Call): void {
  const { word, giveUp } = call;
  call.giveUp = undefined;
  giveUp?.();
  if (!word) return;
  call.word = undefined;
  if (word.state !== "settled") word.state = "abandoned";
  for (const queued of word.queue ?? []) end(engine, queued, { error: errorFor(Throw.Interrupt) });
}

/** Ends every call with `error`, and every later one too. */
export function shutDown(engine: Engine, error: Error): void {
  engine.failure ??= error;
  cutSlice(engine);
  drainAll(engine.host);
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

/** How a call that is done ended. Throws its error, if it failed. */
export function endingOf({ result }: Call): Ending {
  if (result && "ending" in result) return result.ending;
  throw result?.error;
}
