// The channel behind a connection, which the file words read and write.

import type { Socket } from "node:net";
import { Fault, Wait, waitFor } from "../api/for-rooms.ts";
import type { Host } from "../host/host.ts";
import { BUFFER_SIZE } from "../host/limits.ts";
import { Throw } from "../vm/throw-codes.ts";
import { Endpoint } from "./endpoint.ts";
import { SocketWriter } from "./socket-writer.ts";

/** A longer wait is made of several. */
const LONGEST_TIMER_MS = 60_000;

/** Each piece that Node hands over costs about this much memory besides its bytes. */
const CHUNK_COST = 256;

export class Connection extends Endpoint {
  override readonly writer: SocketWriter;
  /** If this is false, a read takes what has come, and does not wait for more. */
  isBlocking = true;
  /** What has come and has not been asked for. Once that is a buffer's worth, the peer has to wait. */
  readonly #arrived: Uint8Array[] = [];
  #arrivedSize = 0;
  #hasEnded = false;
  /** When the wait of READ-SOCKET is over, while there is one. */
  #deadline?: number;
  /** It is left running when bytes come: to wake a task in vain costs less than a timer for each read. */
  #alarm?: { readonly time: number; readonly timer: ReturnType<typeof setTimeout> };

  constructor(
    host: Host,
    name: string,
    private readonly socket: Socket,
  ) {
    super(host, name, socket, !socket.connecting);
    this.writer = new SocketWriter(host, socket);
    const onEnd = (): void => {
      this.#hasEnded = true;
      this.news.fire();
    };
    socket.on("connect", this.establish).on("end", onEnd).on("close", onEnd);
    socket.on("data", (chunk) => this.#keep(chunk)).resume();
  }

  #keep(chunk: Uint8Array): void {
    this.#arrived.push(chunk);
    this.#arrivedSize += chunk.length + CHUNK_COST;
    if (this.#arrivedSize >= BUFFER_SIZE) this.socket.pause();
    this.news.fire();
  }

  #dropFirstChunk(): void {
    this.#arrivedSize -= (this.#arrived.shift()?.length ?? 0) + CHUNK_COST;
    if (this.#arrivedSize === 0 && this.socket.isPaused()) this.socket.resume();
  }

  /** Reads ahead what has come. False at the end, and undefined if the peer has yet to send more. */
  #takeArrived(): boolean | undefined {
    if (this.#arrived.length === 0) {
      if (this.failure) throw this.failure;
      return this.#hasEnded ? false : undefined;
    }
    this.addReadAhead(this.#arrived[0]);
    this.#dropFirstChunk();
    return true;
  }

  override fill(): boolean {
    const isFilled = this.#takeArrived();
    if (isFilled !== undefined) return isFilled;
    if (this.isBlocking) waitFor(this.host, this.news.next);
    if (this.unread === 0) throw new Fault(Throw.WouldWait);
    return false;
  }

  /** What a service has to wait for until something has come, but for at most `ms` from its first call. */
  waitForNews(ms: number): Wait | undefined {
    const hasNews = this.unread > 0 || this.#arrived.length > 0 || this.#hasEnded || this.failure;
    const now = hasNews ? Infinity : performance.now();
    const deadline = this.#deadline ?? now + ms;
    this.#clearDeadline();
    if (now >= deadline) return undefined;
    if (!this.host.canWait) throw new Fault(Throw.CannotWait);
    this.#deadline = deadline;
    if (deadline < (this.#alarm?.time ?? Infinity)) this.#setAlarm(now, deadline);
    return new Wait(this.news.next, this.#clearDeadline);
  }

  readonly #clearDeadline = (): void => {
    this.#deadline = undefined;
  };

  #setAlarm(now: number, time: number): void {
    const ring = (): void => {
      this.#alarm = undefined;
      this.news.fire();
    };
    clearTimeout(this.#alarm?.timer);
    this.#alarm = { time, timer: setTimeout(ring, Math.min(Math.ceil(time - now), LONGEST_TIMER_MS)) };
  }

  /** Takes what has come, as far as it fits, and gives how much there was. */
  receive(into: Uint8Array): number {
    const chunk = this.#arrived[0];
    // As a rule one message has come, and it can go straight to the program.
    if (this.#arrived.length === 1 && this.unread === 0 && chunk.length <= into.length) {
      into.set(chunk);
      this.#dropFirstChunk();
      return chunk.length;
    }
    while (this.#arrived.length > 0 && this.unread <= into.length) this.#takeArrived();
    const count = this.unread;
    if (count > 0) into.set(this.consume(into.length));
    else this.hasMetEnd = this.#takeArrived() === false;
    return count;
  }

  /** Most writes are whole messages, for which a window would cost more than it saves. */
  override get roomToWrite(): number {
    return 0;
  }

  override write(bytes: Uint8Array): void {
    this.writer.write(bytes);
  }

  override writeByte(byte: number): void {
    this.writer.writeByte(byte);
  }

  override position(): number {
    throw new Fault(Throw.NoPositions);
  }

  override seek = this.position;
  override size = this.position;
  override resize = this.position;

  override close(): void {
    clearTimeout(this.#alarm?.timer);
    this.writer.end();
    super.close();
  }
}
