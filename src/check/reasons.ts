// Says why a word with no defect is still not verified. comments/excuses.ts has the reasons for a word that seems
// to have one.

import { NONE } from "../analysis/flow.ts";
import type { Comparison } from "./comparison.ts";
import { pathsDisagree } from "./defects.ts";
import { type Dictionary, declaredBy, nameOf, type WordInfo } from "./dictionary.ts";
import type { Guesses } from "./paths/calls.ts";
import { touchesCallersReturns } from "./return-stack.ts";

/** The reason why a comparison with no defect does not verify the word, if there is one. */
export function reasonUnverified(
  dictionary: Dictionary,
  word: WordInfo,
  { walk, reading }: Comparison,
): string | undefined {
  const declaration = declaredBy(word);
  if (walk.isUnbounded && !declaration?.varies) return "a loop in it changes the depth";
  if (walk.unknownAt !== NONE) {
    const callee = dictionary.words.get(word.flow[walk.unknownAt].xt);
    return `the effect of ${callee ? nameOf(callee) : "some of its code"} is not known`;
  }
  if (touchesCallersReturns(walk)) return "it works on its caller's part of the return stack";
  if (!declaration && pathsDisagree(walk)) return "it has no comment, and its paths differ in depth";
  if (declaration?.varies) return "its comment says that the depth varies";
  return declaration && !reading ? "its comment cannot be read" : undefined;
}

/** The reason to give for a word that is right only under these guesses. */
export function reasonForGuesses({ words }: Dictionary, guesses: Guesses): string {
  const [callee] = [...guesses.keys()].flatMap((xt) => words.get(xt) ?? []);
  return callee
    ? `it depends on what ${nameOf(callee)} really does`
    : "it depends on which paths can be taken";
}
