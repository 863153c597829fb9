// The defects of a word's use of the return stack.

import { type Flow, NONE } from "../analysis/flow.ts";
import { FIRST_VALID } from "../vm/layout.ts";
import { Op, primitiveOf } from "../vm/primitives.ts";
import { counted, type Defect, driftOf, isLoop, loopDefect } from "./defects.ts";
import { returnDepth } from "./paths/values.ts";
import type { Arrival, Walk } from "./paths/walk.ts";

function exitDefect({ from, path }: Arrival): Defect {
  const change = returnDepth(path);
  const loopCells = path.returns.filter((value) => value.isLoop).length;
  if (loopCells >= 2 && change > 0) {
    return {
      kind: "unloop",
      index: from,
      describe: (subject) => `${subject} has an EXIT inside a DO loop without UNLOOP`,
    };
  }
  const what =
    change > 0
      ? `leaves ${counted(change)} on the return stack`
      : `takes ${counted(-change)} from the return stack that it did not put there`;
  return { kind: "return-stack", index: from, describe: (subject) => `${subject} ${what}` };
}

/**
 * Whether a word changes where it returns to on purpose. It does if it takes its return address and puts something
 * back, or leaves its caller with `r> drop` or `rdrop`. A word with no comment may also read or take its return
 * address in any other way, or end with `>r`, which calls the code at an address.
 */
export function redirectsReturn(flow: Flow, { exits, readsCallerAt }: Walk, hasComment: boolean): boolean {
  const uses = (...ops: Op[]): boolean => flow.some(({ op }) => op !== undefined && ops.includes(op));
  const changed = exits.filter(({ path }) => returnDepth(path) !== 0);
  if (uses(Op.Do, Op.QueryDo, Op.Unloop) || (changed.length === 0 && readsCallerAt === NONE)) return false;
  if (exits.some(({ path }) => path.returnsTaken > 0 && path.returns.length > 0)) return true;
  if (hasComment) {
    const dropsAll = flow.every(({ op }, i) => op !== Op.RFrom || flow[i + 1].op === Op.Drop);
    const takesOne = changed.length > 0 && changed.every(({ path }) => returnDepth(path) === -1);
    return takesOne && dropsAll && !uses(Op.ToR, Op.TwoToR);
  }
  if (changed.length === 0) return flow[readsCallerAt].op === Op.RFetch;
  const endsWithCall = ({ from, path }: Arrival): boolean =>
    (flow[from - 1]?.op === Op.ToR || flow[from - 1]?.op === Op.TwoToR) &&
    (path.returns.at(-1)?.known ?? FIRST_VALID) >= FIRST_VALID;
  return changed.every((exit) => returnDepth(exit.path) < 0 || endsWithCall(exit));
}

/** A word whose comment names items of the return stack has no such defect. */
export function returnDefect(flow: Flow, walk: Walk, isDeclared = false): Defect | undefined {
  if (isDeclared) return undefined;
  const loop = walk.conflicts.find((conflict) => isLoop(conflict) && driftOf(conflict)[0] === "return stack");
  const odd = walk.exits.find(({ path }) => !path.returnDepthUnknown && returnDepth(path) !== 0);
  if (loop && (odd || walk.isUnbounded)) return loopDefect(walk, loop);
  if (odd) return exitDefect(odd);
  if (walk.readsCallerAt === NONE) return undefined;
  const name = primitiveOf(flow[walk.readsCallerAt].op ?? 0)?.name.toUpperCase() ?? "";
  const what = name.includes("R") ? "with nothing of its own" : "without the loop that it needs";
  return {
    kind: "return-stack",
    index: walk.readsCallerAt,
    describe: (subject) => `${subject} uses ${name} ${what} on the return stack`,
  };
}

/** Whether a word reaches its return address, or leaves the return stack changed. */
export function touchesCallersReturns({ exits, readsCallerAt }: Walk): boolean {
  return (
    readsCallerAt !== NONE ||
    exits.some(({ path }) => path.returnDepthUnknown || path.returnsTaken > 0 || path.returns.length > 0)
  );
}
