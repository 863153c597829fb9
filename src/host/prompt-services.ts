// Services 160 to 175: what forth/tools/prompt.fs needs of the host.

import type { Service } from "../vm/machine.ts";
import type { Host } from "./host.ts";
import { takeBackOutput } from "./windows.ts";

export function promptServices(host: Host): Service[] {
  function noteLineStart(): void {
    takeBackOutput(host);
    host.output.column = 0;
  }

  return [{ number: 160, name: "(line-started)", effect: "--", run: noteLineStart }];
}
