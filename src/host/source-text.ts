// The lines of a source. Its bytes stay as they are, unless a byte-order mark or the user has declared an encoding.

import { atOnce, inPieces } from "../vm/service.ts";
import { type Channel, roomForInput, TextChannel } from "./channel.ts";
import { type Encoding, isUtf16, markedEncoding, toUtf8 } from "./encodings.ts";
import { readAhead, readLine } from "./reading.ts";

/** Ctrl-Z, which editors of DOS put at the end of a file. Anywhere else it is white space. */
const DOS_END = 0x1a;

/** The mark of UTF-8 has the lowest first byte of all the marks, and the most bytes. */
const MARK_START = 0xef;
const MARK_LENGTH = 3;

/** The streams whose lines are recoded as they come, each with its encoding. */
const lineEncodings = new WeakMap<Channel, Encoding>();

export const isRecodedByLine = (channel: Channel): boolean => lineEncodings.has(channel);

function recodeWhole(channel: Channel, encoding: Encoding): void {
  const { host } = channel;
  readAhead(channel, Infinity, "source");
  channel.buffer = inPieces(host.machine, () =>
    toUtf8(channel.buffer.subarray(channel.next), encoding, roomForInput(host) + channel.held),
  );
  channel.next = channel.searched = 0;
}

/** A mark overrules the encoding that is `named`. After that of UTF-8 there is nothing to recode. */
function encodingOf(channel: Channel, named?: Encoding): Encoding | undefined {
  // A prompt must not wait for more than was typed.
  readAhead(channel, 1, "source");
  if (channel.buffer[channel.next] >= MARK_START) readAhead(channel, MARK_LENGTH, "source");
  const marked = markedEncoding(channel.buffer.subarray(channel.next));
  return marked?.name === "utf-8" ? undefined : (marked ?? named);
}

/** A file is recoded at once, so that a snapshot holds UTF-8. So is a stream in UTF-16, whose line ends are no bytes. */
export function openSource(channel: Channel, named?: Encoding): void {
  const encoding = encodingOf(channel, named);
  const isWhole = channel instanceof TextChannel;
  if (encoding && (isWhole || isUtf16(encoding))) recodeWhole(channel, encoding);
  else if (encoding) lineEncodings.set(channel, encoding);
  if (isWhole && channel.unread > 0 && channel.buffer.at(-1) === DOS_END) {
    channel.buffer = channel.buffer.subarray(0, -1);
  }
  channel.isSource = true;
}

/** Like `readLine`, but a line that is recoded may have grown past `limit`. */
export function readSourceLine(channel: Channel, limit: number): Uint8Array | null {
  const line = readLine(channel, limit, "source");
  // A line that was cut short must not shrink, or it would pass for a whole one.
  if (!line || line.length === limit) return line;
  const encoding = lineEncodings.get(channel);
  if (encoding) return atOnce(toUtf8(line, encoding));
  // Files that were joined have a byte-order mark at the start of any line.
  return markedEncoding(line)?.name === "utf-8" ? line.subarray(MARK_LENGTH) : line;
}
