// Decides whether the depths on the paths through a word show a fault, and says which.

import { type Flow, NONE } from "../analysis/flow.ts";
import { Op } from "../vm/primitives.ts";
import { fitsExit, floatGrowthOf, growthOf, hasOneDepth, type Reading, topOf } from "./readings.ts";
import {
  areFlagged,
  dataDepth,
  floatDepth,
  type Path,
  returnDepth,
  sameDepths,
  type Value,
} from "./values.ts";
import type { Arrival, Clash, Walk } from "./walk.ts";

export type FaultKind = "comment" | "branches" | "exits" | "loop" | "return-stack" | "unloop" | "type";

export interface Fault {
  readonly kind: FaultKind;
  /** The index of the instruction to point at, or `NONE` for the name of the word. */
  readonly index: number;
  readonly describe: (word: string) => string;
}

/** As much of a walk as it takes to tell whether the code fits a comment. */
export interface Outcome extends Pick<Walk, "runsAway" | "takes" | "floatsTaken"> {
  readonly exits: readonly { readonly path: Path }[];
}

export const isAboutReturns = ({ kind }: Fault): boolean => kind === "return-stack" || kind === "unloop";

export const counted = (count: number, noun = "item"): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

const knownExits = ({ exits }: Walk): Arrival[] => exits.filter(({ path }) => !path.isLost);

const mostTaken = (reading: Reading): number => Math.max(...reading.map(({ takes }) => takes.length));
const mostFloatsTaken = (reading: Reading): number => Math.max(...reading.map((each) => each.floatsTaken));

/** Whether a word that is declared `x true | false` leaves as many items whichever flag it gives. */
function ignoresFlag(reading: Reading, { exits }: Outcome): boolean {
  if (hasOneDepth(reading) || reading.some((each) => topOf(each) === undefined)) return false;
  const isOpen = (top?: Value): boolean => top !== undefined && top.known === undefined && !top.isNonzero;
  const isFixed = exits.every(({ path }) => !path.isLost && sameDepths(path, exits[0].path));
  return isFixed && exits.some(({ path }) => isOpen(path.data.at(-1)));
}

/** Whether the data and float stacks do what `reading` says, on every path where they are known. */
export function fits(reading: Reading, walk: Outcome): boolean {
  if (walk.runsAway || walk.takes > mostTaken(reading) || walk.floatsTaken > mostFloatsTaken(reading))
    return false;
  return (
    walk.exits.every(({ path }) => path.isLost || fitsExit(reading, path)) && !ignoresFlag(reading, walk)
  );
}

/** Which stack a round of a loop changes, and by how much. */
export function driftOf({ first, second }: Clash): [stack: string, change: number] {
  const change = (depthOf: (path: Path) => number): number => depthOf(second.path) - depthOf(first.path);
  if (change(returnDepth)) return ["return stack", change(returnDepth)];
  return change(dataDepth) ? ["stack", change(dataDepth)] : ["float stack", change(floatDepth)];
}

/** Whether what a loop piles up may be taken away again, by another loop or by a word of unknown effect. */
export function mayUnwind({ runsAway, clashes, lostAt }: Walk): boolean {
  const loops = runsAway ? clashes.filter(isLoop) : [];
  return loops.some((loop) => {
    const [stack, change] = driftOf(loop);
    const undoes = (other: Clash): boolean =>
      other.to > loop.to && driftOf(other)[0] === stack && driftOf(other)[1] < 0;
    return change > 0 && (loops.some(undoes) || (lostAt >= loop.to && stack !== "return stack"));
  });
}

/**
 * Whether a loop leaves an item in some rounds only, and the comment counts on one such round. That is how a
 * loop keeps its last item, or the one that it was looking for. A leak is different: the comment fits without it.
 */
export function keepsOneItem(walk: Walk, reading: Reading): boolean {
  const loops = walk.clashes.filter(isLoop);
  const isUneven = (loop: Clash): boolean => walk.balanced.has(loop.to) && driftOf(loop)[1] > 0;
  if (loops.length === 0 || !loops.every(isUneven)) return false;
  const size = (path: Path): number => dataDepth(path) + floatDepth(path);
  const [shallowest, ...others] = knownExits(walk)
    .map(({ path }) => path)
    .sort((a, b) => size(a) - size(b));
  return others.some((path) => fitsExit(reading, path)) && !fitsExit(reading, shallowest);
}

export function loopFault({ balanced }: Walk, clash: Clash): Fault {
  const [stack, change] = driftOf(clash);
  const when = balanced.has(clash.to) ? "in some rounds" : "each time round";
  const what = `${change > 0 ? "grows" : "shrinks"} the ${stack} by ${counted(Math.abs(change))} ${when}`;
  return { kind: "loop", index: clash.second.from, describe: (word) => `a loop in ${word} ${what}` };
}

function difference(a: Path, b: Path): string {
  const items = Math.abs(dataDepth(a) - dataDepth(b));
  const floats = Math.abs(floatDepth(a) - floatDepth(b));
  if (items || floats) return items ? counted(items) : counted(floats, "float");
  return `${counted(Math.abs(returnDepth(a) - returnDepth(b)))} on the return stack`;
}

