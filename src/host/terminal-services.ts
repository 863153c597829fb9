// Services 16 to 23: the keyboard and the screen.

import type { Machine, Service } from "../vm/machine.ts";
import { push, pushFlag } from "../vm/stacks.ts";
import { FileId, type Host } from "./host.ts";
import type { InputChannel } from "./input.ts";
import { withIor } from "./io-errors.ts";
import { readAhead } from "./reading.ts";
import { WindowCell } from "./window-layout.ts";
import { channelOf, lend } from "./windows.ts";

const END_OF_INPUT = -1;

export function terminalServices(host: Host): Service[] {
  const stdin = () => channelOf(host, FileId.Input) as InputChannel;

  function key(m: Machine): void {
    const input = stdin();
    withIor(m, host, 1, () => {
      readAhead(input, 1, "key");
      push(m, input.consume(1)[0] ?? END_OF_INPUT);
      lend(host, FileId.Input, input, WindowCell.Reader);
    });
  }

  const hasKey = (m: Machine): void => withIor(m, host, 1, () => pushFlag(m, stdin().hasKey()));

  function screenSize(m: Machine): void {
    const screen = host.screen();
    push(m, screen?.rows ?? 0);
    push(m, screen?.columns ?? 0);
  }

  return [
    { number: 16, name: "(key)", effect: "-- char ior", run: key },
    { number: 17, name: "(key?)", effect: "-- flag ior", run: hasKey },
    { number: 18, name: "(screen)", effect: "-- rows columns", run: screenSize },
  ];
}
