// Services 160 to 175: what forth/tools/prompt.fs needs of the host.

import type { Service } from "../vm/machine.ts";
import type { Host } from "./host.ts";

export function promptServices({ output }: Host): Service[] {
  function noteLineStart(): void {
    output.isMidLine = false;
  }

  return [{ number: 160, name: "(line-started)", effect: "--", run: noteLineStart }];
}
