// Follows every path through the code of a word, by abstract interpretation.
//
// The analysis of the native tier has one depth at each instruction. Here paths with different depths stay apart,
// each with what is known of its flags, since `x true | false` followed by IF is correct. Paths with the same
// depths are merged where they join, and the walk ends when no join changes any more.

import { type Flow, type Instruction, NONE } from "../../analysis/flow.ts";
import { Op } from "../../vm/primitives.ts";
import {
  anyValue,
  assume,
  copyPath,
  forgetAllDepths,
  forgetDataDepths,
  mergeInto,
  type Path,
  peek,
  pop,
  returnDepth,
  sameDepths,
  take,
  takeReturns,
  type Value,
} from "./values.ts";

/** A path, and the index of the instruction that it has just left. */
export interface Arrival {
  readonly from: number;
  readonly path: Path;
}

/**
 * Two paths that meet at instruction `to` with different depths. In a loop, `first` is `second` as it began the
 * round.
 */
export interface Conflict {
  readonly to: number;
  readonly first: Arrival;
  readonly second: Arrival;
}

export interface Walk {
  /** There is one of these for each EXIT and each set of depths. */
  readonly exits: Arrival[];
  readonly conflicts: Conflict[];
  /** The heads of the loops that can be gone round with no change of depth. */
  readonly balanced: Set<number>;
  /** Whether a loop changes a depth without bound. */
  isUnbounded: boolean;
  /** The most items and floats that any path takes. */
  takes: number;
  floatsTaken: number;
  /**
   * The indices of the last instruction whose effect is not known, and of the first that reads the caller's part
   * of the return stack. Each is `NONE` if there is no such instruction.
   */
  unknownAt: number;
  readsCallerAt: number;
  /** How many instructions have been followed. */
  steps: number;
}

export interface Rules {
  /** The paths that go on after an instruction that does not branch. */
  step(index: number, path: Path): Path[];
  /** Whether a path may go from a branching instruction to instruction `to`. If this is absent, it may. */
  mayGo?(from: number, to: number): boolean;
  /** Sees each path before each instruction. */
  visit?(index: number, path: Path, from: number): void;
}

/** The merged state of the paths that come to instruction `index` with one set of depths. */
interface Join extends Arrival {
  readonly index: number;
}

/** A loop that has come round with this many different depths is taken to go on changing them. */
const MAX_DEPTHS = 6;

/** More depths are allowed in a loop whose count is known, and at the other places where paths meet. */
const MAX_COUNTED_DEPTHS = 40;
const MAX_STEPS = 50_000;

const LOOP_CELLS = 2;

/** How many cells of the return stack an instruction reads and leaves in place. */
function returnsRead(op: Op): number {
  if (op === Op.I || op === Op.RFetch) return 1;
  if (op === Op.Limit || op === Op.TwoRFetch) return 2;
  return op === Op.J ? 1 + LOOP_CELLS : op === Op.K ? 1 + 2 * LOOP_CELLS : 0;
}

export function enterLoop(path: Path, parameters: readonly Value[]): void {
  for (const { known } of parameters) path.returns.push({ ...anyValue(known), isLoop: true });
}

/** The path that takes a branch and the one that goes on past it. Each is false if it cannot happen. */
type Ways = [taken: Path | false, onward: Path | false];

/** Runs LOOP, +LOOP or -LOOP. If the index and the limit are known, it is known whether the loop goes on. */
function endRound(path: Path, op: Op): Ways {
  const step = op === Op.Loop ? 1 : pop(path).known;
  const [limit, index] = takeReturns(path, LOOP_CELLS);
  const distance = (index.known ?? Number.NaN) - (limit.known ?? Number.NaN);
  const next = op === Op.MinusLoop ? Number.NaN : distance + (step ?? Number.NaN);
  const isCounted = !Number.isNaN(next);
  const isOver = distance < 0 !== next < 0;
  if (isCounted && isOver) return [false, path];
  const after = !isCounted && copyPath(path);
  enterLoop(path, [limit, anyValue(isCounted ? next + (limit.known ?? 0) : undefined)]);
  return [path, after];
}

/** Runs an instruction that may branch. */
function split(path: Path, { op, operand }: Instruction): Ways {
  if (op === Op.Branch) return [path, false];
  if (op === Op.QueryDo) {
    const [limit, index] = take(path, LOOP_CELLS);
    const runs = limit.known !== undefined && index.known !== undefined && limit.known !== index.known;
    const skipping = !runs && copyPath(path);
    enterLoop(path, [limit, index]);
    return [skipping, path];
  }
  if (op !== Op.ZeroBranch && op !== Op.QueryDup) return endRound(path, op ?? Op.Loop);
  const flag = op === Op.QueryDup ? peek(path) : pop(path);
  const zero = copyPath(path);
  if (op === Op.QueryDup) zero.data.pop();
  const ways: Ways = [assume(zero, flag, 0) && zero, assume(path, flag) && path];
  return op === Op.QueryDup && operand === 0 ? [ways[1], ways[0]] : ways;
}

