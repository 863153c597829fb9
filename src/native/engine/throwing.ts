// Catch frames and THROW. Each function does what the one of its name in ../../vm does.

import { SAVED, WORKING_ROOM } from "../../vm/calls.ts";
import { CatchFrame, FLOAT, NO_WORD, Reg, Shared } from "../../vm/layout.ts";
import { type Memory, sharedAddress } from "../../vm/memory.ts";
import { MAX_TRACE } from "../../vm/trace.ts";
import { EngineReg } from "../tables.ts";
import type { Definition } from "../wasm/linking.ts";
import type { Bulk } from "./bulk.ts";
// biome-ignore format: the notation has many names
import {
  addressAt, and, call, cellAt, choose, decrease, define, type Expression, greatest, isBelow, isCellUnequal,
  isEqual, isGreater, isLess, isNoPointer, least, minus, not, or, plus, register, returnWith, type Statement,
  sequence, shiftLeft, shiftRight, toCell, type Variable, when,
} from "./expressions.ts";
import { Base, Frame, Fsp, Handler, Ip, Rp, Sp, sharedCell, Thrown, Word } from "./registers.ts";

export interface Throwing {
  /** ( -- flag ) */
  readonly hasCatchFrame: Definition;
  /** ( -- flag ) Throws `EngineReg.Thrown`. It gives false where the VM would find the system wrecked. */
  readonly raise: Definition;
  /** ( sp fsp -- ) Keeps the trace of a THROW that native code has caught, and puts those pointers back. */
  readonly restoreStacks: Definition;
}

const savedIn = ({ width }: Memory, frame: Expression, cell: CatchFrame): Variable =>
  addressAt(frame, cell * width.size);

export const pushCatchFrame = (m: Memory, resume: Expression): Statement =>
  sequence(
    decrease(Rp, CatchFrame.Size * m.width.size),
    savedIn(m, Rp, CatchFrame.Resume).set(resume),
    savedIn(m, Rp, CatchFrame.Sp).set(Sp),
    savedIn(m, Rp, CatchFrame.Fsp).set(Fsp),
    savedIn(m, Rp, CatchFrame.Frame).set(Frame),
    savedIn(m, Rp, CatchFrame.Handler).set(Handler),
    Handler.set(Rp),
  );

export const popCatchFrame = (m: Memory): Statement =>
  sequence(
    Rp.set(plus(Handler, CatchFrame.Size * m.width.size)),
    Frame.set(savedIn(m, Handler, CatchFrame.Frame)),
    Handler.set(savedIn(m, Handler, CatchFrame.Handler)),
  );

export const restorePointer = ({ fill }: Bulk, pointer: Variable, address: Expression): Statement =>
  sequence(
    when(isLess(address, pointer), call(fill, address, minus(pointer, address), 0)),
    pointer.set(address),
  );

export const push = ({ width }: Memory, cell: Statement): Statement =>
  sequence(decrease(Sp, width.size), cellAt(Sp).set(cell));

function defineHasCatchFrame(m: Memory): Definition {
  const { layout, width } = m;
  const { size } = width;
  const saved = (cell: CatchFrame): Variable => savedIn(m, Handler, cell);
  return define(width, "has-catch-frame", [0, 1], (end, outer) => [
    end.set(plus(Handler, CatchFrame.Size * size)),
    when(or(not(Handler), isGreater(end, Base)), returnWith(0)),
    outer.set(saved(CatchFrame.Handler)),
    returnWith(
      not(
        or(
          choose(outer, isNoPointer(outer, end, layout.returnBase, size), 0),
          isNoPointer(saved(CatchFrame.Frame), end, layout.returnBase, size),
          isNoPointer(saved(CatchFrame.Fsp), layout.floatLimit, layout.floatBase, FLOAT),
          isNoPointer(saved(CatchFrame.Sp), layout.dataLimit + size, layout.dataBase, size),
        ),
      ),
    ),
  ]);
}

