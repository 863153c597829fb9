// Reading bytes and lines from a channel. Nothing is consumed until the read can finish.

import type { Channel, Purpose } from "./channel.ts";

export const LF = 10;
const CR = 13;

/** Reads ahead until `count` bytes are there, or the end is. Returns a promise if it has to wait. */
export function readAhead(channel: Channel, count: number, purpose: Purpose): Promise<unknown> | undefined {
  while (channel.unread < count) {
    const more = channel.fill(purpose);
    if (more !== true) return more || undefined;
  }
  return undefined;
}

/** Consumes up to `count` of the bytes that have been read ahead. */
export function consume(channel: Channel, count: number): Uint8Array {
  const bytes = channel.buffer.subarray(channel.next, channel.next + count);
  channel.next += bytes.length;
  return bytes;
}

/**
 * Reads up to an LF, a CR or both, or to `limit` bytes, in which case the line's end stays unread.
 * Returns null at the end of the input.
 */
export function readLine(
  channel: Channel,
  limit: number,
  purpose: Purpose,
): Uint8Array | null | Promise<unknown> {
  let length = 0;
  for (;;) {
    const { buffer, next, unread } = channel;
    const end = Math.min(unread, limit);
    while (length < end && buffer[next + length] !== LF && buffer[next + length] !== CR) length++;
    const mayBeHalfAnEnd = length < end && length === unread - 1 && buffer[next + length] === CR;
    if (unread > 0 && (length < end || length === limit) && !mayBeHalfAnEnd) break;
    const more = channel.fill(purpose);
    if (more === false) break;
    if (more !== true) return more;
  }
  if (channel.unread === 0) return null;
  const line = consume(channel, length);
  if (length < limit && channel.unread > 0) {
    if (channel.buffer[channel.next++] === CR && channel.buffer[channel.next] === LF) channel.next++;
  }
  return line;
}