function differ(a: Path, b: Path): boolean {
  if (a.depthUnknown || b.depthUnknown)
    return !a.returnDepthUnknown && !b.returnDepthUnknown && returnDepth(a) !== returnDepth(b);
  return !sameDepths(a, b);
}

/** The path as it was when it last came to the loop head `head`. */
function startOfRound({ round }: Path, head: number): Path | undefined {
  let outer = round;
  while (outer && outer.head !== head) outer = outer.path.round;
  return outer?.path;
}

export function walk(flow: Flow, start: Path, rules: Rules): Walk {
  const result: Walk = {
    exits: [],
    conflicts: [],
    balanced: new Set(),
    isUnbounded: false,
    takes: 0,
    floatsTaken: 0,
    unknownAt: NONE,
    readsCallerAt: NONE,
    steps: 0,
  };
  const joins: Join[][] = [];
  const waiting: Join[] = [];

  function note(path: Path): void {
    if (path.depthUnknown) return;
    result.takes = Math.max(result.takes, path.inputs.length);
    result.floatsTaken = Math.max(result.floatsTaken, path.floatsTaken);
  }

  function noteConflict(met: readonly Join[], to: number, { from, path }: Arrival): void {
    const before = from >= to && startOfRound(path, to);
    const others = before ? [{ from: NONE, path: before }] : met;
    const first = others.find((other) => other.from !== from && differ(other.path, path));
    if (first) result.conflicts.push({ to, first, second: { from, path: copyPath(path) } });
  }

  function arrive(index: number, path: Path, from: number): void {
    note(path);
    rules.visit?.(index, path, from);
    const before = from >= index && !path.depthUnknown && startOfRound(path, index);
    if (before && sameDepths(before, path)) result.balanced.add(index);
    joins[index] ??= [];
    const met = joins[index];
    const hasUnknownCount = from >= index && path.returns.at(-1)?.known === undefined;
    if (
      met.length >= (hasUnknownCount ? MAX_DEPTHS : MAX_COUNTED_DEPTHS) &&
      !met.some((other) => sameDepths(other.path, path))
    ) {
      result.isUnbounded = true;
      if (from >= index) noteConflict(met, index, { from, path });
      (returnDepth(path) === returnDepth(met[0].path) ? forgetDataDepths : forgetAllDepths)(path);
    }
    let join = met.find((other) => sameDepths(other.path, path));
    // After a loop that fills the return stack every depth has been met, so one that empties it finds no new one.
    if (join && before && result.isUnbounded && returnDepth(before) !== returnDepth(path))
      noteConflict(met, index, { from, path });
    if (join && (!mergeInto(join.path, path) || waiting.includes(join))) return;
    if (!join) {
      join = { index, from, path };
      noteConflict(met, index, join);
      met.push(join);
    }
    waiting.push(join);
  }

  function leave(from: number, path: Path): void {
    const same = result.exits.find((exit) => exit.from === from && sameDepths(exit.path, path));
    if (same) mergeInto(same.path, path);
    else result.exits.push({ from, path });
  }

  function run(first: number, start: Path): void {
    for (let index = first, path = start; ; index++) {
      const instruction = flow[index];
      const { op, target } = instruction;
      const isGivenUp = op === undefined || ++result.steps > MAX_STEPS;
      if (isGivenUp) {
        forgetAllDepths(path);
        result.unknownAt = index;
      }
      if (isGivenUp || op === Op.Exit) {
        leave(index, path);
        return;
      }
      if (target !== NONE) {
        const [taken, onward] = split(path, instruction);
        if (taken && rules.mayGo?.(index, target) !== false) arrive(target, taken, index);
        if (onward && rules.mayGo?.(index, index + 1) !== false) arrive(index + 1, onward, index);
        return;
      }
      const peeks =
        !path.returnDepthUnknown && returnsRead(op) > path.returns.length && path.returnsTaken === 0;
      if (peeks && result.readsCallerAt === NONE) result.readsCallerAt = index;
      const { depthUnknown } = path;
      const paths = rules.step(index, path);
      if (!depthUnknown && paths.some((each) => each.depthUnknown))
        result.unknownAt = Math.max(result.unknownAt, index);
      note(path);
      if (paths.length !== 1 || flow[index + 1].isTarget) {
        for (const next of paths) arrive(index + 1, next, index);
        return;
      }
      path = paths[0];
      note(path);
      rules.visit?.(index + 1, path, index);
    }
  }

  if (flow[0].isTarget) arrive(0, start, NONE);
  else {
    rules.visit?.(0, start, NONE);
    run(0, start);
  }
  while (waiting.length > 0) {
    // The earliest goes first, so that all branches have met before what follows them is walked.
    const next = waiting.reduce((a, b) => (b.index < a.index ? b : a));
    waiting.splice(waiting.indexOf(next), 1);
    const path = copyPath(next.path);
    if (flow[next.index].loopEnd !== NONE) path.round = { head: next.index, path: next.path };
    run(next.index, path);
  }
  return result;
}
