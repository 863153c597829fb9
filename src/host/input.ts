// The channel behind stdin, KEY and ACCEPT.

import { Fault, Throw } from "../vm/throw-codes.ts";
import { Channel, type Purpose } from "./channel.ts";
import type { Host } from "./host.ts";
import { encode } from "./text.ts";

/** Some text or bytes, with their line ends; null at the end of the input. */
export type Chunk = string | Uint8Array | null | undefined;

export interface Input {
  /** The next chunk. It may be a promise only if `canWait`. */
  read(purpose: Purpose, canWait: boolean): Chunk | Promise<Chunk>;
  /** Whether a read for a key would return at once. Without this, KEY? starts a read and sees. */
  ready?(): boolean;
}

export class InputChannel extends Channel {
  #reading?: Promise<unknown>;
  /** An end or a failure that a finished read has yet to deliver. */
  #arrived?: "end" | { error: unknown };

  constructor(readonly host: Host) {
    super("<stdin>");
  }

  #accept(chunk: Chunk): void {
    if (chunk === null || chunk === undefined) this.#arrived = "end";
    else this.readAhead(typeof chunk === "string" ? encode(chunk) : chunk);
  }

  #read(purpose: Purpose): void {
    for (const channel of this.host.channels.values()) channel.flush();
    const chunk = this.host.input.read(purpose, this.host.canWait);
    if (!(chunk instanceof Promise)) {
      this.#accept(chunk);
      return;
    }
    this.#reading = chunk
      .then((arrived) => this.#accept(arrived))
      .catch((error) => {
        this.#arrived = { error };
      })
      .finally(() => {
        this.#reading = undefined;
      });
  }

  override fill(purpose: Purpose): boolean | Promise<unknown> {
    if (!this.#reading && !this.#arrived) this.#read(purpose);
    if (this.#reading) {
      if (!this.host.canWait) throw new Fault(Throw.CannotWait);
      return this.#reading;
    }
    const arrived = this.#arrived;
    this.#arrived = undefined;
    if (typeof arrived === "object") throw arrived.error;
    return !arrived;
  }

  /** Whether KEY would not have to wait. */
  hasKey(): boolean {
    if (this.unread > 0 || this.#arrived) return true;
    if (this.#reading) return false;
    for (const channel of this.host.channels.values()) channel.flush();
    if (this.host.input.ready) return this.host.input.ready();
    this.#read("key");
    return !this.#reading;
  }
}

export function inputChannel(host: Host): Channel {
  return new InputChannel(host);
}
