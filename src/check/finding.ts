// Holds the paths through a word against its comment.

import { NONE } from "../analysis/flow.ts";
import { type Attempt, attempt, type Callees, type Guesses } from "./calls.ts";
import type { Declaration } from "./declaration.ts";
import { type Dictionary, declaredBy, type Entry, isMarked, Mark } from "./dictionary.ts";
import {
  endlessLoopFault,
  type Fault,
  fits,
  keepsOneItem,
  mayUnwind,
  misfit,
  type Outcome,
} from "./faults.ts";
import { firstReading, type Reading, readingsOf, type Setting } from "./readings.ts";
import { redirectsReturn, returnFault } from "./return-stack.ts";
import { startPath } from "./values.ts";

export interface Finding {
  readonly walk: Attempt;
  /** The reading of the comment that the code fits. */
  readonly reading?: Reading;
  readonly fault?: Fault;
  /** Whether the code would be right if just one round of a loop left an item. */
  readonly keepsOneItem?: boolean;
}

/** Each second guess is tried before a word is blamed, and then combinations, for about so many steps. */
const MAX_STEPS = 4000;

/** What the code itself shows of how its comment is to be read. */
export function settingOf(entry: Entry, { takes, floatsTaken, exits }: Outcome): Setting {
  const usesFloats = floatsTaken > 0 || exits.some(({ path }) => path.floats > 0);
  const floats = usesFloats && !declaredBy(entry)?.floats;
  const onlyFloats = floats && takes === 0 && exits.every(({ path }) => path.data.length === 0);
  return { isDoesPart: isMarked(entry, Mark.DoesPart), floats, onlyFloats, widths: entry.widths };
}

/** The plainest reading nearly always fits, so the callees are looked at only if it does not. */
function compare(dictionary: Dictionary, entry: Entry, declaration: Declaration, walk: Attempt): Finding {
  const setting = settingOf(entry, walk);
  const first = firstReading(declaration, setting);
  if (fits(first, walk)) return { walk, reading: first };
  const key = `${setting.floats} ${setting.onlyFloats}`;
  entry.readings ??= new Map();
  const readings = entry.readings.get(key) ?? [
    ...readingsOf(declaration, { ...setting, ...dictionary.traitsOf(entry) }),
  ];
  entry.readings.set(key, readings);
  const reading = readings.find((each) => fits(each, walk));
  if (reading) return { walk, reading };
  return { walk, fault: misfit(entry.flow, walk, first), keepsOneItem: keepsOneItem(walk, first) };
}

export function find(callees: Callees, entry: Entry, guesses: Guesses = new Map()): Finding {
  const { dictionary } = callees;
  const declaration = declaredBy(entry);
  const { flow } = entry;
  const walk = attempt(callees, entry, startPath(), guesses);
  if (mayUnwind(walk) || redirectsReturn(flow, walk, declaration !== undefined)) return { walk };
  const fault = returnFault(flow, walk, declaration?.returns);
  if (fault || walk.exits.some(({ path }) => path.returnsTaken > 0 && !path.isAstray)) return { walk, fault };
  if (!declaration) return { walk, fault: endlessLoopFault(flow, walk) };
  if (declaration.varies || declaration.data.length === 0) return { walk };
  return compare(dictionary, entry, declaration, walk);
}

/** The ways to guess at the doubts, most of them with ever more second guesses. */
function* otherGuesses(doubts: Guesses): Generator<Guesses> {
  // The last guess at a doubt claims least, so all of those together are the likeliest to acquit.
  if (doubts.size > 1) yield new Map([...doubts].map(([doubt, count]) => [doubt, count - 1]));
  const all: Guesses[] = [new Map()];
  for (const guesses of all) {
    const last = Math.max(NONE, ...guesses.keys());
    for (const [doubt, count] of doubts) {
      for (let guess = 1; doubt > last && guess < count; guess++) {
        all.push(new Map([...guesses, [doubt, guess]]));
        yield all[all.length - 1];
      }
    }
  }
}

/** A finding with no fault for a word that seemed to have one, and the guesses that it rests on. */
export function acquittal(
  callees: Callees,
  entry: Entry,
  { doubts }: Attempt,
): [Finding, Guesses] | undefined {
  let steps = 0;
  for (const guesses of otherGuesses(doubts)) {
    if (guesses.size > 1 && steps > MAX_STEPS) break;
    const finding = find(callees, entry, guesses);
    if (!finding.fault) return [finding, guesses];
    steps += finding.walk.steps;
  }
  return undefined;
}
