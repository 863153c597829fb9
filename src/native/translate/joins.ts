// Where paths meet. A jump is made at once; what it has to move on the way is added when all the
// paths to its target are known.

import { Param, Reason } from "../convention.ts";
import { type Code, Jump, Label, type Loop } from "../wasm/code.ts";
import { W } from "../wasm/opcodes.ts";
import type { Builder } from "./builder.ts";
import type { TripCount } from "./counting.ts";
import type { Stack, State } from "./state.ts";
import { emit, emitTruth, inLocal, isCell, isFlag, isSame, Kind, type Value } from "./values.ts";

export interface Edge {
  readonly state: State;
  readonly jump: Jump;
}

/** A place further on in the code. */
export class Join {
  readonly label = new Label();
  edges: Edge[] = [];
  isPassed = false;

  constructor(readonly ip: number) {}

  add(edge: Edge): void {
    edge.jump.label = this.label;
    this.edges.push(edge);
  }
}

/** The head of a loop that is being translated. */
export interface LoopHead {
  readonly ip: number;
  readonly loop: Loop;
  readonly state: State;
  /** The return stack beneath this many items must not change. */
  readonly base: number;
  readonly count?: TripCount;
}

/** A loop that is sure to be over in so many steps is charged for as a whole, by the code around it. */
const MAX_UNMETERED_STEPS = 10_000;

/** Leaves the code here; if `isConditional`, only when the top of the wasm stack is not zero. */
export function jumpOut(b: Builder, isConditional: boolean): Edge {
  const jump = new Jump(new Label(), isConditional);
  b.code.add(jump);
  b.isReachable = isConditional;
  return { jump, state: isConditional ? b.state.copy() : b.state };
}

export function handBackOn(b: Builder, { jump, state }: Edge, reason: Reason, ip: number): void {
  b.at(ip);
  jump.label = b.exits.handBack(state, reason, b.ip, b.xt);
}

/** Whether a local can stand for both items of the return stack. */
function canVary(a: Value, b: Value): boolean {
  return isCell(a) ? isCell(b) && !a.resume && !b.resume : a.kind === Kind.Float && b.kind === Kind.Float;
}

/** Why code that expects `model` cannot go on from `state`, if it cannot. */
function mismatch(b: Builder, state: State, model: State, base = 0): Reason | undefined {
  if (b.declaredEffect && state.data.depth !== model.data.depth) return Reason.Varies;
  const fits = (value: Value, n: number): boolean =>
    isSame(value, model.returns[n]) || (n >= base && canVary(value, model.returns[n]));
  return state.returns.length === model.returns.length && state.returns.every(fits)
    ? undefined
    : Reason.ReturnStack;
}

/** Adds the code that turns `state` into `model`. */
export function convertState(code: Code, state: State, model: State): void {
  const targets: number[] = [];
  const move = (from: Value, to: Value): void => {
    if (isSame(from, to)) return;
    (to.kind === Kind.Flag ? emitTruth : emit)(code, from);
    targets.push(to.local);
  };
  const gather = (stack: Stack, wanted: Stack): void => {
    stack.store(code, wanted.dirty, stack.dirty);
    for (let n = 0; n < wanted.items.length; n++) {
      if (n < stack.items.length) move(stack.peek(n), wanted.peek(n));
      else {
        stack.load(code, n);
        targets.push(wanted.peek(n).local);
      }
    }
    stack.rebase(code, wanted.depth);
  };
  gather(state.data, model.data);
  gather(state.floats, model.floats);
  for (let n = 0; n < state.returns.length; n++) move(state.returns[n], model.returns[n]);
  for (let i = targets.length - 1; i >= 0; i--) code.set(targets[i]);
}

/** An item that differs between the paths that meet, and so needs a local of its own: a phi, in SSA terms. */
interface PhiItem {
  readonly items: Value[];
  readonly index: number;
  readonly kind: Kind;
  readonly max: number;
}

