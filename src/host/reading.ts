// Reading bytes and lines from a channel. Nothing is consumed until the read can finish, so a service
// that is called again, or interrupted, loses nothing.

import { type Machine, Retry } from "../vm/machine.ts";
import { storeInto } from "../vm/memory.ts";
import { chargeFor } from "../vm/service.ts";
import { push, pushFlag } from "../vm/stacks.ts";
import type { Channel, Purpose } from "./channel.ts";
import { BUFFER_SIZE, PIECE_SIZE } from "./limits.ts";

export const LF = 10;
const CR = 13;

const FILLS_IN_A_PIECE = PIECE_SIZE / BUFFER_SIZE;

/** Reads ahead until `count` bytes are there, or the end is. */
export function readAhead(channel: Channel, count: number, purpose: Purpose): void {
  for (let fills = 0; channel.unread < count; fills++) {
    if (fills === FILLS_IN_A_PIECE) throw new Retry();
    if (!channel.fill(purpose)) return;
  }
}

/** How many of the bytes read ahead, up to `limit`, come before a line end. No byte is searched twice. */
function lengthOfLine(channel: Channel, limit: number): number {
  const { buffer, next, searched } = channel;
  const end = Math.min(channel.unread, limit);
  const pieceEnd = Math.min(end, searched + PIECE_SIZE);
  let length = Math.min(searched, end);
  while (length < pieceEnd && buffer[next + length] !== LF && buffer[next + length] !== CR) length++;
  channel.searched = length;
  if (length > searched) chargeFor(channel.host.machine, length - searched);
  if (length === pieceEnd && length < end) throw new Retry();
  return length;
}

/**
 * Reads up to an LF, a CR or both, or to `limit` bytes, in which case the line's end stays unread.
 * Returns null at the end of the input.
 */
export function readLine(channel: Channel, limit: number, purpose: Purpose): Uint8Array | null {
  let length = 0;
  for (let fills = 0; ; fills++) {
    length = lengthOfLine(channel, limit);
    const { buffer, next, unread } = channel;
    const hasEnd = length < Math.min(unread, limit);
    const mayBeHalfAnEnd = hasEnd && length === unread - 1 && buffer[next + length] === CR;
    if (unread > 0 && (hasEnd || length === limit) && !mayBeHalfAnEnd) break;
    if (fills === FILLS_IN_A_PIECE) throw new Retry();
    channel.hasMetEnd = !channel.fill(purpose);
    if (channel.hasMetEnd) break;
  }
  if (channel.unread === 0) return null;
  const line = channel.consume(length);
  if (length < limit && channel.unread > 0) {
    if (channel.buffer[channel.next++] === CR && channel.buffer[channel.next] === LF) channel.next++;
  }
  return line;
}

/** How a service gives Forth a line: ( -- u flag ). One that does not fit `into` is not stored. */
export function giveLine(m: Machine, into: Uint8Array, line: Uint8Array | null): void {
  if (line && line.length <= into.length) storeInto(m, into, line);
  push(m, line?.length ?? 0);
  pushFlag(m, line !== null);
}
