// Services 24 to 31: the time.

import type { Machine, Service } from "../vm/machine.ts";
import { popDouble, push, pushDouble } from "../vm/stacks.ts";
import { drainBeforeWaiting } from "./draining.ts";
import type { Host } from "./host.ts";
import { retryAfter } from "./waiting.ts";

/** A long sleep wakes this often, so that no timer outlives an abandoned call by much. */
const LONGEST_NAP_MS = 500;

/** Kept, since asking for it takes longer than reading the clock. */
let timeOrigin: number | undefined;

export function microseconds(): number {
  timeOrigin ??= performance.timeOrigin;
  return Math.floor((timeOrigin + performance.now()) * 1000);
}

function timeAndDate(m: Machine): void {
  const now = new Date();
  const time = [now.getSeconds(), now.getMinutes(), now.getHours()];
  for (const n of [...time, now.getDate(), now.getMonth() + 1, now.getFullYear()]) push(m, n);
}

function cpuTime(m: Machine): void {
  const usage = globalThis.process?.cpuUsage?.() ?? { user: Math.floor(performance.now() * 1000), system: 0 };
  pushDouble(m, usage.user);
  pushDouble(m, usage.system);
}

export function clockServices(host: Host): Service[] {
  function sleepUntil(m: Machine): void {
    const ms = (Number(popDouble(m)) - microseconds()) / 1000;
    if (ms <= 0) return;
    drainBeforeWaiting(host);
    retryAfter(host, Math.min(ms, LONGEST_NAP_MS));
  }

  return [
    { number: 24, name: "utime", effect: "-- u u", run: (m) => pushDouble(m, microseconds()) },
    { number: 25, name: "cputime", effect: "-- u u u u", run: cpuTime },
    { number: 26, name: "time&date", effect: "-- n n n n n n", run: timeAndDate },
    { number: 27, name: "(sleep-until)", effect: "u u --", needsInterpreter: true, run: sleepUntil },
  ];
}
