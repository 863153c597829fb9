// Follows every path through a flow.
//
// The analysis of the native tier has one depth at each instruction. Here paths with different depths
// stay apart, each with what is known of its flags, since `x true | false` followed by IF is correct.

import { type Flow, type Instruction, NONE } from "../analysis/flow.ts";
import { Op } from "../vm/primitives.ts";
import {
  anyValue,
  assume,
  copyPath,
  leadAstray,
  lose,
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

/** Two paths meet with different depths. In a loop, the first is the second as it began the round. */
export interface Clash {
  readonly to: number;
  readonly first: Arrival;
  readonly second: Arrival;
}

export interface Walk {
  /** One for each EXIT and each set of depths. */
  readonly exits: Arrival[];
  readonly clashes: Clash[];
  /** The heads of the loops that can be gone round with no change of depth. */
  readonly balanced: Set<number>;
  /** Whether a loop changes a depth without bound. */
  runsAway: boolean;
  /** The most items and floats that any path takes. */
  takes: number;
  floatsTaken: number;
  /** The last instruction whose effect is not known, and the first that reads a return address. */
  lostAt: number;
  peeksAt: number;
  /** How many instructions have been followed. */
  steps: number;
}

export interface Rules {
  /** The paths that go on after an instruction that does not branch. */
  step(index: number, path: Path): Path[];
  /** Sees each path before each instruction. */
  visit?(index: number, path: Path, from: number): void;
}

interface Meeting extends Arrival {
  readonly index: number;
}

/** A loop that has come round with this many different depths is taken to go on changing them. */
const MAX_DEPTHS = 6;

/** The same for a loop whose count is known, and for other places where paths meet. */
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

/** The paths that branch and that do not. */
type Ways = [taken: Path | false, onward: Path | false];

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
  if (a.isLost || b.isLost) return !a.isAstray && !b.isAstray && returnDepth(a) !== returnDepth(b);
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
    clashes: [],
    balanced: new Set(),
    runsAway: false,
    takes: 0,
    floatsTaken: 0,
    lostAt: NONE,
    peeksAt: NONE,
    steps: 0,
  };
  const meetings: Meeting[][] = [];
  const waiting: Meeting[] = [];

  function note(path: Path): void {
    if (path.isLost) return;
    result.takes = Math.max(result.takes, path.inputs.length);
    result.floatsTaken = Math.max(result.floatsTaken, path.floatsTaken);
  }

  function noteClash(met: readonly Meeting[], to: number, { from, path }: Arrival): void {
    const before = from >= to && startOfRound(path, to);
    const others = before ? [{ from: NONE, path: before }] : met;
    const first = others.find((other) => other.from !== from && differ(other.path, path));
    if (first) result.clashes.push({ to, first, second: { from, path: copyPath(path) } });
  }

  function arrive(index: number, path: Path, from: number): void {
    note(path);
    rules.visit?.(index, path, from);
    const before = from >= index && !path.isLost && startOfRound(path, index);
    if (before && sameDepths(before, path)) result.balanced.add(index);
    meetings[index] ??= [];
    const met = meetings[index];
    const isOpenEnded = from >= index && path.returns.at(-1)?.known === undefined;
    if (
      met.length >= (isOpenEnded ? MAX_DEPTHS : MAX_COUNTED_DEPTHS) &&
      !met.some((other) => sameDepths(other.path, path))
    ) {
      result.runsAway = true;
      if (from >= index) noteClash(met, index, { from, path });
      (returnDepth(path) === returnDepth(met[0].path) ? lose : leadAstray)(path);
    }
    let meeting = met.find((other) => sameDepths(other.path, path));
    if (meeting && (!mergeInto(meeting.path, path) || waiting.includes(meeting))) return;
    if (!meeting) {
      meeting = { index, from, path };
      noteClash(met, index, meeting);
      met.push(meeting);
    }
    waiting.push(meeting);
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
        leadAstray(path);
        result.lostAt = index;
      }
      if (isGivenUp || op === Op.Exit) {
        leave(index, path);
        return;
      }
      if (target !== NONE) {
        const [taken, onward] = split(path, instruction);
        if (taken) arrive(target, taken, index);
        if (onward) arrive(index + 1, onward, index);
        return;
      }
      const peeks = !path.isAstray && returnsRead(op) > path.returns.length && path.returnsTaken === 0;
      if (peeks && result.peeksAt === NONE) result.peeksAt = index;
      const { isLost } = path;
      const paths = rules.step(index, path);
      if (!isLost && paths.some((each) => each.isLost)) result.lostAt = Math.max(result.lostAt, index);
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
