// From the exceptions of a file system or a stream to Forth's iors and throws.

import { type Machine, push } from "../vm/machine.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";
import type { Host } from "./host.ts";

const IORS: Readonly<Record<string, Throw>> = {
  ENOENT: Throw.NoSuchFile,
  EBADF: Throw.BadFileId,
  EACCES: Throw.AccessDenied,
  EPERM: Throw.AccessDenied,
  EROFS: Throw.AccessDenied,
  EEXIST: Throw.FileExists,
  ENOTDIR: Throw.NotADirectory,
  EISDIR: Throw.IsADirectory,
  EINVAL: Throw.InvalidArgument,
  EMFILE: Throw.TooManyFiles,
  ENOSPC: Throw.DiskFull,
  EFBIG: Throw.DiskFull,
  EDQUOT: Throw.DiskFull,
};

/** An exception with no `code` comes from a callback of the embedder's, and is kept as the cause. */
export function iorOf(host: Host, error: unknown): number {
  if (error instanceof Fault) return error.code;
  const code = (error as { code?: unknown } | null | undefined)?.code;
  if (typeof code === "string") return IORS[code] ?? Throw.FileError;
  host.cause = error;
  return Throw.HostError;
}

/**
 * Runs `action`, which pushes `results` cells, and pushes its ior. If it fails, those cells are
 * zeros. Arguments are popped before, so that a bad address is a throw and not an ior.
 */
export function withIor(
  m: Machine,
  host: Host,
  results: number,
  action: () => Promise<unknown> | void,
): Promise<unknown> | void {
  let ior = 0;
  try {
    const waiting = action();
    if (waiting) return waiting;
  } catch (error) {
    ior = iorOf(host, error);
    for (let i = 0; i < results; i++) push(m, 0);
  }
  push(m, ior);
}

/** Writes out what every channel holds. Returns the first failure's ior, or 0. */
export function flushAll(host: Host): number {
  let ior = 0;
  for (const channel of host.channels.values()) {
    try {
      channel.flush();
    } catch (error) {
      ior ||= iorOf(host, error);
    }
  }
  return ior;
}

export function flushOrThrow(host: Host): void {
  const ior = flushAll(host);
  if (ior) throw new Fault(ior);
}
