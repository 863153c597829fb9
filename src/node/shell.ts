// This computer's shell.

import type { ChildProcess, SpawnOptions, StdioOptions } from "node:child_process";
import { closeSync } from "node:fs";
import type { Socket } from "node:net";
import { MAX_HELD_OUTPUT } from "../host/limits.ts";
import type { Child, Command, Shell } from "../host/shell.ts";
import { childProcess, isWindows, load } from "./descriptors.ts";
import { FifoReader } from "./fifo.ts";
import { fileOf } from "./files.ts";
import { makePipe } from "./pipe.ts";
import { killWithDescendants } from "./processes.ts";
import { forShell } from "./raw-bytes.ts";

/** What a command has for stdin, stdout and stderr, where it has no pipe. */
export type Streams = readonly ("ignore" | "inherit" | "pipe")[];

function statusOf(code: number | null, signal: NodeJS.Signals | null): number {
  return signal ? load<typeof import("node:os")>("node:os").constants.signals[signal] : (code ?? 0) << 8;
}

function invocation({ text, env, folder }: Command, stdio: StdioOptions): [string, string[], SpawnOptions] {
  if (isWindows) return [text, [], { env, cwd: folder, stdio, shell: true }];
  const { script, ...options } = forShell(text, env, folder);
  return ["/bin/sh", ["-c", script], { ...options, stdio, argv0: "sh" }];
}

function runToEnd(command: Command, streams: Streams): Child {
  const [file, args, options] = invocation(command, [...streams]);
  const result = childProcess().spawnSync(file, args, { ...options, maxBuffer: MAX_HELD_OUTPUT });
  if (result.stdout) command.print(result.stdout, "output");
  if (result.stderr) command.print(result.stderr, "errors");
  if (result.error) throw result.error;
  return { status: statusOf(result.status, result.signal), kill() {}, disown() {} };
}

/** A command that it has left in the background may keep its streams open, so their end is not awaited. */
function endOf(child: ChildProcess): Promise<number> {
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    // One more turn of the event loop reads the last that it printed.
    child.on("exit", (code, signal) => setImmediate(() => setImmediate(resolve, statusOf(code, signal))));
  });
}

function follow(child: ChildProcess, { print }: Command): Child {
  child.stdout?.on("data", (bytes) => print(bytes, "output"));
  child.stderr?.on("data", (bytes) => print(bytes, "errors"));
  function disown(): void {
    for (const handle of [child, child.stdout as Socket | null, child.stderr as Socket | null])
      handle?.unref();
  }
  function kill(): void {
    if (child.pid && child.exitCode === null && child.signalCode === null) killWithDescendants(child.pid);
    disown();
  }
  return { status: endOf(child), kill, disown };
}

export function startCommand(command: Command, streams: Streams): Child {
  if (!command.canWait) return runToEnd(command, streams);
  const spawn = (stdio: StdioOptions): Child =>
    follow(childProcess().spawn(...invocation(command, stdio)), command);
  if (!command.pipe) return spawn([...streams]);
  const { ours, theirs } = makePipe(command.pipe);
  const [stdin, stdout, stderr] = streams;
  try {
    const child = spawn(command.pipe === "read" ? [stdin, theirs, stderr] : [theirs, stdout, stderr]);
    return { ...child, pipe: fileOf(ours, "pipe", new FifoReader()) };
  } catch (error) {
    closeSync(ours);
    throw error;
  } finally {
    closeSync(theirs);
  }
}

/** Runs commands with `/bin/sh`. They have no input, and print to the instance's own output. */
export const nodeShell: Shell = { start: (command) => startCommand(command, ["ignore", "pipe", "pipe"]) };
