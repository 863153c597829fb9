// What the callers of a word may count on. A word has one possible effect or several, the likeliest first. A caller
// is blamed only if it is wrong under all of them, and so one defect gives one report.

import { NONE } from "../analysis/flow.ts";
import { WordFlag } from "../vm/layout.ts";
import type { Declaration } from "./comments/declaration.ts";
import { hintsFromCode, isNamedLikeError, namesFloats, runsAnything } from "./comments/hints.ts";
import type { Hints } from "./comments/names.ts";
import { firstReading, type Reading, readingsOf } from "./comments/readings.ts";
import type { Comparison } from "./comparison.ts";
import { mayBeUndone } from "./defects.ts";
import { type Dictionary, declaredBy, hasFlag, type WordInfo } from "./dictionary.ts";
import { floatGrowthOf, growthOf, hasOneDepth, summaryOf, withFlag } from "./fit.ts";
import {
  isKnown,
  isToldByFlag,
  neverReturns,
  type Summary,
  summaryOfWalk,
  unknown,
  unknownWithReturns,
} from "./paths/summary.ts";
import { touchesCallersReturns } from "./return-stack.ts";

export type Effects = readonly Summary[];

/**
 * Takes a word at its comment. If no code shows whether an `r` is a float, it may be either. If the comment is
 * unclear, the effect may also be unknown.
 */
export function effectsOfComment(word: WordInfo, given: Hints = {}): Effects {
  const hints = { ...given, widths: word.widths };
  const declaration = declaredBy(word);
  if (!declaration || declaration.varies || declaration.data.length === 0) return [unknown()];
  const isEither = !hints.floats && namesFloats(declaration);
  const effects = (isEither ? [{ ...hints, floats: true }, hints] : [hints]).map((each) =>
    summaryOf(firstReading(declaration, each)),
  );
  const isOpen = declaration.isVague || (!hasFlag(word, WordFlag.System) && isAmbiguous(declaration, hints));
  return isOpen || !isToldByFlag(effects[0]) ? [...effects, unknown()] : effects;
}

/** Whether the readings of a comment differ in how they change the depths. */
function isAmbiguous(declaration: Declaration, hints: Hints): boolean {
  const depths = (reading: Reading): string =>
    String([...new Set(reading.map((each) => `${growthOf(each)} ${floatGrowthOf(each)}`))].sort());
  const [first, ...others] = readingsOf(declaration, { ...hints, isDoesPart: false });
  return others.some((reading) => depths(reading) !== depths(first));
}

/** A deferred word is taken at its comment, since its action can change. */
export function effectsOfDeferred(word: WordInfo): Effects {
  return [...effectsOfComment(word), ...(isNamedLikeError(word) ? [neverReturns()] : [])];
}

/** A DOES> child does what its DOES> part does. If that is not known, the child's own comment comes first. */
export function effectsOfChild(child: WordInfo, action: Effects): Effects {
  const [declared] = isKnown(action[0]) ? [] : effectsOfComment(child, { isDoesPart: true });
  return declared && isKnown(declared) ? [declared, ...action] : action;
}

export function effectsOfTrusted(word: WordInfo, { walk }: Comparison): Effects {
  const ends = walk.exits.length === 0 ? [neverReturns()] : [];
  return [
    ...effectsOfComment(word, hintsFromCode(word, walk)),
    ...(touchesCallersReturns(walk) ? [unknownWithReturns()] : ends),
  ];
}

/** Takes a word at its code. The effect is unknown unless the code can be followed to every exit. */
export function effectsOfCode(dictionary: Dictionary, { walk, reading }: Comparison): Effects {
  if (touchesCallersReturns(walk)) return [unknownWithReturns()];
  if (walk.unknownAt !== NONE || walk.isUnbounded) return [unknown()];
  const found = summaryOfWalk(walk);
  const summary =
    reading && !hasOneDepth(reading)
      ? { ...found, exits: found.exits.map((path) => withFlag(reading, path)) }
      : found;
  // With no comment to confirm it, the result is only as good as the guesses at the callees.
  const isGuessed = !reading && [...walk.choices.keys()].some((xt) => dictionary.words.has(xt));
  return isGuessed || !isToldByFlag(summary) ? [summary, unknown()] : [summary];
}

/**
 * An unchecked word is taken at its code if that is known, and otherwise at a comment that its code does not
 * contradict.
 */
export function effectsOfUnchecked(dictionary: Dictionary, word: WordInfo, comparison: Comparison): Effects {
  const found = effectsOfCode(dictionary, comparison);
  if (isKnown(found[0])) return found[0].exits.length > 1 ? [found[0], unknown()] : found;
  if (mayBeUndone(comparison.walk))
    return [...effectsOfComment(word, hintsFromCode(word, comparison.walk)), unknown()];
  if (!comparison.reading || touchesCallersReturns(comparison.walk)) return found;
  const effects = [
    summaryOf(comparison.reading),
    ...effectsOfComment(word, hintsFromCode(word, comparison.walk)).slice(1),
  ];
  return runsAnything(dictionary, word) ? [...effects, unknown()] : effects;
}

/** The callers of a faulty word may have been written for its comment, for its code, or for any one of its paths. */
export function effectsOfFaulty(dictionary: Dictionary, word: WordInfo, comparison: Comparison): Effects {
  const found = effectsOfCode(dictionary, comparison);
  const { exits } = found[0];
  if (!declaredBy(word)) return isKnown(found[0]) ? [unknown()] : found;
  const singly = exits.length > 1 ? exits.map((path) => ({ exits: [path] })) : [];
  return [...effectsOfComment(word, hintsFromCode(word, comparison.walk)), ...found, ...singly];
}
