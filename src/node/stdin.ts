// The process's stdin as Forth's input.

import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import type { Purpose } from "../host/channel.ts";
import { fileError } from "../host/file-system.ts";
import { BUFFER_SIZE } from "../host/limits.ts";
import { block } from "../host/waiting.ts";
import type { Chunk, Input } from "../host/world.ts";
import { codeOf, isPipe, isTerminal, isWindows, unblock } from "./descriptors.ts";

const STDIN = 0;
const CTRL_C = 3;
const FIRST_PAUSE_MS = 0.05;
const LONGEST_PAUSE_MS = 10;

/** A "polled pipe" is a FIFO on macOS, whose event loop never hears that the last writer has left. */
let kind: "terminal" | "pipe" | "polled pipe" | "file" | undefined;
/** Node's stream, once it is needed. Making it makes the descriptor non-blocking. */
let stream: typeof process.stdin | undefined;
/** What `ready` has read. */
let held: Uint8Array | null | undefined;
let scratch: Uint8Array | undefined;

function kindOfStdin(): typeof kind {
  if (kind) return kind;
  const stats = fstatSync(STDIN);
  if (stats.isFIFO() && process.platform === "darwin") kind = "polled pipe";
  else kind = isPipe(stats) ? "pipe" : isTerminal(STDIN) ? "terminal" : "file";
  return kind;
}

function avoidBlocking(): void {
  if (kindOfStdin() !== "file") stream ??= process.stdin;
}

/** Windows has no non-blocking descriptors, so there only Node's stream can wait without holding up the thread. */
const mayBlock = (): boolean => isWindows && kindOfStdin() !== "file";

export const unblockStdin = (): void => unblock(stream);

/** What has been read already. Null at the end, undefined if there is nothing. */
function takeBuffered(): Uint8Array | null | undefined {
  if (held !== undefined) {
    const chunk = held;
    held = undefined;
    return chunk;
  }
  if (stream?.readableLength) return Buffer.from(stream.read());
  return stream?.readableEnded ? null : undefined;
}

/** Null at the end, undefined if nothing has come yet. */
function readNow(fd = STDIN): Uint8Array | null | undefined {
  const buffered = takeBuffered();
  if (buffered !== undefined) return buffered;
  try {
    scratch ??= new Uint8Array(BUFFER_SIZE);
    const count = readSync(fd, scratch);
    return count > 0 ? scratch.slice(0, count) : null;
  } catch (error) {
    const code = codeOf(error);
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

async function pollForChunk(): Promise<Uint8Array | null> {
  for (let ms = 1; ; ms = Math.min(2 * ms, LONGEST_PAUSE_MS)) {
    await new Promise((wake) => setTimeout(wake, ms));
    const chunk = readNow();
    if (chunk !== undefined) return chunk;
  }
}

function readBlocking(fd = STDIN): Uint8Array | null {
  for (let ms = FIRST_PAUSE_MS; ; ms = Math.min(2 * ms, LONGEST_PAUSE_MS)) {
    const chunk = readNow(fd);
    if (chunk !== undefined) return chunk;
    block(ms);
  }
}

/** Stdin itself may be non-blocking. A descriptor of the terminal's own waits without polling. */
function readTerminal(): Uint8Array | null {
  let fd = STDIN;
  try {
    fd = openSync("/dev/stdin", "r");
  } catch {}
  try {
    return readBlocking(fd);
  } finally {
    if (fd !== STDIN) closeSync(fd);
  }
}

/** Raw mode has turned off the terminal's own answer to Ctrl-C, so it is given here. */
function checkForCtrlC(keys: Uint8Array | null, wasRaw: boolean): Chunk {
  if (wasRaw || !keys?.includes(CTRL_C)) return keys;
  process.kill(process.pid, "SIGINT");
  throw fileError("EINTR", "interrupted");
}

function readKey(): Chunk {
  const { isRaw } = process.stdin;
  process.stdin.setRawMode(true);
  let keys: Uint8Array | null;
  try {
    keys = readTerminal();
  } finally {
    process.stdin.setRawMode(isRaw);
  }
  return checkForCtrlC(keys, isRaw);
}

async function awaitKey(): Promise<Chunk> {
  const { isRaw } = process.stdin;
  process.stdin.setRawMode(true);
  return checkForCtrlC(await nextChunk().finally(() => process.stdin.setRawMode(isRaw)), isRaw);
}

/** A caller that can wait does so without blocking the process. A terminal edits lines itself. */
export const nodeStdin: Required<Input> = {
  read(purpose: Purpose, canWait: boolean) {
    const isOnTerminal = kindOfStdin() === "terminal";
    const isKey = isOnTerminal && purpose === "key";
    if (!canWait) return isKey ? readKey() : isOnTerminal ? readTerminal() : readBlocking();
    avoidBlocking();
    const chunk = mayBlock() ? takeBuffered() : readNow();
    if (chunk !== undefined) return chunk;
    if (kindOfStdin() === "polled pipe") return pollForChunk();
    return isKey ? awaitKey() : nextChunk();
  },

  ready() {
    if (mayBlock()) return undefined;
    avoidBlocking();
    // A terminal gives up the keys of an unfinished line only in raw mode.
    const isCooked = kindOfStdin() === "terminal" && !process.stdin.isRaw;
    if (isCooked) process.stdin.setRawMode(true);
    held = readNow();
    if (isCooked) process.stdin.setRawMode(false);
    return held === null ? null : held !== undefined;
  },
};
