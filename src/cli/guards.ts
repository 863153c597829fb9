// What --check and --metacompile put between a program and the real files. Only they load this bundle.

import { statSync } from "node:fs";
import { type FileSystem, fileError } from "../host/file-system.ts";
import { type Originals, overlayOn } from "../isolation/overlay.ts";
import { nativePath } from "../node/raw-bytes.ts";
import { MiB } from "../vm/layout.ts";

type RealFiles = Required<FileSystem>;

/** The most that a program may write while it is checked. */
const CAPACITY = 256 * MiB;

/** Reading these takes nothing from another process, or is what the user has asked for. */
const HARMLESS = ["/dev/null", "/dev/zero", "/dev/random", "/dev/urandom", "/dev/stdin"];

function statsOf(path: string) {
  try {
    return statSync(nativePath(path), { bigint: true });
  } catch {
    return undefined;
  }
}

/** The same for all paths and links to one file, and undefined if there is none. */
export function identityOf(path: string): string | undefined {
  const stats = statsOf(path);
  return stats && `${stats.dev} ${stats.ino}`;
}

/** Files that no program can change. It may read a pipe or a device only if that is among the command's `args`. */
export function isolated(files: RealFiles, args: readonly string[]): RealFiles {
  function mayRead(path: string): boolean {
    const stats = statsOf(path);
    if (!stats || stats.isFile() || stats.isDirectory()) return true;
    return [...HARMLESS, ...args].map(identityOf).includes(identityOf(path));
  }

  const originals: Originals = {
    openToRead(path, nonBlocking) {
      if (!mayRead(path)) throw fileError("EACCES", path);
      return files.open(path, { read: true, write: false, create: false, nonBlocking });
    },
    resolve: files.resolve,
    resolveFolder: files.resolveFolder,
    readFolder: files.readFolder,
  };
  return overlayOn(originals, CAPACITY);
}
