// The channel behind a file that is open.

import { KiB } from "../vm/layout.ts";
import { chargeFor } from "../vm/service.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";
import { NO_BYTES } from "./byte-sink.ts";
import { Channel, unsupported } from "./channel.ts";
import { drainAll } from "./draining.ts";
import { isNotReady, type OpenFile, type OpenMode } from "./file-system.ts";
import type { Host } from "./host.ts";
import { BUFFER_SIZE, CALL_COST } from "./limits.ts";
import { waitToRead } from "./waiting.ts";
import { Writer } from "./writer.ts";

/** Files are read through one buffer, since a fresh one costs more than the read. */
let sharedChunk = NO_BYTES;

const SMALL_READ = 4 * KiB;

export class FileChannel extends Channel {
  /** Where in the file the read-ahead ends, less what `writer` has sent. */
  #base = 0;
  /** The host's epoch in which all of `buffer` was read, if there is one. */
  #epoch?: number;
  /** After a seek little may be wanted, so the reads start small again. */
  #readSize = BUFFER_SIZE;

  constructor(
    override readonly host: Host,
    name: string,
    readonly file: OpenFile,
    readonly mode: OpenMode,
  ) {
    super(host, name);
    if (mode.write) this.writer = new Writer(host, (bytes) => this.#send(bytes));
  }

  #send(bytes: Uint8Array): void {
    if (this.mode.append) this.#base += this.file.size() - this.#offset;
    this.file.write(bytes, this.#offset);
  }

  /** Where the read-ahead ends, and the unsent bytes start. Only a stream has both. */
  get #offset(): number {
    return this.#base + (this.writer?.gone ?? 0);
  }

  override fill(): boolean {
    const { host } = this;
    if (!this.mode.read) unsupported();
    // What one file id has written is there for any other to read, and a prompt is seen before its answer.
    drainAll(host);
    if (sharedChunk.length === 0) sharedChunk = new Uint8Array(BUFFER_SIZE);
    // What a pipe gives cannot be read again, so there must be room for it.
    if (this.unread > BUFFER_SIZE) this.reserve(BUFFER_SIZE);
    let count: number;
    try {
      count = this.file.read(sharedChunk.subarray(0, this.#readSize), this.#offset);
    } catch (error) {
      if (isNotReady(error)) waitToRead(host, this.file);
      throw error;
    }
    host.fruitlessTries = 0;
    chargeFor(host.machine, CALL_COST);
    this.#base += count;
    this.#readSize = Math.min(2 * this.#readSize, BUFFER_SIZE);
    this.#epoch = this.buffer.length === 0 ? host.epoch : undefined;
    this.addReadAhead(sharedChunk.subarray(0, count));
    return count > 0;
  }

  #prepareToWrite(): Writer {
    const writer = this.writer ?? unsupported();
    // What has been read ahead from a stream is not what a write replaces, and cannot be read again.
    if (this.buffer.length > 0 && !this.file.isStream?.()) this.#startAt(this.progress);
    return writer;
  }

  override write(bytes: Uint8Array): void {
    this.#prepareToWrite().write(bytes);
  }

  override writeByte(byte: number): void {
    this.#prepareToWrite().writeByte(byte);
  }

  /** How far the program has read or written. */
  get progress(): number {
    return this.#offset - this.unread + (this.writer?.length ?? 0);
  }

  #refuseStream(): void {
    if (this.file.isStream?.()) throw new Fault(Throw.NoPositions);
  }

  override position(): number {
    this.#refuseStream();
    return this.progress;
  }

  #startAt(position: number): void {
    this.writer?.waitUntilSent();
    this.buffer = this.held > 0 ? NO_BYTES : this.buffer.subarray(0, 0);
    this.next = this.searched = 0;
    this.#base += position - this.#offset;
    this.#readSize = SMALL_READ;
  }

  override seek(position: number): void {
    this.#refuseStream();
    const next = this.buffer.length - (this.#offset - position);
    const isUnchanged = this.#epoch === this.host.epoch && this.host.unsent.size === 0;
    if (isUnchanged && next >= 0 && next < this.buffer.length) {
      this.next = next;
      this.searched = 0;
    } else this.#startAt(position);
  }

  override size(): number {
    this.#refuseStream();
    drainAll(this.host);
    chargeFor(this.host.machine, CALL_COST);
    return this.file.size();
  }

  override resize(size: number): void {
    this.#refuseStream();
    if (!this.writer) unsupported();
    drainAll(this.host);
    this.#startAt(this.progress);
    // A file in memory may have to be copied.
    chargeFor(this.host.machine, CALL_COST + Math.min(size, this.host.machine.limit));
    this.file.resize(size);
  }

  override close(): void {
    try {
      this.file.close();
    } finally {
      // A failed write is the first cause, and takes the place of a failure to close.
      super.close();
    }
  }
}
