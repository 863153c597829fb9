// Where a call can be stopped. The system's own words keep its tables in order only if they finish.

import { CELL, Reg, Shared } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";

/** The cells that forth/embedding.fs fills in. A bare kernel has zeros there. */
enum Landmark {
  /** The address of the variable that holds the end of the system's dictionary. */
  Fence = Shared.First + 28,
  /** The bounds of the text interpreter's loop. */
  InterpreterStart = Shared.First + 29,
  InterpreterEnd = Shared.First + 30,
}

/** Whether the machine is in the program's own code, or between two words that it interprets. */
export function isAtSafePoint({ cells }: Machine): boolean {
  const ip = cells[Reg.Ip];
  if (cells[Landmark.Fence] === 0) return false;
  const isInInterpreter = ip >= cells[Landmark.InterpreterStart] && ip < cells[Landmark.InterpreterEnd];
  return isInInterpreter || ip >= cells[cells[Landmark.Fence] / CELL];
}
