// Reading a FIFO that was opened without blocking, and so perhaps before any writer has come.
//
// A read then gives no bytes, just as it does after the last writer has gone. Only the event loop can
// tell the two apart, and Node lets it watch a descriptor only by reading. So a second descriptor reads
// the first byte, or finds the end. On macOS the event loop never finds that, so a read that meets a silent
// writer counts as well.

import { closeSync, constants, openSync, readSync } from "node:fs";
import type { Socket, SocketConstructorOpts } from "node:net";
import { fileError, isNotReady } from "../host/file-system.ts";
import { load } from "./descriptors.ts";
import { nativePath } from "./raw-bytes.ts";

export class FifoReader {
  /** The second descriptor, until a writer has been seen. */
  #spare?: number;
  #watcher?: Socket;
  #firstByte?: number;

  /** To be made before the FIFO is opened for the reads: a writer that is waiting may come and go at once. */
  constructor(readonly path: string) {
    this.#spare = openSync(nativePath(path), constants.O_RDONLY | constants.O_NONBLOCK);
  }

  read(fd: number, into: Uint8Array): number {
    if (this.#firstByte !== undefined) {
      into[0] = this.#firstByte;
      this.#firstByte = undefined;
      return 1;
    }
    const count = this.#readNow(fd, into);
    if (count > 0) this.close();
    if (this.#spare === undefined) return count;
    this.#watcher ??= this.#watch(this.#spare);
    throw fileError("EAGAIN", this.path);
  }

  close(): void {
    if (this.#watcher) this.#watcher.destroy();
    else if (this.#spare !== undefined) closeSync(this.#spare);
    this.#spare = this.#watcher = undefined;
  }

  #readNow(fd: number, into: Uint8Array): number {
    try {
      return readSync(fd, into);
    } catch (error) {
      // Only a FIFO that has a writer is not ready.
      if (isNotReady(error)) this.close();
      throw error;
    }
  }

  #watch(fd: number): Socket {
    const { Socket } = load<typeof import("node:net")>("node:net");
    const buffer = new Uint8Array(1);
    const callback = (): boolean => {
      this.#firstByte = buffer[0];
      this.close();
      return false;
    };
    const options = { fd, readable: true, writable: false, onread: { buffer, callback } };
    const stop = (): void => this.close();
    return new Socket(options as SocketConstructorOpts).on("end", stop).on("error", stop).unref();
  }
}
