// Writing to the process's stdout and stderr, without Node's streams, which are slow to load.
//
// No signal is handled while a write blocks, so a pipe is written without blocking.

import { constants, fstatSync, openSync } from "node:fs";
import { isNotReady } from "../host/file-system.ts";
import { encode } from "../host/text.ts";
import { block } from "../host/waiting.ts";
import { codeOf, isTerminal, isWindows, unblock, writeBytes } from "../node/descriptors.ts";
import { KiB } from "../vm/layout.ts";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

const PAUSE_MS = 5;

/** How a write says that nothing reads any more. "EOF" is libuv's name for a broken pipe on Windows. */
const READER_GONE = ["EPIPE", "ECONNRESET", "EOF"];

/** Any pipe or socket takes this much before it is full, if each write counts as at least `LEAST_WRITE`. */
const SURE_TO_FIT = 8 * KiB;
const LEAST_WRITE = 256;

interface Target {
  readonly fd: number;
  /** How much more may be written before the descriptor has to be made non-blocking. */
  room: number;
  /** Node's stream, once that has been done. */
  stream?: object;
  /** A Windows console reads bytes in its own code page. Node's stream gives it UTF-16, and at once. */
  readonly console?: NodeJS.WriteStream;
}

const targets: Target[] = [];

const streamOf = (fd: number): NodeJS.WriteStream => (fd === STDOUT ? process.stdout : process.stderr);

/** Linux opens a pipe anew, with a mode that no other process shares. */
function targetFor(fd: number): Target {
  if (isWindows) return { fd, room: Infinity, console: isTerminal(fd) ? streamOf(fd) : undefined };
  const stats = fstatSync(fd);
  if (!stats.isFIFO() && !stats.isSocket()) return { fd, room: Infinity };
  try {
    return { fd: openSync(`/proc/self/fd/${fd}`, constants.O_WRONLY | constants.O_NONBLOCK), room: Infinity };
  } catch {
    return { fd, room: SURE_TO_FIT };
  }
}

/** Returns false if the reader has gone. If a pipe is full it fails as `writeBytes` does. */
export function writeWithoutWaiting(fd: number, bytes: Uint8Array): boolean {
  targets[fd] ??= targetFor(fd);
  const target = targets[fd];
  target.room -= Math.max(bytes.length, LEAST_WRITE);
  if (target.room < 0) {
    // Making Node's stream makes the descriptor non-blocking, until the process exits.
    target.stream = streamOf(fd);
    target.room = Infinity;
  }
  try {
    if (target.console) target.console.write(Buffer.from(bytes));
    else writeBytes(target.fd, bytes);
    return true;
  } catch (error) {
    if (READER_GONE.includes(codeOf(error) ?? "")) return false;
    throw error;
  }
}

export function unblockOutputs(): void {
  for (const target of targets) unblock(target?.stream);
}

/** Writes all of `text`, and blocks for as long as that takes. */
export function writeAll(fd: number, text: string): void {
  for (let bytes = encode(text); ; block(PAUSE_MS)) {
    try {
      writeWithoutWaiting(fd, bytes);
      return;
    } catch (error) {
      if (!isNotReady(error)) throw error;
      bytes = bytes.subarray(error.written);
    }
  }
}

/** Writes to stderr. If that fails there is nowhere left to say so. */
export function complain(text: string): void {
  try {
    writeAll(STDERR, text);
  } catch {}
}
