// Holds the paths through a word against its comment.

import { NONE } from "../analysis/flow.ts";
import { type Attempt, attempt, type Callees, type Guesses } from "./calls.ts";
import type { Declaration } from "./comment.ts";
import { type Dictionary, declaredBy, type Entry, isMarked, Mark } from "./dictionary.ts";
import { disagreement, type Fault, fits, mayUnwind, misfit, returnFault } from "./faults.ts";
import { type Reading, readingsOf, type Setting } from "./readings.ts";
import { startPath } from "./values.ts";
import type { Walk } from "./walk.ts";

export interface Finding {
  readonly walk: Attempt;
  /** The reading of the comment that the code fits. */
  readonly reading?: Reading;
  readonly fault?: Fault;
}

/** So many combinations of second guesses are tried before a word is blamed. */
const MAX_ATTEMPTS = 48;

/** What the code itself shows of how its comment is to be read. */
export function settingOf(entry: Entry, { takes, floatsTaken, exits }: Walk): Setting {
  const usesFloats = floatsTaken > 0 || exits.some(({ path }) => path.floats > 0);
  const floats = usesFloats && !declaredBy(entry)?.floats;
  const onlyFloats = floats && takes === 0 && exits.every(({ path }) => path.data.length === 0);
  return { isDoesPart: isMarked(entry, Mark.DoesPart), floats, onlyFloats };
}

/** The plainest reading nearly always fits, so the callees are looked at only if it does not. */
function compare(dictionary: Dictionary, entry: Entry, declaration: Declaration, walk: Attempt): Finding {
  const setting = settingOf(entry, walk);
  const [first] = readingsOf(declaration, setting);
  if (fits(first, walk)) return { walk, reading: first };
  for (const reading of readingsOf(declaration, { ...setting, ...dictionary.traitsOf(entry) })) {
    if (fits(reading, walk)) return { walk, reading };
  }
  return { walk, fault: misfit(entry.flow, walk, first) };
}

export function find(callees: Callees, entry: Entry, guesses: Guesses = new Map()): Finding {
  const { dictionary } = callees;
  const declaration = declaredBy(entry);
  const flow = entry.flow;
  const walk = attempt(callees, entry, startPath(), guesses);
  if (mayUnwind(walk)) return { walk };
  const fault = returnFault(flow, walk, declaration?.returns);
  if (fault || walk.exits.some(({ path }) => path.returnsTaken > 0 && !path.isAstray)) return { walk, fault };
  if (!declaration) return { walk, fault: disagreement(flow, walk) };
  if (declaration.varies || declaration.data.length === 0) return { walk };
  return compare(dictionary, entry, declaration, walk);
}

/** The ways to guess at the doubts, with ever more second guesses, and at last with nothing else. */
function otherGuesses(doubts: Guesses): Guesses[] {
  const all: Guesses[] = [new Map()];
  for (let i = 0; i < all.length && all.length <= MAX_ATTEMPTS; i++) {
    const last = Math.max(NONE, ...all[i].keys());
    for (const [doubt, count] of doubts) {
      if (doubt <= last) continue;
      for (let guess = 1; guess < count; guess++) all.push(new Map([...all[i], [doubt, guess]]));
    }
  }
  if (all.length <= MAX_ATTEMPTS) return all.slice(1);
  return [...all.slice(1, MAX_ATTEMPTS), new Map([...doubts].map(([doubt, count]) => [doubt, count - 1]))];
}

/** Guesses under which a word that seemed to have a fault has none. */
export function acquittal(callees: Callees, entry: Entry, { doubts }: Attempt): Guesses | undefined {
  return otherGuesses(doubts).find((guesses) => !find(callees, entry, guesses).fault);
}
