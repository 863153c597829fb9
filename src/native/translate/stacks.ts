// Primitives that move items. Most of them make no code.

import { Area, CELL } from "../../vm/layout.ts";
import { Op, type Primitive } from "../../vm/primitives.ts";
import { Reason } from "../convention.ts";
import { W } from "../wasm/opcodes.ts";
import { type Builder, refuse } from "./builder.ts";
import type { Translations } from "./primitives.ts";
import type { Stack } from "./state.ts";
import { constant, isConstant, type Value } from "./values.ts";

const MAX_REACH = 32;

/** If the signature of `primitive` says how it moves items, the translation of that. */
export function shuffleOf({ data, returns, floats }: Primitive): ((b: Builder) => void) | undefined {
  const taken = [...data.takes, ...returns.takes, ...floats.takes];
  const left = [data, returns, floats].map(({ leaves }) => leaves.map((name) => taken.indexOf(name)));
  if (taken.length === 0 || taken.some((name) => !"abc".includes(name))) return undefined;
  const pushAll = (
    b: Builder,
    stack: Stack,
    count: number,
    values: Value[],
    order: number[],
    first: number,
  ) => {
    // What stays in its place stays as clean as it was.
    let kept = 0;
    while (kept < count && order[kept] === first + kept) kept++;
    stack.drop(count - kept);
    for (let i = kept; i < order.length; i++) b.push(values[order[i]]);
  };
  return (b) => {
    const { state } = b;
    const stack = floats.takes.length > 0 ? state.floats : state.data;
    const count = data.takes.length + floats.takes.length;
    const values = stack.items.slice(stack.items.length - count);
    if (returns.takes.length > 0) values.push(...state.returns.splice(-returns.takes.length));
    pushAll(b, stack, count, values, left[stack === state.data ? 0 : 2], 0);
    for (const index of left[1]) b.pushReturn(values[index]);
  };
}

/** The number on top, if it is known and small. The items that it reaches are then in locals. */
function knownReach(b: Builder): number | undefined {
  const count = b.peek();
  if (!isConstant(count) || count.max > MAX_REACH) return undefined;
  b.prepare(b.state.data, count.offset + 2, 0);
  b.pop();
  return count.offset;
}

/** Leaves the stack in memory, and pops the number of an item that it holds. Gives that item's address. */
function computedReach(b: Builder): Value {
  const { data } = b.state;
  if (b.promise) refuse(Reason.Varies);
  b.use(b.peek()).int(Area.DataBase - CELL);
  data.top(b.code).op(W.Sub).with(W.ShrU, 2).op(W.GeU);
  b.guard();
  const count = b.pop();
  data.flush(b.code);
  data.has = Math.max(data.has, 1);
  data.top(b.code);
  b.use(count).with(W.Shl, 2).op(W.Add).access(W.Load);
  return count;
}

function pick(b: Builder): void {
  const n = knownReach(b);
  if (n !== undefined) b.push(b.peek(n));
  else {
    computedReach(b);
    b.pushResult();
  }
}

function roll(b: Builder): void {
  const { data } = b.state;
  const n = knownReach(b);
  if (n !== undefined) {
    const [deepest, ...rest] = data.items.slice(-n - 1);
    data.drop(n + 1);
    for (const value of [...rest, deepest]) b.push(value);
    return;
  }
  const count = computedReach(b);
  const deepest = b.result();
  data.top(data.top(b.code)).plus(CELL);
  b.use(count).with(W.Shl, 2).call(b.context.runtime.move);
  data.items.push(deepest);
  data.dirty = 1;
}

const returnItem = (n: number) => (b: Builder) => b.push(b.state.returns[b.state.returns.length - 1 - n]);

export const STACKS: Translations = {
  [Op.Lit]: (b, x) => b.push(constant(x)),
  [Op.String]: (b, length) => {
    b.push(constant(b.ip + 2 * CELL));
    b.push(constant(length));
  },
  [Op.Pick]: pick,
  [Op.Roll]: roll,
  [Op.I]: returnItem(0),
  [Op.Limit]: returnItem(1),
  [Op.J]: returnItem(2),
  [Op.K]: returnItem(4),
  [Op.Unloop]: (b) => b.state.returns.splice(-2),
  [Op.Do]: (b) => {
    const index = b.pop();
    b.pushReturn(b.pop());
    b.pushReturn(index);
  },
  [Op.SpFetch]: (b) => {
    b.state.data.top(b.code);
    b.pushResult();
  },
  [Op.FpFetch]: (b) => {
    b.state.floats.top(b.code);
    b.pushResult();
  },
};
