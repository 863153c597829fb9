// Stack effects, as counts of items, and those of the instructions that call no other Forth code.

import type { Machine } from "../vm/machine.ts";
import { Op, primitiveOf } from "../vm/primitives.ts";
import { type Items, parseSignature, type Signature } from "../vm/signature.ts";
import { doesOf, type Flow, literalBefore, NONE } from "./flow.ts";

/** What code does to one stack. */
export interface StackChange {
  readonly takes: number;
  readonly leaves: number;
}

/** A stack's entry is undefined where the effect on it varies, or cannot be known. */
export interface Effect {
  readonly data: StackChange | undefined;
  readonly returns: StackChange | undefined;
  readonly floats: StackChange | undefined;
  /** Control never comes back, as from ABORT. */
  readonly neverReturns: boolean;
}

export const NO_CHANGE: StackChange = { takes: 0, leaves: 0 };

/** Every effect is made here, and not copied by `...`, so that V8 gives all of them one shape. */
export function effectWith(
  data: StackChange | undefined,
  returns: StackChange | undefined,
  floats: StackChange | undefined,
  neverReturns = false,
): Effect {
  return { data, returns, floats, neverReturns };
}

export const UNKNOWN = effectWith(undefined, NO_CHANGE, undefined);
export const NEVER_RETURNS = effectWith(NO_CHANGE, NO_CHANGE, NO_CHANGE, true);

const MAX_PICK = 1000;

export const growthOf = ({ takes, leaves }: StackChange): number => leaves - takes;

function onData(takes: number, leaves: number, neverReturns = false): Effect {
  return effectWith({ takes, leaves }, NO_CHANGE, NO_CHANGE, neverReturns);
}

/** The effect of a DOES> child, given that of the code that finds its body on the stack. */
export function afterPush(effect: Effect): Effect {
  const { data, returns, floats, neverReturns } = effect;
  if (!data) return effect;
  const { takes, leaves } = data;
  const pushed = takes > 0 ? { takes: takes - 1, leaves } : { takes, leaves: leaves + 1 };
  return effectWith(pushed, returns, floats, neverReturns);
}

const counted = new Map<Op | string, Effect>();

function count(key: Op | string, { data, returns, floats }: Signature): Effect {
  const change = ({ takes, leaves }: Items): StackChange => ({ takes: takes.length, leaves: leaves.length });
  const effect = effectWith(change(data), change(returns), change(floats));
  counted.set(key, effect);
  return effect;
}

function serviceEffect(m: Machine, xt: number): Effect {
  const text = m.services[doesOf(m, xt)]?.effect;
  return text === undefined ? UNKNOWN : (counted.get(text) ?? count(text, parseSignature(text)));
}

/** The effect of `xt`, whose code field holds `op`, wherever it is used. `op` runs no colon definition. */
export function plainEffect(m: Machine, xt: number, op: Op | undefined): Effect {
  switch (op) {
    case undefined:
    case Op.Dodefer:
    case Op.Execute:
    case Op.Catch:
      return UNKNOWN;
    case Op.Doservice:
      return serviceEffect(m, xt);
    case Op.QueryDup:
    case Op.Pick:
    case Op.Roll:
    case Op.SpStore:
      return effectWith(undefined, NO_CHANGE, NO_CHANGE);
    case Op.FpStore:
      return effectWith({ takes: 1, leaves: 0 }, NO_CHANGE, undefined);
    case Op.RpStore:
    case Op.Unframe:
    case Op.NToR:
    case Op.NRFrom:
      return effectWith(undefined, undefined, undefined);
  }
  const primitive = primitiveOf(op);
  return primitive ? (counted.get(op) ?? count(op, primitive)) : UNKNOWN;
}

/** N>R with a literal count, or the NR> that comes next after one. */
function effectOfMany(m: Machine, flow: Flow, index: number): Effect | undefined {
  let start = index;
  for (let open = flow[index].op === Op.NRFrom ? 1 : 0; open > 0 && start > Math.max(0, index - MAX_PICK); ) {
    const { op } = flow[--start];
    open += op === Op.NRFrom ? 1 : op === Op.NToR ? -1 : 0;
  }
  const count = flow[start].op === Op.NToR ? literalBefore(m, flow, start) : undefined;
  if (count === undefined || count < 0 || count >= MAX_PICK) return undefined;
  const [taken, left] = [
    { takes: count + 1, leaves: 0 },
    { takes: 0, leaves: count + 1 },
  ];
  return start === index ? effectWith(taken, left, NO_CHANGE) : effectWith(left, taken, NO_CHANGE);
}

/** The effect that the code around instruction `index` gives it, if that says more than its word does. */
export function effectInPlace(m: Machine, flow: Flow, index: number): Effect | undefined {
  const { op, target } = flow[index];
  if (op === Op.QueryDup && target !== NONE) return onData(1, 1);
  if (op === Op.NToR || op === Op.NRFrom) return effectOfMany(m, flow, index);
  if (op !== Op.Throw && op !== Op.Pick && op !== Op.Roll) return undefined;
  const n = literalBefore(m, flow, index);
  if (n === undefined) return undefined;
  if (op === Op.Throw) return onData(1, 0, n !== 0);
  return n >= 0 && n < MAX_PICK ? onData(n + 2, op === Op.Pick ? n + 2 : n + 1) : undefined;
}
