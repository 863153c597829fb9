// This computer's TCP.

import type { Sockets } from "../host/world.ts";
import { load } from "./descriptors.ts";

const net = () => load<typeof import("node:net")>("node:net");

/** A peer that has finished sending may still want its answer. Weft gathers small writes itself. */
const OPTIONS = { allowHalfOpen: true, noDelay: true };

/** Node accepts connections as they come, so the system's own queue only has to hold a burst. */
const BACKLOG = 4096;

export const nodeSockets: Sockets = {
  connect: (host, port) => net().connect({ ...OPTIONS, host, port }),
  listen: (host, port) =>
    net()
      .createServer({ ...OPTIONS, pauseOnConnect: true })
      .listen({ host, port, backlog: BACKLOG }),
  hostname: () => load<typeof import("node:os")>("node:os").hostname(),
};
