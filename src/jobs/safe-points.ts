// Where a call can be stopped. The system's own words keep its tables in order only if they finish.

import { Reg, Shared } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt, getShared } from "../vm/memory.ts";

/** Whether the machine is in the program's own code, or between two words that it interprets. */
export function isAtSafePoint(m: Machine): boolean {
  const ip = m.registers[Reg.Ip];
  const fence = getShared(m, Shared.Fence);
  if (fence === 0) return false;
  const isBetween = (start: Shared, end: Shared): boolean =>
    ip >= getShared(m, start) && ip < getShared(m, end);
  if (isBetween(Shared.GuardedStart, Shared.GuardedEnd)) return false;
  return isBetween(Shared.InterpreterStart, Shared.InterpreterEnd) || ip >= addressAt(m, fence);
}
