// The bytes on their way to a peer. Node takes any amount, and keeps what the system has no room for. While it keeps
// any, a write waits. So a peer that does not read holds up the writing task, and fills no memory.

import type { Socket } from "node:net";
import { Fault, Writer, waitFor } from "../api/for-rooms.ts";
import type { Host } from "../host/host.ts";
import { Throw } from "../vm/throw-codes.ts";
import { failureOf } from "./endpoint.ts";
import { Signal } from "./signal.ts";

export class SocketWriter extends Writer {
  /** Fires when Node has passed a write on, or has failed to. */
  readonly #written = new Signal();
  /** Whether Node had to keep some of the last write, whose outcome is therefore still to come. */
  #isBehind = false;

  constructor(
    host: Host,
    private readonly socket: Socket,
  ) {
    super(host, (bytes) => this.#send(bytes));
  }

  #throwIfGone(): void {
    const { errored, destroyed } = this.socket;
    if (errored) throw failureOf(errored);
    if (destroyed) throw new Fault(Throw.BrokenPipe);
  }

  #send(bytes: Uint8Array): void {
    this.#throwIfGone();
    // Node would take longer to make a Buffer of a small array than this copy does.
    this.socket.write(Buffer.from(bytes));
    this.#throwIfGone();
    this.#isBehind = this.socket.writableLength > 0;
    // A callback costs time too, so an empty write asks for one only when there is something to wait for.
    if (this.#isBehind) this.socket.write("", this.#onWritten);
  }

  readonly #onWritten = (error?: Error | null): void => {
    if (error && this.#isBehind) this.keepFailure(failureOf(this.socket.errored ?? error));
    this.#isBehind = !error && this.socket.writableLength > 0;
    this.#written.fire();
  };

  #waitForPeer(): void {
    if (this.#isBehind) waitFor(this.host, this.#written.next, () => this.discard());
  }

  #prepareToWrite(): void {
    this.#waitForPeer();
    this.throwFailure();
    this.#throwIfGone();
  }

  override write(bytes: Uint8Array): void {
    this.#prepareToWrite();
    super.write(bytes);
  }

  override writeByte(byte: number): void {
    this.#prepareToWrite();
    super.writeByte(byte);
  }

  override waitUntilSent(): void {
    super.drain();
    this.#waitForPeer();
  }

  /** A task that waits for the peer ends with the program, and so what it is writing does not count. */
  override drain(): boolean {
    return super.drain() && (!this.#isBehind || this.#written.isAwaited);
  }

  /** Nobody can tell how much the peer has got, so this ends the connection. */
  override discard(): void {
    super.discard();
    this.#isBehind = false;
    this.socket.destroy();
    this.#written.fire();
  }

  /** Closes the connection, once Node has passed on what the program has finished writing. */
  end(): void {
    if (this.drain()) this.discard();
    else this.socket.unref().destroySoon();
  }
}
