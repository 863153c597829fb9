// Counted loops: the step at their end, and what is known of their rounds.

import type { Trace } from "../../analysis/depths.ts";
import { type Flow, NONE } from "../../analysis/flow.ts";
import { Op } from "../../vm/primitives.ts";
import { W } from "../wasm/opcodes.ts";
import { add, subtract } from "./arithmetic.ts";
import type { Builder } from "./builder.ts";
import { constant, inLocal, isConstant, Kind, type Value } from "./values.ts";

/**
 * Steps the index, and adds code that gives whether the loop goes round again. Returns whether this is
 * a round of the innermost loop with a `TripCount`. `isDownward` is the sign of a step that is no constant, if known.
 */
export function stepLoop(b: Builder, op: Op, isDownward?: boolean): boolean {
  const { returns } = b.state;
  const [limit, index] = returns.slice(-2);
  const step = op === Op.Loop ? constant(1) : b.pop();
  const stepped = (op === Op.MinusLoop ? subtract : add)(b, index, step);
  if (op === Op.MinusLoop) {
    b.use(index, limit).cellOp(W.Sub);
    b.use(step).cellOp(W.GtU);
  } else if (isConstant(step) && step.offset === 1n) b.use(stepped, limit).cellOp(W.Ne);
  else {
    // Having just crossed the limit, the index is less than a step from it. A downward step mirrors that.
    const goesDown = isConstant(step) ? step.offset < 0 : isDownward;
    b.use(stepped, limit).cellOp(W.Sub);
    b.use(step).cellOp(goesDown ? W.LtU : W.GeU);
    if (goesDown === undefined) b.use(step).withCell(W.Lt, 0).op(W.Xor);
  }
  // Where the loop goes on, an index that was below the limit still is.
  const isBelow = op === Op.Loop && index.max < limit.min && isConstant(limit);
  const { local, kind, offset, min, max } = stepped;
  returns[returns.length - 1] = isBelow
    ? inLocal(local, kind, offset, min, Math.min(max, limit.min - 1))
    : stepped;
  return isBelow && index === b.counters.at(-1) && limit === b.counters.at(-2);
}

/** A loop from one constant up to another, whose code leaves the index alone. */
export interface TripCount {
  readonly first: number;
  readonly rounds: number;
  /** Whether it can be left before its last round. */
  readonly hasExit: boolean;
}

/** `before` is the trace of the loop that starts at instruction `head`. */
export function tripCountOf(
  { state }: Builder,
  flow: Flow,
  head: number,
  before: Trace["before"],
): TripCount | undefined {
  const end = flow[head].loopEnd;
  const [limit, index] = state.returns.slice(-2);
  const isNumber = (value?: Value): boolean => value?.kind === Kind.Int && isConstant(value) && !value.resume;
  if (flow[end].op !== Op.Loop || flow[end].target !== head || !isNumber(limit) || !isNumber(index))
    return undefined;
  let hasExit = false;
  for (let i = head; i < end; i++) {
    const { op, target } = flow[i];
    const pops = op === Op.RFrom || op === Op.RDrop ? 1 : op === Op.TwoRFrom ? 2 : 0;
    if (pops > 0 && !((before[i - head]?.returns ?? pops) >= pops)) return undefined;
    hasExit ||= op === Op.Exit || target > end || (target !== NONE && target < head);
  }
  return index.max < limit.min ? { first: index.max, rounds: limit.max - index.max, hasExit } : undefined;
}
