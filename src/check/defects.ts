// Finds the defect that the depths on the paths through a word show, and puts it into words.

import { type Flow, NONE } from "../analysis/flow.ts";
import { Op } from "../vm/primitives.ts";
import type { Reading } from "./comments/readings.ts";
import { fitsExit, floatGrowthOf, growthOf, hasOneDepth, mostFloatsTaken, mostTaken } from "./fit.ts";
import { areFlagged, dataDepth, floatDepth, type Path, returnDepth, sameDepths } from "./paths/values.ts";
import type { Arrival, Conflict, Walk } from "./paths/walk.ts";

export type DefectKind = "comment" | "branches" | "exits" | "loop" | "return-stack" | "unloop" | "type";

export interface Defect {
  readonly kind: DefectKind;
  /** The index of the instruction to point at, or `NONE` for the name of the word. */
  readonly index: number;
  readonly describe: (subject: string) => string;
}

export const isAboutReturns = ({ kind }: Defect): boolean => kind === "return-stack" || kind === "unloop";

export const counted = (count: number, noun = "item"): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

const knownExits = ({ exits }: Walk): Arrival[] => exits.filter(({ path }) => !path.depthUnknown);

/** Which stack a round of a loop changes, and by how much. */
export function driftOf({ first, second }: Conflict): [stack: string, change: number] {
  const change = (depthOf: (path: Path) => number): number => depthOf(second.path) - depthOf(first.path);
  if (change(returnDepth)) return ["return stack", change(returnDepth)];
  return change(dataDepth) ? ["stack", change(dataDepth)] : ["float stack", change(floatDepth)];
}

/** Whether what a loop piles up may be taken away again, by another loop or by a word of unknown effect. */
export function mayBeUndone({ isUnbounded, conflicts, unknownAt }: Walk): boolean {
  const loops = isUnbounded ? conflicts.filter(isLoop) : [];
  return loops.some((loop) => {
    const [stack, change] = driftOf(loop);
    const undoes = (other: Conflict): boolean =>
      other.to > loop.to && driftOf(other)[0] === stack && driftOf(other)[1] < 0;
    return change > 0 && (loops.some(undoes) || (unknownAt >= loop.to && stack !== "return stack"));
  });
}

/**
 * Whether a loop leaves an item in some rounds only, and the comment counts on one such round. That is how a
 * loop keeps its last item, or the one that it was looking for. A leak is different: the comment fits without it.
 */
export function keepsOneItem(walk: Walk, reading: Reading): boolean {
  const loops = walk.conflicts.filter(isLoop);
  const isUneven = (loop: Conflict): boolean => walk.balanced.has(loop.to) && driftOf(loop)[1] > 0;
  if (loops.length === 0 || !loops.every(isUneven)) return false;
  const size = (path: Path): number => dataDepth(path) + floatDepth(path);
  const [shallowest, ...others] = knownExits(walk)
    .map(({ path }) => path)
    .sort((a, b) => size(a) - size(b));
  return others.some((path) => fitsExit(reading, path)) && !fitsExit(reading, shallowest);
}

export function loopDefect({ balanced }: Walk, conflict: Conflict): Defect {
  const [stack, change] = driftOf(conflict);
  const when = balanced.has(conflict.to) ? "in some rounds" : "each time round";
  const what = `${change > 0 ? "grows" : "shrinks"} the ${stack} by ${counted(Math.abs(change))} ${when}`;
  return { kind: "loop", index: conflict.second.from, describe: (subject) => `a loop in ${subject} ${what}` };
}

function difference(a: Path, b: Path): string {
  const items = Math.abs(dataDepth(a) - dataDepth(b));
  const floats = Math.abs(floatDepth(a) - floatDepth(b));
  if (items || floats) return items ? counted(items) : counted(floats, "float");
  return `${counted(Math.abs(returnDepth(a) - returnDepth(b)))} on the return stack`;
}

/** The IF, OF or WHILE at which the paths that meet at `to` are likely to have parted. */
function forkOf(flow: Flow, { to, first, second }: Conflict): number {
  const jump = [first.from, second.from].find((from) => flow[from]?.target === to) ?? second.from;
  if (flow[jump].op !== Op.Branch) return jump;
  const test = flow.findIndex(({ target }, index) => target === jump + 1 && index < jump);
  return test < 0 ? jump : test;
}

/** Whether a conflict is between two rounds of a loop, and not between two branches. */
export const isLoop = ({ to, second }: Conflict): boolean => second.from >= to;

function conflictDefect(flow: Flow, walk: Walk, conflict: Conflict): Defect {
  if (isLoop(conflict)) return loopDefect(walk, conflict);
  const by = difference(conflict.first.path, conflict.second.path);
  return {
    kind: "branches",
    index: forkOf(flow, conflict),
    describe: (subject) => `the branches of ${subject} differ by ${by}`,
  };
}

