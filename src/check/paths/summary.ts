// A summary says what a call of a word does. It lists the paths by which the word may return.

import {
  anyValue,
  areDistinct,
  assume,
  copyPath,
  ensureItems,
  forgetAllDepths,
  forgetDataDepths,
  isUndecided,
  likeValue,
  mergeInto,
  type Path,
  peek,
  sameDepths,
  shiftFloats,
  startPath,
  take,
  testOf,
} from "./values.ts";
import type { Walk } from "./walk.ts";

export interface Summary {
  readonly exits: readonly Path[];
  /** For a word that never returns, how many items it takes. */
  readonly takes?: number;
}

export const neverReturns = (takes = 0): Summary => ({ exits: [], takes });
export const unknown = (): Summary => ({ exits: [{ ...startPath(), depthUnknown: true }] });

/** The summary of a word whose effect on the return stack is not known either. */
export const unknownWithReturns = (): Summary => ({
  exits: [{ ...startPath(), depthUnknown: true, returnDepthUnknown: true }],
});

/** A path that takes `takes` items and leaves `leaves` new ones. */
export function pathOf(takes: number, leaves: number, floatsTaken = 0, floats = 0): Path {
  const path = { ...startPath(), floatsTaken, floats };
  take(path, takes);
  while (path.data.length < leaves) path.data.push(anyValue());
  return path;
}

export const isKnown = ({ exits }: Summary): boolean => exits.every(({ depthUnknown }) => !depthUnknown);

/** The summary of what a walk has found. Paths with the same depths are merged. */
export function summaryOfWalk(walk: Walk): Summary {
  const exits: Path[] = [];
  for (const { path } of walk.exits) {
    const same = exits.find((exit) => sameDepths(exit, path));
    if (same) mergeInto(same, copyPath(path));
    else exits.push(Object.assign(copyPath(path), { slots: [], round: undefined }));
  }
  return exits.length > 0 ? { exits } : neverReturns(walk.takes);
}

/** Whether a caller can always tell from the top item how deep the stacks are. */
export function isToldByFlag({ exits }: Summary): boolean {
  return exits.every((a, i) => exits.slice(i + 1).every((b) => sameDepths(a, b) || areDistinct(a, b)));
}

/** Takes `path` through a call that returns by `exit`. Returns false if the arguments rule that exit out. */
function returnBy(path: Path, exit: Path): boolean {
  if (exit.depthUnknown) {
    (exit.returnDepthUnknown ? forgetAllDepths : forgetDataDepths)(path);
    return true;
  }
  const { inputs, data } = exit;
  ensureItems(path, inputs.length);
  for (let i = 0; i < inputs.length; i++) {
    const { known, isNonzero } = inputs[i];
    if ((known !== undefined || isNonzero) && !assume(path, peek(path, i), known)) return false;
  }
  const given = take(path, inputs.length);

  const base = path.data.length;
  for (let i = 0; i < data.length; i++) {
    const value = data[i];
    const { id, test } = value;
    let first = 0;
    while (data[first].id !== id) first++;
    if (id < 0) path.data.push(given[given.length + id]);
    else if (first < i) path.data.push(path.data[base + first]);
    else if (test && test.id < 0 && isUndecided(value)) {
      const flag = testOf(given[given.length + test.id], test.equals, test.isNegated);
      path.data.push(value.types.length > 0 ? { ...flag, types: value.types } : flag);
    } else path.data.push(likeValue(value));
  }
  shiftFloats(path, exit.floatsTaken, exit.floats);
  return true;
}

/** The paths that go on after a call. `path` may be changed, so it must not be used again. */
export function call(path: Path, { exits, takes = 0 }: Summary): Path[] {
  ensureItems(path, takes);
  if (exits.length === 1) return returnBy(path, exits[0]) ? [path] : [];
  return exits.flatMap((exit) => {
    const copy = copyPath(path);
    return returnBy(copy, exit) ? [copy] : [];
  });
}
