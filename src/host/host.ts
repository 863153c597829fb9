// The world outside a machine: what it was given, and what it has open.

import type { Machine } from "../vm/machine.ts";
import { ByteSink } from "./byte-sink.ts";
import type { Channel } from "./channel.ts";
import type { FileSystem } from "./file-system.ts";
import { type Input, InputChannel } from "./input.ts";
import { OutputChannel, ReportChannel, type Stream } from "./output.ts";
import type { Report } from "./report.ts";
import type { Shell } from "./shell.ts";
import type { Loan } from "./windows.ts";
import { WorkingFolder } from "./working-folder.ts";
import type { Writer } from "./writer.ts";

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
  /** It may fail with "EAGAIN", as a write to a file may. */
  readonly write: (bytes: Uint8Array, stream: Stream) => void;
  readonly input: Input;
  /** Whether the input is known to be UTF-8, whatever `encoding` says. */
  readonly isInputText: () => boolean;
  readonly files: FileSystem;
  readonly shell?: Shell;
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
  /** Makes a file that needs only Node out of a program image. */
  readonly makeStandalone?: (image: Uint8Array) => Uint8Array;
}

export interface Host extends World {
  readonly machine: Machine;
  readonly files: WorkingFolder;
  readonly channels: Map<number, Channel>;
  output: OutputChannel;
  errors: OutputChannel;
  /** The last loan of each window. */
  readonly loans: (Loan | undefined)[];
  /** The writers that hold bytes, in the order in which they came to. */
  readonly unsent: Set<Writer>;
  /** Goes up whenever a file may have changed: at each write, wait and end of a slice. */
  epoch: number;
  /** Whether a timer is set to try them again. */
  isDrainDue: boolean;
  /** How often in a row a file has not been ready. */
  fruitlessTries: number;
  readonly reportText: ByteSink;
  report: Report;
  /** Whether the caller of the running slice can wait for a promise. */
  canWait: boolean;
  /** How the last call ended; `status` is a throw code, an exit status or the index of an argument. */
  ending: { outcome: Outcome; status: bigint };
  /** The JavaScript exception behind the last `Throw.HostError`. */
  cause?: unknown;
}

export function createHost(machine: Machine, world: World): Host {
  const withoutStreams: Omit<Host, Stream> = {
    ...world,
    machine,
    files: new WorkingFolder(world.files),
    channels: new Map(),
    loans: [],
    unsent: new Set(),
    epoch: 0,
    isDrainDue: false,
    fruitlessTries: 0,
    reportText: new ByteSink(),
    report: { frames: [] },
    canWait: false,
    ending: { outcome: Outcome.Done, status: 0n },
  };
  const host = withoutStreams as Host;
  host.output = new OutputChannel(host, "output");
  host.errors = new OutputChannel(host, "errors");
  host.channels
    .set(FileId.Input, new InputChannel(host))
    .set(FileId.Output, host.output)
    .set(FileId.Errors, host.errors)
    .set(FileId.Report, new ReportChannel(host, host.reportText));
  return host;
}

/** Gives `channel` the lowest free file id. */
export function addChannel({ channels }: Host, channel: Channel): number {
  let id = FileId.Report + 1;
  while (channels.has(id)) id++;
  channels.set(id, channel);
  return id;
}
