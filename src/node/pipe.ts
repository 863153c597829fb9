// A pipe between this process and a command. What Node offers for that is a socket, which a command cannot
// open as /dev/stdout, and which makes it complain when its reader leaves. So this is a FIFO with no name.

import * as fs from "node:fs";
import { join } from "node:path";
import { fileError } from "../host/file-system.ts";
import { childProcess, isWindows, load } from "./descriptors.ts";

/** The two descriptors. Ours does not block. */
export interface Pipe {
  readonly ours: number;
  readonly theirs: number;
}

function openEnds(path: string, ourUse: "read" | "write"): Pipe {
  const { O_RDONLY, O_WRONLY, O_NONBLOCK } = fs.constants;
  // While there is a reader, opening for writing does not wait; nor the reverse.
  const reader = fs.openSync(path, O_RDONLY | O_NONBLOCK);
  if (ourUse === "read") return { ours: reader, theirs: fs.openSync(path, O_WRONLY) };
  try {
    return { ours: fs.openSync(path, O_WRONLY | O_NONBLOCK), theirs: fs.openSync(path, O_RDONLY) };
  } finally {
    fs.closeSync(reader);
  }
}

export function makePipe(ourUse: "read" | "write"): Pipe {
  if (isWindows) throw fileError("ENOSYS", "pipes to commands");
  const { tmpdir } = load<typeof import("node:os")>("node:os");
  const folder = fs.mkdtempSync(join(tmpdir(), "weft-"));
  try {
    const path = join(folder, "pipe");
    const env = { PATH: `${process.env.PATH ?? ""}:/usr/bin:/bin`.replace(/^:/, "") };
    const { error } = childProcess().spawnSync("mkfifo", [path], { stdio: "ignore", env });
    if (error) throw error;
    return openEnds(path, ourUse);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
