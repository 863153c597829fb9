// Where a call can be stopped. The system's own words keep its tables in order only if they finish.

import { Reg, Shared } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt, getShared } from "../vm/memory.ts";

/** Whether the machine is in the program's own code, or between two words that it interprets. */
export function isAtSafePoint(m: Machine): boolean {
  const ip = m.registers[Reg.Ip];
  const fence = getShared(m, Shared.Fence);
  if (fence === 0) return false;
  const isInInterpreter =
    ip >= getShared(m, Shared.InterpreterStart) && ip < getShared(m, Shared.InterpreterEnd);
  return isInInterpreter || ip >= addressAt(m, fence);
}
