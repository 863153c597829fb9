// The host of a machine: the world that it was given, and what it has open.

import { Shared } from "../vm/layout.ts";
import { getShared, setShared } from "../vm/memory.ts";
import type { ByteSink } from "./byte-sink.ts";
import type { Channel, OpenChannels } from "./channel.ts";
import type { Report } from "./report.ts";
import { WINDOW_COUNT, type WindowCell } from "./window-layout.ts";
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
  /** How many of `channels` are sockets, which have a limit of their own. */
  socketCount: number;
  readonly reportText: ByteSink;
  report: Report;
  /** How the last call ended; `status` is a throw code, an exit status or the index of an argument. */
  ending: { outcome: Outcome; status: bigint };
  /** The JavaScript exception behind the last `Throw.HostError`. */
  cause?: unknown;
}

const FIRST_FILE_ID = FileId.Report + 1;
export const MAX_FILE_ID: number = 2 ** 31 - 1;

/** The low bits of an id choose its window, and two busy files that share one are slow. */
function takenWindows({ channels }: Host): Set<number> {
  return new Set(channels.size < WINDOW_COUNT ? [...channels.keys()].map((id) => id % WINDOW_COUNT) : []);
}

/**
 * Gives `channel` a new file id. Ids are counted up in the machine's memory, so one that a program has kept,
 * past the closing of its file or in an image, reaches no other file.
 */
export function addChannel(host: Host, channel: Channel): number {
  const { channels, machine } = host;
  const taken = takenWindows(host);
  let id = getShared(machine, Shared.LastFileId);
  do id = id >= FIRST_FILE_ID && id < MAX_FILE_ID ? id + 1 : FIRST_FILE_ID;
  while (channels.has(id) || taken.has(id % WINDOW_COUNT));
  setShared(machine, Shared.LastFileId, id);
  channels.set(id, channel);
  return id;
}
