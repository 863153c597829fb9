// What the services of forth/lib/unix/socket.fs do. A socket has its file id from the start, so a wait for it can be
// taken up again at any time.

import type { Server, Socket } from "node:net";
import {
  addChannel,
  channelOf,
  Fault,
  giveText,
  pop,
  popBuffer,
  popText,
  push,
  unsupported,
  withIor,
} from "../api/for-rooms.ts";
import type { Host } from "../host/host.ts";
import type { Sockets } from "../host/world.ts";
import type { Machine } from "../vm/machine.ts";
import { Throw } from "../vm/throw-codes.ts";
import { Connection } from "./connection.ts";
import { Endpoint } from "./endpoint.ts";
import { Listener } from "./listener.ts";

const MAX_SOCKETS = 10_000;
const MAX_PORT = 65_535;

export function socketActions(host: Host, sockets: Sockets) {
  function channelAt<Kind>(id: number, kind: new (...args: never[]) => Kind): Kind {
    const channel = channelOf(host, id);
    return channel instanceof kind ? channel : unsupported();
  }

  function add(m: Machine, make: () => Endpoint): void {
    if (host.socketCount >= MAX_SOCKETS) throw new Fault(Throw.TooManySockets);
    push(m, addChannel(host, make()));
  }

  function open(m: Machine, make: (name: string, address: string, port: number) => Endpoint): void {
    const port = pop(m);
    const address = popText(m);
    withIor(m, host, 1, () => {
      // Node takes an empty address for every one that the computer has, and ends a name at a zero byte.
      if (address === "" || address.includes("\0")) throw new Fault(Throw.NoSuchHost);
      if (port < 0 || port > MAX_PORT) throw new Fault(Throw.BadPort);
      add(m, () => make(`${address}:${port}`, address, port));
    });
  }

  const connect = (m: Machine): void =>
    open(m, (name, address, port) => new Connection(host, name, sockets.connect(address, port) as Socket));

  const listen = (m: Machine): void =>
    open(m, (name, address, port) => new Listener(host, name, sockets.listen(address, port) as Server));

  function awaitEstablished(m: Machine): void {
    const id = pop(m);
    withIor(m, host, 1, () => {
      const endpoint = channelAt(id, Endpoint);
      const giveUp = (): void => {
        if (host.channels.delete(id)) endpoint.close();
      };
      push(m, endpoint.portWhenEstablished(giveUp));
    });
  }

  function accept(m: Machine): void {
    const id = pop(m);
    withIor(m, host, 1, () => {
      const listener = channelAt(id, Listener);
      add(m, () => new Connection(host, `a client of ${listener.name}`, listener.nextClient()));
    });
  }

  function receive(m: Machine): void {
    const ms = pop(m);
    const id = pop(m);
    const into = popBuffer(m);
    // This is how a server waits all day, and each function that the throw passes through costs time.
    const channel = channelOf(host, id);
    const wait = channel instanceof Connection && channel.waitForNews(ms < 0 ? Infinity : ms);
    if (wait) throw wait;
    withIor(m, host, 1, () => push(m, channelAt(id, Connection).receive(into)));
  }

  function setBlocking(m: Machine): void {
    const isBlocking = pop(m) !== 0;
    const id = pop(m);
    withIor(m, host, 0, () => {
      channelAt(id, Connection).isBlocking = isBlocking;
    });
  }

  return {
    "(connect)": connect,
    "(listen)": listen,
    "(established)": awaitEstablished,
    "(accept)": accept,
    "(receive)": receive,
    "(set-blocking)": setBlocking,
    "(hostname)": (m: Machine) => giveText(m, sockets.hostname()),
  };
}
