// Sending the bytes that all the writers of a host hold.

import type { Host } from "./host.ts";
import { LONGEST_PAUSE_MS, waitForFile } from "./waiting.ts";
import { takeBackOutput } from "./windows.ts";

/** Sends what every channel holds, as far as that can be done without waiting. True if nothing is left. */
export function drainAll(host: Host): boolean {
  const { unsent } = host;
  host.epoch++;
  takeBackOutput(host);
  if (unsent.size > 0) for (const writer of [...unsent]) writer.drain();
  return unsent.size === 0;
}

/** Like `drainAll`, and what is left goes out later, whether Forth runs or not. */
export function drainInBackground(host: Host): void {
  if (drainAll(host) || host.isDrainDue) return;
  host.isDrainDue = true;
  setTimeout(() => {
    host.isDrainDue = false;
    drainInBackground(host);
  }, LONGEST_PAUSE_MS);
}

/** For a service that is about to wait. If that blocks the thread, nothing can go out meanwhile. */
export function drainBeforeWaiting(host: Host): void {
  if (!drainAll(host) && !host.canWait) waitForFile(host);
}
