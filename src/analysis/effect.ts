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
export const NO_EFFECT: Effect = {
  data: NO_CHANGE,
  returns: NO_CHANGE,
  floats: NO_CHANGE,
  neverReturns: false,
};
export const UNKNOWN: Effect = { ...NO_EFFECT, data: undefined, floats: undefined };
export const NEVER_RETURNS: Effect = { ...NO_EFFECT, neverReturns: true };

const MAX_PICK = 1000;

export const growthOf = ({ takes, leaves }: StackChange): number => leaves - takes;

function onData(takes: number, leaves: number): Effect {
  return { ...NO_EFFECT, data: { takes, leaves } };
}

/** The effect of a DOES> child, given that of the code that finds its body on the stack. */
export function afterPush(effect: Effect): Effect {
  const { data } = effect;
  if (!data) return effect;
  const { takes, leaves } = data;
  return { ...effect, data: takes > 0 ? { takes: takes - 1, leaves } : { takes, leaves: leaves + 1 } };
}

const counted = new Map<Op | string, Effect>();

function count(key: Op | string, { data, returns, floats }: Signature): Effect {
  const change = ({ takes, leaves }: Items): StackChange => ({ takes: takes.length, leaves: leaves.length });
  const effect = {
    data: change(data),
    returns: change(returns),
    floats: change(floats),
    neverReturns: false,
  };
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
      return { ...NO_EFFECT, data: undefined };
    case Op.FpStore:
      return { ...onData(1, 0), floats: undefined };
    case Op.RpStore:
    case Op.Unframe:
    case Op.NToR:
    case Op.NRFrom:
      return { ...UNKNOWN, returns: undefined };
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
  return start === index
    ? { ...NO_EFFECT, data: taken, returns: left }
    : { ...NO_EFFECT, data: left, returns: taken };
}

/** The effect that the code around instruction `index` gives it, if that says more than its word does. */
export function effectInPlace(m: Machine, flow: Flow, index: number): Effect | undefined {
  const { op, target } = flow[index];
  if (op === Op.QueryDup && target !== NONE) return onData(1, 1);
  if (op === Op.NToR || op === Op.NRFrom) return effectOfMany(m, flow, index);
  if (op !== Op.Throw && op !== Op.Pick && op !== Op.Roll) return undefined;
  const n = literalBefore(m, flow, index);
  if (n === undefined) return undefined;
  if (op === Op.Throw) return { ...onData(1, 0), neverReturns: n !== 0 };
  return n >= 0 && n < MAX_PICK ? onData(n + 2, op === Op.Pick ? n + 2 : n + 1) : undefined;
}
