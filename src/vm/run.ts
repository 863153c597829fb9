// Runs a machine for one slice of steps.

import { raise } from "./calls.ts";
import { Stop } from "./interpreter.ts";
import { Area, Field, NO_WORD, Reg } from "./layout.ts";
import { type Machine, pushReturn } from "./machine.ts";
import { stepSlowly } from "./slow-path.ts";

export type State = "running" | "waiting" | "done";

/** Higher than any count that fits in `Machine.heat`. */
const NEVER_HOT = 1 << 20;

/** Calls the trap word as if the threaded code did, and disarms it. It is a colon definition without locals. */
function springTrap(m: Machine): void {
  const { cells } = m;
  if (cells[Reg.Rp] > Area.ReturnLimit) {
    pushReturn(m, cells[Reg.Ip]);
    cells[Reg.Ip] = ((cells[Reg.TrapXt] >>> 2) + Field.Body) << 2;
  }
  cells[Reg.TrapXt] = 0;
}

/** Runs the interpreter no further than the next trap. */
function interpretToTrap(m: Machine): Stop {
  const { cells } = m;
  if (cells[Reg.TrapSteps] <= 0 && cells[Reg.W] === NO_WORD) {
    springTrap(m);
    return Stop.OutOfFuel;
  }
  const fuel = cells[Reg.Fuel];
  const allowed = Math.min(fuel, Math.max(cells[Reg.TrapSteps], 1));
  cells[Reg.Fuel] = allowed;
  cells[Reg.Threshold] = NEVER_HOT;
  const stop = m.interpret();
  const used = allowed - cells[Reg.Fuel];
  cells[Reg.Fuel] = fuel - used;
  cells[Reg.TrapSteps] -= stop === Stop.Slow ? used + 1 : used;
  return stop;
}

/**
 * Runs the innermost call for about `steps` steps, or until it ends or has to wait for
 * `m.retry`. Afterwards `Reg.Fuel` holds the steps that were not used.
 */
export function runSlice(m: Machine, steps: number): State {
  m.cells[Reg.Fuel] = steps;
  while (m.cells[Reg.Fuel] > 0) {
    m.cells[Reg.Threshold] = m.tier?.threshold ?? NEVER_HOT;
    const stop = m.cells[Reg.TrapXt] ? interpretToTrap(m) : (m.tier ?? m).interpret();
    if (stop === Stop.OutOfFuel) continue;
    const outcome = stop === Stop.Slow ? stepSlowly(m) : m.tier?.enter(stop);
    if (m.returned) {
      m.returned = false;
      return "done";
    }
    if (typeof outcome === "object") {
      if (outcome.after) return "waiting";
    } else if (outcome) raise(m, outcome);
  }
  return "running";
}