/** ( start end -- ) It is given the items of the return stack, which native code has written elsewhere. */
function defineSaveTrace(m: Memory, { move }: Bulk): Definition {
  const { size, shift } = m.width;
  const trace = sharedAddress(m, Shared.Trace);
  const depth = addressAt(0, sharedAddress(m, Shared.TraceDepth));
  const badAccess = register(EngineReg.BadAccess);
  return define(m.width, "save-trace", [2, 0], (start, end, access, used, count) => [
    access.set(badAccess),
    badAccess.set(0),
    when(register(Reg.Reporting), returnWith()),
    used.set(depth),
    when(
      isCellUnequal(sharedCell(m, Shared.CaughtCode), Thrown),
      used.set(0),
      sharedCell(m, Shared.BadAccess).set(toCell(access)),
    ),
    when(not(isBelow(used, MAX_TRACE)), returnWith()),
    count.set(shiftRight(greatest(minus(end, start), 0), shift)),
    depth.set(plus(used, 1, count)),
    addressAt(shiftLeft(used, shift), trace).set(Ip),
    count.set(least(count, minus(MAX_TRACE - 1, used))),
    call(move, start, plus(shiftLeft(used, shift), trace + size), shiftLeft(count, shift)),
  ]);
}

function emptyStacks({ layout, width }: Memory): Statement {
  const saved = (number: Reg): Variable =>
    addressAt(Base, (SAVED.length - 1 - SAVED.indexOf(number)) * width.size);
  const isOutermost = isEqual(saved(Reg.Base), layout.returnBase);
  const empty = (number: Reg, base: number, size: number): Statement => {
    const pointer = register(number);
    return pointer.set(least(greatest(choose(isOutermost, base, and(saved(number), -size)), pointer), base));
  };
  return sequence(empty(Reg.Sp, layout.dataBase, width.size), empty(Reg.Fsp, layout.floatBase, FLOAT));
}

function abandon(m: Memory, saveTrace: Definition): Statement {
  const { layout, width } = m;
  return sequence(
    when(register(Reg.Reporting), returnWith(0)),
    call(saveTrace, Rp, Base),
    emptyStacks(m),
    Sp.set(greatest(Sp, layout.dataLimit + WORKING_ROOM * width.size)),
    Rp.set(Base),
    Frame.set(Base),
    Handler.set(0),
    Ip.set(0),
    register(Reg.TrapXt).set(0),
    register(Reg.Reporting).set(1),
    Word.set(shiftRight(addressAt(sharedAddress(m, Shared.ErrorReporter)), width.shift)),
  );
}

export function defineThrowing(m: Memory, bulk: Bulk): Throwing {
  const { width } = m;
  const hasCatchFrame = defineHasCatchFrame(m);
  const saveTrace = defineSaveTrace(m, bulk);
  const restore = (sp: Expression, fsp: Expression): Statement =>
    sequence(restorePointer(bulk, Sp, sp), restorePointer(bulk, Fsp, fsp));
  const restoreStacks = define(width, "restore-stacks", [2, 0], (sp, fsp) => [
    call(saveTrace, m.layout.returnLimit, register(EngineReg.Unwound)),
    restore(sp, fsp),
  ]);
  const deliver = sequence(push(m, Thrown), Thrown.set(toCell(0)), returnWith(1));
  const raise = define(width, "raise", [0, 1], (frame) => [
    when(not(call(hasCatchFrame)), abandon(m, saveTrace), deliver),
    call(saveTrace, Rp, Handler),
    frame.set(Handler),
    popCatchFrame(m),
    restore(savedIn(m, frame, CatchFrame.Sp), savedIn(m, frame, CatchFrame.Fsp)),
    Ip.set(and(savedIn(m, frame, CatchFrame.Resume), -width.size)),
    Word.set(NO_WORD),
    deliver,
  ]);
  return { hasCatchFrame, raise, restoreStacks };
}
