// Letting one task wait while the others run, and waiting when all do. Which task runs is for Forth to say:
// forth/lib/tasker/outside.fs is the other half.

import { microseconds } from "../host/clock-services.ts";
import { drainBeforeWaiting } from "../host/draining.ts";
import { FileId } from "../host/host.ts";
import type { InputChannel } from "../host/input.ts";
import { block, LONGEST_PAUSE_MS, Wait } from "../host/waiting.ts";
import { nextTurn } from "../jobs/drivers.ts";
import type { Engine } from "../jobs/engine.ts";
import { WORKING_ROOM } from "../vm/calls.ts";
import { Field, NO_WORD, Reg, Shared } from "../vm/layout.ts";
import type { Machine, Service } from "../vm/machine.ts";
import { fieldOf, getShared } from "../vm/memory.ts";
import { pop, popDouble, push, pushReturn } from "../vm/stacks.ts";
import { jumpTo } from "../vm/threading.ts";
import { fail, Throw } from "../vm/throw-codes.ts";

/** The tasks of an image have waited in another process, so each has to call its service again. */
const ALL_TASKS = -1;

/** No timer can be set for longer. It stands for ever. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

function hasRoomToSwitch({ registers, layout, width }: Machine): boolean {
  const room = WORKING_ROOM * width.size;
  return registers[Reg.Sp] - room >= layout.dataLimit && registers[Reg.Rp] - room >= layout.returnLimit;
}

export function waitServices(engine: Engine): Service[] {
  const { calls, host, machine: m } = engine;

  /** What each task waits for, by its address. */
  const waits = new Map<number, Wait>();
  const woken = new Set([ALL_TASKS]);
  /** Whether a task has been woken since Forth last looked. */
  let hasNews = true;

  /** Present from when `idle` begins to wait until it is called again. */
  let nap: { wake(): void; timer?: ReturnType<typeof setTimeout> } | undefined;

  function follow(task: number, wait: Wait): void {
    const onSettled = (): void => {
      if (waits.get(task) !== wait) return;
      woken.add(task);
      hasNews = true;
      nap?.wake();
    };
    waits.set(task, wait);
    wait.after.then(onSettled, onSettled);
  }

  /** Calls the tasker's word as if the threaded code did, with the xt of the service. */
  engine.setWaitAside = () => {
    const { registers, retry } = m;
    const server = getShared(m, Shared.WaitServer);
    const maySwitch = calls.length === 1 && !nap && !registers[Reg.Reporting] && hasRoomToSwitch(m);
    if (!server || !(retry instanceof Wait) || !maySwitch) return false;
    follow(getShared(m, Shared.RunningTask), retry);
    push(m, registers[Reg.W] * m.width.size);
    pushReturn(m, registers[Reg.Ip]);
    jumpTo(m, fieldOf(m, server, Field.Body));
    registers[Reg.W] = NO_WORD;
    m.retry = undefined;
    return true;
  };

  function giveWoken(): void {
    const task = woken.values().next().value ?? 0;
    push(m, task);
    woken.delete(task);
    hasNews = woken.size > 0;
  }

  function endWait(): void {
    const isCalledOff = pop(m) !== 0;
    const task = pop(m);
    if (isCalledOff) waits.get(task)?.giveUp?.();
    waits.delete(task);
    woken.delete(task);
  }

  function endNap(): void {
    clearTimeout(nap?.timer);
    nap = undefined;
  }

  /** It may end early, and Forth then looks again at what is due. */
  function idle(): void {
    const ms = (Number(popDouble(m)) - microseconds()) / 1000;
    const isForEver = ms > LONGEST_TIMER_MS;
    const isOver = nap || ms <= 0 || hasNews;
    hasNews = false;
    endNap();
    if (isOver) return;
    drainBeforeWaiting(host);
    if (!host.canWait) {
      if (isForEver) fail(Throw.CannotWait);
      block(Math.min(ms, LONGEST_PAUSE_MS));
      return;
    }
    const waking = new Promise<void>((wake) => {
      nap = { wake, timer: isForEver ? undefined : setTimeout(wake, ms) };
      (host.channels.get(FileId.Input) as InputChannel).onArrival = wake;
    });
    // The rest of this turn of the event loop may wake more tasks, which then run one after the other.
    throw new Wait(waking.then(nextTurn), endNap);
  }

  return [
    { number: 212, name: "(idle)", effect: "u u --", needsInterpreter: true, run: idle },
    { number: 215, name: "(woken)", effect: "-- task", run: giveWoken },
    { number: 217, name: "(end-wait)", effect: "task flag --", run: endWait },
  ];
}
