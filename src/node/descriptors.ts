// What all of Weft's uses of Node's file descriptors share.

import { fstatSync, type Stats, statSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { isNotReady } from "../host/file-system.ts";

/** Loads a module when it is first needed, which keeps it out of every start. */
export const load = <T>(name: string): T => createRequire(import.meta.url)(name);

export const childProcess = () => load<typeof import("node:child_process")>("node:child_process");

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  ENOTDIR: "no such file",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EROFS: "permission denied",
  ENOSPC: "the disk is full",
};

/** Why a file could not be read or written, for a message of the command. */
export const reasonOf = (error: unknown): string => REASONS[codeOf(error) ?? ""] ?? (error as Error).message;

export const isWindows = process.platform === "win32";

const TYPE_BITS = 0o170000;
const FIFO_TYPE = 0o010000;

/** On Windows `isFIFO` is always false, though the mode tells. */
export const isPipe = (stats: Stats): boolean => (stats.mode & TYPE_BITS) === FIFO_TYPE || stats.isSocket();

/** Loading node:tty takes milliseconds, which the usual other device, /dev/null, is spared. */
export function isTerminal(fd: number): boolean {
  const stats = fstatSync(fd);
  const isNull = (): boolean => stats.rdev === statSync("/dev/null", { throwIfNoEntry: false })?.rdev;
  return stats.isCharacterDevice() && !isNull() && load<typeof import("node:tty")>("node:tty").isatty(fd);
}

/** Starting a command makes the descriptors that it inherits blocking. Node has no public way back. */
export function unblock(stream: object | undefined): void {
  (stream as { _handle?: { setBlocking?(isOn: boolean): void } } | undefined)?._handle?.setBlocking?.(false);
}

/** V8 keeps an array up to this size on its own heap. Moving it off for a write costs more than the write. */
const ON_HEAP = 64;
const offHeap = new Uint8Array(new ArrayBuffer(ON_HEAP));

/** Writes all of `bytes`. If the descriptor is non-blocking and full, the error's `written` says how far it got. */
export function writeBytes(fd: number, bytes: Uint8Array, position: number | null = null): void {
  const isSmall = bytes.length <= ON_HEAP;
  if (isSmall) offHeap.set(bytes);
  let written = 0;
  try {
    while (written < bytes.length) {
      const at = position === null ? null : position + written;
      written += writeSync(fd, isSmall ? offHeap : bytes, written, bytes.length - written, at);
    }
  } catch (error) {
    if (isNotReady(error)) error.written = written;
    throw error;
  }
}
