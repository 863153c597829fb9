// Turns source files, as people save them, into lines of UTF-8, and remembers where it had to guess.

import { atOnce, inPieces } from "../vm/service.ts";
import { type Channel, roomForInput, TextChannel } from "./channel.ts";
import { guessUtf8, isUtf8, isUtf16, toUtf8 } from "./encodings.ts";
import { readAhead, readLine } from "./reading.ts";

const DOS_END = 0x1a;
const UTF8_MARK = [0xef, 0xbb, 0xbf];
const REPLACEMENT_CHARACTER = [0xef, 0xbf, 0xbd];

/** A set of offsets in a line, at one bit each. */
class Offsets {
  #bits = new Uint8Array(0);

  add(offset: number): void {
    const index = offset >> 3;
    if (index >= this.#bits.length) {
      const larger = new Uint8Array(2 * index + 1);
      larger.set(this.#bits);
      this.#bits = larger;
    }
    this.#bits[index] |= 1 << (offset & 7);
  }

  /** The least that is not below `start`. */
  from(start: number): number | undefined {
    for (let offset = start; offset < this.#bits.length * 8; offset++) {
      if (this.#bits[offset >> 3] & (1 << (offset & 7))) return offset;
    }
    return undefined;
  }
}

/** The streams whose lines are recoded as they come, each with its encoding. */
const lineEncodings = new WeakMap<Channel, string>();
/** The sources that were recoded whole, and had bytes that are no character in their encoding. */
const damaged = new WeakSet<Channel>();
/** Where the characters start that were guessed in the last line of a source. */
const guesses = new WeakMap<Channel, Offsets>();

export const isRecodedByLine = (channel: Channel): boolean => lineEncodings.has(channel);

const holdsAt = (bytes: Uint8Array, at: number, sought: readonly number[]): boolean =>
  sought.every((byte, i) => bytes[at + i] === byte);

function markedEncoding(start: Uint8Array): string | undefined {
  if (holdsAt(start, 0, UTF8_MARK)) return "utf-8";
  if (holdsAt(start, 0, [0xff, 0xfe])) return "utf-16le";
  return holdsAt(start, 0, [0xfe, 0xff]) ? "utf-16be" : undefined;
}

/** Without a mark, UTF-16 shows by the zeros in its first two characters. */
function unmarkedUtf16([a, b, c, d]: Uint8Array): string | undefined {
  if (a > 0 && b === 0 && c > 0 && d === 0) return "utf-16le";
  return a === 0 && b > 0 && c === 0 && d > 0 ? "utf-16be" : undefined;
}

function recodeWhole(channel: Channel, encoding: string): void {
  const { host } = channel;
  readAhead(channel, Infinity, "source");
  const { text, isDamaged } = inPieces(host.machine, () =>
    toUtf8(channel.buffer.subarray(channel.next), encoding, roomForInput(host) + channel.held),
  );
  channel.buffer = text;
  channel.next = channel.searched = 0;
  if (isDamaged) damaged.add(channel);
}

/**
 * Settles the encoding of a source; a byte-order mark overrules the one that is `named`. A file is
 * recoded at once, so that a snapshot holds UTF-8. So is a stream in UTF-16, whose line ends are no bytes.
 */
export function openSource(channel: Channel, named?: string): void {
  const start = (): Uint8Array => channel.buffer.subarray(channel.next);
  readAhead(channel, 1, "source");
  if (start()[0] >= UTF8_MARK[0]) readAhead(channel, UTF8_MARK.length, "source");
  const marked = markedEncoding(start());
  const encoding = marked ?? named ?? unmarkedUtf16(start());
  if (encoding && marked !== "utf-8") {
    if (channel instanceof TextChannel || isUtf16(encoding)) recodeWhole(channel, encoding);
    else lineEncodings.set(channel, encoding);
  }
  channel.isSource = true;
}

function noteReplacements(channel: Channel, line: Uint8Array): void {
  const offsets = new Offsets();
  for (let at = 0; at < line.length; at++) {
    if (line[at] === REPLACEMENT_CHARACTER[0] && holdsAt(line, at, REPLACEMENT_CHARACTER)) offsets.add(at);
  }
  guesses.set(channel, offsets);
}

function recodeLine(channel: Channel, line: Uint8Array, encoding: string): Uint8Array {
  const { text, isDamaged } = atOnce(toUtf8(line, encoding, Infinity));
  if (isDamaged) noteReplacements(channel, text);
  return text;
}

function guessLine(channel: Channel, line: Uint8Array): Uint8Array {
  const offsets = new Offsets();
  guesses.set(channel, offsets);
  return guessUtf8(line, (offset) => offsets.add(offset));
}

/** Like `readLine`, but gives UTF-8, which may have grown past `limit`. */
export function readSourceLine(channel: Channel, limit: number): Uint8Array | null {
  let line = readLine(channel, limit, "source");
  if (!line) return null;
  guesses.delete(channel);
  const end = line.indexOf(DOS_END);
  if (end >= 0) {
    line = line.subarray(0, end);
    channel.consume(Infinity);
  }
  // A line that was cut short must not shrink, or it would pass for a whole one.
  if (line.length === limit) return line;
  const encoding = lineEncodings.get(channel);
  if (encoding) return recodeLine(channel, line, encoding);
  // Files that were joined have a byte-order mark at the start of any line.
  if (holdsAt(line, 0, UTF8_MARK)) line = line.subarray(UTF8_MARK.length);
  if (damaged.has(channel)) noteReplacements(channel, line);
  return isUtf8(line) ? line : guessLine(channel, line);
}

/** The offset, from `start` on, of the first character in the last line that is a guess. */
export function nextGuess(channel: Channel, start: number): number | undefined {
  return guesses.get(channel)?.from(start);
}
