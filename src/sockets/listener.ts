// The channel behind a server.

import type { Server, Socket } from "node:net";
import { waitFor } from "../api/for-rooms.ts";
import type { Host } from "../host/host.ts";
import { Endpoint } from "./endpoint.ts";

/** So many clients may wait to be accepted. Nothing is read from them until then. Any more are turned away. */
const MAX_WAITING = 4096;

export class Listener extends Endpoint {
  readonly #waiting: Socket[] = [];

  constructor(
    host: Host,
    name: string,
    private readonly server: Server,
  ) {
    super(host, name, server);
    server.on("listening", this.establish).on("connection", (socket) => {
      if (this.#waiting.length < MAX_WAITING) this.#waiting.push(socket.on("error", () => {}));
      else socket.destroy();
      this.news.fire();
    });
  }

  /** For a service: waits for a client. A failure to take one is reported once, and the server goes on. */
  nextClient(): Socket {
    const { failure } = this;
    this.failure = undefined;
    if (failure) throw failure;
    return this.#waiting.shift() ?? waitFor(this.host, this.news.next);
  }

  override close(): void {
    // One that is closed while its address is still being looked up would begin to listen after all.
    this.server.once("listening", () => this.server.close()).close();
    for (const socket of this.#waiting.splice(0)) socket.destroy();
    super.close();
  }
}
