// The prompt's history, in a text file that several Wefts can add to at once.

import { appendFileSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { nodeFiles } from "../node/files.ts";
import { HISTORY_LIMIT, type History, readEntries, storeEntries } from "../prompt/history.ts";

/** What is typed may be private. */
const OWNER_ONLY = 0o600;

/** If the file cannot be used, `warn` is told once, and the history lasts for this run only. */
export function openHistory(warn: (message: string) => void): History {
  let path = process.env.WEFT_HISTORY ?? join(homedir(), ".weft_history");
  function attempt<T>(action: () => T, harmless?: string): T | undefined {
    try {
      return path ? action() : undefined;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (harmless && code === harmless) return undefined;
      warn(`cannot keep the history in ${path}: ${code}`);
      path = "";
      return undefined;
    }
  }
  function readAndTrim(): string[] {
    const all = attempt(() => readEntries(readFileSync(path, "utf8")), "ENOENT") ?? [];
    const newest = all.slice(-HISTORY_LIMIT);
    if (all.length > 2 * HISTORY_LIMIT) {
      attempt(() => nodeFiles.replace(path, Buffer.from(storeEntries(newest)), false));
    }
    return newest;
  }
  let entries: string[] | undefined;
  return {
    // A program that only reads keys never touches the file.
    get entries() {
      entries ??= readAndTrim();
      return entries;
    },
    keep: (stored) => attempt(() => appendFileSync(path, stored, { mode: OWNER_ONLY })),
  };
}
