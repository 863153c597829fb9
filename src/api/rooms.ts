// Services 180 to 191, of unix/socket.fs and js.fs. The code of each is a room of its own, which is loaded when a
// program first calls one of its services.

import { jsActions } from "#js";
import { socketActions } from "#sockets";
import type { Engine } from "../jobs/engine.ts";
import type { Machine, Service } from "../vm/machine.ts";
import { fail, Throw } from "../vm/throw-codes.ts";

/** What the services of a room do, by their names. */
type Actions = Readonly<Record<string, Service["run"]>>;

const SOCKET_SERVICES: readonly Omit<Service, "run">[] = [
  { number: 180, name: "(connect)", effect: "addr u port -- fileid ior" },
  { number: 181, name: "(listen)", effect: "addr u port -- fileid ior" },
  { number: 182, name: "(established)", effect: "fileid -- port ior" },
  { number: 183, name: "(accept)", effect: "fileid -- fileid ior" },
  { number: 184, name: "(receive)", effect: "addr u fileid u -- u ior", needsInterpreter: true },
  { number: 185, name: "(set-blocking)", effect: "fileid flag -- ior" },
  { number: 186, name: "(hostname)", effect: "addr u -- u" },
];

const JS_SERVICES: readonly Omit<Service, "run">[] = [
  { number: 188, name: "(js-start)" },
  { number: 189, name: "(js-finish)" },
  { number: 190, name: "(js-free)", effect: "handle -- flag" },
];

export function roomServices(engine: Engine): Service[] {
  const { host } = engine;
  let ofSockets: Actions | undefined;
  let ofJs: Actions | undefined;

  function sockets(): Actions {
    const given = host.sockets ?? fail(Throw.NoSockets);
    ofSockets ??= socketActions(host, given);
    return ofSockets;
  }

  function js(): Actions {
    const given = host.modules ?? fail(Throw.NoModules);
    ofJs ??= jsActions(engine, given);
    return ofJs;
  }

  const servedBy = (room: () => Actions) => (service: Omit<Service, "run">) => ({
    ...service,
    run: (m: Machine) => room()[service.name](m),
  });

  return [...SOCKET_SERVICES.map(servedBy(sockets)), ...JS_SERVICES.map(servedBy(js))];
}
