// Primitives that move items. Most of them make no code.

import { CatchFrame } from "../../vm/layout.ts";
import { cellAt } from "../../vm/memory.ts";
import type { Primitive } from "../../vm/primitives.ts";
import { Throw } from "../../vm/throw-codes.ts";
import { Reason } from "../convention.ts";
import { W } from "../wasm/opcodes.ts";
import { type Builder, refuse, type Translations } from "./builder.ts";
import { catchFrame } from "./frames.ts";
import type { Stack } from "./state.ts";
import { constant, isCell, isConstant, Kind, type Value } from "./values.ts";

const MAX_INDEX = 32;

/** The translation of a primitive whose signature says how it moves items. */
export function shuffleOf({ data, returns, floats }: Primitive): (b: Builder) => void {
  const taken = [...data.takes, ...returns.takes, ...floats.takes];
  const left = [data, returns, floats].map(({ leaves }) => leaves.map((name) => taken.indexOf(name)));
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
function knownIndex(b: Builder): number | undefined {
  const count = b.peek();
  if (!isConstant(count) || count.max > MAX_INDEX) return undefined;
  b.prepare(b.state.data, count.max + 2, 0);
  b.pop();
  return count.max;
}

/** Leaves the stack in memory, and pops the number of an item that it holds. Gives that item's address. */
function computedIndex(b: Builder): Value {
  const { data } = b.state;
  if (b.declaredEffect) refuse(Reason.Varies);
  b.use(b.peek()).int(b.layout.dataBase - b.width.size);
  data.top(b.code).op(W.Sub).with(W.ShrU, b.width.shift).widen().cellOp(W.GeU);
  b.faultIf(Throw.StackUnderflow);
  const count = b.pop();
  data.flush(b.code);
  data.knownDepth = Math.max(data.knownDepth, 1);
  // The last check of the depth did not vouch for that item, so a later one cannot build on it.
  data.lastBound = undefined;
  data.top(b.code);
  b.use(count).narrow().with(W.Shl, b.width.shift).op(W.Add).loadCell();
  return count;
}

function pick(b: Builder): void {
  const n = knownIndex(b);
  if (n !== undefined) b.push(b.peek(n));
  else {
    computedIndex(b);
    b.pushResult();
  }
}

function roll(b: Builder): void {
  const { data } = b.state;
  const n = knownIndex(b);
  if (n !== undefined) {
    const [deepest, ...rest] = data.items.slice(-n - 1);
    data.drop(n + 1);
    for (const value of [...rest, deepest]) b.push(value);
    return;
  }
  const count = computedIndex(b);
  const deepest = b.result();
  data.top(data.top(b.code)).plus(b.width.size);
  b.use(count).narrow().with(W.Shl, b.width.shift).call(b.context.runtime.move);
  data.items.push(deepest);
  data.dirty = 1;
}

function manyToReturn(b: Builder): void {
  const count = b.peek();
  if (!isConstant(count) || count.max > MAX_INDEX) refuse(Reason.ReturnStack);
  b.prepare(b.state.data, count.max + 1, 0);
  b.pop();
  for (let n = 0; n < count.max; n++) b.pushReturn(b.pop());
  b.pushReturn(count);
}

function manyFromReturn(b: Builder): void {
  const { returns } = b.state;
  const count = returns.at(-1);
  if (!count || !isConstant(count) || count.max >= Math.min(returns.length, MAX_INDEX + 1))
    refuse(Reason.ReturnStack);
  if (!returns.slice(-1 - count.max).every(isCell)) refuse(Reason.ReturnStack);
  for (const value of returns.splice(-1 - count.max, count.max).reverse()) b.push(value);
  b.push(returns.pop() as Value);
}

/** The frame is written only if something hands back or throws before `(uncatch)`. */
function enterTry(b: Builder): void {
  const pointers = [b.state.data, b.state.floats].map((stack) => {
    stack.top(b.code).widen();
    return b.result();
  });
  for (const value of catchFrame(b.ip + b.width.size, pointers[0], pointers[1])) b.pushReturn(value);
  b.push(constant(0));
}

function leaveCatch(b: Builder): void {
  const { returns } = b.state;
  if (returns.at(-1)?.kind !== Kind.Catch) refuse(Reason.ReturnStack);
  returns.length -= CatchFrame.Size;
  b.push(constant(0));
}

const returnItem = (n: number) => (b: Builder) => b.push(b.state.returns[b.state.returns.length - 1 - n]);

const needsStacksInMemory = (): never => refuse(Reason.Pointer);

export const STACKS: Translations = {
  "(lit)": (b) => b.push(constant(cellAt(b.context.m, b.ip + b.width.size))),
  "(string)": (b, length) => {
    b.push(constant(b.ip + 2 * b.width.size));
    b.push(constant(length));
  },
  pick,
  roll,
  "n>r": manyToReturn,
  "nr>": manyFromReturn,
  "(try)": enterTry,
  "(uncatch)": leaveCatch,
  i: returnItem(0),
  "i'": returnItem(1),
  j: returnItem(2),
  k: returnItem(4),
  unloop: (b) => b.state.returns.splice(-2),
  "(do)": (b) => {
    const index = b.pop();
    b.pushReturn(b.pop());
    b.pushReturn(index);
  },
  "sp@": (b) => {
    b.state.data.top(b.code).widen();
    b.pushResult();
  },
  "fp@": (b) => {
    b.state.floats.top(b.code).widen();
    b.pushResult();
  },
  "sp!": needsStacksInMemory,
  "fp!": needsStacksInMemory,
  "rp@": needsStacksInMemory,
  "rp!": needsStacksInMemory,
};
