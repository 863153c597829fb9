// What a server and a connection have in common: a file id, a time until they are established, and ways to fail.

import type { Server, Socket } from "node:net";
import { Channel, Fault, waitFor } from "../api/for-rooms.ts";
import type { Host } from "../host/host.ts";
import { Throw } from "../vm/throw-codes.ts";
import { Signal } from "./signal.ts";

/** The errors that only sockets have. Their texts are in forth/lib/unix/socket.fs. */
const IORS: Readonly<Record<string, Throw>> = {
  EMFILE: Throw.TooManySockets,
  ENFILE: Throw.TooManySockets,
  ENOTFOUND: Throw.NoSuchHost,
  EAI_AGAIN: Throw.NoSuchHost,
  EADDRINUSE: Throw.PortInUse,
  EADDRNOTAVAIL: Throw.ForeignAddress,
  ENETUNREACH: Throw.Unreachable,
  EHOSTUNREACH: Throw.Unreachable,
  ECONNRESET: Throw.ConnectionReset,
  ECONNABORTED: Throw.ConnectionReset,
  ETIMEDOUT: Throw.TimedOut,
  ECONNREFUSED: Throw.ConnectionRefused,
};

/** The error as `withIor` understands it. Its text is for a write that the program never hears of. */
export function failureOf(error: NodeJS.ErrnoException): unknown {
  const ior = IORS[error.code ?? ""];
  return ior ? Object.assign(new Fault(ior), { toString: () => error.message }) : error;
}

export class Endpoint extends Channel {
  /** Fires when there may be more for a service to take: the outcome of connecting, bytes, or a client. */
  protected readonly news = new Signal();
  protected failure?: unknown;

  constructor(
    override readonly host: Host,
    name: string,
    private readonly handle: Server | Socket,
    protected isEstablished = false,
  ) {
    super(host, name);
    host.socketCount++;
    handle.on("error", (error) => {
      this.failure ??= failureOf(error);
      this.news.fire();
    });
  }

  protected readonly establish = (): void => {
    this.isEstablished = true;
    this.news.fire();
  };

  /** For a service: waits until it is connected or listens, and gives the port at this end. */
  portWhenEstablished(giveUp: () => void): number {
    if (this.isEstablished) return (this.handle.address() as { port?: number } | null)?.port ?? 0;
    if (!this.failure && this.host.canWait) waitFor(this.host, this.news.next, giveUp);
    giveUp();
    throw this.failure ?? new Fault(Throw.CannotWait);
  }

  /** A task that waits for it goes on, and finds its file id closed. */
  override close(): void {
    this.host.socketCount--;
    this.news.fire();
    super.close();
  }
}
