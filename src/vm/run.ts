// Runs a machine for one slice of steps.

import { interpret, raiseFault } from "./interpreter.ts";
import { Field, NO_WORD, Reg } from "./layout.ts";
import { type Machine, Retry, Stop } from "./machine.ts";
import { fieldOf } from "./memory.ts";
import { callService } from "./service.ts";
import { pushReturn } from "./stacks.ts";
import { jumpTo } from "./threading.ts";

export type Progress = "running" | "waiting" | "done";

/** Calls the service in `Reg.W`. It may change anything, even where memory is. */
function runService(m: Machine): Stop {
  const xt = m.registers[Reg.W];
  m.registers[Reg.W] = NO_WORD;
  m.registers[Reg.Fuel]--;
  const outcome = callService(m, Number(m.cells[xt + Field.Does]));
  if (outcome instanceof Retry) {
    m.registers[Reg.W] = xt;
    return outcome.after ? Stop.Waiting : Stop.Paused;
  }
  if (outcome) raiseFault(m, outcome);
  return Stop.Paused;
}

/** Calls the trap word as if the threaded code did, and disarms it. It is a colon definition without locals. */
function springTrap(m: Machine): void {
  const { registers } = m;
  if (registers[Reg.Rp] > m.layout.returnLimit) {
    pushReturn(m, registers[Reg.Ip]);
    jumpTo(m, fieldOf(m, registers[Reg.TrapXt], Field.Body));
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
  if (m.registers[Reg.TrapXt]) return stepTowardsTrap(m);
  return (m.monitor ?? m.tier)?.run() ?? interpret(m, Infinity);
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
