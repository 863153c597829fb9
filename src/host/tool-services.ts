// Services 52 and 128 to 130: what the programming tools need of the host.

import type { Machine, Service } from "../vm/machine.ts";
import { pop, push } from "../vm/stacks.ts";
import type { Host } from "./host.ts";
import { giveText, popText } from "./text.ts";
import { channelOf } from "./windows.ts";

export const NO_EDITOR = -1;

function giveStatus(m: Machine): void {
  const xt = pop(m);
  giveText(m, m.tier?.statusOf(xt) ?? "threaded: the native tier is off");
}

export function toolServices(host: Host): Service[] {
  function edit(m: Machine): void {
    const line = pop(m);
    const path = popText(m);
    push(m, host.edit?.(path, line) ?? NO_EDITOR);
  }

  const giveColumn = (m: Machine): void => push(m, channelOf(host, pop(m))?.column ?? 0);

  return [
    { number: 52, name: "(column)", effect: "fileid -- u", run: giveColumn },
    { number: 128, name: "(native-status)", effect: "addr u xt -- u", run: giveStatus },
    { number: 129, name: "(edit)", effect: "addr u line -- n", run: edit },
  ];
}
