// Ending the process by a signal, so that its parent sees the usual status.

import { isWindows, load } from "../node/descriptors.ts";

/** A shell's status for a process that a signal has ended is this plus the signal's number. */
const SIGNALLED = 128;

export function dieOf(signal: NodeJS.Signals): never {
  process.removeAllListeners(signal);
  if (!isWindows) process.kill(process.pid, signal);
  // The first process of a container ignores a signal that it has no handler for.
  process.exit(SIGNALLED + load<typeof import("node:os")>("node:os").constants.signals[signal]);
}
