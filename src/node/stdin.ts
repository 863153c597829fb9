// The process's stdin as Forth's input.

import { fstatSync, readSync } from "node:fs";
import { createRequire } from "node:module";
import { BUFFER_SIZE, type Purpose } from "../host/channel.ts";
import type { Chunk, Input } from "../host/input.ts";

const STDIN = 0;
const CTRL_C = 3;
const RETRY_MS = 10;

/** Loads a module when it is first needed, which keeps it out of every start. */
export const load = <T>(name: string): T => createRequire(import.meta.url)(name);

export function isTerminal(fd: number): boolean {
  return fstatSync(fd).isCharacterDevice() && load<typeof import("node:tty")>("node:tty").isatty(fd);
}

/** Waits a moment, for a descriptor that is non-blocking. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
}

let kind: "terminal" | "pipe" | "file" | undefined;
/** Node's stream, once it is needed. Making it makes the descriptor non-blocking. */
let stream: typeof process.stdin | undefined;
/** What `ready` has read. */
let held: Uint8Array | null | undefined;

function kindOfStdin(): typeof kind {
  if (kind) return kind;
  const stats = fstatSync(STDIN);
  kind = stats.isFIFO() || stats.isSocket() ? "pipe" : isTerminal(STDIN) ? "terminal" : "file";
  return kind;
}

function avoidBlocking(): void {
  if (kindOfStdin() !== "file") stream ??= process.stdin;
}

/** Null at the end, undefined if nothing has come yet. */
function readNow(): Uint8Array | null | undefined {
  if (held !== undefined) {
    const chunk = held;
    held = undefined;
    return chunk;
  }
  if (stream?.readableLength) return Buffer.from(stream.read());
  if (stream?.readableEnded) return null;
  try {
    const chunk = Buffer.allocUnsafe(BUFFER_SIZE);
    const count = readSync(STDIN, chunk);
    return count > 0 ? chunk.subarray(0, count) : null;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EOF" || code === "EBADF") return null;
    if (code === "EAGAIN") return undefined;
    throw error;
  }
}

function nextChunk(): Promise<Uint8Array | null> {
  return new Promise((resolve, reject) => {
    const { stdin } = process;
    function finish(result?: Buffer | string | Error): void {
      stdin.off("data", finish).off("end", finish).off("error", finish).pause();
      if (result instanceof Error) reject(result);
      else resolve(result === undefined ? null : Buffer.from(result));
    }
    stdin.on("data", finish).on("end", finish).on("error", finish).resume();
  });
}

function readBlocking(): Chunk {
  for (;;) {
    const chunk = readNow();
    if (chunk !== undefined) return chunk;
    pause();
  }
}

/** readline-sync reads the terminal itself, so it blocks without polling whatever mode stdin is in. */
function askTerminal(purpose: Purpose): Chunk {
  const terminal = load<typeof import("readline-sync")>("readline-sync");
  if (purpose !== "key") return `${terminal.question("", { keepWhitespace: true, history: false })}\n`;
  return terminal.keyIn("", { hideEchoBack: true, mask: "", caseSensitive: true }) || "\r";
}

async function awaitKey(): Promise<Chunk> {
  const { isRaw } = process.stdin;
  process.stdin.setRawMode(true);
  const chunk = await nextChunk().finally(() => process.stdin.setRawMode(isRaw));
  if (!isRaw && chunk?.includes(CTRL_C)) process.kill(process.pid, "SIGINT");
  return chunk;
}

/**
 * A pipe or a file is read directly. A caller that can wait does so without blocking the process;
 * for one that cannot, a terminal is read through readline-sync.
 */
export const nodeStdin: Input = {
  read(purpose, canWait) {
    const isOnTerminal = kindOfStdin() === "terminal";
    if (!canWait) return isOnTerminal && held === undefined ? askTerminal(purpose) : readBlocking();
    avoidBlocking();
    const chunk = readNow();
    if (chunk !== undefined) return chunk;
    return isOnTerminal && purpose === "key" ? awaitKey() : nextChunk();
  },

  ready() {
    avoidBlocking();
    // A terminal gives up the keys of an unfinished line only in raw mode.
    const isCooked = kindOfStdin() === "terminal" && !process.stdin.isRaw;
    if (isCooked) process.stdin.setRawMode(true);
    held = readNow();
    if (isCooked) process.stdin.setRawMode(false);
    return held !== undefined;
  },
};
