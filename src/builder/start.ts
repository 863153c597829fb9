// What src/native/tier.ts and src/vm/run.ts do under Node, for a built program: it fills the engine's table, and runs
// the machine until Forth ends the process.

import type { Range } from "../memory/ranges.ts";
import type { Draft } from "../native/compilation.ts";
import { Exit, Form, MAX_FUEL } from "../native/convention.ts";
// biome-ignore format: the notation has many names
import {
  addressAt, call, choose, define, greatest, increase, intAt, isEqual, isGreater, isLess, isUnequal, plus,
  register, repeatWhile, shiftLeft, shiftRight, shortAt, toCell, when,
} from "../native/engine/expressions.ts";
// biome-ignore format: as above
import {
  Base, Frame, Fsp, Fuel, fieldOfSlot, Handler, hash, Ip, Rp, Sp, Thrown, visitsOf, Word,
} from "../native/engine/registers.ts";
import { EngineReg, LOOP_TAG, Mask, Slot, Table, Visit } from "../native/tables.ts";
import type { Callee } from "../native/wasm/code.ts";
import type { Definition } from "../native/wasm/linking.ts";
import { beginCall } from "../vm/calls.ts";
import { Field, NO_WORD, Reg, Shared } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { sharedAddress } from "../vm/memory.ts";

/** A built program keeps no credit, so that field of a slot says whether it is a loop's, and the next how far it depends. */
const IS_LOOP = Slot.Credit;
const DEPENDS_UP_TO = (Slot.Credit + 4) as Slot;

/** Nothing looks at the ticks, but the engine still notes them. */
const TICK_BYTES = 1024;

/** Writes what `defineBind` reads. Slot 0 is the engine's own. */
export function writeSlots({ view }: Machine, functions: readonly Draft[]): Range {
  for (const [index, { address, form, dependsUpTo }] of functions.entries()) {
    const entry = Table.Slots + (index + 1) * Slot.Size;
    view.setInt32(entry + Slot.Address, address, true);
    view.setInt32(entry + IS_LOOP, form === Form.Loop ? LOOP_TAG : 0, true);
    view.setInt32(entry + DEPENDS_UP_TO, dependsUpTo, true);
  }
  return [Table.Slots, Table.Slots + (functions.length + 1) * Slot.Size];
}

/** ( address -- ) Has the engine enter the functions that depend on nothing from there up, and never again the others. */
export function defineBind(m: Machine, count: number, fill: Callee): Definition {
  const { width } = m;
  return define(width, "bind", [1, 0], (limit, slot, address, bucket, highest) => [
    call(fill, Table.Visits, Table.Slots - Table.Visits, 0),
    repeatWhile(
      isLess(slot, count),
      increase(slot, 1),
      when(isGreater(fieldOfSlot(slot, DEPENDS_UP_TO), limit), fieldOfSlot(slot, Slot.Address).set(0)),
      address.set(fieldOfSlot(slot, Slot.Address)),
      when(
        address,
        bucket.set(
          plus(
            hash(width, address, Mask.Bucket),
            choose(fieldOfSlot(slot, IS_LOOP), Table.Loops, Table.Words),
          ),
        ),
        fieldOfSlot(slot, Slot.Next).set(shortAt(bucket)),
        shortAt(bucket).set(slot),
        visitsOf(width, address).set(Visit.Native),
        highest.set(greatest(highest, fieldOfSlot(slot, DEPENDS_UP_TO))),
      ),
    ),
    addressAt(sharedAddress(m, Shared.NativeEnd)).set(highest),
  ]);
}

/** Puts the frame of a call from the host on the return stack, as it is under Node, and gives its place. */
export function writeCallFrame(m: Machine): Range {
  beginCall(m, 0);
  return [m.registers[Reg.Base], m.layout.returnBase];
}

/** ( xt -- ) Runs a word on empty stacks. It returns only if the report of a throw has thrown. */
export function defineRun(m: Machine, callBase: number, drive: Callee, serve: Callee): Definition {
  const { layout, width } = m;
  return define(width, "run", [1, 0], (xt, exit) => [
    Sp.set(layout.dataBase),
    Fsp.set(layout.floatBase),
    ...[Rp, Frame, Base].map((pointer) => pointer.set(callBase)),
    ...[Ip, Handler, register(Reg.Reporting)].map((other) => other.set(0)),
    Thrown.set(toCell(0)),
    Word.set(shiftRight(xt, width.shift)),
    register(EngineReg.TicksLimit).set(TICK_BYTES),
    repeatWhile(
      isUnequal(exit, Exit.Wrecked),
      Fuel.set(MAX_FUEL),
      register(EngineReg.TicksUsed).set(0),
      exit.set(call(drive, choose(isEqual(exit, Exit.Missed), Exit.Paused, exit))),
      when(
        isEqual(exit, Exit.Service),
        xt.set(shiftLeft(Word, width.shift)),
        Word.set(NO_WORD),
        exit.set(call(serve, intAt(xt, Field.Does * width.size))),
      ),
    ),
  ]);
}
