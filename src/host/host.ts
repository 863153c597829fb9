// The world outside a machine: what it was given, and what it has open.

import { ByteSink } from "./byte-sink.ts";
import type { Channel } from "./channel.ts";
import type { FileSystem } from "./file-system.ts";
import { type Input, inputChannel } from "./input.ts";
import { outputChannel } from "./output.ts";
import { MAX_REPORT, type Report } from "./report.ts";

/** The file ids that are always open. */
export enum FileId {
  Input = 1,
  Output = 2,
  Errors = 3,
  /** Where the kernel writes the parts of an error report. */
  Report = 4,
}

/** How a call from the host ended. */
export enum Outcome {
  Done,
  Failed,
  Bye,
  Quit,
  /** The next argument is an option for the command line to deal with. */
  Option,
  EndOfInput,
}

export interface World {
  readonly write: (bytes: Uint8Array, stream: "output" | "errors") => void;
  readonly input: Input;
  /** Whether the input is known to be UTF-8, whatever `encoding` says. */
  readonly isInputText: () => boolean;
  readonly files: FileSystem;
  /** The standard name of the encoding of sources, if the user has given one. */
  encoding?: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** The program's name, then its arguments. */
  readonly args: readonly string[];
  /** The folders in which an include is sought last. */
  readonly includePath: readonly string[];
  /** The folder that holds Weft's own kernel/ and forth/. */
  readonly home: string;
  readonly screen: () => { rows: number; columns: number } | undefined;
  /** Opens a file in an editor, and returns its exit status or -1 if it cannot be started. */
  readonly edit?: (path: string, line: number) => number;
}

export interface Host extends World {
  readonly channels: Map<number, Channel>;
  readonly reportText: ByteSink;
  report: Report;
  /** Whether the caller of the running slice can wait for a promise. */
  canWait: boolean;
  /** How the last call ended; `status` is a throw code, an exit status or the index of an argument. */
  ending: { outcome: Outcome; status: number };
  /** The JavaScript exception behind the last `Throw.HostError`. */
  cause?: unknown;
}

export function createHost(world: World): Host {
  const reportText = new ByteSink();
  const host: Host = {
    ...world,
    channels: new Map(),
    reportText,
    report: { frames: [] },
    canWait: false,
    ending: { outcome: Outcome.Done, status: 0 },
  };
  const output = outputChannel((bytes) => world.write(bytes, "output"));
  const errors = outputChannel((bytes) => world.write(bytes, "errors"), output);
  const report = outputChannel(
    (bytes) => reportText.append(bytes.subarray(0, MAX_REPORT - reportText.length)),
    output,
  );
  host.channels.set(FileId.Input, inputChannel(host));
  host.channels.set(FileId.Output, output).set(FileId.Errors, errors).set(FileId.Report, report);
  return host;
}

/** Gives `channel` the lowest free file id. */
export function addChannel({ channels }: Host, channel: Channel): number {
  let id = FileId.Report + 1;
  while (channels.has(id)) id++;
  channels.set(id, channel);
  return id;
}
