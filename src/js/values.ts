// Values on their way between Forth's stacks and JavaScript, by the types that a declaration gives. What is not of its
// type is refused, never converted.

import {
  chargeFor,
  decode,
  encode,
  ForthError,
  getShared,
  isThenable,
  newString,
  popBytes,
  popCell,
  popFloat,
  push,
  pushFlag,
  pushFloat,
  setShared,
  toCell,
} from "../api/for-rooms.ts";
import { Shared } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { Throw } from "../vm/throw-codes.ts";

export type Type = "n" | "f" | "r" | "s" | "b" | "o" | "p" | "void";

/** The types of the parameters, and last that of the result. A callback stands as its own signature. */
export type Signature = readonly [...(Type | Signature)[], Type];

const MAX_HANDLES = 1_000_000;
const MAX_HANDLE = 2 ** 31 - 1;

const WANTED: Readonly<Record<Type, string>> = {
  n: "a whole number that fits a cell",
  f: "a boolean",
  r: "a number",
  s: "a well-formed string",
  b: "bytes",
  o: "any value",
  p: "a promise",
  void: "nothing",
};

const LONE_SURROGATE = /\p{Surrogate}/u;

export function mismatch(message: string): never {
  throw new ForthError(Throw.TypeMismatch, message);
}

/** Says what a value is, without calling any code of its own. */
export function kindOf(value: unknown): string {
  if (typeof value === "number" || typeof value === "bigint") return `the number ${value}`;
  if (value === null || value === undefined || typeof value === "boolean") return String(value);
  if (typeof value === "string" && LONE_SURROGATE.test(value)) return "half of a character";
  return Array.isArray(value) ? "an array" : typeof value === "object" ? "an object" : `a ${typeof value}`;
}

function bytesOf(value: unknown): Uint8Array | undefined {
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : undefined;
}

/** Node's functions want a Buffer as often as not, and that is a Uint8Array too. */
export const copyOf = (bytes: Uint8Array): Uint8Array =>
  globalThis.Buffer?.alloc(bytes.length, bytes) ?? bytes.slice();

export class Values {
  readonly #handles = new Map<number, unknown>();

  constructor(private readonly m: Machine) {}

  /** Handles are counted in the machine's memory, as file ids are. So one that is freed or saved reaches nothing. */
  #newHandle(value: unknown): number {
    if (this.#handles.size >= MAX_HANDLES) throw new ForthError(Throw.TooManyHandles);
    let handle = getShared(this.m, Shared.LastFileId);
    do handle = handle >= 0 && handle < MAX_HANDLE ? handle + 1 : 1;
    while (this.#handles.has(handle));
    setShared(this.m, Shared.LastFileId, handle);
    this.#handles.set(handle, value);
    return handle;
  }

  /** False if it is no handle. */
  free(handle: number): boolean {
    return handle === 0 || this.#handles.delete(handle);
  }

  #popString(name: string): string {
    const bytes = popBytes(this.m);
    chargeFor(this.m, bytes.length);
    const text = decode(bytes);
    // Only a text that has U+FFFD can have lost anything.
    const again = text.includes("\ufffd") ? encode(text) : bytes;
    if (again !== bytes && (again.length !== bytes.length || again.some((byte, i) => byte !== bytes[i]))) {
      mismatch(`${name} is given a string that is not UTF-8; bytes have the type b`);
    }
    return text;
  }

  #popHandle(name: string): unknown {
    const cell = popCell(this.m);
    const handle = Number(cell);
    if (handle === 0) return null;
    if (!this.#handles.has(handle))
      mismatch(`${name} is given ${cell}, which is no handle or has been freed`);
    return this.#handles.get(handle);
  }

  /** `name` is for the message. */
  pop(type: Type, name: string): unknown {
    const { m } = this;
    switch (type) {
      case "n": {
        const cell = popCell(m);
        return Number.isSafeInteger(Number(cell)) ? Number(cell) : cell;
      }
      case "f":
        return Boolean(popCell(m));
      case "r":
        return popFloat(m);
      case "s":
        return this.#popString(name);
      case "b": {
        const bytes = popBytes(m);
        chargeFor(m, bytes.length);
        return copyOf(bytes);
      }
      case "o":
        return this.#popHandle(name);
      default:
        return undefined;
    }
  }

  #pushBytes(bytes: Uint8Array): void {
    const address = newString(this.m, bytes.length);
    this.m.bytes.set(bytes, address);
    push(this.m, address);
    push(this.m, bytes.length);
  }

  #fitsCell(value: unknown): value is number | bigint {
    const { bits } = this.m.width;
    const isWhole = typeof value === "bigint" || (typeof value === "number" && Number.isSafeInteger(value));
    return isWhole && value >= -(2 ** (bits - 1)) && value < 2 ** bits;
  }

  /** `origin` starts the message, as in "extname gave". */
  push(type: Type, value: unknown, origin: string): void {
    const { m } = this;
    const bytes = type === "b" ? bytesOf(value) : undefined;
    if (bytes) this.#pushBytes(bytes);
    else if (type === "n" && this.#fitsCell(value)) push(m, toCell(m, value));
    else if (type === "f" && typeof value === "boolean") pushFlag(m, value);
    else if (type === "r" && typeof value === "number") pushFloat(m, value);
    else if (type === "s" && typeof value === "string" && !LONE_SURROGATE.test(value))
      this.#pushBytes(encode(value));
    else if (type === "o") push(m, value === null || value === undefined ? 0 : this.#newHandle(value));
    else if (type === "p" && isThenable(value)) push(m, this.#newHandle(value));
    else if (type !== "void") mismatch(`${origin} ${kindOf(value)}, but ${type} is ${WANTED[type]}`);
  }
}
