// A call from JavaScript into Forth, and what is known of it on its way through state-machine.ts.

import type { Host } from "../host/host.ts";
import type { Cell } from "../vm/cell.ts";
import type { KeptArguments } from "./kept-arguments.ts";
import type { Request } from "./requests.ts";

/** How a call ended that did not fail. */
export type Ending = Host["ending"];

/** What a call is to do. */
export interface Work {
  readonly request: Request;
  /** Gives the request's arguments, when its turn has come. */
  readonly prepare: () => readonly (Cell | number)[];
  /** Called when the call has ended, however that came about. */
  readonly release?: () => void;
}

/** One execution of a host word. */
export interface HostWordCall {
  readonly name: string;
  /** It is "busy" until its function returns, and "abandoned" if Forth stops waiting for its promise. */
  state: "busy" | "pending" | "settled" | "abandoned";
  failure?: { error: unknown };
  /** The calls that it has asked for and that have not started. */
  queue?: Set<Call>;
  readonly arguments: KeptArguments;
}

/** A throw that is to end a call, past any CATCH. */
export interface Cancellation {
  readonly code: number;
  readonly cause?: unknown;
  /** How the call is to end, if a BYE or QUIT in a callback is the reason. */
  readonly ending?: Ending;
  /** How many slices the call has had to report it in. Absent until it has been thrown. */
  slices?: number;
}

export interface Call {
  /** Absent for the call that a snapshot held. */
  readonly work?: Work;
  /** False if its caller cannot wait for a promise, as `evaluate` cannot. */
  readonly canWait: boolean;
  /** The queue that it stands in, until it starts. */
  queue?: Set<Call>;
  stepsLeft: number;
  /** Whether its slices end when the event loop is due a turn. */
  isTimed?: boolean;
  /** Whether the machine is running it just now. Absent until its first slice. */
  isInSlice?: boolean;
  /** Whether its last slice stopped in a service, to wait. */
  isWaiting?: boolean;
  /** Whether that is a `Wait`, during which a callback may run. */
  letsOthersRun?: boolean;
  /** What that service waits for, until that has settled. */
  waitingFor?: Promise<unknown>;
  /** What that service wants done if the wait is interrupted. */
  giveUp?: () => void;
  /** The host word that it is executing. */
  hostWord?: HostWordCall;
  /** The last exception of a host word, and the code that it became. */
  thrown?: { code: bigint; error: unknown };
  cancellation?: Cancellation;
  /** Whether it is to throw -28, which CATCH can take. */
  isInterruptDue?: boolean;
  /** Present once it has ended. */
  result?: { ending: Ending } | { error: unknown };
  /** Present while its driver sleeps in `whenWoken`. */
  wakeUp?: { readonly promise: Promise<void>; readonly resolve: () => void };
}

/** Settles when a call that is waiting may be able to go on. */
export function whenWoken(call: Call): Promise<void> {
  if (!call.wakeUp) {
    let resolve = (): void => {};
    const promise = new Promise<void>((settle) => {
      resolve = settle;
    });
    call.wakeUp = { promise, resolve };
  }
  return call.wakeUp.promise;
}

export function wake(call: Call | undefined): void {
  if (!call?.wakeUp) return;
  call.wakeUp.resolve();
  call.wakeUp = undefined;
}

/** How a call that is done ended. Throws its error, if it failed. */
export function endingOf({ result }: Call): Ending {
  if (result && "ending" in result) return result.ending;
  throw result?.error;
}
