// The abstract state of the checker: what is known about the items on the stacks along one path through a word.

/** A flag that says whether the value `id` equals a number. */
interface Test {
  readonly id: number;
  readonly equals: number;
  readonly isNegated: boolean;
}

export interface Value {
  /**
   * All copies of an item have the same id. The word's inputs have -1 for the topmost, -2 for the next, and so
   * on.
   */
  readonly id: number;
  readonly known: number | undefined;
  readonly isNonzero: boolean;
  readonly test: Test | undefined;
  /** Whether it is the limit or the index of a counted loop. */
  readonly isLoop: boolean;
  /**
   * The item's type on each path that leads here, as types/data-types.ts defines them. An item with none fits
   * everywhere.
   */
  readonly types: readonly number[];
}

export interface Path {
  /**
   * `inputs` are the caller's items that have been touched, topmost first. `data` is what stands in their place,
   * deepest first. The float stack and the return stack are kept in the same way, but floats are only counted.
   */
  inputs: Value[];
  data: Value[];
  floatsTaken: number;
  floats: number;
  returnsTaken: number;
  returns: Value[];
  /** The values of the locals. */
  slots: (Value | undefined)[];
  /** The depths of the data and float stacks are no longer known. */
  depthUnknown: boolean;
  /** The depth of the return stack is not known either. */
  returnDepthUnknown: boolean;
  /** The path as it was when it last came to the head of a loop. */
  round: { readonly head: number; readonly path: Path } | undefined;
  /** The types of the inputs, topmost first. */
  readonly given: readonly Value["types"][];
}

const UNTYPED: readonly number[] = [];

let lastId = 0;

function make(id: number, known?: number, isNonzero = Boolean(known), test?: Test, types = UNTYPED): Value {
  return { id, known, isNonzero, test, isLoop: false, types };
}

/** A new item. Nothing is known of it, unless it is the number `known`. */
export const anyValue = (known?: number): Value => make(++lastId, known);
export const nonzero = (): Value => make(++lastId, undefined, true);
export const flagOf = (isTrue: boolean): Value => anyValue(isTrue ? -1 : 0);

/** A new item, of which the same is known as of the given one. */
export const likeValue = ({ known, isNonzero, types }: Value): Value =>
  make(++lastId, known, isNonzero, undefined, types);

/** The flag that says whether `value` equals a number or, if negated, differs from it. */
export function testOf(value: Value, equals: number, isNegated: boolean): Value {
  if (value.known !== undefined) return flagOf((value.known === equals) !== isNegated);
  if (equals === 0 && value.isNonzero) return flagOf(isNegated);
  const { test } = value;
  if (test && equals === 0) return make(++lastId, undefined, false, isNegated ? test : negation(test));
  return make(++lastId, undefined, false, { id: value.id, equals, isNegated });
}

const negation = (test: Test): Test => ({ ...test, isNegated: !test.isNegated });

export function startPath(given: Path["given"] = []): Path {
  return {
    inputs: [],
    data: [],
    floatsTaken: 0,
    floats: 0,
    returnsTaken: 0,
    returns: [],
    slots: [],
    depthUnknown: false,
    returnDepthUnknown: false,
    round: undefined,
    given,
  };
}

export function copyPath(path: Path): Path {
  return {
    inputs: path.inputs.slice(),
    data: path.data.slice(),
    floatsTaken: path.floatsTaken,
    floats: path.floats,
    returnsTaken: path.returnsTaken,
    returns: path.returns.slice(),
    slots: path.slots.slice(),
    depthUnknown: path.depthUnknown,
    returnDepthUnknown: path.returnDepthUnknown,
    round: path.round,
    given: path.given,
  };
}

export const dataDepth = (path: Path): number => path.data.length - path.inputs.length;
export const floatDepth = (path: Path): number => path.floats - path.floatsTaken;
export const returnDepth = (path: Path): number => path.returns.length - path.returnsTaken;

export function sameDepths(a: Path, b: Path): boolean {
  if (a.depthUnknown !== b.depthUnknown || a.returnDepthUnknown !== b.returnDepthUnknown) return false;
  if (!a.returnDepthUnknown && returnDepth(a) !== returnDepth(b)) return false;
  return a.depthUnknown || (dataDepth(a) === dataDepth(b) && floatDepth(a) === floatDepth(b));
}

export function forgetDataDepths(path: Path): void {
  Object.assign(path, { depthUnknown: true, inputs: [], data: [], floats: 0, floatsTaken: 0 });
}

export function forgetAllDepths(path: Path): void {
  forgetDataDepths(path);
  Object.assign(path, { returnDepthUnknown: true, returns: [], returnsTaken: 0 });
}

/** Makes `data` hold at least `count` items, by touching more of the caller's. */
export function ensureItems(path: Path, count: number): void {
  const { data, inputs } = path;
  while (data.length < count) {
    const { length } = inputs;
    const value = path.depthUnknown
      ? anyValue()
      : make(-1 - length, undefined, false, undefined, path.given[length]);
    if (!path.depthUnknown) inputs.push(value);
    data.unshift(value);
  }
}

export function peek(path: Path, depth = 0): Value {
  ensureItems(path, depth + 1);
  return path.data[path.data.length - 1 - depth];
}

export function pop(path: Path): Value {
  const value = peek(path);
  path.data.pop();
  return value;
}