/** Gives each place a local that no other item of `state` uses; the one that it has, if possible. */
function assign(b: Builder, state: State, places: readonly PhiItem[]): void {
  const { locals } = b;
  const wishes = places.map(({ items, index }) => items[index].local);
  for (const { items, index, kind } of places) items[index] = inLocal(-1, kind);
  locals.release();
  locals.keep(state.data.items);
  locals.keep(state.floats.items);
  locals.keep(state.returns);
  const give = ({ items, index, kind, max }: PhiItem, wish?: number): void => {
    items[index] = inLocal(locals.take(b.typeOf(kind), wish), kind, 0n, 0, max);
  };
  const rest = places.filter((place, i) => !locals.isFree(wishes[i]) || give(place, wishes[i]));
  for (const place of rest) give(place);
  state.checked = state.checked.filter(
    ({ local }) => !places.some(({ items, index }) => items[index].local === local),
  );
}

function phiFor(items: Value[], index: number, values: readonly (Value | undefined)[]): PhiItem | undefined {
  const model = items[index];
  if (values.every((value) => value && isSame(value, model))) {
    // The same local may be known to different degrees.
    if (values.some((value) => value?.min !== model.min || value.max !== model.max)) {
      items[index] = inLocal(model.local, model.kind, model.offset);
    }
    return undefined;
  }
  const isFlags = values.every((value) => value && isFlag(value));
  const kind = model.kind === Kind.Float ? Kind.Float : isFlags ? Kind.Flag : Kind.Int;
  return { items, index, kind, max: Math.max(...values.map((value) => value?.max ?? Infinity)) };
}

/** The stack that has most in locals sets the pattern, so that the others pay for the difference. */
function mergeStacks(stacks: readonly Stack[], merged: Stack, places: PhiItem[]): void {
  const model = stacks.reduce((a, b) => (b.items.length > a.items.length ? b : a));
  merged.depth = model.depth;
  merged.items = model.items.slice();
  for (const stack of stacks) {
    merged.dirty = Math.max(merged.dirty, stack.dirty);
    merged.knownDepth = Math.min(merged.knownDepth, stack.knownDepth);
    merged.hasRoom &&= stack.hasRoom && stack.depth === model.depth;
  }
  for (let n = 0; n < merged.items.length; n++) {
    const place = phiFor(
      merged.items,
      merged.items.length - 1 - n,
      stacks.map((stack) => stack.peek(n)),
    );
    if (place) places.push(place);
  }
}

function merge(b: Builder, states: readonly State[]): State {
  const merged = states[0].copy();
  const places: PhiItem[] = [];
  mergeStacks(
    states.map(({ data }) => data),
    merged.data,
    places,
  );
  mergeStacks(
    states.map(({ floats }) => floats),
    merged.floats,
    places,
  );
  for (let n = 0; n < merged.returns.length; n++) {
    if (states.every(({ returns }) => returns[n] === merged.returns[n])) continue;
    const place = phiFor(
      merged.returns,
      n,
      states.map(({ returns }) => returns[n]),
    );
    if (place) places.push(place);
  }
  merged.checked = merged.checked.filter((value) => states.every(({ checked }) => checked.includes(value)));
  merged.steps = Math.round(states.reduce((sum, { steps }) => sum + steps, 0) / states.length);
  assign(b, merged, places);
  return merged;
}

/** Goes on at `join`, from all its edges and from the code so far. */
export function arriveAt(b: Builder, join: Join): void {
  join.isPassed = true;
  if (join.edges.length === 0) return;
  if (b.isReachable) join.add(jumpOut(b, false));
  const first = join.edges[0].state;
  const edges = join.edges.filter((edge) => {
    const reason = edge.state === first ? undefined : mismatch(b, edge.state, first);
    if (reason !== undefined) handBackOn(b, edge, reason, join.ip);
    return reason === undefined;
  });
  const last = edges.find(({ jump }) => jump === b.code.pieces.at(-1) && !jump.isConditional);
  if (last) last.jump.falls = true;
  if (!last || edges.length > 1) b.code.place(join.label);
  b.resume(
    edges.length > 1
      ? merge(
          b,
          edges.map(({ state }) => state),
        )
      : first,
  );
  for (const { jump, state } of edges.length > 1 ? edges : []) {
    jump.before = b.code.another();
    convertState(jump.before, state, b.state);
  }
  b.at(join.ip);
}

