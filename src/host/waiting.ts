// Waiting for time to pass, and for a pipe or a device that is not ready.

import { Retry } from "../vm/machine.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";
import type { OpenFile } from "./file-system.ts";

/**
 * A wait during which other Forth may run: tasks, and callbacks. The service must keep its state on the stacks or in
 * the host, and not in `Machine.retry`, and it may be called again early. A plain `Retry` holds up everything.
 */
export class Wait extends Retry {
  constructor(
    override readonly after: Promise<unknown>,
    giveUp?: () => void,
  ) {
    super(after, undefined, giveUp);
  }
}

/** What waiting needs of the host. */
export interface Waiter {
  /** Whether the caller of the running slice can wait for a promise. */
  canWait: boolean;
  /** How often in a row a file has not been ready. */
  fruitlessTries: number;
}

/** The other end of a busy pipe is soon ready, and a timer would take a whole millisecond. */
const QUICK_TRIES = 8;
const QUICK_PAUSE_MS = 0.05;

export const LONGEST_PAUSE_MS = 20;

/** To watch a pipe costs as much as several tries. It is still tried now and then, since a watch may begin too late. */
const TRIES_BEFORE_WATCHING = 10;
const WATCHED_PAUSE_MS = 1000;

/** Holds up the whole thread. */
export function block(ms: number): void {
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
  } catch {
    // A page's main thread may not sleep.
    const end = performance.now() + ms;
    while (performance.now() < end);
  }
}

/** Has the running service called again when `promise` has settled, if its caller can wait. */
export function waitFor(host: Waiter, promise: Promise<unknown>, giveUp?: () => void): never {
  throw host.canWait ? new Wait(promise, giveUp) : new Fault(Throw.CannotWait);
}

/** Has the running service called again after `ms`. */
export function retryAfter(host: Waiter, ms: number, holdsAll = false): never {
  if (host.canWait) {
    const timer = new Promise((wake) => setTimeout(wake, ms));
    throw holdsAll ? new Retry(timer) : new Wait(timer);
  }
  block(ms);
  throw new Retry();
}

/**
 * Has the running service called again, the later the longer no file has been ready. Node can only wait
 * for a file by reading or writing it, which could not be called off when the program is interrupted.
 */
export function waitForFile(host: Waiter, holdsAll = false): never {
  const slowTries = ++host.fruitlessTries - QUICK_TRIES;
  if (slowTries > 0) retryAfter(host, Math.min(slowTries, LONGEST_PAUSE_MS), holdsAll);
  block(QUICK_PAUSE_MS);
  throw new Retry();
}

/** The same for a read. After the first tries, a file that can tell when it is ready is left alone until then. */
export function waitToRead(host: Waiter, file: OpenFile): never {
  if (!host.canWait || host.fruitlessTries < QUICK_TRIES + TRIES_BEFORE_WATCHING) waitForFile(host);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const cancel = (): void => clearTimeout(timer);
  const woken = new Promise<void>((wake) => {
    timer = setTimeout(wake, file.onReadable?.(wake) ? WATCHED_PAUSE_MS : LONGEST_PAUSE_MS);
  });
  throw new Wait(woken.then(cancel), cancel);
}
