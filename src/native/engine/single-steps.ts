// A function for each primitive that the inner loop leaves out, and one that chooses among them.

import { NO_WORD } from "../../vm/layout.ts";
import { allPrimitives, Op, type Primitive } from "../../vm/primitives.ts";
import { Throw } from "../../vm/throw-codes.ts";
import { Exit } from "../convention.ts";
import type { Context } from "../translate/builder.ts";
import { Label, Switch } from "../wasm/code.ts";
import type { Definition } from "../wasm/linking.ts";
// biome-ignore format: the notation has many names
import {
  call, decrease, define, emit, goTo, intAt, minus, onStack, returnWith, type Statement, sequence, shiftLeft,
  toCell, when,
} from "./expressions.ts";
import { isInInnerLoop } from "./inner-loop.ts";
import type { PointerStep } from "./pointer-steps.ts";
import { End, Fuel, passTo, Rp, returnFloor, Sp, Word } from "./registers.ts";
import { Steps, stackFaults } from "./steps.ts";

/** These are in the inner loop as well. They are here for native code that executes such a word. */
export const DATA_WORDS = [Op.Dovar, Op.Docon, Op.Dovalue, Op.Dofield, Op.Dodoes, Op.Dodefer];

class SingleStep extends Steps {
  readonly end = toCell(End);
  readonly floor = returnFloor;

  build(primitive: Primitive): Definition {
    this.loadRegisters();
    this.add(this.xt.set(shiftLeft(Word, this.m.width.shift)), Word.set(NO_WORD));
    this.step(primitive);
    return this.finish(primitive.name);
  }

  protected next(): Statement {
    return goTo(this.stop(Exit.Paused));
  }

  protected pass(): Statement {
    const xt = this.newCell();
    return sequence(xt.set(onStack), passTo(this.m.width, xt), this.next());
  }
}

function definePointerStep({ m }: Context, primitive: Primitive, step: PointerStep): Definition {
  const faults = stackFaults(m, primitive, { sp: Sp, rp: Rp, floor: returnFloor });
  return define(m.width, primitive.name, [0, 1], (a, b) => [
    Word.set(NO_WORD),
    ...faults.map(([code, condition]) => when(condition, returnWith(code))),
    ...step(a, b),
    returnWith(Exit.Paused),
  ]);
}

/**
 * ( -- exit ) Takes the step of the word in `Reg.W`, which lies in memory. It gives `Exit.Paused`, a fault, or
 * `Exit.Service` if that is what the word is.
 */
export function defineSingleStep(context: Context, pointerSteps: Record<string, PointerStep>): Definition {
  const { width } = context.m;
  const primitives = allPrimitives();
  const [unknown, service] = [new Label(), new Label()];
  const cases: Statement[] = [];
  const labels = primitives.map((primitive) => {
    const { op, name } = primitive;
    if (op === Op.Doservice) return service;
    if (isInInnerLoop(primitive) && !DATA_WORDS.includes(op)) return unknown;
    const label = new Label();
    const step =
      name in pointerSteps
        ? definePointerStep(context, primitive, pointerSteps[name])
        : new SingleStep(context).build(primitive);
    cases.push((code) => emit(code.place(label), decrease(Fuel, 1), returnWith(call(step))));
    return label;
  });
  return define(width, "single-step", [0, 1], () => [
    (code) =>
      emit(code, minus(intAt(shiftLeft(Word, width.shift)), Op.First)).add(new Switch(labels, unknown)),
    ...cases,
    (code) => emit(code.place(service), returnWith(Exit.Service)),
    (code) => emit(code.place(unknown), returnWith(Throw.InvalidAddress)),
  ]);
}
