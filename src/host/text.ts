// Text crosses between JavaScript and Forth as UTF-8.

import { bytesAt, type Machine, pop, popBytes, push } from "../vm/machine.ts";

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

/** Pops ( c-addr u ). */
export function popText(m: Machine): string {
  return decode(popBytes(m));
}

/**
 * How a service gives Forth a string: ( c-addr u1 -- u2 ), where c-addr u1 is a buffer and u2 is
 * the full length, or -1 for no string. Only a string that fits is stored.
 */
export function giveText(m: Machine, text: string | undefined): void {
  const size = pop(m);
  const address = pop(m);
  const bytes = text === undefined ? undefined : encode(text);
  if (bytes && bytes.length <= size) bytesAt(m, address, bytes.length).set(bytes);
  push(m, bytes?.length ?? -1);
}
