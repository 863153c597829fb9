// Finds the places where a word looks for a match, and has no code for the case that there is none. Its author may
// know that there always is one, so the path that finds none is not held against the word.

import { type Flow, fallsThrough } from "../../analysis/flow.ts";
import { Op } from "../../vm/primitives.ts";

/** Whether the test at `index` ends a chain with no default: of OF clauses, of `if … else`, or of `if … exit then`. */
function endsChain(flow: Flow, index: number): boolean {
  const start = flow.findLastIndex(({ isTarget }, i) => isTarget && i <= index);
  const followsTest = flow.some(({ op, target }, i) => i < start && op === Op.ZeroBranch && target === start);
  const end = flow[index].target;
  if (!followsTest || fallsThrough(flow[start - 1]) || end <= index) return false;
  const isEndcase = flow[end].op === Op.Drop && flow[end + 1].isTarget && flow[index + 1].op === Op.Drop;
  return isEndcase || flow[end].op === Op.Exit || fallsThrough(flow[end - 1]);
}

/** Whether the counted loop before `end` has a LEAVE, or has an EXIT and is the last thing in the word. */
function endsSearch(flow: Flow, end: number): boolean {
  const ways = flow.slice(flow[end - 1].target, end).filter((_, i, body) => body[i - 1]?.op === Op.Unloop);
  return ways.some(({ target }) => target === end || flow[end].op === Op.Exit);
}

/** Whether going from the branch at `from` to instruction `to` means that nothing has matched. */
export function findsNoMatch(flow: Flow, from: number, to: number): boolean {
  const { op, target } = flow[from];
  if (op === Op.ZeroBranch) return to === target && endsChain(flow, from);
  const leavesLoop = op === Op.QueryDo ? to === target : (op === Op.Loop || op === Op.PlusLoop) && to > from;
  return leavesLoop && endsSearch(flow, to);
}
