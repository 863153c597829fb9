// The services that only the systems in images of earlier releases call.

import type { Host } from "../host/host.ts";
import { channelOf } from "../host/windows.ts";
import type { Machine, Service } from "../vm/machine.ts";
import { pop, push, pushFlag } from "../vm/stacks.ts";

/** The kernel of 0.2.0 asks where in a line of source a character was guessed. None is. */
function findNoGuess(m: Machine): void {
  pop(m);
  pop(m);
  push(m, -1);
}

export function oldServices(host: Host): Service[] {
  const isMidLine = (m: Machine): void => pushFlag(m, Boolean(channelOf(host, pop(m))?.column));
  return [
    { number: 50, name: "(next-guess)", effect: "u fileid -- n", run: findNoGuess },
    { number: 130, name: "(mid-line?)", effect: "fileid -- flag", run: isMidLine },
  ];
}
