// The inner interpreter: NEXT, the code fields, CATCH and THROW. It can run the whole system alone.
//
// Threading is indirect. The code of a colon definition is a list of execution tokens, or xts. An xt is the
// address of a code field, which holds the opcode that says how to run the word:
//
//   : square  dup * ;
//
//            code field      body
//           ┌───────┬───┬───────────┬─────────┬────────────┐
//   square  │ docol │ 0 │ xt of dup │ xt of * │ xt of exit │
//           └───────┴───┴─────┬─────┴─────────┴────────────┘
//           ┌───────┐         │          ↑
//   dup     │ dup   │ ←───────┘          Ip, while dup runs
//           └───────┘
//
// All state is in memory, and the interpreter never calls itself. So it can stop after any step, and go on
// later, even in another process.

import { abandon } from "./calls.ts";
import { hasCatchFrame, popCatchFrame, pushCatchFrame, savedIn } from "./catch-frames.ts";
import type { Cell } from "./cell.ts";
import { CatchFrame, Field, NO_WORD, Reg, Shared } from "./layout.ts";
import { type Machine, Stop } from "./machine.ts";
import { fieldOf, setShared } from "./memory.ts";
import { Op, type Primitive, primitiveOf } from "./primitives.ts";
import {
  checkStacks,
  popCell,
  popPlace,
  popReturnPlace,
  push,
  pushReturn,
  restorePointer,
} from "./stacks.ts";
import { destinationAt, failToExecute, jumpTo, passTo, takeOperand } from "./threading.ts";
import { Fault, fail, Throw } from "./throw-codes.ts";
import { saveBadAccess, saveTrace } from "./trace.ts";

/** Runs threaded code from the registers, until it has taken `maxSteps` steps or comes to a service. */
export function interpret(m: Machine, maxSteps: number): Stop {
  const { registers } = m;
  for (let steps = 0; steps < maxSteps && registers[Reg.Fuel] > 0; steps++) {
    const sp = registers[Reg.Sp];
    const fsp = registers[Reg.Fsp];
    try {
      const xt = next(m);
      const primitive = primitiveAt(m, xt);
      if (primitive.op === Op.Doservice) {
        passTo(m, xt);
        return Stop.Service;
      }
      checkStacks(m, primitive);
      execute(m, primitive, xt);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      // A step that faults has stored nothing, so this gives the program back the items that it had.
      registers[Reg.Sp] = sp;
      registers[Reg.Fsp] = fsp;
      raiseFault(m, error);
    }
    registers[Reg.Fuel]--;
  }
  return Stop.Paused;
}

/** NEXT gives the word to run: the one that the last word has passed control to, or else the one at `Ip`. */
function next(m: Machine): number {
  const { registers, width } = m;
  const passed = registers[Reg.W];
  if (passed === NO_WORD) return destinationAt(m, takeOperand(m, width.size));
  registers[Reg.W] = NO_WORD;
  return passed * width.size;
}

/** What the code field of `xt` says. To execute anything but a word is a fault. */
function primitiveAt(m: Machine, xt: number): Primitive {
  const isInMemory = xt >= 0 && xt < m.bytes.length;
  return (isInMemory && primitiveOf(m.view.getInt32(xt, true))) || failToExecute(m, xt);
}

/** The primitives that make a Forth of it are here. Each of the others has its action in primitives.ts. */
function execute(m: Machine, primitive: Primitive, xt: number): void {
  const { registers, width } = m;
  switch (primitive.op) {
    case Op.Docol:
      // A colon definition: remember where to come back to, and go on with its body.
      pushReturn(m, registers[Reg.Ip]);
      jumpTo(m, fieldOf(m, xt, Field.Body));
      break;
    case Op.Exit:
      jumpTo(m, destinationAt(m, popReturnPlace(m)));
      break;
    case Op.Dovar:
      // A word that CREATE has made: push the address of its body.
      push(m, fieldOf(m, xt, Field.Body));
      break;
    case Op.Dodoes:
      // The same word after DOES>. Its does-field holds the xt of the code that followed DOES>.
      push(m, fieldOf(m, xt, Field.Body));
      passTo(m, destinationAt(m, fieldOf(m, xt, Field.Does)));
      break;
    case Op.Execute:
      passTo(m, destinationAt(m, popPlace(m)));
      break;
    case Op.Catch: {
      // CATCH compiles to `(catch) (uncatch)`. The word returns to `(uncatch)`, and a THROW goes on after that.
      const guarded = destinationAt(m, popPlace(m));
      pushCatchFrame(m, registers[Reg.Ip] + width.size);
      passTo(m, guarded);
      break;
    }
    case Op.Uncatch:
      if (!hasCatchFrame(m)) fail(Throw.ReturnStackImbalance);
      popCatchFrame(m);
      push(m, 0);
      break;
    case Op.Throw: {
      const code = popCell(m);
      if (code) raise(m, code);
      break;
    }
    default:
      primitive.run?.(m, xt);
  }
}

/**
 * THROW, from wherever the machine has stopped. It need not search: `Reg.Handler` points at the innermost catch
 * frame, which says how deep the stacks were and where to go on. kernel/exceptions.fs has a picture.
 */
export function raise(m: Machine, code: Cell | number): void {
  m.retry = undefined;
  if (!hasCatchFrame(m)) {
    abandon(m, code);
    return;
  }
  saveTrace(m, code, m.registers[Reg.Handler]);
  const frame = popCatchFrame(m);
  restorePointer(m, Reg.Sp, savedIn(m, frame, CatchFrame.Sp));
  restorePointer(m, Reg.Fsp, savedIn(m, frame, CatchFrame.Fsp));
  jumpTo(m, savedIn(m, frame, CatchFrame.Resume));
  m.registers[Reg.W] = NO_WORD;
  push(m, code);
}

/** A fault is a new error, even if its code has just been caught. */
export function raiseFault(m: Machine, { code, badAccess }: Fault): void {
  setShared(m, Shared.CaughtCode, 0);
  raise(m, code);
  if (badAccess) saveBadAccess(m, badAccess);
}