/** The IF, OF or WHILE at which the paths that meet at `to` are likely to have parted. */
function forkOf(flow: Flow, { to, first, second }: Clash): number {
  const jump = [first.from, second.from].find((from) => flow[from]?.target === to) ?? second.from;
  if (flow[jump].op !== Op.Branch) return jump;
  const test = flow.findIndex(({ target }, index) => target === jump + 1 && index < jump);
  return test < 0 ? jump : test;
}

export const isLoop = ({ to, second }: Clash): boolean => second.from >= to;

function clashFault(flow: Flow, walk: Walk, clash: Clash): Fault {
  if (isLoop(clash)) return loopFault(walk, clash);
  const by = difference(clash.first.path, clash.second.path);
  return {
    kind: "branches",
    index: forkOf(flow, clash),
    describe: (word) => `the branches of ${word} differ by ${by}`,
  };
}

const isUnflagged = ({ first, second }: Clash): boolean => !areFlagged(first.path, second.path);

/** The loop that runs away, or the branches inside it that make it do so. */
function runawayFault(flow: Flow, walk: Walk): Fault | undefined {
  const { clashes } = walk;
  const loops = clashes.filter(isLoop);
  const loop = loops.find(isUnflagged) ?? loops[0];
  const isInside = (clash: Clash): boolean =>
    !isLoop(clash) && clash.to > loop.to && clash.to <= loop.second.from;
  const clash = loop ? (clashes.filter(isInside).find(isUnflagged) ?? loop) : clashes[0];
  return clash && clashFault(flow, walk, clash);
}

function exitsFault(odd: Arrival, other: Arrival): Fault {
  const by = difference(odd.path, other.path);
  const what = odd.from === other.from ? "paths through" : "exits of";
  return { kind: "exits", index: odd.from, describe: (word) => `the ${what} ${word} differ by ${by}` };
}

/** With no comment to go by, paths may differ on purpose. But a loop with no way out must be balanced. */
export function endlessLoopFault(flow: Flow, walk: Walk): Fault | undefined {
  return walk.runsAway && walk.exits.length === 0 ? runawayFault(flow, walk) : undefined;
}

/** Whether two paths end with different depths, and no flag tells a caller which was taken. */
export function pathsDisagree(walk: Walk): boolean {
  const paths = knownExits(walk).map(({ path }) => path);
  return paths.some((a) => paths.some((b) => !sameDepths(a, b) && !areFlagged(a, b)));
}

/** Two paths that leave by one EXIT have parted at some branch. */
function pathsFault(flow: Flow, walk: Walk, odd: Arrival, other: Arrival): Fault {
  const { exits, clashes } = walk;
  const isShared = exits.some((exit) => exit !== odd && exit.from === odd.from && !exit.path.isLost);
  const forks = clashes.filter((clash) => !isLoop(clash));
  const clash = isShared ? (forks.find(isUnflagged) ?? forks.at(-1)) : undefined;
  return clash ? clashFault(flow, walk, clash) : exitsFault(odd, other);
}

function commentFault(what: string): Fault {
  return { kind: "comment", index: NONE, describe: (word) => `${word} ${what}` };
}

function mismatch(reading: Reading, walk: Walk, path: Path | undefined): Fault {
  const isOnExit = knownExits(walk).some(
    (exit) => exit.path.inputs.length === walk.takes && exit.path.floatsTaken === walk.floatsTaken,
  );
  // Otherwise the count would seem to contradict the effect that is shown beside it.
  const where = isOnExit || !path ? "" : " on one of its paths";
  const taking = (found: number, declared: number, noun: string): Fault =>
    commentFault(`takes ${counted(found, noun)}${where}, but its comment gives it ${declared || "none"}`);
  if (walk.takes > mostTaken(reading)) return taking(walk.takes, mostTaken(reading), "item");
  if (!path || walk.floatsTaken > mostFloatsTaken(reading)) {
    return taking(walk.floatsTaken, mostFloatsTaken(reading), "float");
  }
  const [[items, floats]] = reading
    .map((each) => [dataDepth(path) - growthOf(each), floatDepth(path) - floatGrowthOf(each)])
    .sort(([a, x], [b, y]) => Math.abs(a) + Math.abs(x) - Math.abs(b) - Math.abs(y));
  if (!items && !floats) return commentFault("leaves a flag that does not go with the items beneath it");
  const excess = items || floats;
  return commentFault(
    `leaves ${counted(Math.abs(excess), items ? "item" : "float")} too ${excess > 0 ? "many" : "few"}`,
  );
}

/** The fault of a word that does not fit `reading`. */
export function misfit(flow: Flow, walk: Walk, reading: Reading): Fault {
  const exits = knownExits(walk);
  const odd = exits.find(({ path }) => !fitsExit(reading, path));
  const other = odd && exits.find(({ path }) => !sameDepths(path, odd.path));
  const drifts = walk.runsAway || (odd && walk.clashes.some((clash) => isLoop(clash) && isUnflagged(clash)));
  const loop = drifts && runawayFault(flow, walk);
  if (loop) return loop;
  return other && hasOneDepth(reading)
    ? pathsFault(flow, walk, odd, other)
    : mismatch(reading, walk, (odd ?? exits.at(0))?.path);
}
