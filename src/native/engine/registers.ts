// The registers and tables, as the engine's own code names them, and why its functions return.

import type { Width } from "../../vm/cell.ts";
import { type Access, REGISTER, Reg, Shared } from "../../vm/layout.ts";
import { type Memory, sharedAddress } from "../../vm/memory.ts";
import { EngineReg, Mask, Slot, Table } from "../tables.ts";
// biome-ignore format: the notation has many names
import {
  and, cellAt, choose, type Expression, intAt, isBelow, isCellAbove, isUnequal, lowBitsOf, minus, not, plus,
  register, repeatWhile, type Statement, sequence, shiftRight, shortAt, times, toCell, type Variable, when,
} from "./expressions.ts";

export const Ip = register(Reg.Ip);
export const Word = register(Reg.W);
export const Sp = register(Reg.Sp);
export const Rp = register(Reg.Rp);
export const Fsp = register(Reg.Fsp);
export const Frame = register(Reg.Frame);
export const Handler = register(Reg.Handler);
export const Base = register(Reg.Base);
export const Fuel = register(Reg.Fuel);
export const End = register(EngineReg.End);
export const Thrown = cellAt(0, EngineReg.Thrown * REGISTER);
export const Stray = cellAt(0, Reg.Stray * REGISTER);

export const sharedCell = (m: Memory, cell: Shared): Variable => cellAt(0, sharedAddress(m, cell));

/** Comes before the fault for an invalid address. `address` and `length` are cells. */
export const noteBadAccess = (m: Memory, access: Access, address: Statement, length: Statement): Statement =>
  sequence(
    register(EngineReg.BadAccess).set(access),
    sharedCell(m, Shared.BadAddress).set(address),
    sharedCell(m, Shared.BadLength).set(length),
  );

/** As `returnFloor` in ../../vm/stacks.ts. Without a catch frame, the subtraction gives the highest number. */
export const returnFloor = choose(isBelow(minus(Handler, 1), Base), Handler, Base);

/** What `Reg.W` holds for `xt`, as `passTo` in ../../vm/threading.ts has it. */
export const wordFor = ({ size, shift }: Width, xt: Expression): Statement =>
  choose(and(xt, size - 1), 0, shiftRight(xt, shift));

/** Has the word whose xt is this cell run next. */
export const passTo = (width: Width, xt: Statement): Statement =>
  sequence(
    Word.set(choose(isCellAbove(toCell(End), xt), wordFor(width, lowBitsOf(xt)), 0)),
    when(not(Word), Stray.set(xt)),
  );

/** As `hashOf` in ../tables.ts. */
export const hash = ({ shift }: Width, address: Expression, mask: Mask): Statement =>
  and(shiftRight(address, shift - 1), mask);

export const visitsOf = (width: Width, address: Expression): Variable =>
  shortAt(hash(width, address, Mask.Visit), Table.Visits);

export const fieldOfSlot = (slot: Expression, field: Slot): Variable =>
  intAt(times(slot, Slot.Size), Table.Slots + field);

/** Sets `slot` to that of the function for `address`, or to 0. `buckets` is `Table.Words` or `Table.Loops`. */
export const findSlot = (width: Width, slot: Variable, address: Expression, buckets: Expression): Statement =>
  sequence(
    slot.set(shortAt(plus(hash(width, address, Mask.Bucket), buckets))),
    repeatWhile(
      choose(slot, isUnequal(fieldOfSlot(slot, Slot.Address), address), 0),
      slot.set(fieldOfSlot(slot, Slot.Next)),
    ),
  );
