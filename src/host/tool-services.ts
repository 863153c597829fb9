// Services 128 to 143: what the programming tools need of the host.

import { type Machine, pop } from "../vm/machine.ts";
import type { Service } from "../vm/service.ts";
import { giveText } from "./text.ts";

function giveStatus(m: Machine): void {
  const xt = pop(m);
  giveText(m, m.tier?.statusOf(xt) ?? "threaded: the native tier is off");
}

export const toolServices: readonly Service[] = [
  { number: 128, name: "(native-status)", effect: "addr u xt -- u", run: giveStatus },
];
