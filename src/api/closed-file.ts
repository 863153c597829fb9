// What stands for a file that was open when a snapshot was taken.

import { FileChannel, type Purpose, TextChannel } from "../host/channel.ts";
import type { FileSystem } from "../host/file-system.ts";
import { consume, readAhead } from "../host/reading.ts";
import { Fault, Throw } from "../vm/throw-codes.ts";

const READ_ONLY = { read: true, write: false, create: false };

/**
 * It fails whatever it is asked, and keeps its file id from being given out again. The exception is a
 * file that had just been opened to be included: the text interpreter's first read opens it anew.
 */
export class ClosedFile extends TextChannel {
  isClosed = true;

  constructor(
    name: string,
    readonly offset: number,
    readonly files: FileSystem,
  ) {
    super(name, new Uint8Array(0));
  }

  #checkOpen(): void {
    if (this.isClosed) throw new Fault(Throw.BadFileId);
  }

  #reopen(): void {
    const file = new FileChannel(this.name, this.files.open(this.name, READ_ONLY), READ_ONLY);
    try {
      file.seek(this.offset);
      readAhead(file, Infinity, "source");
    } finally {
      file.close();
    }
    this.buffer = consume(file, Infinity);
    this.isClosed = false;
  }

  override fill(purpose?: Purpose): boolean {
    if (this.isClosed && purpose === "source") this.#reopen();
    this.#checkOpen();
    return false;
  }

  override position(): number {
    this.#checkOpen();
    return super.position();
  }

  override seek(position: number): void {
    this.#checkOpen();
    super.seek(position);
  }

  override size(): number {
    this.#checkOpen();
    return super.size();
  }

  override close(): void {
    this.#checkOpen();
  }
}
