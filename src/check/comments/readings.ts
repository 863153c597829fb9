// Lists the ways in which a declaration can be read as counts of cells and floats. Some names leave a choice of
// widths, and a word is right if any one reading fits its code.

import { allNames, BAR, type Picture } from "./comment.ts";
import type { Declaration } from "./declaration.ts";
import { type Context, DOUBLE, type Width, widthsOf } from "./names.ts";

/** One alternative or overload of a comment, with a name for each cell, deepest first. */
export interface Alternative {
  readonly takes: readonly string[];
  readonly leaves: readonly string[];
  readonly floatsTaken: number;
  readonly floats: number;
}

/** One way to read a whole comment. It has several alternatives if the comment has bars or overloads. */
export type Reading = readonly Alternative[];

type WidthOf = (name: string) => Width;

/** At most this many ways to give the names their widths are tried. */
const MAX_CHOICES = 128;

/** One picture for each alternative of the results. Among the inputs, `n | u` is one item. */
function splitAtBars({ takes, leaves }: Picture): Picture[] {
  const lists: string[][] = [[]];
  for (const name of leaves) {
    if (name === BAR) lists.push([]);
    else lists[lists.length - 1].push(name);
  }
  const items = takes.filter((name, i) => name !== BAR && takes[i - 1] !== BAR);
  return lists.map((each) => ({ takes: items, leaves: each }));
}

/** The alternatives of both stacks together. They go in pairs if there are as many of each. */
function alternativesOf(data: readonly Picture[], floats: Picture | undefined): Picture[] {
  const ofData = data.flatMap(splitAtBars);
  if (!floats) return ofData;
  const ofFloats = splitAtBars(floats);
  const marked = (names: readonly string[]): string[] => names.map((name) => `F:${name}`);
  return ofData.flatMap(({ takes, leaves }, i) =>
    (ofFloats.length === ofData.length ? [ofFloats[i]] : ofFloats).map((each) => ({
      takes: [...marked(each.takes), ...takes],
      leaves: [...marked(each.leaves), ...leaves],
    })),
  );
}

/** Each way to give the names a width. A name has the same width on both sides, and all doubles have one width. */
function* widthChoices(names: readonly string[], context: Context): Generator<WidthOf> {
  const keyOf = (name: string): string => (DOUBLE.test(name) ? name.replace(/[\d'+-]/g, "") : name);
  const options = new Map(names.map((name) => [keyOf(name), widthsOf(name, names, context)]));
  const total = [...options.values()].reduce((product, widths) => product * widths.length, 1);
  for (let choice = 0; choice < Math.min(total, MAX_CHOICES); choice++) {
    const chosen = new Map<string, Width>();
    let rest = choice;
    for (const [key, widths] of options) {
      chosen.set(key, widths[rest % widths.length]);
      rest = Math.floor(rest / widths.length);
    }
    yield (name) => chosen.get(keyOf(name)) as Width;
  }
  // A long list of floats would not be reached above.
  if (total > MAX_CHOICES) {
    yield (name) => widthsOf(name, names, context).reduce((a, b) => (b[1] === 1 ? b : a));
  }
}

function layOut({ takes, leaves }: Picture, widthOf: WidthOf): Alternative {
  const cells = (names: readonly string[]): string[] =>
    names.flatMap((name) => Array<string>(widthOf(name)[0]).fill(name));
  const floats = (names: readonly string[]): number => names.reduce((sum, name) => sum + widthOf(name)[1], 0);
  return { takes: cells(takes), leaves: cells(leaves), floatsTaken: floats(takes), floats: floats(leaves) };
}

/** Every reading of a declaration, the likeliest first. */
export function* readingsOf({ data, floats, second }: Declaration, given: Context): Generator<Reading> {
  // In `( addr -- ) ( r -- )` the second comment is about the float stack, if the code works on floats.
  for (const floatPart of given.floats && second && !floats ? [second, undefined] : [floats]) {
    const alternatives = alternativesOf(data, floatPart);
    const context = floatPart ? { ...given, floats: false, onlyFloats: false } : given;
    for (const widthOf of widthChoices(alternatives.flatMap(allNames), context)) {
      const reading = alternatives.map((each) => layOut(each, widthOf));
      if (given.isDoesPart) yield reading.map((each) => ({ ...each, takes: [...each.takes, "body"] }));
      const mayNameBody = !/^(\+?n|u|i|index|char|flag)\d*$/i.test(reading[0].takes.at(-1) ?? "n");
      if (!given.isDoesPart || mayNameBody) yield reading;
    }
  }
}

/** The likeliest reading. */
export function firstReading(declaration: Declaration, context: Context): Reading {
  const [first] = readingsOf(declaration, context);
  return first;
}
