// What the callers of a word may count on. A word has one possible effect or several, the likeliest first. A caller
// is blamed only if it is wrong under all of them, and so one defect gives one report.

import { NONE } from "../analysis/flow.ts";
import { WordFlag } from "../vm/layout.ts";
import type { Context } from "./comments/names.ts";
import { firstReading } from "./comments/readings.ts";
import type { Comparison } from "./comparison.ts";
import { mayBeUndone } from "./defects.ts";
import { type Dictionary, declaredBy, hasFlag, type WordInfo } from "./dictionary.ts";
import { contextOf, hasOneDepth, summaryOf, withFlag } from "./fit.ts";
import {
  isKnown,
  isToldByFlag,
  neverReturns,
  type Summary,
  summaryOfWalk,
  unknown,
  unknownWithReturns,
} from "./paths/summary.ts";
import { sameDepths } from "./paths/values.ts";
import { touchesCallersReturns } from "./return-stack.ts";

export type Effects = readonly Summary[];

/** Takes a word at its comment. If that is not plain, the effect may also be unknown. */
export function effectsOfComment(word: WordInfo, context: Context = { widths: word.widths }): Effects {
  const declaration = declaredBy(word);
  if (!declaration || declaration.varies || declaration.data.length === 0) return [unknown()];
  const summary = summaryOf(firstReading(declaration, context));
  return declaration.isPlain && isToldByFlag(summary) ? [summary] : [summary, unknown()];
}

/** No code bears out the comment of a deferred word, so unless it is Weft's, no caller is blamed by it. */
export function effectsOfDeferred(word: WordInfo): Effects {
  if (hasFlag(word, WordFlag.System)) return effectsOfComment(word);
  return [...effectsOfComment(word, { floats: true, widths: word.widths }), unknown()];
}

/** A DOES> child does what its DOES> part does. If that is not known, the child's own comment comes first. */
export function effectsOfChild(child: WordInfo, action: Effects): Effects {
  const [declared] = isKnown(action[0]) ? [] : effectsOfComment(child, { isDoesPart: true });
  return declared && isKnown(declared) ? [declared, ...action] : action;
}

export function effectsOfTrusted(dictionary: Dictionary, word: WordInfo, { walk }: Comparison): Effects {
  const ends = walk.exits.length === 0 ? [neverReturns()] : [];
  return [
    ...effectsOfComment(word, contextOf(dictionary, word, walk)),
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
  const { walk, reading } = comparison;
  if (isKnown(found[0])) return found[0].exits.length > 1 ? [found[0], unknown()] : found;
  const declared = effectsOfComment(word, contextOf(dictionary, word, walk));
  if (mayBeUndone(walk)) return [...declared, unknown()];
  return reading && !touchesCallersReturns(walk) ? [summaryOf(reading), ...declared.slice(1)] : found;
}

/** The callers of a faulty word may have been written for its comment or for its code. */
export function effectsOfFaulty(dictionary: Dictionary, word: WordInfo, comparison: Comparison): Effects {
  return [
    ...effectsOfComment(word, contextOf(dictionary, word, comparison.walk)),
    ...provenBy(dictionary, comparison),
  ];
}

/** What the code of a faulty or unchecked word shows beyond doubt. That is one effect, or none that is known. */
export function provenBy(dictionary: Dictionary, comparison: Comparison): Effects {
  const effects = effectsOfCode(dictionary, comparison);
  return effects.length === 1 ? effects : [unknown()];
}

/** Whether two lists of effects have the same depths. */
export function sameEffects(a: Effects, b: Effects): boolean {
  const covers = (x: Summary, y: Summary): boolean =>
    x.exits.every((exit) => y.exits.some((other) => sameDepths(exit, other)));
  return a.length === b.length && a.every((each, i) => covers(each, b[i]) && covers(b[i], each));
}
