// Lists the ways in which a declaration can be read as counts of cells and floats. Bars, prose and the widths of
// names each leave a choice, and a word is right if any one reading fits its code.

import { allNames, BAR, type Picture } from "./comment.ts";
import { type Declaration, isAboutCompiling } from "./declaration.ts";
import { CONTROL_ITEM, DOUBLE, type Hints, mayBeComplex, stemOf, type Width, widthsOf } from "./names.ts";

/** One alternative or overload of a comment, with a name for each cell, deepest first. */
export interface Alternative {
  readonly takes: readonly string[];
  readonly leaves: readonly string[];
  readonly floatsTaken: number;
  readonly floats: number;
}

/** One way to read a whole comment. It has several alternatives if the comment has bars or overloads. */
export type Reading = readonly Alternative[];

interface Sides {
  readonly takes: readonly string[];
  readonly leaves: readonly string[];
}

/** At most this many ways to give the names their widths are tried. */
const MAX_CHOICES = 64;

/** At most this many names in an `F:` part are tried as complex numbers. */
const MAX_COMPLEX = 6;

const hasBarInside = (name: string): boolean => /^[^|]+\|/.test(name) && !name.includes('"');

function splitAtBars(names: readonly string[]): string[][] {
  const lists: string[][] = [[]];
  for (const name of names) {
    if (name === BAR) lists.push([]);
    else lists[lists.length - 1].push(name);
  }
  return lists;
}

/** Reads each bar as a choice between its two neighbours alone, as in `n | u`. */
function joinAtBars(names: readonly string[]): string[] {
  return names.join("\n").replaceAll(`\n${BAR}\n`, BAR).split("\n").filter(Boolean);
}

/** Reads a bar inside a name as if it stood alone, as in `0|x x`. */
const splitNamesAtBars = (names: readonly string[]): string[] =>
  names.flatMap((name) => (hasBarInside(name) ? name.split(/(\|)/).filter(Boolean) : name));

/** Each choice in `n|d` makes an alternative of its own, since they differ in width. */
function spread(names: readonly string[]): (readonly string[])[] {
  const i = names.findIndex(
    (name) => hasBarInside(name) && name.split(BAR).some((each) => DOUBLE.test(each)),
  );
  return i < 0 ? [names] : names[i].split(BAR).map((choice) => names.with(i, choice));
}

/** The ways to split a picture into alternatives at its bars. */
function splitsOf({ takes: given, leaves: lists }: Picture): Sides[][] {
  const takes = given.includes(BAR) ? joinAtBars(given) : given;
  return lists.flatMap((names) => {
    if (!names.some((name) => name === BAR || hasBarInside(name))) return [[{ takes, leaves: names }]];
    const [first, ...rest] = splitAtBars(names);
    const ways = [[first, ...rest], splitAtBars(splitNamesAtBars(names))];
    // A choice between just true and false would have been called a flag.
    if (!/(^| )(true \| false|false \| true)( |$)/i.test(names.join(" ")))
      ways.push(splitAtBars(joinAtBars(names)));
    // In ( a -- a x true | false ) the a may be meant for both.
    const firstChanged = first.findIndex((name, i) => name !== takes[i]);
    const kept = first.slice(0, Math.max(0, firstChanged));
    if (kept.length > 0 && kept.length < first.length - 1)
      ways.push([first, ...rest.map((leaves) => [...kept, ...leaves])]);
    return ways.map((way) => way.flatMap(spread).map((leaves) => ({ takes, leaves })));
  });
}

function widthsOfItem(name: string, names: readonly string[], hints: Hints): Width[] {
  return hasBarInside(name) ? widthsOf(name.split(BAR)[0], names, hints) : widthsOf(name, names, hints);
}

/**
 * Each way to give the names a width. A name has the same width on both sides. All doubles have one width, and
 * so have all items of the control-flow stack.
 */
