// What the translator knows of an item on a stack.

import type { Code } from "../wasm/code.ts";
import { W } from "../wasm/opcodes.ts";
import type { Join } from "./joins.ts";

export enum Kind {
  /** A local plus an offset, or the offset alone. */
  Int,
  /** A Forth flag, held in a local as 0 or 1. */
  Flag,
  /** A local, or the offset alone. As a Forth local it takes two cells, and the one beneath is `Hidden`. */
  Float,
  // The rest lie on the return stack, and native code lets no program take them.
  /** The cell that starts a frame of locals. The offset is the number of slots. */
  Locals,
  /** The return address through which a word leaves its frame. */
  Unframe,
  /** The top cell of a catch frame. */
  Catch,
  Hidden,
}

export const NO_LOCAL = -1;
export const MAX_UNSIGNED = 2 ** 32 - 1;

export interface Value {
  readonly kind: Kind;
  readonly local: number;
  readonly offset: number;
  /** Bounds on it as an unsigned number. */
  readonly min: number;
  readonly max: number;
  /** For the return address of a call that is inlined, where the code goes on. */
  readonly resume: Join | undefined;
}

export function inLocal(local: number, kind = Kind.Int, offset = 0, min = 0, max = MAX_UNSIGNED): Value {
  return { kind, local, offset, min, max, resume: undefined };
}

export function constant(n: number, resume?: Join): Value {
  return { kind: Kind.Int, local: NO_LOCAL, offset: n | 0, min: n >>> 0, max: n >>> 0, resume };
}

/** A value of some other kind than `Int` that needs no local. */
export const fixed = (kind: Kind, offset = 0): Value => inLocal(NO_LOCAL, kind, offset);

export const isConstant = (value: Value): boolean => value.local === NO_LOCAL;

export const isCell = (value: Value): boolean => value.kind <= Kind.Flag;

export const isFlag = (value: Value): boolean =>
  value.kind === Kind.Flag || (value.kind === Kind.Int && isConstant(value) && (value.offset + 1) >>> 0 <= 1);

export function isSame(a: Value, b: Value): boolean {
  return (
    a === b ||
    (a.local === b.local && a.kind === b.kind && Object.is(a.offset, b.offset) && a.resume === b.resume)
  );
}

/** Adds the code that gives `value`. */
export function emit(code: Code, { kind, local, offset }: Value): Code {
  if (local === NO_LOCAL) return kind === Kind.Float ? code.float(offset) : code.int(offset);
  return kind === Kind.Flag ? code.int(0).get(local).op(W.Sub) : code.get(local).plus(offset);
}

/** Adds code that gives zero if `value` is zero; for a flag it gives 1 otherwise. */
export function emitTruth(code: Code, value: Value): Code {
  if (value.kind === Kind.Flag) return code.get(value.local);
  return isConstant(value) ? code.int(value.offset ? 1 : 0) : emit(code, value);
}
