// Waiting for time to pass, and for a pipe or a device that is not ready.

import { Retry } from "../vm/machine.ts";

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

/** Has the running service called again after `ms`. */
export function retryAfter(host: Waiter, ms: number): never {
  if (host.canWait) throw new Retry(new Promise((wake) => setTimeout(wake, ms)));
  block(ms);
  throw new Retry();
}

/**
 * Has the running service called again, the later the longer no file has been ready. Node can only wait
 * for a file by reading or writing it, which could not be called off when the program is interrupted.
 */
export function waitForFile(host: Waiter): never {
  const slowTries = ++host.fruitlessTries - QUICK_TRIES;
  if (slowTries > 0) retryAfter(host, Math.min(slowTries, LONGEST_PAUSE_MS));
  block(QUICK_PAUSE_MS);
  throw new Retry();
}