/** Whether no flag on top of the stack tells the two paths of a conflict apart. */
const isUnflagged = ({ first, second }: Conflict): boolean => !areFlagged(first.path, second.path);

/** Blames the loop that changes the depth without bound, or else the branches inside it that make it do so. */
function unboundedDefect(flow: Flow, walk: Walk): Defect | undefined {
  const { conflicts } = walk;
  const loops = conflicts.filter(isLoop);
  const loop = loops.find(isUnflagged) ?? loops[0];
  const isInside = (conflict: Conflict): boolean =>
    !isLoop(conflict) && conflict.to > loop.to && conflict.to <= loop.second.from;
  const conflict = loop ? (conflicts.filter(isInside).find(isUnflagged) ?? loop) : conflicts[0];
  return conflict && conflictDefect(flow, walk, conflict);
}

function exitsDefect(odd: Arrival, other: Arrival): Defect {
  const by = difference(odd.path, other.path);
  const what = odd.from === other.from ? "paths through" : "exits of";
  return { kind: "exits", index: odd.from, describe: (subject) => `the ${what} ${subject} differ by ${by}` };
}

/** With no comment to go by, paths may differ on purpose. But a loop with no way out must be balanced. */
export function endlessLoopDefect(flow: Flow, walk: Walk): Defect | undefined {
  return walk.isUnbounded && walk.exits.length === 0 ? unboundedDefect(flow, walk) : undefined;
}

/** Whether two paths end with different depths, and no flag tells a caller which was taken. */
export function pathsDisagree(walk: Walk): boolean {
  const paths = knownExits(walk).map(({ path }) => path);
  return paths.some((a) => paths.some((b) => !sameDepths(a, b) && !areFlagged(a, b)));
}

/**
 * Blames the branch at which two paths parted if they leave by the same EXIT, and otherwise the EXIT of the odd
 * one.
 */
function pathsDefect(flow: Flow, walk: Walk, odd: Arrival, other: Arrival): Defect {
  const { exits, conflicts } = walk;
  const isShared = exits.some((exit) => exit !== odd && exit.from === odd.from && !exit.path.depthUnknown);
  const forks = conflicts.filter((conflict) => !isLoop(conflict));
  const conflict = isShared ? (forks.find(isUnflagged) ?? forks.at(-1)) : undefined;
  return conflict ? conflictDefect(flow, walk, conflict) : exitsDefect(odd, other);
}

function commentDefect(what: string): Defect {
  return { kind: "comment", index: NONE, describe: (subject) => `${subject} ${what}` };
}

/** The defect of a word whose paths agree with each other but not with its comment. */
function mismatch(reading: Reading, walk: Walk, path: Path | undefined): Defect {
  const isOnExit = knownExits(walk).some(
    (exit) => exit.path.inputs.length === walk.takes && exit.path.floatsTaken === walk.floatsTaken,
  );
  // Otherwise the count would seem to contradict the effect that is shown beside it.
  const where = isOnExit || !path ? "" : " on one of its paths";
  const taking = (found: number, declared: number, noun: string): Defect =>
    commentDefect(`takes ${counted(found, noun)}${where}, but its comment gives it ${declared || "none"}`);
  if (walk.takes > mostTaken(reading)) return taking(walk.takes, mostTaken(reading), "item");
  if (!path || walk.floatsTaken > mostFloatsTaken(reading)) {
    return taking(walk.floatsTaken, mostFloatsTaken(reading), "float");
  }
  const [[items, floats]] = reading
    .map((each) => [dataDepth(path) - growthOf(each), floatDepth(path) - floatGrowthOf(each)])
    .sort(([a, x], [b, y]) => Math.abs(a) + Math.abs(x) - Math.abs(b) - Math.abs(y));
  if (!items && !floats) return commentDefect("leaves a flag that does not go with the items beneath it");
  const excess = items || floats;
  return commentDefect(
    `leaves ${counted(Math.abs(excess), items ? "item" : "float")} too ${excess > 0 ? "many" : "few"}`,
  );
}

/** The defect of a word that does not fit `reading`. */
export function defectAgainst(flow: Flow, walk: Walk, reading: Reading): Defect {
  const exits = knownExits(walk);
  const odd = exits.find(({ path }) => !fitsExit(reading, path));
  const other = odd && exits.find(({ path }) => !sameDepths(path, odd.path));
  const drifts =
    walk.isUnbounded || (odd && walk.conflicts.some((conflict) => isLoop(conflict) && isUnflagged(conflict)));
  const loop = drifts && unboundedDefect(flow, walk);
  if (loop) return loop;
  return other && hasOneDepth(reading)
    ? pathsDefect(flow, walk, odd, other)
    : mismatch(reading, walk, (odd ?? exits.at(0))?.path);
}
