// What `--watch` waits for: a change in a file that the tests have read or sought, or in the list of test files.
//
// It looks at the files again and again. Unlike the system's notices of changes, that works for a file that an editor
// replaces, for one that is not there yet, and on a shared drive.

import { statSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import type { FileSystem } from "../host/file-system.ts";
import { nativePath } from "../node/raw-bytes.ts";

const LOOK_MS = 150;

/** Empty for what is not a file. */
function versionOf(path: string): string {
  try {
    const stats = statSync(nativePath(path));
    return stats.isFile() ? `${stats.mtimeMs} ${stats.size} ${stats.ino}` : "";
  } catch {
    return "";
  }
}

export class Watcher {
  /** The version that each file had when it was last opened, by its full path. */
  readonly #read = new Map<string, string>();
  readonly #written = new Set<string>();

  /** `files`, as the tests are to use them. */
  noting(files: FileSystem): FileSystem {
    const open: FileSystem["open"] = (path, mode) => {
      if (mode.write || mode.create) this.#written.add(resolve(path));
      else this.#read.set(resolve(path), versionOf(path));
      return files.open(path, mode);
    };
    return { ...files, open };
  }

  /** Settles once a file has changed, or `listTests` gives other files than `tests`. */
  async nextChange(tests: readonly string[], listTests: () => readonly string[]): Promise<void> {
    // What the tests have written or deleted would start them again for ever.
    const watched = [...this.#read].filter(
      ([path, version]) => !this.#written.has(path) && (version === "" || versionOf(path) !== ""),
    );
    do await pause(LOOK_MS);
    while (
      watched.every(([path, version]) => versionOf(path) === version) &&
      `${listTests()}` === `${tests}`
    );
  }
}
