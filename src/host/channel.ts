// What a file id stands for: buffered reading and writing over a file, a text or a stream.

import { KiB } from "../vm/layout.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";
import { ByteSink } from "./byte-sink.ts";
import type { OpenFile, OpenMode } from "./file-system.ts";

/** What a read is for. A terminal edits a line, prompts for source, and hands over a key at once. */
export type Purpose = "key" | "line" | "source";

export const BUFFER_SIZE = 64 * KiB;

const NOTHING: Uint8Array = new Uint8Array(0);

function unsupported(): never {
  throw new Fault(Throw.BadFileId);
}

/** A channel that can do nothing; each kind overrides what it can. */
export class Channel {
  /** The bytes read ahead start at `next`. */
  buffer = NOTHING;
  next = 0;
  /** Set once the text interpreter has read from it. */
  isSource = false;
  /** For an output stream: whether the last byte written was anything but a line feed. */
  isMidLine = false;

  constructor(readonly name: string) {}

  get unread(): number {
    return this.buffer.length - this.next;
  }

  /** Reads further ahead. Returns false at the end, or a promise after which to try again. */
  fill(_purpose: Purpose): boolean | Promise<unknown> {
    return unsupported();
  }

  write(_bytes: Uint8Array): void {
    unsupported();
  }

  writeByte(byte: number): void {
    this.write(Uint8Array.of(byte));
  }

  flush(): void {}

  position(): number {
    return unsupported();
  }

  seek(_position: number): void {
    unsupported();
  }

  size(): number {
    return unsupported();
  }

  resize(_size: number): void {
    unsupported();
  }

  close(): void {}

  protected readAhead(bytes: Uint8Array): void {
    const joined = new Uint8Array(this.unread + bytes.length);
    joined.set(this.buffer.subarray(this.next));
    joined.set(bytes, this.unread);
    this.buffer = joined;
    this.next = 0;
  }
}

/** A whole text that is only read. */
export class TextChannel extends Channel {
  constructor(name: string, text: Uint8Array) {
    super(name);
    this.buffer = text;
  }

  override fill(): boolean {
    return false;
  }

  override position(): number {
    return this.next;
  }

  override seek(position: number): void {
    this.next = Math.min(position, this.buffer.length);
  }

  override size(): number {
    return this.buffer.length;
  }
}

/** Files are read through one buffer, since a fresh one costs more than the read. */
let sharedChunk = NOTHING;

export class FileChannel extends Channel {
  readonly #unwritten = new ByteSink();
  /** Where in the file the read-ahead ends, and the unwritten bytes start. Only one of them is there. */
  #offset = 0;

  constructor(
    name: string,
    readonly file: OpenFile,
    readonly mode: OpenMode,
  ) {
    super(name);
  }

  override fill(): boolean {
    if (!this.mode.read) unsupported();
    this.flush();
    if (sharedChunk.length === 0) sharedChunk = new Uint8Array(BUFFER_SIZE);
    const chunk = this.unread > BUFFER_SIZE ? new Uint8Array(this.unread) : sharedChunk;
    const count = this.file.read(chunk, this.#offset);
    this.#offset += count;
    if (count > 0) this.readAhead(chunk.subarray(0, count));
    return count > 0;
  }

  /** Fills `into` as far as the file goes, and returns that count. A long read does not grow the buffer. */
  readInto(into: Uint8Array): number {
    let count = 0;
    while (count < into.length && (this.unread > 0 || this.fill())) {
      const bytes = this.buffer.subarray(this.next, this.next + into.length - count);
      into.set(bytes, count);
      this.next += bytes.length;
      count += bytes.length;
    }
    return count;
  }

  #prepareToWrite(): ByteSink {
    if (!this.mode.write) unsupported();
    if (this.unread > 0) this.seek(this.position());
    if (this.#unwritten.length >= BUFFER_SIZE) this.flush();
    return this.#unwritten;
  }

  override write(bytes: Uint8Array): void {
    this.#prepareToWrite().append(bytes);
    if (bytes.length >= BUFFER_SIZE) this.flush();
  }

  override writeByte(byte: number): void {
    this.#prepareToWrite().appendByte(byte);
  }

  override flush(): void {
    if (this.#unwritten.length === 0) return;
    const bytes = this.#unwritten.take();
    this.file.write(bytes, this.#offset);
    this.#offset += bytes.length;
  }

  override position(): number {
    return this.#offset - this.unread + this.#unwritten.length;
  }

  override seek(position: number): void {
    this.flush();
    this.buffer = NOTHING;
    this.next = 0;
    this.#offset = position;
  }

  override size(): number {
    this.flush();
    return this.file.size();
  }

  override resize(size: number): void {
    if (!this.mode.write) unsupported();
    this.seek(this.position());
    this.file.resize(size);
  }

  override close(): void {
    try {
      this.flush();
    } finally {
      this.file.close();
    }
  }
}
