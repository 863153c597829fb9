// What native code calls to execute a word whose function is not the first in its bucket, or that has none.

import { NO_WORD } from "../../vm/layout.ts";
import type { Memory } from "../../vm/memory.ts";
import { BIAS, openType, RETURN_ADDRESS, Reason, UNWINDING } from "../convention.ts";
import { Table, Visit } from "../tables.ts";
import { type Callee, Label, TableCall } from "../wasm/code.ts";
import type { Definition } from "../wasm/linking.ts";
// biome-ignore format: the notation has many names
import {
  and, call, define, emit, goTo, increase, intAt, isBelow, isEqual, isGreater, minus, not, or, plus,
  repeatWhile, returnWith, shiftLeft, toCell, when,
} from "./expressions.ts";
import { Cause } from "./hand-back.ts";
import { End, Fuel, findSlot, Ip, Sp, Stray, visitsOf, Word, wordFor } from "./registers.ts";
import { DATA_WORDS } from "./single-steps.ts";

/** What its own frame takes of the host's stack. */
const FIND_ROOM = 4;

/**
 * It is an open function; see ../convention.ts. A program may execute thousands of words that hold only data, so
 * such a word is a single step of the engine, unless that would be a tick. Any other is a miss, and hands back.
 */
export function defineFind({ width }: Memory, singleStep: Callee): Definition {
  const missed = new Label();
  return define(width, "find", [4, 2], (sp, room, fuel, xt, slot) => {
    const visits = visitsOf(width, xt);
    const holdsData = or(0, ...DATA_WORDS.map((op) => isEqual(intAt(xt), op)));
    return [
      repeatWhile(
        1,
        findSlot(width, slot, xt, Table.Words),
        when(
          slot,
          (code) => emit(code, sp, minus(room, FIND_ROOM), fuel, xt, slot).add(new TableCall(openType())),
          returnWith(),
        ),
        Sp.set(plus(sp, BIAS)),
        Word.set(wordFor(width, xt)),
        when(and(xt, width.size - 1), Stray.set(toCell(xt))),
        when(or(not(isBelow(xt, End)), not(Word), not(isGreater(fuel, 0))), goTo(missed)),
        when(or(not(holdsData), isEqual(and(visits, Visit.Count), Visit.Count)), goTo(missed)),
        increase(visits, 1),
        Fuel.set(fuel),
        when(call(singleStep), Word.set(wordFor(width, xt)), goTo(missed)),
        sp.set(minus(Sp, BIAS)),
        fuel.set(Fuel),
        when(isEqual(Word, NO_WORD), returnWith(fuel, sp)),
        xt.set(shiftLeft(Word, width.shift)),
        Word.set(NO_WORD),
      ),
      (code) => code.place(missed),
      Ip.set(RETURN_ADDRESS),
      Cause.set(Reason.Missed),
      returnWith(or(fuel, UNWINDING), 0),
    ];
  });
}
