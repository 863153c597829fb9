// The process's stdin as Forth's input, for a caller that may not be able to wait.

import { readSync } from "node:fs";
import { createRequire } from "node:module";
import { BUFFER_SIZE, type Purpose } from "../host/channel.ts";
import type { Chunk, Input } from "../host/input.ts";

const STDIN = 0;
const RETRY_MS = 10;

/** Waits a moment, for a descriptor that another process has made non-blocking. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
}

function readPipe(): Chunk {
  const chunk = new Uint8Array(BUFFER_SIZE);
  for (;;) {
    try {
      const count = readSync(STDIN, chunk);
      return count > 0 ? chunk.subarray(0, count) : null;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF" || code === "EBADF") return null;
      if (code !== "EAGAIN") throw error;
      pause();
    }
  }
}

// These modules are loaded when first needed, which keeps them out of every start.
const load = <T>(name: string): T => createRequire(import.meta.url)(name);

function readTerminal(purpose: Purpose): Chunk {
  const terminal = load<typeof import("readline-sync")>("readline-sync");
  if (purpose !== "key") return `${terminal.question("", { keepWhitespace: true, history: false })}\n`;
  return terminal.keyIn("", { hideEchoBack: true, mask: "", caseSensitive: true }) || "\r";
}

export function isTerminal(fd: number): boolean {
  return load<typeof import("node:tty")>("node:tty").isatty(fd);
}

/** Blocks the process while it waits. A terminal is read through readline-sync, a pipe directly. */
export const blockingStdin: Input = {
  read: (purpose) => (isTerminal(STDIN) ? readTerminal(purpose) : readPipe()),
};
