// Compares the paths through a word with its comment, first under the likeliest guesses and then under the others.

import { NONE } from "../analysis/flow.ts";
import type { Declaration } from "./comments/declaration.ts";
import { hintsFromCallees, hintsFromCode } from "./comments/hints.ts";
import { firstReading, type Reading, readingsOf } from "./comments/readings.ts";
import { type Defect, defectAgainst, endlessLoopDefect, keepsOneItem, mayBeUndone } from "./defects.ts";
import { type Dictionary, declaredBy, type WordInfo } from "./dictionary.ts";
import { fits } from "./fit.ts";
import { type Callees, type GuessedWalk, type Guesses, walkWord } from "./paths/calls.ts";
import { startPath } from "./paths/values.ts";
import { redirectsReturn, returnDefect } from "./return-stack.ts";

export interface Comparison {
  readonly walk: GuessedWalk;
  /** The reading of the comment that the code fits. */
  readonly reading?: Reading;
  readonly defect?: Defect;
  /** Whether the code would be right if just one round of a loop left an item. */
  readonly keepsOneItem?: boolean;
}

/**
 * Before a word is blamed, every single change of a guess is tried. Combinations are tried for about this many
 * steps.
 */
const MAX_STEPS = 4000;

/** The first reading nearly always fits, so the hints from callees are gathered only if it does not. */
function compareWithComment(
  dictionary: Dictionary,
  word: WordInfo,
  declaration: Declaration,
  walk: GuessedWalk,
): Comparison {
  const hints = hintsFromCode(word, walk);
  const first = firstReading(declaration, hints);
  if (fits(first, walk)) return { walk, reading: first };
  const readings = [...readingsOf(declaration, { ...hints, ...hintsFromCallees(dictionary, word) })];
  const reading = readings.find((each) => fits(each, walk));
  if (reading) return { walk, reading };
  return { walk, defect: defectAgainst(word.flow, walk, first), keepsOneItem: keepsOneItem(walk, first) };
}

/** Walks a word under `guesses`, and finds either the reading that it fits or its defect. It may find neither. */
export function compareWord(callees: Callees, word: WordInfo, guesses: Guesses = new Map()): Comparison {
  const { dictionary } = callees;
  const declaration = declaredBy(word);
  const { flow } = word;
  const walk = walkWord(callees, word, startPath(), guesses);
  if (mayBeUndone(walk) || redirectsReturn(flow, walk, declaration !== undefined)) return { walk };
  const defect = returnDefect(flow, walk, declaration?.returns);
  if (defect || walk.exits.some(({ path }) => path.returnsTaken > 0 && !path.returnDepthUnknown))
    return { walk, defect };
  if (!declaration) return { walk, defect: endlessLoopDefect(flow, walk) };
  if (declaration.varies || declaration.data.length === 0) return { walk };
  return compareWithComment(dictionary, word, declaration, walk);
}

/** The other ways to make the choices, in the order of how many guesses they change. */
function* otherGuesses(choices: Guesses): Generator<Guesses> {
  // The last guess at each choice claims the least, so all of those together are the likeliest to fit.
  if (choices.size > 1) yield new Map([...choices].map(([choice, count]) => [choice, count - 1]));
  const all: Guesses[] = [new Map()];
  for (const guesses of all) {
    const last = Math.max(NONE, ...guesses.keys());
    for (const [choice, count] of choices) {
      for (let guess = 1; choice > last && guess < count; guess++) {
        all.push(new Map([...guesses, [choice, guess]]));
        yield all[all.length - 1];
      }
    }
  }
}

/** Looks for guesses under which a word that seemed to have a defect has none. */
export function findGuessesThatFit(
  callees: Callees,
  word: WordInfo,
  { choices }: GuessedWalk,
): [Comparison, Guesses] | undefined {
  let steps = 0;
  for (const guesses of otherGuesses(choices)) {
    if (guesses.size > 1 && steps > MAX_STEPS) break;
    const comparison = compareWord(callees, word, guesses);
    if (!comparison.defect) return [comparison, guesses];
    steps += comparison.walk.steps;
  }
  return undefined;
}
