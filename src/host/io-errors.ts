// From the exceptions of a file system or a stream to Forth's iors and throws.

import { type Machine, Retry } from "../vm/machine.ts";
import { push } from "../vm/stacks.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";
import type { Host } from "./host.ts";

const IORS: Readonly<Record<string, Throw>> = {
  ENOENT: Throw.NoSuchFile,
  EBADF: Throw.BadFileId,
  EACCES: Throw.AccessDenied,
  EPERM: Throw.AccessDenied,
  EROFS: Throw.AccessDenied,
  EBUSY: Throw.FileInUse,
  EEXIST: Throw.FileExists,
  ENOTDIR: Throw.NotADirectory,
  EISDIR: Throw.IsADirectory,
  EINVAL: Throw.InvalidArgument,
  EMFILE: Throw.TooManyFiles,
  ENAMETOOLONG: Throw.PathTooLong,
  ESPIPE: Throw.NoPositions,
  EPIPE: Throw.BrokenPipe,
  ENOBUFS: Throw.InputTooLarge,
  ENOSYS: Throw.Unsupported,
  EINTR: Throw.Interrupt,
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
export function withIor(m: Machine, host: Host, results: number, action: () => void): void {
  let ior = 0;
  try {
    action();
  } catch (error) {
    if (error instanceof Retry || (error instanceof Fault && error.badAccess)) throw error;
    ior = iorOf(host, error);
    for (let i = 0; i < results; i++) push(m, 0);
  }
  push(m, ior);
}
