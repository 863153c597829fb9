// The ways in which a declaration can be read as counts of cells and floats, and whether code fits one.

import { allNames, BAR, type Picture } from "./comment.ts";
import type { Declaration } from "./declaration.ts";
import {
  CONTROL_ITEM,
  DOUBLE,
  isOneCell,
  mayBeComplex,
  numberNamed,
  stemOf,
  type Traits,
  type Width,
  widthsOf,
} from "./names.ts";
import { pathOf, type Summary } from "./summary.ts";
import { anyValue, dataDepth, floatDepth, nonzero, type Path, type Value } from "./values.ts";

/** One alternative or overload, with a name for each cell, deepest first. */
export interface Case {
  readonly takes: readonly string[];
  readonly leaves: readonly string[];
  readonly floatsTaken: number;
  readonly floats: number;
}

export type Reading = readonly Case[];

export interface Setting extends Traits {
  /** The word is a DOES> part, whose comment may leave out the address of the body. */
  readonly isDoesPart?: boolean;
}

interface Sides {
  readonly takes: readonly string[];
  readonly leaves: readonly string[];
}

/** So many ways to give the names their widths are tried. */
const MAX_CHOICES = 64;

/** So many names in an `F:` part may be complex numbers. */
const MAX_COMPLEX = 6;

const isGlued = (name: string): boolean => /^[^|]+\|/.test(name) && !name.includes('"');

function splitAtBars(names: readonly string[]): string[][] {
  const lists: string[][] = [[]];
  for (const name of names) {
    if (name === BAR) lists.push([]);
    else lists[lists.length - 1].push(name);
  }
  return lists;
}

/** Reads each bar as a choice between its two neighbours alone. */
function glued(names: readonly string[]): string[] {
  return names.join("\n").replaceAll(`\n${BAR}\n`, BAR).split("\n").filter(Boolean);
}

const unglued = (names: readonly string[]): string[] =>
  names.flatMap((name) => (isGlued(name) ? name.split(/(\|)/).filter(Boolean) : name));

/** Each choice in `n|d` makes an alternative of its own, since they differ in width. */
function spread(names: readonly string[]): (readonly string[])[] {
  const i = names.findIndex((name) => isGlued(name) && name.split(BAR).some((each) => DOUBLE.test(each)));
  return i < 0 ? [names] : names[i].split(BAR).map((choice) => names.with(i, choice));
}

/** The lists of alternatives that the bars of a picture may stand for. */
function alternativesOf({ takes: given, leaves: lists }: Picture): Sides[][] {
  const takes = given.includes(BAR) ? glued(given) : given;
  return lists.flatMap((names) => {
    if (!names.some((name) => name === BAR || isGlued(name))) return [[{ takes, leaves: names }]];
    const [first, ...rest] = splitAtBars(names);
    const ways = [[first, ...rest], splitAtBars(unglued(names))];
    // A choice between just true and false would have been called a flag.
    if (!/(^| )(true \| false|false \| true)( |$)/i.test(names.join(" ")))
      ways.push(splitAtBars(glued(names)));
    // In ( a -- a x true | false ) the a may be meant for both.
    const kept = first.slice(
      0,
      Math.max(
        0,
        first.findIndex((name, i) => name !== takes[i]),
      ),
    );
    if (kept.length > 0 && kept.length < first.length - 1)
      ways.push([first, ...rest.map((leaves) => [...kept, ...leaves])]);
    return ways.map((way) => way.flatMap(spread).map((leaves) => ({ takes, leaves })));
  });
}

function widthsOfItem(name: string, names: readonly string[], traits: Traits): Width[] {
  return isGlued(name) ? widthsOf(name.split(BAR)[0], names, traits) : widthsOf(name, names, traits);
}

