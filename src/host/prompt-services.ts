// Services 160 to 175: what forth/tools/prompt.fs needs of the host.

import type { Service } from "../vm/service.ts";
import { FileId, type Host } from "./host.ts";

export function promptServices({ channels }: Host): Service[] {
  function noteLineStart(): void {
    const output = channels.get(FileId.Output);
    if (output) output.isMidLine = false;
  }

  return [{ number: 160, name: "(line-started)", effect: "--", run: noteLineStart }];
}
