// Runs a machine for one slice of steps.

import { interpret, runService } from "./interpreter.ts";
import { Field, NO_WORD, Reg } from "./layout.ts";
import { type Machine, Stop } from "./machine.ts";
import { fieldOf } from "./memory.ts";
import { pushReturn } from "./stacks.ts";

export type Progress = "running" | "waiting" | "done";

/** Higher than any count that fits in `Machine.heat`. */
export const NEVER_HOT = 1 << 20;

/** Calls the trap word as if the threaded code did, and disarms it. It is a colon definition without locals. */
function springTrap(m: Machine): void {
  const { registers } = m;
  if (registers[Reg.Rp] > m.layout.returnLimit) {
    pushReturn(m, registers[Reg.Ip]);
    registers[Reg.Ip] = fieldOf(m, registers[Reg.TrapXt], Field.Body) & -m.width.size;
  }
  registers[Reg.TrapXt] = 0;
}

/** While a trap is armed, the interpreter alone runs, and each of its steps is counted. */
function stepTowardsTrap(m: Machine): Stop {
  const { registers } = m;
  if (registers[Reg.TrapSteps] <= 0 && registers[Reg.W] === NO_WORD) {
    springTrap(m);
    return Stop.Paused;
  }
  registers[Reg.TrapSteps]--;
  return interpret(m, 1);
}

function goOn(m: Machine): Stop {
  const { registers, tier } = m;
  if (tier && !registers[Reg.TrapXt]) return tier.run();
  registers[Reg.Threshold] = NEVER_HOT;
  return registers[Reg.TrapXt] ? stepTowardsTrap(m) : interpret(m, registers[Reg.Fuel]);
}

/**
 * Runs the innermost call for about `steps` steps, or until it ends or has to wait for
 * `m.retry`. Afterwards `Reg.Fuel` holds the steps that were not used.
 */
export function runSlice(m: Machine, steps: number): Progress {
  m.registers[Reg.Fuel] = steps;
  while (m.registers[Reg.Fuel] > 0) {
    if (goOn(m) === Stop.Service && runService(m) === Stop.Waiting) return "waiting";
    if (m.returned) {
      m.returned = false;
      return "done";
    }
  }
  return "running";
}
