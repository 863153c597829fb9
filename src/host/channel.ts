// What a file id stands for: a file, a text or a stream, with the bytes that have been read ahead.

import type { Machine } from "../vm/machine.ts";
import { chargeFor } from "../vm/service.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";
import { NO_BYTES } from "./byte-sink.ts";
import { BUFFER_SIZE } from "./limits.ts";
import type { Writer } from "./writer.ts";

/** What a read is for. A terminal edits a line, prompts for source, and hands over a key at once. */
export type Purpose = "key" | "line" | "source";

export type Stream = "output" | "errors";

/** What the channels of one host share. */
export interface OpenChannels {
  readonly machine: Machine;
  /** By file id. */
  readonly channels: Map<number, Channel>;
}

/** A channel may always hold this much. What it holds beyond counts against the limit of memory. */
const SMALL_BUFFER = 2 * BUFFER_SIZE;

export function unsupported(): never {
  throw new Fault(Throw.BadFileId);
}

/** How many more bytes the channels may hold. They lie outside the machine's memory, and get as much again. */
export function roomForInput({ channels, machine }: OpenChannels): number {
  let room = machine.limit;
  for (const channel of channels.values()) room -= channel.held;
  return room;
}

/** A channel that can do nothing; each kind overrides what it can. */
export class Channel {
  /** The bytes read ahead start at `next`. Its ArrayBuffer may have room for more. */
  buffer: Uint8Array = NO_BYTES;
  next = 0;
  /** How many of them are known to hold no line end. */
  searched = 0;
  /** Set once the text interpreter has read from it. */
  isSource = false;
  /** Set when a read has met the end, until the next seek. */
  hasMetEnd = false;
  /** For an output stream: how many bytes have been written since the last line feed. */
  column = 0;
  /** Present if it can be written to. */
  writer?: Writer;

  constructor(
    readonly host: OpenChannels,
    readonly name: string,
  ) {}

  get unread(): number {
    return this.buffer.length - this.next;
  }

  /** The memory that counts against the limit. */
  get held(): number {
    const { byteLength } = this.buffer.buffer;
    return byteLength > SMALL_BUFFER ? byteLength : 0;
  }

  /** Reads further ahead, and returns false at the end. It throws a `Retry` if it has to wait. */
  fill(_purpose: Purpose): boolean {
    return unsupported();
  }

  /** Takes up to `count` of the bytes that have been read ahead. They last until the next `fill`. */
  consume(count: number): Uint8Array {
    const bytes = this.buffer.subarray(this.next, this.next + count);
    this.next += bytes.length;
    this.searched = 0;
    if (this.next > SMALL_BUFFER && this.next > this.unread) this.dropConsumed();
    return bytes;
  }

  /** Takes all of the bytes, at most `BUFFER_SIZE`, or throws and takes none. */
  write(_bytes: Uint8Array): void {
    unsupported();
  }

  writeByte(_byte: number): void {
    unsupported();
  }

  /** How many more bytes it would merely keep, after a write that has succeeded. */
  get roomToWrite(): number {
    return this.writer?.length ? BUFFER_SIZE - this.writer.length : 0;
  }

  /** Takes bytes for which it had room, and never fails. */
  accept(bytes: Uint8Array): void {
    this.writer?.put(bytes);
  }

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

  /** What `writer` held must have been sent. Throws its failure. */
  close(): void {
    this.writer?.throwFailure();
  }

  protected dropConsumed(): void {
    this.buffer = this.buffer.slice(this.next);
    this.next = 0;
  }

  /** The largest that the buffer may be, when so many more bytes are to go in. */
  protected roomToGrow(_count: number): number {
    return roomForInput(this.host) + this.held;
  }

  /** Makes room for `count` more bytes. The buffer doubles, so that reading far ahead takes linear time. */
  protected reserve(count: number): void {
    const { buffer, unread } = this;
    const capacity = buffer.buffer.byteLength;
    if (buffer.byteOffset + buffer.length + count <= capacity) return;
    const needed = unread + count;
    const most = needed > SMALL_BUFFER ? this.roomToGrow(count) : SMALL_BUFFER;
    if (needed > most) throw new Fault(Throw.InputTooLarge);
    const isReusable = needed <= capacity && unread < BUFFER_SIZE;
    const store = isReusable
      ? new Uint8Array(buffer.buffer)
      : new Uint8Array(Math.min(needed + unread, most));
    store.set(buffer.subarray(this.next));
    this.buffer = store.subarray(0, unread);
    this.next = 0;
  }

  protected addReadAhead(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    const { buffer, byteOffset, length } = this.buffer;
    this.buffer = new Uint8Array(buffer, byteOffset, length + bytes.length);
    this.buffer.set(bytes, length);
    chargeFor(this.host.machine, bytes.length);
  }
}

/** A whole text that is only read. */
export class TextChannel extends Channel {
  constructor(host: OpenChannels, name: string, text: Uint8Array) {
    super(host, name);
    this.buffer = text;
  }

  override get held(): number {
    return this.buffer.length;
  }

  override fill(): boolean {
    return false;
  }

  override position(): number {
    return this.next;
  }

  override seek(position: number): void {
    this.next = Math.min(position, this.buffer.length);
    this.searched = 0;
  }

  override size(): number {
    return this.buffer.length;
  }

  /** Any part of it may be read again. */
  protected override dropConsumed(): void {}
}
