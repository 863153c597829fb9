// Entering native code from threaded code, and taking over from it when it hands back.
//
// Native frames that hand back write their part of the return stack to `Layout.returnLimit` and upwards,
// since they do not know where it belongs. It is moved into place here.

import { CatchFrame } from "../../vm/layout.ts";
import type { Memory } from "../../vm/memory.ts";
import { BIAS, CATCH_LINK, openType, RETURN_ADDRESS, Reason } from "../convention.ts";
import { EngineReg, Table } from "../tables.ts";
import { TableCall } from "../wasm/code.ts";
import type { Definition } from "../wasm/linking.ts";
import type { Bulk } from "./bulk.ts";
// biome-ignore format: the notation has many names
import {
  addressAt, and, call, decrease, define, emit, greatest, increase, intAt, isCellSet, isEqual, isLess,
  least, minus, not, onStack, plus, register, repeatWhile, returnWith, type Statement, sequence,
  shiftLeft, shiftRight, shiftSigned, when,
} from "./expressions.ts";
import { Frame, Fuel, Handler, Ip, Rp, Sp, Thrown } from "./registers.ts";

/** Cells of the return stack that native code leaves alone. */
const RETURN_SLACK = 16;

const Unwound = register(EngineReg.Unwound);
const Links = register(EngineReg.Links);
export const Cause = register(EngineReg.Reason);

/** Goes on at the address on top of the return stack. */
const exit = ({ width }: Memory): Statement => sequence(Ip.set(intAt(Rp)), increase(Rp, width.size));

/** ( -- ) Leaves the registers and the return stack as threaded code would have them. */
function defineTakeBack(m: Memory, { move }: Bulk): Definition {
  const { layout, width } = m;
  return define(width, "take-back", [0, 0], (length, link, frame, isCatch) => [
    length.set(minus(Unwound, layout.returnLimit)),
    decrease(Rp, length),
    call(move, layout.returnLimit, Rp, length),
    // The frames among the items form a chain, from the outermost inwards.
    link.set(Links),
    repeatWhile(
      link,
      frame.set(and(plus(link, Rp, -layout.returnLimit), -width.size)),
      isCatch.set(and(link, CATCH_LINK)),
      link.set(intAt(frame)),
      when(not(isCatch), addressAt(frame).set(Frame), Frame.set(frame)),
      when(
        isCatch,
        addressAt(frame, CatchFrame.Frame * width.size).set(Frame),
        addressAt(frame, CatchFrame.Handler * width.size).set(Handler),
        Handler.set(frame),
      ),
    ),
    when(isEqual(Ip, RETURN_ADDRESS), exit(m)),
    when(isLess(Fuel, 0), Cause.set(Reason.Slice)),
    when(isCellSet(Thrown), Cause.set(Reason.Throw)),
    increase(intAt(shiftLeft(Cause, 2), Table.HandBacks), 1),
    register(EngineReg.HasHandedBack).set(1),
  ]);
}

/**
 * ( slot address -- flag ) Calls the function of a word, whose return address is on the return stack, or that of
 * a loop. Gives whether it has returned. If it has handed back, `EngineReg.Reason` says why.
 */
export function defineEnter(m: Memory, bulk: Bulk, maxRoom: number): Definition {
  const { layout, width } = m;
  const takeBack = defineTakeBack(m, bulk);
  const room = least(minus(shiftRight(minus(Rp, layout.returnLimit), width.shift), RETURN_SLACK), maxRoom);
  return define(width, "enter", [2, 1], (slot, address, fuel, sp) => [
    Cause.set(0),
    Links.set(0),
    register(EngineReg.HasCatchFrame).set(0),
    Unwound.set(layout.returnLimit),
    (code) => emit(code, minus(Sp, BIAS), room, Fuel, address, slot).add(new TableCall(openType())),
    sp.set(onStack),
    fuel.set(onStack),
    when(not(isLess(fuel, 0)), Fuel.set(fuel), Sp.set(plus(sp, BIAS)), exit(m), returnWith(1)),
    // Without the bit that says that frames are unwinding. What was charged for and then not done is not owed.
    Fuel.set(greatest(shiftSigned(shiftLeft(fuel, 1), 1), -1)),
    call(takeBack),
    returnWith(0),
  ]);
}
