// Translates the primitives that go on with the next instruction.

import { Op, type Primitive, primitiveOf } from "../../vm/primitives.ts";
import { Reason } from "../convention.ts";
import { ARITHMETIC } from "./arithmetic.ts";
import { type Builder, refuse } from "./builder.ts";
import { DIVISION } from "./division.ts";
import { FLOATS } from "./floats.ts";
import { FRAMES } from "./frames.ts";
import { MEMORY } from "./memory.ts";
import { STACKS, shuffleOf } from "./stacks.ts";
import { isCell } from "./values.ts";

/** It finds its items in locals. Any check that it makes must come before it changes the state. */
type Translation = (b: Builder, operand: number) => unknown;
export type Translations = Partial<Record<Op, Translation>>;

const known = new Map<Op, Translation | undefined>();

function translationOf(primitive: Primitive): Translation | undefined {
  const { op } = primitive;
  if (!known.has(op)) {
    const table = [ARITHMETIC, DIVISION, MEMORY, FLOATS, FRAMES, STACKS].find((table) => op in table);
    known.set(op, table?.[op] ?? shuffleOf(primitive));
  }
  return known.get(op);
}

/** Checks the stacks for a primitive, and has the items that it takes in locals. */
export function prepareFor(b: Builder, op: Op, checksReturns = true): Primitive {
  const primitive = primitiveOf(op) ?? refuse(Reason.NotCode);
  const { data, returns, floats } = primitive;
  const { state } = b;
  for (let n = 1; checksReturns && n <= returns.takes.length; n++) {
    const value = state.returns[state.returns.length - n];
    if (!value || !isCell(value)) refuse(Reason.ReturnStack);
  }
  b.prepare(state.data, data.takes.length, data.leaves.length);
  b.prepare(state.floats, floats.takes.length, floats.leaves.length);
  return primitive;
}

export function translatePrimitive(b: Builder, op: Op, operand: number): void {
  const translate = translationOf(prepareFor(b, op));
  if (!translate) refuse(op === Op.Uncatch || op === Op.Unframe ? Reason.ReturnStack : Reason.Pointer);
  translate(b, operand);
}
