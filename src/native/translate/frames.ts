// Frames of locals. Like the rest of the return stack, they exist only in the translator's state.

import type { Word } from "../../analysis/words.ts";
import { FLOAT, Shared } from "../../vm/layout.ts";
import { sharedAddress } from "../../vm/memory.ts";
import { Op } from "../../vm/primitives.ts";
import { Reason } from "../convention.ts";
import { type Builder, refuse, type Translations } from "./builder.ts";
import { constant, fixed, isCell, Kind, type Value } from "./values.ts";

/** The cells of a frame besides its slots: the link below them, and the way out above. */
export const FRAME_CELLS = 2;

/** A new frame for `word`, bottom first. */
export function frameOf({ context: { m } }: Builder, { flow, slots }: Word): Value[] {
  const zeros = Array<Value>(slots).fill(constant(0));
  const wayOut = fixed(Kind.Unframe, BigInt(sharedAddress(m, Shared.Unframe)));
  const frame = [fixed(Kind.Locals, BigInt(slots)), ...zeros, wayOut];
  for (const { op, operand: slot } of flow) {
    const isFloat = op === Op.FLocalFetch || op === Op.FLocalStore;
    // A float fills its slot, and with 32-bit cells the one before it too.
    const first = slot + 1 - FLOAT / m.width.size;
    if (!isFloat || first < 1 || slot > slots || !isCell(frame[slot]) || !isCell(frame[first])) continue;
    frame[first] = fixed(Kind.Hidden);
    frame[slot] = fixed(Kind.Float);
  }
  return frame;
}

/** A catch frame, bottom first. The driver fills in the two links. */
export function catchFrame(resume: number, sp: Value, fsp: Value): Value[] {
  return [constant(resume), sp, fsp, fixed(Kind.Hidden), fixed(Kind.Catch)];
}

/** Where in `returns` the innermost frame starts, or -1. */
export function frameIndex(returns: readonly Value[]): number {
  let index = returns.length - 1;
  while (index >= 0 && returns[index].kind !== Kind.Locals) index--;
  return index;
}

function slotIndex(b: Builder, slot: number, isFloat: boolean): number {
  const { returns } = b.state;
  const frame = frameIndex(returns);
  const value = frame >= 0 && slot <= returns[frame].offset ? returns[frame + slot] : undefined;
  return value && (isFloat ? value.kind === Kind.Float : isCell(value))
    ? frame + slot
    : refuse(Reason.Pointer);
}

const fetch = (isFloat: boolean) => (b: Builder, slot: number) =>
  b.push(b.state.returns[slotIndex(b, slot, isFloat)]);

const store = (isFloat: boolean) => (b: Builder, slot: number) => {
  const index = slotIndex(b, slot, isFloat);
  b.state.returns[index] = b.pop(isFloat ? b.state.floats : b.state.data);
};

export const FRAMES: Translations = {
  "(local@)": fetch(false),
  "(local!)": store(false),
  "(local)": () => refuse(Reason.Pointer),
  "(flocal@)": fetch(true),
  "(flocal!)": store(true),
};