/** Goes on along one edge. The code so far is not reached at its end. */
export function continueAlong(b: Builder, edge: Edge): void {
  b.code.place(edge.jump.label);
  b.resume(edge.state);
}

/** Gives every item that a loop may change a local of its own. */
export function assignLoopLocals(b: Builder, base: number, count?: TripCount): State {
  const model = b.state.copy();
  const places: PhiItem[] = [];
  if (count) b.counters.push(model.returns[model.returns.length - 2]);
  for (const items of [model.data.items, model.floats.items, model.returns]) {
    for (let index = items === model.returns ? base : 0; index < items.length; index++) {
      const value = items[index];
      const kind = value.kind === Kind.Float ? Kind.Float : Kind.Int;
      if (canVary(value, value) && !(items === model.returns && b.counters.includes(value)))
        places.push({ items, index, kind, max: Infinity });
    }
  }
  for (const stack of [model.data, model.floats]) stack.dirty = stack.items.length;
  model.checked = [];
  assign(b, model, places);
  if (count) {
    const { local } = model.returns.pop() as Value;
    model.returns.push(inLocal(local, Kind.Int, 0n, count.first, count.first + count.rounds - 1));
    b.counters.push(model.returns[model.returns.length - 1]);
  }
  convertState(b.code, b.state, model);
  b.resume(model.copy());
  return model;
}

/** Whether the return stack is within what the head of a loop takes for granted. */
function keepsBounds(b: Builder, { returns }: State, { state: model, count }: LoopHead): boolean {
  return model.returns.every((known, n) => {
    const value = returns[n];
    const isFixed = b.counters.includes(known) && !(count && n === returns.length - 1);
    return value.min >= known.min && value.max <= known.max && (!isFixed || isSame(value, known));
  });
}

/** Takes `edge` back to the head of a loop, for as long as there is fuel. See `stepLoop` for `isRound`. */
export function loopBack(b: Builder, edge: Edge, head: LoopHead, isRound: boolean): void {
  const { ip, loop, state: model, base, count } = head;
  const reason = mismatch(b, edge.state, model, base);
  if (reason !== undefined || !keepsBounds(b, edge.state, head)) {
    handBackOn(b, edge, reason ?? Reason.ReturnStack, ip);
    return;
  }
  const { code, state, isReachable } = b;
  b.code = edge.jump.before = b.code.another();
  b.resume(edge.state);
  b.at(ip);
  for (const [stack, wanted] of [
    [b.state.data, model.data],
    [b.state.floats, model.floats],
  ]) {
    stack.lastBound = undefined;
    stack.hasRoom &&= stack.depth === wanted.depth;
    b.check(stack, wanted.knownDepth, wanted.hasRoom);
  }
  convertState(b.code, b.state, model);
  const steps = Math.max(1, b.state.steps - model.steps);
  if (!b.context.isMetered) edge.jump.label = loop.head;
  else if (isRound && count && !count.hasExit && steps * count.rounds <= MAX_UNMETERED_STEPS) {
    edge.jump.label = loop.head;
    state.steps += steps * (count.rounds - 1);
  } else {
    b.code.get(Param.Fuel).plus(-steps).tee(Param.Fuel).with(W.Ge, 0).jumpIf(loop.head);
    handBackOn(b, { jump: edge.jump, state: model }, Reason.Slice, ip);
  }
  Object.assign(b, { code, state, isReachable });
}
