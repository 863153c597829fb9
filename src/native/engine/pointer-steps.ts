// The primitives that work on whole stacks or on their pointers. Native code leaves most of these to the engine,
// so they have no translation to use here. Each does what its action in ../../vm does.

import { CatchFrame, FLOAT } from "../../vm/layout.ts";
import type { Memory } from "../../vm/memory.ts";
import { Throw } from "../../vm/throw-codes.ts";
import type { Bulk } from "./bulk.ts";
// biome-ignore format: the notation has many names
import {
  addressAt, call, cellAt, decrease, type Expression, increase, intAt, isBelow, isCellAbove, isGreater,
  isLess, isNoPointer, minus, not, plus, repeatWhile, returnWith, type Statement, sequence, shiftRight,
  toCell, type Variable, when,
} from "./expressions.ts";
import { Base, Fsp, Handler, Ip, passTo, Rp, returnFloor, Sp } from "./registers.ts";
import { popCatchFrame, push, pushCatchFrame, restorePointer, type Throwing } from "./throwing.ts";

/** It works on the registers, which have been checked against its signature. It may use two locals. */
export type PointerStep = (a: Variable, b: Variable) => Statement[];

const failIf = (condition: Expression, code: Throw): Statement => when(condition, returnWith(code));

/** By the name of the primitive. */
export function pointerSteps(
  m: Memory,
  bulk: Bulk,
  { hasCatchFrame }: Throwing,
): Record<string, PointerStep> {
  const { layout, width } = m;
  const { size, shift } = width;
  const cellsBetween = (low: Expression, high: Expression): Statement => shiftRight(minus(high, low), shift);
  const needsReturnRoom = (cells: Expression): Statement =>
    failIf(isGreater(cells, cellsBetween(layout.returnLimit, Rp)), Throw.ReturnStackOverflow);

  const popPointer = (into: Variable, lowest: number, highest: Expression, itemSize: number): Statement =>
    sequence(
      into.set(addressAt(Sp)),
      failIf(isNoPointer(into, lowest, highest, itemSize), Throw.InvalidAddress),
      increase(Sp, size),
    );

  /** Moves `count` items one by one from the stack of `from` to that of `to`, and then the count that was on top. */
  const moveCounted = (count: Variable, left: Variable, from: Variable, to: Variable): Statement =>
    sequence(
      increase(from, size),
      left.set(count),
      repeatWhile(
        left,
        decrease(to, size),
        cellAt(to).set(cellAt(from)),
        increase(from, size),
        decrease(left, 1),
      ),
      decrease(to, size),
      addressAt(to).set(count),
    );

  return {
    "(catch)": () => [
      needsReturnRoom(CatchFrame.Size),
      passTo(width, cellAt(Sp)),
      increase(Sp, size),
      pushCatchFrame(m, plus(Ip, size)),
    ],
    "(try)": () => [needsReturnRoom(CatchFrame.Size), pushCatchFrame(m, Ip), push(m, toCell(0))],
    "(uncatch)": () => [
      failIf(not(call(hasCatchFrame)), Throw.ReturnStackImbalance),
      popCatchFrame(m),
      push(m, toCell(0)),
    ],
    "n>r": (count, left) => [
      failIf(
        isCellAbove(cellAt(Sp), toCell(cellsBetween(plus(Sp, size), layout.dataBase))),
        Throw.StackUnderflow,
      ),
      count.set(intAt(Sp)),
      needsReturnRoom(plus(count, 1)),
      moveCounted(count, left, Sp, Rp),
    ],
    "nr>": (count, left) => [
      failIf(not(isLess(Rp, returnFloor)), Throw.ReturnStackUnderflow),
      failIf(
        isCellAbove(cellAt(Rp), toCell(cellsBetween(plus(Rp, size), returnFloor))),
        Throw.ReturnStackUnderflow,
      ),
      count.set(intAt(Rp)),
      failIf(not(isLess(count, cellsBetween(layout.dataLimit, Sp))), Throw.StackOverflow),
      moveCounted(count, left, Rp, Sp),
    ],
    "sp!": (sp) => [popPointer(sp, layout.dataLimit, layout.dataBase, size), restorePointer(bulk, Sp, sp)],
    "fp!": (fsp) => [
      popPointer(fsp, layout.floatLimit, layout.floatBase, FLOAT),
      restorePointer(bulk, Fsp, fsp),
    ],
    "rp@": () => [push(m, toCell(Rp))],
    "rp!": (rp) => [
      popPointer(rp, layout.returnLimit, Base, size),
      repeatWhile(
        isBelow(minus(Handler, 1), minus(rp, 1)),
        when(not(call(hasCatchFrame)), Handler.set(0)),
        when(Handler, popCatchFrame(m)),
      ),
      restorePointer(bulk, Rp, rp),
    ],
  };
}
