// The bytes on their way to a file or a stream, and the failure to get them there.
//
// Buffered bytes go out during calls that have nothing to do with their file. A failure then is kept
// until that file's next write, flush or close.

import type { Machine } from "../vm/machine.ts";
import { chargeFor } from "../vm/service.ts";
import { ByteSink } from "./byte-sink.ts";
import { isNotReady } from "./file-system.ts";
import { BUFFER_SIZE, CALL_COST } from "./limits.ts";
import { type Waiter, waitForFile } from "./waiting.ts";

/** What the writers of one host share. */
export interface Writers extends Waiter {
  readonly machine: Machine;
  /** The writers that hold bytes, in the order in which they came to. */
  readonly unsent: Set<Writer>;
  /** Goes up whenever a file may have changed: at each write, wait and end of a slice. */
  epoch: number;
}

export class Writer {
  readonly #unsent = new ByteSink();
  #failure?: { error: unknown };
  /** How many bytes have left it, sent or lost. */
  gone = 0;

  /** With `holdsAll`, no other task runs while it waits. So printing never lets one in. */
  constructor(
    readonly host: Writers,
    readonly send: (bytes: Uint8Array) => void,
    readonly holdsAll = false,
  ) {}

  get length(): number {
    return this.#unsent.length;
  }

  /** Takes the bytes, whether there is room or not. */
  put(bytes: Uint8Array): void {
    this.host.unsent.add(this);
    this.#unsent.append(bytes);
  }

  /** Takes all of the bytes, which fit in a buffer, or none. */
  write(bytes: Uint8Array): void {
    if (this.#failure || this.length + bytes.length > BUFFER_SIZE) this.flush();
    this.put(bytes);
  }

  writeByte(byte: number): void {
    if (this.#failure || this.length >= BUFFER_SIZE) this.flush();
    if (this.length === 0) this.host.unsent.add(this);
    this.#unsent.appendByte(byte);
  }

  /** Sends what can be sent without waiting, and never throws. True if nothing is left. */
  drain(): boolean {
    const { host } = this;
    host.unsent.delete(this);
    if (this.length === 0) return true;
    host.epoch++;
    const bytes = this.#unsent.take();
    let count = bytes.length;
    try {
      this.send(bytes);
    } catch (error) {
      if (isNotReady(error)) count = error.written ?? 0;
      else this.keepFailure(error);
    }
    this.gone += count;
    if (count > 0) {
      host.fruitlessTries = 0;
      chargeFor(host.machine, CALL_COST + count);
    }
    if (count < bytes.length) this.put(bytes.subarray(count));
    return this.length === 0;
  }

  /** For a service: waits until everything has been sent. */
  waitUntilSent(): void {
    if (!this.drain()) waitForFile(this.host, this.holdsAll);
  }

  /** For a service: waits likewise, and throws the failure that has been kept. */
  flush(): void {
    this.waitUntilSent();
    this.throwFailure();
  }

  protected keepFailure(error: unknown): void {
    this.#failure ??= { error };
  }

  /** Hands over the failure that has been kept, for the caller to report. */
  takeFailure(): { error: unknown } | undefined {
    const failure = this.#failure;
    this.#failure = undefined;
    return failure;
  }

  throwFailure(): void {
    const failure = this.takeFailure();
    if (failure) throw failure.error;
  }

  /** Drops what has not been sent. */
  discard(): void {
    this.gone += this.#unsent.take().length;
    this.host.unsent.delete(this);
  }
}
