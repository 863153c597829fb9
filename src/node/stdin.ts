// The process's stdin as Forth's input.

import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import type { Purpose } from "../host/channel.ts";
import { fileError } from "../host/file-system.ts";
import { BUFFER_SIZE } from "../host/limits.ts";
import { block } from "../host/waiting.ts";
import type { Chunk, Input } from "../host/world.ts";
import { codeOf, isTerminal, unblock } from "./descriptors.ts";

const STDIN = 0;
const CTRL_C = 3;
const FIRST_PAUSE_MS = 0.05;
const LONGEST_PAUSE_MS = 10;

let kind: "terminal" | "pipe" | "file" | undefined;
/** Node's stream, once it is needed. Making it makes the descriptor non-blocking. */
let stream: typeof process.stdin | undefined;
/** What `ready` has read. */
let held: Uint8Array | null | undefined;
let scratch: Uint8Array | undefined;

function kindOfStdin(): typeof kind {
  if (kind) return kind;
  const stats = fstatSync(STDIN);
  kind = stats.isFIFO() || stats.isSocket() ? "pipe" : isTerminal(STDIN) ? "terminal" : "file";
  return kind;
}

function avoidBlocking(): void {
  if (kindOfStdin() !== "file") stream ??= process.stdin;
}

export const unblockStdin = (): void => unblock(stream);

/** Null at the end, undefined if nothing has come yet. */
function readNow(fd = STDIN): Uint8Array | null | undefined {
  if (held !== undefined) {
    const chunk = held;
    held = undefined;
    return chunk;
  }
  if (stream?.readableLength) return Buffer.from(stream.read());
  if (stream?.readableEnded) return null;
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
export const nodeStdin: Input = {
  read(purpose: Purpose, canWait: boolean) {
    const isOnTerminal = kindOfStdin() === "terminal";
    const isKey = isOnTerminal && purpose === "key";
    if (!canWait) return isKey ? readKey() : isOnTerminal ? readTerminal() : readBlocking();
    avoidBlocking();
    const chunk = readNow();
    if (chunk !== undefined) return chunk;
    return isKey ? awaitKey() : nextChunk();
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
