// The forms in which an instance can be given its input.

import type { Chunk, Input } from "../host/world.ts";

export type InputSource =
  | string
  | Uint8Array
  | (() => Chunk | PromiseLike<Chunk>)
  | Iterable<string | Uint8Array>
  | AsyncIterable<string | Uint8Array>
  | Input;

const chunkOf = ({ done, value }: IteratorResult<string | Uint8Array>): Chunk => (done ? null : value);

function checked(chunk: unknown): Chunk {
  if (chunk === null || chunk === undefined || typeof chunk === "string") return chunk;
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  throw new TypeError(`input must be text or bytes, or null at its end, not ${typeof chunk}`);
}

function reader(read: () => unknown): Input {
  return {
    read() {
      const chunk = read();
      const isLate = typeof (chunk as PromiseLike<unknown> | undefined)?.then === "function";
      return isLate ? Promise.resolve(chunk).then(checked) : checked(chunk);
    },
  };
}

export function inputFrom(source: InputSource = []): Input {
  if (typeof source === "string" || source instanceof Uint8Array) return inputFrom([source]);
  if (typeof source === "function") return reader(source);
  if (typeof source === "object" && source !== null) {
    // A Node stream has a `read` of its own, so iterables come first.
    if (Symbol.asyncIterator in source) {
      let chunks: AsyncIterator<string | Uint8Array> | undefined;
      return reader(() => {
        chunks ??= source[Symbol.asyncIterator]();
        return chunks.next().then(chunkOf);
      });
    }
    if (Symbol.iterator in source) {
      const chunks = source[Symbol.iterator]();
      return reader(() => chunkOf(chunks.next()));
    }
    if (typeof source.read === "function") return source;
  }
  throw new TypeError("input must be a text, bytes, a function or an iterable");
}
