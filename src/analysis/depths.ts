// Follows the depths of the three stacks through a flow.

import { Op } from "../vm/primitives.ts";
import { type Effect, effectWith, growthOf, NO_CHANGE, type StackChange } from "./effect.ts";
import { type Flow, fallsThrough, type Instruction, NONE } from "./flow.ts";

/** Relative to the start. NaN where a depth is not known, or depends on the path taken. */
export interface Depths {
  readonly data: number;
  readonly returns: number;
  readonly floats: number;
}

export interface Trace {
  /** By index, counted from the first that is traced; undefined for an instruction that is not reached. */
  readonly before: readonly (Depths | undefined)[];
  /** At EXIT; undefined if none is reached. */
  readonly exit: Depths | undefined;
  /** The deepest item that is touched where the depth is known. */
  readonly lowest: Depths;
}

const START: Depths = { data: 0, returns: 0, floats: 0 };
const UNKNOWN_DEPTHS: Depths = { data: Number.NaN, returns: Number.NaN, floats: Number.NaN };
const LOOP_CELLS = 2;

const moved = (depth: number, change: StackChange | undefined): number =>
  change ? depth + growthOf(change) : Number.NaN;

const lower = (lowest: number, depth: number, change: StackChange | undefined): number =>
  change && depth - change.takes < lowest ? depth - change.takes : lowest;

const met = (a: number, b: number): number => (a === b ? a : Number.NaN);

/** The depths where a second path joins; `known` itself if that changes nothing. */
function meet(known: Depths | undefined, second: Depths): Depths {
  if (!known) return second;
  const data = met(known.data, second.data);
  const returns = met(known.returns, second.returns);
  const floats = met(known.floats, second.floats);
  const isSame =
    Object.is(data, known.data) && Object.is(returns, known.returns) && Object.is(floats, known.floats);
  return isSame ? known : { data, returns, floats };
}

/** The depths on one way out of an instruction, given those that its effect leaves. */
function depthsOnEdge({ op, operand }: Instruction, after: Depths, isTaken: boolean): Depths {
  const { data, returns, floats } = after;
  const endsLoop = !isTaken && (op === Op.Loop || op === Op.PlusLoop || op === Op.MinusLoop);
  if (endsLoop || (isTaken && op === Op.QueryDo)) return { data, returns: returns - LOOP_CELLS, floats };
  return op === Op.QueryDup && isTaken === (operand !== 0) ? { data: data - 1, returns, floats } : after;
}

/** Traces the instructions from index `first` to `last`, the effect of each being `effectAt(index)`. */
export function traceDepths(
  flow: Flow,
  effectAt: (index: number) => Effect,
  first = 0,
  last = flow.length - 1,
): Trace {
  const before: (Depths | undefined)[] = new Array(last + 1 - first).fill(undefined);
  const lowest = { data: 0, returns: 0, floats: 0 };
  const waiting = [first];
  let exit: Depths | undefined;
  before[0] = START;

  function flowTo(to: number, depths: Depths): void {
    if (to < first || to > last) return;
    const known = before[to - first];
    before[to - first] = meet(known, depths);
    if (before[to - first] !== known) waiting.push(to);
  }

  for (let index = waiting.pop(); index !== undefined; index = waiting.pop()) {
    const instruction = flow[index];
    const depths = before[index - first] ?? UNKNOWN_DEPTHS;
    if (instruction.op === Op.Exit || instruction.op === undefined) {
      exit = meet(exit, instruction.op ? depths : UNKNOWN_DEPTHS);
      continue;
    }
    const { data, returns, floats, neverReturns } = effectAt(index);
    lowest.data = lower(lowest.data, depths.data, data);
    lowest.returns = lower(lowest.returns, depths.returns, returns);
    lowest.floats = lower(lowest.floats, depths.floats, floats);
    if (neverReturns) continue;
    const after = {
      data: moved(depths.data, data),
      returns: moved(depths.returns, returns),
      floats: moved(depths.floats, floats),
    };
    if (instruction.target === NONE) {
      flowTo(index + 1, after);
      continue;
    }
    flowTo(instruction.target, depthsOnEdge(instruction, after, true));
    if (fallsThrough(instruction)) flowTo(index + 1, depthsOnEdge(instruction, after, false));
  }
  return { before, exit, lowest };
}

/** Whether the code plays with its return address, or with what its caller keeps on the return stack. */
export function altersReturnStack({ exit, lowest }: Trace): boolean {
  return lowest.returns < 0 || (exit !== undefined && exit.returns !== 0);
}

/** What a call of the traced word does. Paths that end in a throw count only for what they take. */
export function effectOfTrace(trace: Trace): Effect {
  const { exit, lowest } = trace;
  const change = (stack: keyof Depths): StackChange | undefined => {
    const takes = 0 - lowest[stack];
    const leaves = exit ? takes + exit[stack] : 0;
    return Number.isNaN(leaves) || altersReturnStack(trace) ? undefined : { takes, leaves };
  };
  return effectWith(change("data"), NO_CHANGE, change("floats"), !exit && !altersReturnStack(trace));
}
