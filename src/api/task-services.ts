// Services 208 to 215, and 217: what forth/lib/tasker.fs cannot do in Forth.

import type { Purpose } from "../host/channel.ts";
import { FileId } from "../host/host.ts";
import type { InputChannel } from "../host/input.ts";
import { channelOf } from "../host/windows.ts";
import type { Engine } from "../jobs/engine.ts";
import { Reg } from "../vm/layout.ts";
import type { Machine, Service } from "../vm/machine.ts";
import { pop, popBuffer, push, pushFlag } from "../vm/stacks.ts";
import { fail, Throw } from "../vm/throw-codes.ts";
import { putAside, sizeOfStacks, startAfresh, takeUp } from "./task-stacks.ts";
import { waitServices } from "./task-waits.ts";

/** By their numbers in forth/lib/tasker/waiting.fs. */
const PURPOSES: readonly Purpose[] = ["key", "line", "source"];

export function taskServices(engine: Engine): Service[] {
  const { calls, host } = engine;
  const stdin = () => channelOf(host, FileId.Input) as InputChannel;

  /** The stacks of a call that a host word makes lie on top of those of the task that it is in. */
  const isOutermost = (): boolean => calls.length === 1;

  function switchStacks(m: Machine): void {
    const next = pop(m);
    const room = popBuffer(m);
    if (!isOutermost()) fail(Throw.Unsupported);
    if (room.length > 0 && room.length < sizeOfStacks(m)) fail(Throw.OutOfRange);
    if (room.length > 0) putAside(m, room.byteOffset);
    if (next === 0) startAfresh(m);
    else takeUp(m, next);
    pushFlag(m, next === 0);
  }

  /** An uncaught throw need not end the call, unless the host has asked for that. */
  function carryOn(m: Machine): void {
    const mayGoOn = isOutermost() && !calls[0].cancellation && !engine.monitor.checker?.hasFinding;
    if (mayGoOn) m.registers[Reg.Reporting] = 0;
    pushFlag(m, mayGoOn);
  }

  const isInputReady = (m: Machine): void => pushFlag(m, stdin().prepare(PURPOSES[pop(m)] ?? "key"));
  const giveSize = (m: Machine): void => push(m, sizeOfStacks(m));

  return [
    { number: 208, name: "(outermost?)", effect: "-- flag", run: (m) => pushFlag(m, isOutermost()) },
    { number: 209, name: "(stacks-size)", effect: "-- u", needsInterpreter: true, run: giveSize },
    { number: 210, name: "(switch-stacks)", run: switchStacks },
    { number: 211, name: "(carry-on?)", effect: "-- flag", needsInterpreter: true, run: carryOn },
    { number: 213, name: "(input-ready?)", effect: "u -- flag", run: isInputReady },
    ...waitServices(engine),
  ];
}
