// The prompt's history, in a file of one line each that several Wefts can add to at once.

import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { HISTORY_LIMIT, type History } from "../prompt/history.ts";

/** What is typed may be private. */
const OWNER_ONLY = 0o600;

function readLines(path: string): string[] {
  const lines = readFileSync(path, "utf8").match(/[^\r\n]+/g) ?? [];
  const newest = lines.slice(-HISTORY_LIMIT);
  if (lines.length > 2 * HISTORY_LIMIT) writeFileSync(path, `${newest.join("\n")}\n`);
  return newest.map((line) => line.replace(/(?!\t)\p{Cc}/gu, ""));
}

/** If the file cannot be used, `warn` is told once, and the history lasts for this run only. */
export function openHistory(warn: (message: string) => void): History {
  let path = process.env.WEFT_HISTORY ?? join(homedir(), ".weft_history");
  function attempt<T>(action: () => T, harmless?: string): T | undefined {
    try {
      return path ? action() : undefined;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === harmless) return undefined;
      warn(`cannot keep the history in ${path}: ${code}`);
      path = "";
      return undefined;
    }
  }
  let lines: string[] | undefined;
  return {
    // A program that only reads keys never touches the file.
    get lines() {
      lines ??= attempt(() => readLines(path), "ENOENT") ?? [];
      return lines;
    },
    keep: (line) => attempt(() => appendFileSync(path, `${line}\n`, { mode: OWNER_ONLY })),
  };
}
