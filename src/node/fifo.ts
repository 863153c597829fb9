// Reading a FIFO that was opened without blocking, and so perhaps before any writer has come.
//
// A read then gives no bytes, just as it does after the last writer has gone. Only the event loop can
// tell the two apart, and Node lets it watch a descriptor only by reading. So a second descriptor reads
// the first byte, or finds the end. On macOS the event loop never finds that, so a read that meets a silent
// writer counts as well.
//
// On Linux such a descriptor also ends a long wait for a writer that is silent, which would otherwise be polled.

import { closeSync, constants, openSync, readSync } from "node:fs";
import type { Socket, SocketConstructorOpts } from "node:net";
import { fileError, isNotReady } from "../host/file-system.ts";
import { load } from "./descriptors.ts";
import { nativePath } from "./raw-bytes.ts";

const openToWatch = (path: string): number =>
  openSync(nativePath(path), constants.O_RDONLY | constants.O_NONBLOCK);

export class FifoReader {
  /** The second descriptor, until a writer has been seen. */
  #spare?: number;
  #watcher?: Socket;
  #firstByte?: number;
  #wake?: () => void;

  /**
   * To be made before the FIFO is opened for the reads: a writer that is waiting may come and go at once. A pipe that
   * has its writer already needs no path.
   */
  constructor(path?: string) {
    if (path !== undefined) this.#spare = openToWatch(path);
  }

  /** As in `OpenFile`. */
  onReadable(fd: number, wake: () => void): boolean {
    if (process.platform !== "linux") return false;
    try {
      this.#watcher ??= this.#watch(openToWatch(`/proc/self/fd/${fd}`));
    } catch {
      return false;
    }
    this.#wake = wake;
    return true;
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
    throw fileError("EAGAIN", "a FIFO");
  }

  close(): void {
    if (this.#watcher) this.#watcher.destroy();
    else if (this.#spare !== undefined) closeSync(this.#spare);
    this.#wake?.();
    this.#spare = this.#watcher = this.#wake = undefined;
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
