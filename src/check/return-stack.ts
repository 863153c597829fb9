// The faults of a word's use of the return stack.

import { type Flow, NONE } from "../analysis/flow.ts";
import { Op, primitiveOf } from "../vm/primitives.ts";
import { BAR, type Picture } from "./comment.ts";
import { counted, driftOf, type Fault, isLoop, loopFault } from "./faults.ts";
import { DOUBLE } from "./names.ts";
import { returnDepth } from "./values.ts";
import type { Arrival, Walk } from "./walk.ts";

/** Whether an `R:` part owns up to this change of the return stack. */
function declaresReturns(picture: Picture | undefined, change: number): boolean {
  if (!picture) return false;
  const [leaves] = picture.leaves;
  const isOpen = [...picture.takes, ...leaves].some(
    (name) => name === BAR || DOUBLE.test(name) || /\*|\.\.|sys/.test(name),
  );
  return (
    isOpen || (picture.takes.length + leaves.length > 0 && leaves.length - picture.takes.length === change)
  );
}

function exitFault({ from, path }: Arrival): Fault {
  const change = returnDepth(path);
  const loopCells = path.returns.filter((value) => value.isLoop).length;
  if (loopCells >= 2 && change > 0) {
    return {
      kind: "unloop",
      index: from,
      describe: (word) => `${word} has an EXIT inside a DO loop without UNLOOP`,
    };
  }
  const what =
    change > 0
      ? `leaves ${counted(change)} on the return stack`
      : `takes ${counted(-change)} from the return stack that it did not put there`;
  return { kind: "return-stack", index: from, describe: (word) => `${word} ${what}` };
}

/**
 * Whether a word takes its return address on purpose, so as to leave its caller too. The idiom is `rdrop` or
 * `r> drop` in a word that puts nothing on the return stack. A word with no comment may do it in any way.
 */
export function leavesCaller(flow: Flow, { exits }: Walk, hasComment: boolean): boolean {
  const changes = exits.map(({ path }) => returnDepth(path));
  if (Math.min(...changes) !== -1 || Math.max(...changes) > 0) return false;
  if (!hasComment) return true;
  const isIdiom = (op: Op | undefined, i: number): boolean =>
    op === Op.RFrom ? flow[i + 1].op === Op.Drop : op !== Op.ToR && op !== Op.TwoToR && op !== Op.Do;
  return flow.every(({ op }, i) => op !== Op.QueryDo && isIdiom(op, i));
}

export function returnFault(flow: Flow, walk: Walk, declared: Picture | undefined): Fault | undefined {
  const loop = walk.clashes.find((clash) => isLoop(clash) && driftOf(clash)[0] === "return stack");
  const odd = walk.exits.find(
    ({ path }) => !path.isAstray && returnDepth(path) !== 0 && !declaresReturns(declared, returnDepth(path)),
  );
  if (loop && (odd || walk.runsAway) && !declaresReturns(declared, Number.NaN)) return loopFault(walk, loop);
  if (odd) return exitFault(odd);
  if (walk.peeksAt === NONE || declared) return undefined;
  const name = primitiveOf(flow[walk.peeksAt].op ?? 0)?.name.toUpperCase() ?? "";
  const what = name.includes("R") ? "with nothing of its own" : "without the loop that it needs";
  return {
    kind: "return-stack",
    index: walk.peeksAt,
    describe: (word) => `${word} uses ${name} ${what} on the return stack`,
  };
}

/** Whether a word reaches its return address, or leaves the return stack changed. */
export function playsWithReturns({ exits, peeksAt }: Walk): boolean {
  return (
    peeksAt !== NONE ||
    exits.some(({ path }) => path.isAstray || path.returnsTaken > 0 || path.returns.length > 0)
  );
}
