// Translates the primitives that go on with the next instruction.

import type { Cell } from "../../vm/cell.ts";
import { Op, type Primitive, primitiveOf } from "../../vm/primitives.ts";
import { Reason } from "../convention.ts";
import { ARITHMETIC } from "./arithmetic.ts";
import { type Builder, refuse, type Translation } from "./builder.ts";
import { DIVISION } from "./division.ts";
import { FLOATS } from "./floats.ts";
import { FRAMES } from "./frames.ts";
import { MEMORY } from "./memory.ts";
import { STACKS, shuffleOf } from "./stacks.ts";
import { constant, isCell, isConstant } from "./values.ts";

const known = new Map<Op, Translation | undefined>();

function translationOf(primitive: Primitive): Translation | undefined {
  const { op, name, moves } = primitive;
  if (!known.has(op)) {
    const table = [ARITHMETIC, DIVISION, MEMORY, FLOATS, FRAMES, STACKS].find((table) => name in table);
    known.set(op, moves ? shuffleOf(primitive) : table?.[name]);
  }
  return known.get(op);
}

/** Whether it goes on with the next instruction, and its signature says what it does to the depths. */
export const isPlain = ({ op, passesControl }: Primitive): boolean => !passesControl && op !== Op.QueryDup;

/** Works a primitive out now, with its own action, if all that it takes is known. */
function fold(b: Builder, { unary, binary }: Primitive): boolean {
  const { width } = b;
  if (!(unary || binary) || !isConstant(b.peek()) || (binary && !isConstant(b.peek(1)))) return false;
  const popCell = (): Cell => width.cellOfBigInt(b.pop().offset);
  const top = popCell();
  const result = binary ? binary(popCell(), top, width) : (unary?.(top, width) as Cell);
  b.push(constant(width.wrap(result)));
  return true;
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
  const primitive = prepareFor(b, op);
  if (fold(b, primitive)) return;
  const translate = translationOf(primitive);
  // The engine is made of the translations too, so the build stops here.
  if (!translate)
    throw new Error(`the primitive ${primitive.name} needs a translation in src/native/translate`);
  translate(b, operand);
}
