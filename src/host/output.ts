// The channels behind stdout and stderr.

import { ByteSink } from "./byte-sink.ts";
import { BUFFER_SIZE, Channel } from "./channel.ts";
import { LF } from "./reading.ts";

class OutputChannel extends Channel {
  readonly #unwritten = new ByteSink();

  constructor(
    readonly send: (bytes: Uint8Array) => void,
    readonly after?: Channel,
  ) {
    super("<output>");
  }

  override write(bytes: Uint8Array): void {
    this.#unwritten.append(bytes);
    if (bytes.length > 0) this.isMidLine = bytes[bytes.length - 1] !== LF;
    if (this.after || this.#unwritten.length >= BUFFER_SIZE) this.flush();
  }

  override writeByte(byte: number): void {
    this.#unwritten.appendByte(byte);
    this.isMidLine = byte !== LF;
    if (this.after || this.#unwritten.length >= BUFFER_SIZE) this.flush();
  }

  override flush(): void {
    if (this.#unwritten.length === 0) return;
    this.after?.flush();
    this.send(this.#unwritten.take());
  }
}

/** A buffered channel; or, given `after`, one that sends at once, behind what that one holds. */
export function outputChannel(send: (bytes: Uint8Array) => void, after?: Channel): Channel {
  return new OutputChannel(send, after);
}
