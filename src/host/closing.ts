// The end of a call, and of a host's files: nothing that could not be written goes unmentioned.

import type { Channel } from "./channel.ts";
import { drainAll } from "./draining.ts";
import { FileId, type Host } from "./host.ts";
import { iorOf } from "./io-errors.ts";
import { block } from "./waiting.ts";

const PAUSE_MS = 1;

/** A failure to write that no word of the program has reported. */
export interface LostWrite {
  readonly ior: number;
  readonly message: string;
  readonly error: unknown;
}

/** Node's messages have the form "ENOSPC: no space left on device, write". */
function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: (.+), [a-z]+\b/.exec(message)?.[1] ?? message;
}

function lostWrite(host: Host, { name }: Channel, error: unknown): LostWrite {
  return { ior: iorOf(host, error), message: `cannot write ${name}: ${reasonOf(error)}`, error };
}

/** Collects the failures that the open files have kept. */
export function takeLostWrites(host: Host): LostWrite[] {
  const lost: LostWrite[] = [];
  for (const channel of host.channels.values()) {
    const failure = channel.writer?.takeFailure();
    if (failure) lost.push(lostWrite(host, channel, failure.error));
  }
  return lost;
}

function close(host: Host, channel: Channel): LostWrite[] {
  try {
    channel.close();
    return [];
  } catch (error) {
    return channel.writer ? [lostWrite(host, channel, error)] : [];
  }
}

/** Writes out and closes every file, waiting for a slow pipe if it must. */
export function closeAll(host: Host): LostWrite[] {
  while (!drainAll(host)) block(PAUSE_MS);
  const lost = [...host.channels.values()].flatMap((channel) => close(host, channel));
  for (const id of host.channels.keys()) if (id > FileId.Report) host.channels.delete(id);
  return lost;
}
