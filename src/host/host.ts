// The host of a machine: the world that it was given, and what it has open.

import type { WindowCell } from "../vm/layout.ts";
import type { ByteSink } from "./byte-sink.ts";
import type { Channel, OpenChannels } from "./channel.ts";
import type { Report } from "./report.ts";
import type { WorkingFolder } from "./working-folder.ts";
import type { World } from "./world.ts";
import type { Writer, Writers } from "./writer.ts";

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

/** What a window is lent for: the cell that holds the file id. The other two hold 0. */
export type Use = WindowCell.Writer | WindowCell.Reader | WindowCell.Source;

/** The loan of a window; see windows.ts. A program can damage a window, so the host keeps its own account. */
export interface Loan {
  readonly channel: Channel;
  readonly use: Use;
  /** The bytes before this address have been accounted for. */
  settled: number;
  readonly end: number;
}

export interface Host extends World, OpenChannels, Writers {
  readonly files: WorkingFolder;
  output: Channel & { readonly writer: Writer };
  errors: Channel & { readonly writer: Writer };
  /** The last loan of each window. */
  readonly loans: (Loan | undefined)[];
  /** Whether a timer is set to try again the writers that hold bytes. */
  isDrainDue: boolean;
  readonly reportText: ByteSink;
  report: Report;
  /** How the last call ended; `status` is a throw code, an exit status or the index of an argument. */
  ending: { outcome: Outcome; status: bigint };
  /** The JavaScript exception behind the last `Throw.HostError`. */
  cause?: unknown;
}

/** Gives `channel` the lowest free file id. */
export function addChannel({ channels }: Host, channel: Channel): number {
  let id = FileId.Report + 1;
  while (channels.has(id)) id++;
  channels.set(id, channel);
  return id;
}
