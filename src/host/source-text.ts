// Turns source files, as people save them, into lines of UTF-8.

import type { Channel } from "./channel.ts";
import { consume, readAhead, readLine } from "./reading.ts";
import { encode } from "./text.ts";

const DOS_END = 0x1a;

/** Windows-1252 from 0x80 to 0x9f; the rest of it is Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

let strictDecoder: TextDecoder | undefined;

function isUtf8(line: Uint8Array): boolean {
  strictDecoder ??= new TextDecoder("utf-8", { fatal: true });
  try {
    strictDecoder.decode(line);
    return true;
  } catch {
    return false;
  }
}

function fromLegacyCodePage(line: Uint8Array): Uint8Array {
  return encode(Array.from(line, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join(""));
}

function fromUtf16(bytes: Uint8Array): Uint8Array {
  const isBigEndian = bytes[0] === 0xfe;
  const little = isBigEndian ? bytes.map((_, i) => bytes[i ^ 1]) : bytes;
  return encode(new TextDecoder("utf-16le").decode(little));
}

/** Looks at how a source starts. One in UTF-16 is read to its end and recoded. */
export function openSource(channel: Channel): Promise<unknown> | undefined {
  const waiting = readAhead(channel, 1, "source");
  if (waiting) return waiting;
  if (channel.buffer[channel.next] >= 0xfe) {
    const waitingForRest = readAhead(channel, Infinity, "source");
    if (waitingForRest) return waitingForRest;
    if ((channel.buffer[channel.next] ^ channel.buffer[channel.next + 1]) === 1) {
      channel.buffer = fromUtf16(consume(channel, Infinity));
      channel.next = 0;
    }
  }
  channel.isSource = true;
  return undefined;
}

/** Like `readLine`. A line that is not UTF-8 is taken for Windows-1252, and may grow past `limit`. */
export function readSourceLine(channel: Channel, limit: number): Uint8Array | null | Promise<unknown> {
  const read = readLine(channel, limit, "source");
  if (!(read instanceof Uint8Array)) return read;
  let line = read;
  let bits = 0;
  for (let i = 0; i < line.length; i++) {
    if (line[i] === DOS_END) {
      line = line.subarray(0, i);
      consume(channel, Infinity);
    } else bits |= line[i];
  }
  if (bits < 0x80) return line;
  // Files that were joined have a byte-order mark at the start of any line.
  if (line[0] === 0xef && line[1] === 0xbb && line[2] === 0xbf) line = line.subarray(3);
  return isUtf8(line) ? line : fromLegacyCodePage(line);
}