/** Each way to give the names a width. A name has the same on both sides, and so have all doubles and all control items. */
function* widthChoices(names: readonly string[], traits: Traits): Generator<(name: string) => Width> {
  const keyOf = (name: string): string => {
    if (CONTROL_ITEM.test(name) && traits.compiles) return "orig";
    return DOUBLE.test(name) ? name.replace(/[\d'+-]/g, "") : name;
  };
  const options = new Map(names.map((name) => [keyOf(name), widthsOfItem(name, names, traits)]));
  const among = (name: string): Width[] => options.get(keyOf(name)) ?? [];
  yield (name) => among(name)[0];
  const open = [...options].filter(([, widths]) => widths.length > 1);
  if (open.length === 0) return;
  if (traits.floats) {
    const asFloat = (name: string): Width => among(name).find(([, floats]) => floats === 1) ?? among(name)[0];
    yield asFloat;
    yield (name) => (/^[fr]/i.test(name) ? asFloat(name) : among(name)[0]);
  }
  const total = open.reduce((product, [, widths]) => product * widths.length, 1);
  for (let choice = 1; choice < Math.min(total, MAX_CHOICES); choice++) {
    const chosen = new Map<string, Width>();
    let rest = choice;
    for (const [key, widths] of open) {
      chosen.set(key, widths[rest % widths.length]);
      rest = Math.floor(rest / widths.length);
    }
    yield (name) => chosen.get(keyOf(name)) ?? among(name)[0];
  }
}

function layOut(
  names: readonly string[],
  widthOf: (name: string) => Width,
): [cells: string[], floats: number] {
  const cells: string[] = [];
  let floats = 0;
  for (const name of names) {
    const width = widthOf(name);
    for (let i = 0; i < width[0]; i++) cells.push(name);
    floats += width[1];
  }
  return [cells, floats];
}

/** In an `F:` part every name is a float, unless it is a complex number or has a learned width. */
function floatReadings(picture: Picture | undefined, traits: Traits): { takes: number; leaves: number }[][] {
  if (!picture) return [[{ takes: 0, leaves: 0 }]];
  const names = allNames(picture);
  const complex = [...new Set(names)].filter((name) => mayBeComplex(name, names)).slice(0, MAX_COMPLEX);
  // Each bit of a choice says whether one of those names is complex.
  return Array.from({ length: 1 << complex.length }, (_, choice) => choice).flatMap((choice) => {
    const isComplex = (name: string): boolean =>
      complex.some((each, bit) => each === name && (choice >> bit) & 1);
    const count = (side: readonly string[]): number =>
      side.reduce((sum, name) => sum + (isComplex(name) ? 2 : traits.widths?.get(stemOf(name)) || 1), 0);
    return alternativesOf(picture).map((way) =>
      way.map(({ takes, leaves }) => ({ takes: count(takes), leaves: count(leaves) })),
    );
  });
}

function* readingsOfPictures(pictures: readonly Picture[], floats: Picture | undefined, traits: Traits) {
  const each = pictures.map(alternativesOf);
  const ways = each.length === 1 ? each[0] : [each.flatMap(([first]) => first)];
  for (const way of ways) {
    const names = way.flatMap(({ takes, leaves }) => [...takes, ...leaves]);
    for (const widthOf of widthChoices(names, traits)) {
      for (const floatWay of floatReadings(floats, traits)) {
        const casesOf = (isPaired: boolean): Case[] =>
          way.flatMap((sides, i) => {
            const [takes, floatsTaken] = layOut(sides.takes, widthOf);
            const [leaves, floats] = layOut(sides.leaves, widthOf);
            return (isPaired ? [floatWay[i]] : floatWay).map((part) => ({
              takes,
              leaves,
              floatsTaken: floatsTaken + part.takes,
              floats: floats + part.leaves,
            }));
          });
        // As many alternatives on both stacks go together, as in ( -- true | false ) ( F: -- r | ).
        if (way.length > 1 && way.length === floatWay.length) yield casesOf(true);
        yield casesOf(false);
      }
    }
  }
}

/** The likeliest reading. Most comments are no more than a name for each cell, and that is quickly seen. */
export function firstReading(declaration: Declaration, setting: Setting): Reading {
  const {
    data: [
      [
        {
          takes,
          leaves: [leaves],
        },
        overload,
      ],
    ],
    floats,
  } = declaration;
  const isPlain =
    !floats &&
    !overload &&
    !setting.floats &&
    !setting.isDoesPart &&
    !setting.widths?.size &&
    takes.every(isOneCell) &&
    leaves.every(isOneCell);
  if (isPlain) return [{ takes, leaves, floatsTaken: 0, floats: 0 }];
  const [first] = readingsOf(declaration, setting);
  return first;
}

/** Every reading of a declaration, the likeliest first. */
export function* readingsOf(
  { data, floats, isCompilation }: Declaration,
  given: Setting,
): Generator<Reading> {
  const setting = isCompilation ? { ...given, compiles: true } : given;
  // In `( addr -- ) ( r -- )` the second comment is about the float stack, if the code works on floats.
  const unlabelled = setting.floats && data.length > 1 ? data[1][0] : undefined;
  if (unlabelled) yield* readingsOfPictures(data[0], unlabelled, { ...setting, floats: false });
  // Any comment of a word that compiles or defines may be the one about itself.
  for (const pictures of setting.compiles || setting.parses ? data : data.slice(0, 1)) {
    for (const reading of readingsOfPictures(pictures, floats, setting)) {
      if (!setting.isDoesPart) {
        yield reading;
        continue;
      }
      yield reading.map((each) => ({ ...each, takes: [...each.takes, "body"] }));
      if (!/^([+]?n|u|i|index|char|flag)\d*$/i.test(reading[0].takes.at(-1) ?? "n")) yield reading;
    }
  }
}

export const growthOf = ({ takes, leaves }: Case): number => leaves.length - takes.length;
export const floatGrowthOf = ({ floatsTaken, floats }: Case): number => floats - floatsTaken;

export const hasDepthsOf = (path: Path, each: Case): boolean =>
  dataDepth(path) === growthOf(each) && floatDepth(path) === floatGrowthOf(each);

export const hasOneDepth = (reading: Reading): boolean =>
  reading.every(
    (each) => growthOf(each) === growthOf(reading[0]) && floatGrowthOf(each) === floatGrowthOf(reading[0]),
  );

export const topOf = ({ leaves }: Case): number | undefined => numberNamed(leaves.at(-1));

/** Whether a path may be one of the alternatives. Where their depths differ, the flag must be right too. */
export function fitsExit(reading: Reading, path: Path): boolean {
  const top = path.data.at(-1);
  return reading.some((each) => {
    if (!hasDepthsOf(path, each)) return false;
    const flag = top && reading.length > 1 && !hasOneDepth(reading) ? topOf(each) : undefined;
    return flag === undefined || !(flag === 0 ? top?.isNonzero : top?.known === 0);
  });
}

/** What a reading says of the top item of a path with its depths. Beside a zero, an item is not zero. */
function flagFor(reading: Reading, path: Path): Value | undefined {
  if (hasOneDepth(reading)) return undefined;
  const own = reading.filter((each) => hasDepthsOf(path, each)).map(topOf);
  if (own.every((top) => top !== undefined && top === own[0])) return anyValue(own[0]);
  return !own.includes(0) && reading.some((each) => topOf(each) === 0) ? nonzero() : undefined;
}

/** Adds to a path what the reading says of its flag, where the code does not show it. */
export function withFlag(reading: Reading, path: Path): Path {
  const top = path.data.at(-1);
  const flag = top && top.known === undefined && !top.isNonzero ? flagFor(reading, path) : undefined;
  return flag ? { ...path, data: [...path.data.slice(0, -1), flag] } : path;
}

/** What a word does if it is taken at its comment. */
export function summaryOf(reading: Reading): Summary {
  const exits = reading.map((each) =>
    pathOf(each.takes.length, each.leaves.length, each.floatsTaken, each.floats),
  );
  return { exits: exits.map((path) => withFlag(reading, path)) };
}
