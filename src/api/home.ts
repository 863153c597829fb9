// Weft's own Forth source, for `help`, `locate` and `require`, as a read-only folder on top of the
// files that an instance was given.

import { type FileSystem, fileError } from "../host/file-system.ts";
import { MemoryFiles, normalize } from "../host/memory-files.ts";

export const HOME = "/<weft>";

/** The folders of an installation in which an include is sought, after all others. */
export const OWN_FOLDERS = ["forth", "forth/lib"];

/** Gives the text of a file such as "kernel/main.fs", if Weft has it. */
export type Sources = (path: string) => string | Uint8Array | undefined;

/** It may be in any of Weft's languages. */
const SOURCE_PATH = /^(kernel|forth)(\/[\w-]+)+\.(?!img$)\w+$/;

const isAtHome = (path: string): boolean => path.startsWith(`${HOME}/`);

const withinHome = (path: string): string => normalize(path.slice(HOME.length)).slice(1);

function writable(path: string): string {
  if (isAtHome(path)) throw fileError("EROFS", path);
  return path;
}

export function withHome(files: FileSystem, sources: Sources): FileSystem {
  /** A file system that holds just this one source. */
  function holding(path: string): FileSystem {
    const name = withinHome(path);
    const text = SOURCE_PATH.test(name) ? sources(name) : undefined;
    if (text === undefined) throw fileError("ENOENT", path);
    return new MemoryFiles({ [path]: text });
  }

  return {
    separator: files.separator,
    open(path, mode) {
      if (mode.write || mode.create) writable(path);
      return (isAtHome(path) ? holding(path) : files).open(path, mode);
    },
    resolve: (path) => (isAtHome(path) ? holding(path) : files).resolve(path),
    delete: (path) => files.delete(writable(path)),
    rename: (from, to) => files.rename(writable(from), writable(to)),
    replace: (path, bytes, isExecutable) => files.replace(writable(path), bytes, isExecutable),
    resolveFolder: files.resolveFolder?.bind(files),
    readFolder: files.readFolder?.bind(files),
    makeFolder: files.makeFolder && ((path, mode) => files.makeFolder?.(writable(path), mode)),
  };
}
