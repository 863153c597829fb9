// Text crosses between JavaScript and Forth as UTF-8.

import { Access } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { bytesAt } from "../vm/memory.ts";
import { chargeFor } from "../vm/service.ts";
import { pop, popBytes, popCell, push } from "../vm/stacks.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";
import { ByteSink } from "./byte-sink.ts";
import { MAX_TEXT } from "./limits.ts";

let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

export function encode(text: string): Uint8Array {
  encoder ??= new TextEncoder();
  return encoder.encode(text);
}

export function decode(bytes: Uint8Array): string {
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  return decoder.decode(bytes);
}

export const REPLACEMENT = "\ufffd";

// A name or a command may hold any bytes. In a string, one that is no part of a UTF-8 character is a *raw byte*:
// the lone surrogate U+DC00 plus that byte, as in Python. No character is spelled so, and so nothing is lost.
const RAW_BASE = 0xdc00;
const RAW_BYTE = /([\udc80-\udcff])/gu;

export const hasRawBytes = (text: string): boolean => text.search(RAW_BYTE) >= 0;

export const replaceRawBytes = (text: string, replace: (byte: number) => string): string =>
  text.replace(RAW_BYTE, (raw) => replace(raw.charCodeAt(0) - RAW_BASE));

/** For people to read: each raw byte becomes one U+FFFD, so that columns stay as Forth counts them. */
export const shown = (text: string): string => replaceRawBytes(text, () => REPLACEMENT);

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

/** Like `decode`, but with raw bytes where that would give U+FFFD. */
export function decodeExactly(bytes: Uint8Array): string {
  const whole = decode(bytes);
  if (!whole.includes(REPLACEMENT)) return whole;
  let text = "";
  let start = 0;
  for (let at = 0; at < bytes.length; ) {
    const length = sequenceLength(bytes, at);
    if (length === 0) {
      text += decode(bytes.subarray(start, at)) + String.fromCharCode(RAW_BASE + bytes[at]);
      start = at + 1;
    }
    at += length || 1;
  }
  return text + decode(bytes.subarray(start));
}

export function encodeExactly(text: string): Uint8Array {
  if (!hasRawBytes(text)) return encode(text);
  const bytes = new ByteSink();
  for (const [i, part] of text.split(RAW_BYTE).entries()) {
    if (i % 2 === 0) bytes.append(encode(part));
    else bytes.appendByte(part.charCodeAt(0) - RAW_BASE);
  }
  return bytes.take();
}

/** For a service: pops ( c-addr u ). */
export function popText(m: Machine): string {
  const bytes = popBytes(m);
  if (bytes.length > MAX_TEXT) throw new Fault(Throw.TextTooLong);
  chargeFor(m, bytes.length);
  return decodeExactly(bytes);
}

/**
 * How a service gives Forth a string: ( c-addr u1 -- u2 ), where c-addr u1 is a buffer and u2 is
 * the full length, or -1 for no string. Only a string that fits is stored.
 */
export function giveText(m: Machine, text: string | undefined): void {
  const size = pop(m);
  const address = popCell(m);
  const bytes = text === undefined ? undefined : encodeExactly(text);
  if (bytes && bytes.length <= size) bytesAt(m, address, bytes.length, Access.Store).set(bytes);
  chargeFor(m, bytes?.length ?? 0);
  push(m, bytes?.length ?? -1);
}
