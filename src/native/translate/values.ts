// What the translator knows of an item on a stack.

import type { Code } from "../wasm/code.ts";
import { W } from "../wasm/opcodes.ts";

export enum Kind {
  /** A local plus an offset, or the offset alone. */
  Int,
  /** A Forth flag, held in an i32 local as 0 or 1. */
  Flag,
  /** A local, or the offset alone. Where a Forth local takes two cells, the one beneath is `Hidden`. */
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

/** Bounds are kept only for numbers from 0 to this, which mean the same at both cell widths. */
export const MAX_BOUND = 2 ** 31 - 1;

/** A place in the threaded code, such as a `Join`. */
export interface Destination {
  readonly ip: number;
}

/** An item is not computed until it is used: `5 +` only adds to its offset, and DUP copies this description. */
export interface Value {
  readonly kind: Kind;
  readonly local: number;
  /** A signed cell; of a float, its bits. */
  readonly offset: bigint;
  /** Bounds on it as an unsigned number: 0 and Infinity if nothing is known. */
  readonly min: number;
  readonly max: number;
  /** For the return address of a call that is inlined, where the code goes on. */
  readonly resume: Destination | undefined;
}

/**
 * The bounds are dropped unless they lie from 0 to `MAX_BOUND`, since a value beyond may have wrapped round.
 * Every value is made here. V8 gives a copy by `...` a shape of its own, which slows all code that reads values.
 */
export function inLocal(
  local: number,
  kind = Kind.Int,
  offset = 0n,
  min = 0,
  max = Infinity,
  resume?: Destination,
): Value {
  const fits = min >= 0 && max <= MAX_BOUND;
  return { kind, local, offset, min: fits ? min : 0, max: fits ? max : Infinity, resume };
}

/** `n` must be in the range of a signed cell. */
export function constant(n: bigint | number, resume?: Destination): Value {
  return inLocal(NO_LOCAL, Kind.Int, BigInt(n), Number(n), Number(n), resume);
}

/** A value of some other kind than `Int` that needs no local. */
export const fixed = (kind: Kind, offset = 0n): Value => inLocal(NO_LOCAL, kind, offset);

export const isConstant = (value: Value): boolean => value.local === NO_LOCAL;

/** A constant as an address; 0, which is never valid, if it cannot be one. */
export const addressIn = (value: Value): number => value.min;

export const isCell = (value: Value): boolean => value.kind <= Kind.Flag;

export const mayBeNegative = (value: Value): boolean =>
  isConstant(value) ? value.offset < 0 : value.max > MAX_BOUND;

export const isFlag = (value: Value): boolean =>
  value.kind === Kind.Flag ||
  (value.kind === Kind.Int && isConstant(value) && value.offset >= -1 && value.offset <= 0);

export function isSame(a: Value, b: Value): boolean {
  return (
    a === b || (a.local === b.local && a.kind === b.kind && a.offset === b.offset && a.resume === b.resume)
  );
}

/** Adds the code that gives `value`. */
export function emit(code: Code, { kind, local, offset }: Value): Code {
  if (local === NO_LOCAL) return kind === Kind.Float ? code.float(offset) : code.cell(offset);
  return kind === Kind.Flag
    ? code.cell(0).get(local).widen().cellOp(W.Sub)
    : code.get(local).plusCell(offset);
}

/** Adds code that gives an i32, which is zero if `value` is zero; for a flag it is 1 otherwise. */
export function emitTruth(code: Code, value: Value): Code {
  if (value.kind === Kind.Flag) return code.get(value.local);
  return isConstant(value) ? code.int(value.offset ? 1 : 0) : emit(code, value).cellToTruth();
}