function* widthChoices(names: readonly string[], hints: Hints): Generator<(name: string) => Width> {
  const keyOf = (name: string): string => {
    if (CONTROL_ITEM.test(name) && hints.compiles) return "orig";
    return DOUBLE.test(name) ? name.replace(/[\d'+-]/g, "") : name;
  };
  const options = new Map(names.map((name) => [keyOf(name), widthsOfItem(name, names, hints)]));
  const among = (name: string): Width[] => options.get(keyOf(name)) ?? [];
  yield (name) => among(name)[0];
  const open = [...options].filter(([, widths]) => widths.length > 1);
  if (open.length === 0) return;
  if (hints.floats) {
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

/** Gives each cell of `names` its name, and counts the floats among them. */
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
function floatReadings(picture: Picture | undefined, hints: Hints): { takes: number; leaves: number }[][] {
  if (!picture) return [[{ takes: 0, leaves: 0 }]];
  const names = allNames(picture);
  const complex = [...new Set(names)].filter((name) => mayBeComplex(name, names)).slice(0, MAX_COMPLEX);
  // Each bit of a choice says whether one of those names is complex.
  return Array.from({ length: 1 << complex.length }, (_, choice) => choice).flatMap((choice) => {
    const isComplex = (name: string): boolean =>
      complex.some((each, bit) => each === name && (choice >> bit) & 1);
    const count = (side: readonly string[]): number =>
      side.reduce((sum, name) => sum + (isComplex(name) ? 2 : (hints.widths?.get(stemOf(name)) ?? 1)), 0);
    return splitsOf(picture).map((way) =>
      way.map(({ takes, leaves }) => ({ takes: count(takes), leaves: count(leaves) })),
    );
  });
}

function* readingsOfPictures(pictures: readonly Picture[], floats: Picture | undefined, hints: Hints) {
  const each = pictures.map(splitsOf);
  const ways = each.length === 1 ? each[0] : [each.flatMap(([first]) => first)];
  for (const way of ways) {
    const names = way.flatMap(({ takes, leaves }) => [...takes, ...leaves]);
    for (const widthOf of widthChoices(names, hints)) {
      for (const floatWay of floatReadings(floats, hints)) {
        const alternativesFor = (isPaired: boolean): Alternative[] =>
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
        // If both stacks have as many alternatives, they may go in pairs, as in ( -- true | false ) ( F: -- r | ).
        if (way.length > 1 && way.length === floatWay.length) yield alternativesFor(true);
        yield alternativesFor(false);
      }
    }
  }
}

/** The likeliest reading. */
export function firstReading(declaration: Declaration, hints: Hints): Reading {
  const [first] = readingsOf(declaration, hints);
  return first;
}

/** Every reading of a declaration, the likeliest first. */
export function* readingsOf(declaration: Declaration, given: Hints): Generator<Reading> {
  const { data, floats, isCompilation } = declaration;
  const hints = isCompilation ? { ...given, compiles: true } : given;
  // In `( addr -- ) ( r -- )` the second comment is about the float stack, if the code works on floats.
  const unlabelled = hints.floats && data.length > 1 ? data[1][0] : undefined;
  if (unlabelled) yield* readingsOfPictures(data[0], unlabelled, { ...hints, floats: false });
  // A word that compiles or defines may have several comments, and unless the first is plainly the one about
  // the word itself, any of them may be.
  const mayBeAny = given.compiles ? !isAboutCompiling(declaration) : hints.compiles || hints.parses;
  for (const pictures of mayBeAny ? data : data.slice(0, 1)) {
    for (const reading of readingsOfPictures(pictures, floats, hints)) {
      if (!hints.isDoesPart) {
        yield reading;
        continue;
      }
      yield reading.map((each) => ({ ...each, takes: [...each.takes, "body"] }));
      if (!/^([+]?n|u|i|index|char|flag)\d*$/i.test(reading[0].takes.at(-1) ?? "n")) yield reading;
    }
  }
}
