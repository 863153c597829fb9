// Decides whether the paths through a word fit one reading of its comment.

import { WordFlag } from "../vm/layout.ts";
import { type Context, numberNamed } from "./comments/names.ts";
import type { Alternative, Reading } from "./comments/readings.ts";
import { type Dictionary, hasFlag, type WordInfo } from "./dictionary.ts";
import { pathOf, type Summary } from "./paths/summary.ts";
import {
  anyValue,
  dataDepth,
  floatDepth,
  isUndecided,
  nonzero,
  type Path,
  sameDepths,
  type Value,
} from "./paths/values.ts";
import type { Walk } from "./paths/walk.ts";

/** As much of a walk as it takes to tell whether the code fits a comment. */
export interface Depths extends Pick<Walk, "isUnbounded" | "takes" | "floatsTaken"> {
  readonly exits: readonly { readonly path: Path }[];
}

export const usesFloats = ({ floatsTaken, exits }: Depths): boolean =>
  floatsTaken > 0 || exits.some(({ path }) => path.floats > 0);

/** What a word's code shows about how its comment is to be read. */
export function contextOf(dictionary: Dictionary, word: WordInfo, depths?: Depths): Context {
  const callees = dictionary.calleesOf(word).map(({ name, comments }) => `${name} ${comments[0]?.text}`);
  const floats = depths && usesFloats(depths);
  return {
    floats,
    onlyFloats: floats && depths.takes === 0 && depths.exits.every(({ path }) => path.data.length === 0),
    doubles: callees.some((text) => /\s[ux]?d\d?(\s|$)/.test(text)),
    pairs: callees.some((text) => /^2[a-z@!>]|addr\d? (u|len)/i.test(text)),
    isDoesPart: hasFlag(word, WordFlag.DoesPart),
    widths: word.widths,
  };
}

export const growthOf = ({ takes, leaves }: Alternative): number => leaves.length - takes.length;
export const floatGrowthOf = ({ floatsTaken, floats }: Alternative): number => floats - floatsTaken;

export const hasDepthsOf = (path: Path, each: Alternative): boolean =>
  dataDepth(path) === growthOf(each) && floatDepth(path) === floatGrowthOf(each);

export const hasOneDepth = (reading: Reading): boolean =>
  reading.every(
    (each) => growthOf(each) === growthOf(reading[0]) && floatGrowthOf(each) === floatGrowthOf(reading[0]),
  );

/** The number that an alternative has on top of the stack, as `x true` and `0` do. */
const topOf = ({ leaves }: Alternative): number | undefined => numberNamed(leaves.at(-1));

/** Whether a path may be one of the alternatives. Where their depths differ, the flag must be right too. */
export function fitsExit(reading: Reading, path: Path): boolean {
  const top = path.data.at(-1);
  return reading.some((each) => {
    if (!hasDepthsOf(path, each)) return false;
    const flag = top && reading.length > 1 && !hasOneDepth(reading) ? topOf(each) : undefined;
    return flag === undefined || !(flag === 0 ? top?.isNonzero : top?.known === 0);
  });
}

/** What a reading says of the top item of a path. If another alternative ends in zero, this one does not. */
function flagFor(reading: Reading, path: Path): Value | undefined {
  if (hasOneDepth(reading)) return undefined;
  const own = reading.filter((each) => hasDepthsOf(path, each)).map(topOf);
  if (own.every((top) => top !== undefined && top === own[0])) return anyValue(own[0]);
  return !own.includes(0) && reading.some((each) => topOf(each) === 0) ? nonzero() : undefined;
}

/** Adds to a path what the reading says of its flag, where the code does not show it. */
export function withFlag(reading: Reading, path: Path): Path {
  const top = path.data.at(-1);
  const flag = isUndecided(top) ? flagFor(reading, path) : undefined;
  return flag ? { ...path, data: [...path.data.slice(0, -1), flag] } : path;
}

/** What a word does if it is taken at its comment. */
export function summaryOf(reading: Reading): Summary {
  const exits = reading.map((each) =>
    pathOf(each.takes.length, each.leaves.length, each.floatsTaken, each.floats),
  );
  return { exits: exits.map((path) => withFlag(reading, path)) };
}

export const mostTaken = (reading: Reading): number => Math.max(...reading.map(({ takes }) => takes.length));
export const mostFloatsTaken = (reading: Reading): number =>
  Math.max(...reading.map((each) => each.floatsTaken));

/** Whether a word that is declared `x true | false` leaves as many items whichever flag it gives. */
function ignoresFlag(reading: Reading, { exits }: Depths): boolean {
  if (hasOneDepth(reading) || reading.some((each) => topOf(each) === undefined)) return false;
  const isFixed = exits.every(({ path }) => !path.depthUnknown && sameDepths(path, exits[0].path));
  return isFixed && exits.some(({ path }) => isUndecided(path.data.at(-1)));
}

/** Whether the data and float stacks do what `reading` says, on every path where they are known. */
export function fits(reading: Reading, walk: Depths): boolean {
  if (walk.isUnbounded || walk.takes > mostTaken(reading) || walk.floatsTaken > mostFloatsTaken(reading))
    return false;
  return (
    walk.exits.every(({ path }) => path.depthUnknown || fitsExit(reading, path)) &&
    !ignoresFlag(reading, walk)
  );
}
