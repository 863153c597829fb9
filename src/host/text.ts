// Text crosses between JavaScript and Forth as UTF-8.

import type { Machine } from "../vm/machine.ts";
import { bytesAt } from "../vm/memory.ts";
import { chargeFor } from "../vm/service.ts";
import { pop, popBytes, push } from "../vm/stacks.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";
import { CALL_COST, MAX_PATH, MAX_TEXT } from "./limits.ts";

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

/** For a service: pops ( c-addr u ). */
export function popText(m: Machine): string {
  const bytes = popBytes(m);
  if (bytes.length > MAX_TEXT) throw new Fault(Throw.TextTooLong);
  chargeFor(m, bytes.length);
  return decode(bytes);
}

/** The name of a file. It is decoded apart from being popped, so that one that is too long gives an ior. */
export function pathFrom(m: Machine, bytes: Uint8Array): string {
  if (bytes.length > MAX_PATH) throw new Fault(Throw.PathTooLong);
  chargeFor(m, CALL_COST);
  return decode(bytes);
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
  chargeFor(m, bytes?.length ?? 0);
  push(m, bytes?.length ?? -1);
}
