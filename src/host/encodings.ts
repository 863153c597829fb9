// From an encoding that a source declares to UTF-8.

import { KiB } from "../vm/layout.ts";
import type { Pieces } from "../vm/machine.ts";
import { fail, Throw } from "../vm/throw-codes.ts";
import { ByteSink } from "./byte-sink.ts";
import { encode } from "./text.ts";

export interface Encoding {
  /** The standard name. */
  readonly name: string;
  readonly Decoder: new (
    name: string,
    options: { fatal: boolean },
  ) => { decode(bytes: Uint8Array, options?: { stream: boolean }): string };
}

/** How much is decoded at a time, so that no long string is made. */
const PIECE = 64 * KiB;

/** Rejects with a RangeError if there is no such encoding. Under Node this loads a library, with its tables. */
export async function encodingNamed(label: string): Promise<Encoding> {
  const { TextDecoder: Decoder } = await import("#text-decoder");
  try {
    return { name: new Decoder(label).encoding, Decoder };
  } catch {
    throw new RangeError(`encoding takes a name such as windows-1251, gbk or shift_jis, not ${label}`);
  }
}

/** The encoding whose byte-order mark the bytes start with. Every JavaScript can decode these itself. */
export function markedEncoding([a, b, c]: Uint8Array): Encoding | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return { name: "utf-8", Decoder: TextDecoder };
  if (a === 0xff && b === 0xfe) return { name: "utf-16le", Decoder: TextDecoder };
  return a === 0xfe && b === 0xff ? { name: "utf-16be", Decoder: TextDecoder } : undefined;
}

export const isUtf16 = (encoding: Encoding): boolean => encoding.name.startsWith("utf-16");

/** Gives at most `room` bytes. Bytes that are no character are a fault, since they would be lost. */
export function* toUtf8(
  bytes: Uint8Array,
  { name, Decoder }: Encoding,
  room: number = Infinity,
): Pieces<Uint8Array> {
  const decoder = new Decoder(name, { fatal: true });
  const text = new ByteSink();
  for (let at = 0; at < bytes.length; at += PIECE) {
    if (at > 0) yield PIECE;
    try {
      text.append(
        encode(decoder.decode(bytes.subarray(at, at + PIECE), { stream: at + PIECE < bytes.length })),
      );
    } catch {
      fail(Throw.WrongEncoding);
    }
    if (text.length > room) fail(Throw.InputTooLarge);
  }
  return text.take();
}
