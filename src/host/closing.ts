// The end of a host's files: nothing that could not be written goes unmentioned.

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

function close(host: Host, channel: Channel): LostWrite[] {
  try {
    channel.close();
    return [];
  } catch (error) {
    if (!channel.writer) return [];
    return [{ ior: iorOf(host, error), message: `cannot write ${channel.name}: ${reasonOf(error)}`, error }];
  }
}

/** Writes out and closes every file, waiting for a slow pipe if it must. */
export function closeAll(host: Host): LostWrite[] {
  while (!drainAll(host)) block(PAUSE_MS);
  const lost = [...host.channels.values()].flatMap((channel) => close(host, channel));
  for (const id of host.channels.keys()) if (id > FileId.Report) host.channels.delete(id);
  return lost;
}
