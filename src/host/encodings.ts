// From the bytes of other encodings to UTF-8, in time and memory that are linear in their number.

import { KiB } from "../vm/layout.ts";
import type { Pieces } from "../vm/machine.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";
import { encode } from "./text.ts";

/** Windows-1252 from 0x80 to 0x9f; the rest of it is Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** How much is decoded at a time, so that no long string is made. */
const PIECE = 64 * KiB;

/** The most bytes of UTF-8 that a character of Windows-1252 takes. */
const MAX_GROWTH = 3;

/** Node's decoders for Shift-JIS and IBM866 exchange these three. */
const CONTROLS = "\x1a\x1c\x7f";

/** The standard name of the encoding that `label` stands for, if this JavaScript can decode it. */
export function encodingNamed(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

export const isUtf16 = (encoding: string): boolean => encoding.startsWith("utf-16");

/** The length of the well-formed UTF-8 sequence that starts at `at`, or 0. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const first = bytes[at];
  if (first < 0x80) return 1;
  if (first < 0xc2 || first > 0xf4) return 0;
  const length = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  // These bounds rule out overlong forms, surrogates, and what lies past U+10FFFF.
  const lowest = first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80;
  const highest = first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf;
  if (!(bytes[at + 1] >= lowest && bytes[at + 1] <= highest)) return 0;
  for (let i = 2; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
  return length;
}

export function isUtf8(bytes: Uint8Array): boolean {
  for (let at = 0, length = 0; at < bytes.length; at += length) {
    length = sequenceLength(bytes, at);
    if (length === 0) return false;
  }
  return true;
}

/** Stores the UTF-8 for a byte of Windows-1252, and returns where that ends. */
function putWindows1252(into: Uint8Array, at: number, byte: number): number {
  const code = byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte;
  let end = at;
  if (code >= 0x800) {
    into[end++] = 0xe0 | (code >> 12);
    into[end++] = 0x80 | ((code >> 6) & 0x3f);
  } else if (code >= 0x80) into[end++] = 0xc0 | (code >> 6);
  into[end++] = code < 0x80 ? code : 0x80 | (code & 0x3f);
  return end;
}

/** Keeps what is UTF-8, and takes each other byte for Windows-1252. `onGuess` is told where it went. */
export function guessUtf8(bytes: Uint8Array, onGuess: (offset: number) => void): Uint8Array {
  const text = new Uint8Array(bytes.length * MAX_GROWTH);
  let end = 0;
  for (let at = 0; at < bytes.length; ) {
    let length = sequenceLength(bytes, at);
    if (length === 0) {
      onGuess(end);
      end = putWindows1252(text, end, bytes[at++]);
    }
    while (length-- > 0) text[end++] = bytes[at++];
  }
  return text.subarray(0, end);
}

/** Some releases of Node take Windows-1252 for Latin-1, so it is not left to `TextDecoder`. */
function fromWindows1252(bytes: Uint8Array): Uint8Array {
  const text = new Uint8Array(bytes.length * MAX_GROWTH);
  let end = 0;
  for (let at = 0; at < bytes.length; at++) end = putWindows1252(text, end, bytes[at]);
  return text.slice(0, end);
}

function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let end = 0;
  for (const piece of pieces) {
    whole.set(piece, end);
    end += piece.length;
  }
  return whole;
}

/** Recodes the next piece of a text. If `fatal`, bytes that are no character throw a TypeError. */
type Recoder = (piece: Uint8Array, isLast: boolean) => Uint8Array;

function recoderFor(encoding: string, fatal: boolean): Recoder {
  if (encoding === "windows-1252") return fromWindows1252;
  // GB18030 contains GBK, and the standard decodes both alike, but Node does not.
  const decoder = new TextDecoder(encoding === "gbk" ? "gb18030" : encoding, { fatal });
  const controls = isUtf16(encoding) ? CONTROLS : decoder.decode(encode(CONTROLS));
  const mend = (control: string): string => CONTROLS[controls.indexOf(control)] ?? control;
  return (piece, isLast) => {
    const text = decoder.decode(piece, { stream: !isLast });
    return encode(controls === CONTROLS ? text : text.replace(/\p{Cc}/gu, mend));
  };
}

function* recode(bytes: Uint8Array, recoder: Recoder, room: number): Pieces<Uint8Array> {
  const pieces: Uint8Array[] = [];
  for (let at = 0, size = 0; at < bytes.length; at += PIECE) {
    if (at > 0) yield PIECE;
    const piece = recoder(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
    size += piece.length;
    if (size > room) throw new Fault(Throw.InputTooLarge);
    pieces.push(piece);
  }
  return joined(pieces);
}

/**
 * Recodes from a known encoding, to at most `room` bytes. If `isDamaged`, U+FFFD stands for the bytes that
 * are no character in it.
 */
export function* toUtf8(
  bytes: Uint8Array,
  encoding: string,
  room: number,
): Pieces<{ text: Uint8Array; isDamaged: boolean }> {
  try {
    return { text: yield* recode(bytes, recoderFor(encoding, true), room), isDamaged: false };
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    return { text: yield* recode(bytes, recoderFor(encoding, false), room), isDamaged: true };
  }
}