/** Pops `count` items, and gives them deepest first. */
export function take(path: Path, count: number): Value[] {
  ensureItems(path, count);
  return path.data.splice(path.data.length - count);
}

export function takeReturns(path: Path, count: number): Value[] {
  const { returns } = path;
  while (returns.length < count) {
    returns.unshift(anyValue());
    path.returnsTaken++;
  }
  return returns.splice(returns.length - count);
}

export function shiftFloats(path: Path, takes: number, leaves: number): void {
  const missing = Math.max(0, takes - path.floats);
  path.floatsTaken += missing;
  path.floats += missing - takes + leaves;
}

/**
 * Records that every copy of `id` is the number `known`, or with no number, that it is not zero. Returns false
 * if that contradicts what is known.
 */
function learn(path: Path, id: number, known: number | undefined): boolean {
  const { inputs, data, returns, slots } = path;
  return (
    refine(inputs, id, known) &&
    refine(data, id, known) &&
    refine(returns, id, known) &&
    refine(slots, id, known)
  );
}

function refine(values: (Value | undefined)[], id: number, known: number | undefined): boolean {
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value?.id !== id) continue;
    if (contradicts(value, known)) return false;
    const { test, isLoop, types } = value;
    values[i] = { id, known: known ?? value.known, isNonzero: known !== 0, test, isLoop, types };
  }
  return true;
}

function contradicts(value: Value, known: number | undefined): boolean {
  if (known === undefined) return value.known === 0;
  return value.known === undefined ? known === 0 && value.isNonzero : value.known !== known;
}

/**
 * Goes on as if `value` were the number `known`, or with no number, as if it were not zero. If it is the result
 * of a test, the tested item is learned about too. Returns false if the path cannot be taken.
 */
export function assume(path: Path, value: Value, known?: number): boolean {
  if (contradicts(value, known) || !learn(path, value.id, known)) return false;
  const { test } = value;
  if (!test) return true;
  if ((known === 0) === test.isNegated) return learn(path, test.id, test.equals);
  return test.equals !== 0 || learn(path, test.id, undefined);
}

/** Whether a caller could tell the two paths apart by the item on top. */
export function areDistinct(a: Path, b: Path): boolean {
  const x = a.data.at(-1);
  const y = b.data.at(-1);
  if (!x || !y) return false;
  return (x.known !== undefined && contradicts(y, x.known)) || (y.known === 0 && x.isNonzero);
}

/** Whether just one of two paths has a zero on top, as with `x true | false` and `c-addr u | 0`. */
export function areFlagged(a: Path, b: Path): boolean {
  const x = a.data.at(-1);
  const y = b.data.at(-1);
  return x !== undefined && y !== undefined && (x.known === 0) !== (y.known === 0);
}

/**
 * Joins two paths with the same depths: `path` keeps only what is true of `other` too. Returns whether it
 * changed.
 */
export function mergeInto(path: Path, other: Path): boolean {
  if (path.depthUnknown) path.data = [];
  if (path.returnDepthUnknown) path.returns = [];
  let isChanged =
    !path.depthUnknown && (other.inputs.length > path.inputs.length || other.floatsTaken > path.floatsTaken);
  ensureItems(other, path.data.length);
  if (!path.depthUnknown) ensureItems(path, other.data.length);
  shiftFloats(path, other.floats, other.floats);
  for (const [a, b] of [
    [path, other],
    [other, path],
  ]) {
    if (!a.returnDepthUnknown && a.returns.length < b.returns.length)
      a.returns = takeReturns(a, b.returns.length);
  }

  const theirs = [other.inputs, other.data, other.returns, other.slots];
  const ours = [path.inputs, path.data, path.returns, path.slots];
  if (ours.every((values, i) => values.every((value, j) => value === theirs[i][j]))) return isChanged;

  // Items stay copies of each other only if they are on both paths.
  const pairs: [a: number, b: number, id: number][] = [];
  function idFor(a: number, b: number): number {
    let id = a;
    for (const pair of pairs) {
      if (pair[0] === a && pair[1] === b) return pair[2];
      if (pair[0] === a) id = ++lastId;
    }
    pairs.push([a, b, id]);
    return id;
  }

  ours.forEach((values, i) => {
    values.forEach((a, j) => {
      if (!a) return;
      const b = theirs[i][j];
      values[j] = b && common(a, b, idFor(a.id, b.id));
      isChanged ||= values[j] !== a;
    });
  });
  return isChanged;
}

/** What is true of both values. It is `a` itself if nothing is lost. */
function common(a: Value, b: Value, id: number): Value {
  const known = a.known === b.known ? a.known : undefined;
  const isNonzero = a.isNonzero && b.isNonzero;
  const test = a.test === b.test ? a.test : undefined;
  const more = a.types === b.types ? UNTYPED : b.types.filter((type) => !a.types.includes(type));
  const isSame = id === a.id && known === a.known && isNonzero === a.isNonzero && test === a.test;
  if (isSame && more.length === 0) return a;
  return {
    id,
    known,
    isNonzero,
    test,
    isLoop: a.isLoop,
    types: more.length ? [...a.types, ...more] : a.types,
  };
}

/** Whether there is such an item, and it may be zero or not. */
export const isUndecided = (value?: Value): boolean =>
  value !== undefined && value.known === undefined && !value.isNonzero;
