// Writing to the process's stdout and stderr, without Node's streams, which are slow to load.

import { writeSync } from "node:fs";
import { encode } from "../host/text.ts";
import { pause } from "../node/stdin.ts";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

/** Writes all of `data`. Returns false if the reader has gone. */
export function writeAll(fd: number, data: Uint8Array | string): boolean {
  const bytes = typeof data === "string" ? encode(data) : data;
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(fd, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE" || code === "ECONNRESET") return false;
      if (code !== "EAGAIN") throw error;
      pause();
    }
  }
  return true;
}

/** Writes to stderr. If that fails there is nowhere left to say so. */
export function complain(text: string): void {
  try {
    writeAll(STDERR, text);
  } catch {}
}
