// The channel behind stdin, KEY and ACCEPT.

import { Retry } from "../vm/machine.ts";
import { chargeFor } from "../vm/service.ts";
import { Channel, type Purpose } from "./channel.ts";
import { drainAll, drainBeforeWaiting } from "./draining.ts";
import type { Host } from "./host.ts";
import { CALL_COST } from "./limits.ts";
import { encode } from "./text.ts";
import { waitFor } from "./waiting.ts";
import type { Chunk } from "./world.ts";

export class InputChannel extends Channel {
  #reading?: Promise<unknown>;
  /** What a finished read has yet to deliver. */
  #arrived?: { chunk: Chunk } | { error: unknown };

  /** Called when a read that had to wait has finished. */
  onArrival?: () => void;

  constructor(override readonly host: Host) {
    super(host, "<stdin>");
  }

  #read(purpose: Purpose): void {
    const { host } = this;
    drainBeforeWaiting(host);
    chargeFor(host.machine, CALL_COST);
    const chunk = host.input.read(purpose, host.canWait);
    if (!(chunk instanceof Promise)) {
      this.#arrived = { chunk };
      return;
    }
    const finish = (arrived: { chunk: Chunk } | { error: unknown }): void => {
      this.#arrived = arrived;
      this.#reading = undefined;
      this.onArrival?.();
    };
    // The source may use its bytes again before Forth gets round to them.
    this.#reading = chunk.then(
      (late) => finish({ chunk: late instanceof Uint8Array ? new Uint8Array(late) : late }),
      (error) => finish({ error }),
    );
  }

  /** Moves a chunk that has arrived to the bytes read ahead. It stays where it is if there is no room. */
  takeArrived(): boolean {
    const chunk = this.#arrived && "chunk" in this.#arrived ? this.#arrived.chunk : undefined;
    if (chunk === null || chunk === undefined) return false;
    this.addReadAhead(typeof chunk === "string" ? encode(chunk) : chunk);
    this.#arrived = undefined;
    return true;
  }

  override fill(purpose: Purpose): boolean {
    if (!this.#reading && !this.#arrived) this.#read(purpose);
    if (this.#reading) waitFor(this.host, this.#reading);
    if (this.takeArrived()) return true;
    const arrived = this.#arrived;
    this.#arrived = undefined;
    if (arrived && "error" in arrived) throw arrived.error;
    return false;
  }

  /** The chunk that the embedder hands over is in memory already, so one of any size is taken. */
  protected override roomToGrow(count: number): number {
    const room = super.roomToGrow(count);
    return this.unread < room ? Math.max(room, this.unread + count) : room;
  }

  /** Asks for input unless some is there, and tells whether a read would now go ahead or fail at once. */
  prepare(purpose: Purpose): boolean {
    const { canWait, input } = this.host;
    if (this.unread > 0) return true;
    if (!canWait) return this.#reading !== undefined || input.ready?.() !== false;
    try {
      // An empty chunk is how a terminal calls a read off.
      this.takeArrived();
      if (this.unread === 0 && !this.#reading && !this.#arrived) this.#read(purpose);
    } catch (error) {
      if (error instanceof Retry) throw error;
      this.#arrived ??= { error };
    }
    return !this.#reading;
  }

  /** Whether KEY has a byte, or an error, to give without waiting. At the end of the input it has neither. */
  hasKey(): boolean {
    if (this.unread === 0 && !this.#arrived && !this.#reading) {
      drainAll(this.host);
      const isReady = this.host.input.ready?.();
      if (isReady !== undefined) return isReady === true;
      this.#read("key");
    }
    if (this.unread === 0) this.takeArrived();
    return this.unread > 0 || (this.#arrived !== undefined && "error" in this.#arrived);
  }
}
