// The driver has the inner loop, the rare primitives and native code take turns, and raises their faults.
// It returns only for a service, at the end of a slice, or to have the tier look at what is hot.

import { Field, REGISTER, Shared } from "../../vm/layout.ts";
import { GUARD, type Memory } from "../../vm/memory.ts";
import { Op } from "../../vm/primitives.ts";
import { Exit, Reason } from "../convention.ts";
import { EngineReg, LOOP_TAG, NATIVE_MARGIN, Slot, Table, Visit } from "../tables.ts";
import type { Callee } from "../wasm/code.ts";
import type { Definition } from "../wasm/linking.ts";
// biome-ignore format: the notation has many names
import {
  addressAt, and, call, choose, decrease, define, type Expression, greatest, increase, intAt, isEqual,
  isGreater, isLess, isUnequal, least, minus, not, or, plus, register, repeatWhile, returnWith,
  type Statement, sequence, shiftLeft, toCell, toSignedCell, when,
} from "./expressions.ts";
import { Cause } from "./hand-back.ts";
import {
  End,
  Frame,
  Fuel,
  fieldOfSlot,
  findSlot,
  Ip,
  Rp,
  sharedCell,
  Thrown,
  visitsOf,
  Word,
} from "./registers.ts";

/** A slice with fewer steps left is left to threaded code, which counts them exactly. */
const MIN_FUEL = 64;

/** About what it costs to enter native code, and to hand back, in the time that a threaded step takes. */
const ENTRY_STEPS = 14;
const HAND_BACK_STEPS = 30;

/** Native code is entered for as long as that has paid over about so many steps. */
const MAX_CREDIT = 4096;

/** A call from native code to a word that has none counts as so many visits. */
const MISS_VISITS = 4;

export interface Parts {
  readonly innerLoop: Callee;
  readonly singleStep: Callee;
  readonly enter: Callee;
  readonly raise: Callee;
  readonly keepsAccount: boolean;
}

const TicksUsed = register(EngineReg.TicksUsed);
const HasHandedBack = register(EngineReg.HasHandedBack);
const Saved = register(EngineReg.Saved);

/** If the count of the place at `address` has run over, starts it anew and does `body`. */
function onTick({ width }: Memory, address: Expression, body: Statement): Statement {
  const visits = visitsOf(width, address);
  return when(
    and(visits, Visit.Tick),
    visits.set(or(and(visits, Visit.Native), register(EngineReg.FirstCount))),
    body,
  );
}

/** Returns `exit` if it is then time for the tier to look at the ticks. */
const noteTick = (place: Expression, exit: Expression): Statement =>
  sequence(
    intAt(TicksUsed, Table.Ticks).set(place),
    increase(TicksUsed, 4),
    when(not(isLess(TicksUsed, register(EngineReg.TicksLimit))), returnWith(exit)),
  );

/** Keeps account of what a function has saved. One that costs more than it saves is tried again only at each tick. */
function creditWith({ width }: Memory, slot: Expression, address: Expression, saved: Expression): Statement {
  const credit = fieldOfSlot(slot, Slot.Credit);
  const visits = visitsOf(width, address);
  return sequence(
    increase(Saved, saved),
    increase(credit, saved),
    credit.set(least(greatest(credit, 0), MAX_CREDIT)),
    visits.set(or(and(visits, ~Visit.Native), choose(credit, Visit.Native, 0))),
  );
}

/** ( slot address -- exit ) Runs native code until it returns or hands back. */
function defineRunNative(m: Memory, { enter, keepsAccount }: Parts): Definition {
  return define(m.width, "run-native", [2, 1], (slot, address, hasReturned, saved, missed) => [
    saved.set(Fuel),
    hasReturned.set(call(enter, slot, address)),
    decrease(saved, plus(Fuel, choose(hasReturned, ENTRY_STEPS, HAND_BACK_STEPS))),
    keepsAccount ? creditWith(m, slot, address, saved) : sequence(),
    when(hasReturned, returnWith(Exit.Paused)),
    when(
      isEqual(Cause, Reason.Missed),
      missed.set(shiftLeft(Word, m.width.shift)),
      increase(visitsOf(m.width, missed), MISS_VISITS),
      onTick(m, missed, noteTick(missed, Exit.Missed)),
    ),
    returnWith(choose(isEqual(Cause, Reason.Throw), Exit.Thrown, Exit.Paused)),
  ]);
}

/** Takes back the frame that the inner loop has made for a word with locals. Its return address stays. */
const dropFrame = ({ width }: Memory): Statement =>
  sequence(Rp.set(plus(Frame, width.size)), Frame.set(intAt(Frame)));

/**
 * ( exit mayEnter -- exit ) Threaded code has just called a word, or come to the head of a loop. This enters
 * its native code, or else notes a tick. It gives `exit` back if the tier is to look at the ticks first.
 */
function defineVisit(m: Memory, parts: Parts): Definition {
  const { width } = m;
  const runNative = defineRunNative(m, parts);
  return define(width, "visit", [2, 1], (exit, mayEnter, isLoop, address, slot) => [
    isLoop.set(isEqual(exit, Exit.AtLoop)),
    address.set(choose(isLoop, Ip, minus(Ip, Field.Body * width.size))),
    findSlot(width, slot, address, choose(isLoop, Table.Loops, Table.Words)),
    onTick(m, address, when(not(slot), noteTick(plus(address, choose(isLoop, LOOP_TAG, 0)), exit))),
    when(or(not(slot), not(mayEnter), isLess(Fuel, MIN_FUEL)), returnWith(Exit.Paused)),
    when(choose(isLoop, 0, isEqual(intAt(address), Op.Doframe)), dropFrame(m)),
    returnWith(call(runNative, slot, address)),
  ]);
}

/** ( exit -- exit ) Runs from the registers. It is given `Exit.Paused`, or the exit at which the tier has had its look. */
export function defineDriver(m: Memory, parts: Parts): Definition {
  const { layout, width } = m;
  const visit = defineVisit(m, parts);
  return define(width, "drive", [1, 1], (exit, fuel, mayEnter) => [
    End.set(minus((code) => code.memorySize(), GUARD)),
    addressAt(0, EngineReg.Span * REGISTER).set(minus(End, layout.shared + NATIVE_MARGIN)),
    mayEnter.set(1),
    repeatWhile(
      1,
      when(isEqual(exit, Exit.Declined), exit.set(call(parts.singleStep))),
      when(or(isEqual(exit, Exit.AtWord), isEqual(exit, Exit.AtLoop)), exit.set(call(visit, exit, mayEnter))),
      when(
        isLess(exit, 0),
        sharedCell(m, Shared.CaughtCode).set(toCell(0)),
        Thrown.set(toSignedCell(exit)),
        exit.set(Exit.Thrown),
      ),
      when(isEqual(exit, Exit.Thrown), exit.set(choose(call(parts.raise), Exit.Paused, Exit.Wrecked))),
      when(or(isUnequal(exit, Exit.Paused), not(isGreater(Fuel, 0))), returnWith(exit)),
      fuel.set(Fuel),
      exit.set(call(parts.innerLoop)),
      // Native code may have given up at this very call or branch, and would do so for ever.
      mayEnter.set(or(not(HasHandedBack), isGreater(minus(fuel, Fuel), 1))),
      HasHandedBack.set(0),
    ),
  ]);
}
