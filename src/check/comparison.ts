// Compares the paths through a word with its comment, first under the likeliest guesses and then under the others.

import { firstReading, type Reading, readingsOf } from "./comments/readings.ts";
import { type Defect, defectAgainst, endlessLoopDefect, keepsOneItem, mayBeUndone } from "./defects.ts";
import { declaredBy, type WordInfo } from "./dictionary.ts";
import { contextOf, fits } from "./fit.ts";
import { type Callees, type GuessedWalk, type Guesses, walkWord } from "./paths/calls.ts";
import { startPath } from "./paths/values.ts";
import { redirectsReturn, returnDefect } from "./return-stack.ts";

export interface Comparison {
  readonly walk: GuessedWalk;
  /** The reading of the comment that the code fits. */
  readonly reading?: Reading;
  readonly defect?: Defect;
}

/** Walks a word under `guesses`, and finds either the reading that it fits or its defect. It may find neither. */
export function compareWord(callees: Callees, word: WordInfo, guesses: Guesses = new Map()): Comparison {
  const { dictionary } = callees;
  const declaration = declaredBy(word);
  const { flow } = word;
  const walk = walkWord(callees, word, startPath(), guesses);
  if (mayBeUndone(walk) || redirectsReturn(flow, walk, declaration !== undefined)) return { walk };
  const defect = returnDefect(flow, walk, declaration?.hasReturns);
  if (defect || walk.exits.some(({ path }) => path.returnsTaken > 0 && !path.returnDepthUnknown))
    return { walk, defect };
  if (!declaration) return { walk, defect: endlessLoopDefect(flow, walk) };
  if (declaration.varies || declaration.data.length === 0) return { walk };
  const context = contextOf(dictionary, word, walk);
  for (const reading of readingsOf(declaration, context)) if (fits(reading, walk)) return { walk, reading };
  const first = firstReading(declaration, context);
  return keepsOneItem(walk, first) ? { walk } : { walk, defect: defectAgainst(flow, walk, first) };
}

/** Each single change of a guess, and then the last guess at every choice, which claims the least. */
function otherGuesses(choices: Guesses): Guesses[] {
  const singles = [...choices].flatMap(([choice, count]) =>
    Array.from({ length: count - 1 }, (_, i) => new Map([[choice, i + 1]])),
  );
  const last = new Map([...choices].map(([choice, count]) => [choice, count - 1]));
  return choices.size > 1 ? [...singles, last] : singles;
}

/** Looks for guesses under which a word that seemed to have a defect has none. */
export function findGuessesThatFit(
  callees: Callees,
  word: WordInfo,
  { choices }: GuessedWalk,
): [Comparison, Guesses] | undefined {
  for (const guesses of otherGuesses(choices)) {
    const comparison = compareWord(callees, word, guesses);
    if (!comparison.defect) return [comparison, guesses];
  }
  return undefined;
}
