// Learns how many cells a name stands for from all the words that use it. A program may well write
// `key` for a pair of cells in every comment, and then it is the word with a one-cell `key` that is wrong.

import { isAboutReturns } from "../defects.ts";
import { type Dictionary, declaredBy, type WordInfo } from "../dictionary.ts";
import { type Depths, fits } from "../fit.ts";
import type { Judgement } from "../judgement.ts";
import { isKnown, type Summary } from "../paths/summary.ts";
import { allNames } from "./comment.ts";
import { namesIn } from "./declaration.ts";
import { hintsFromCallees, hintsFromCode } from "./hints.ts";
import { isLearnable, stemOf } from "./names.ts";
import { readingsOf } from "./readings.ts";

export const MAX_WIDTH = 16;

/**
 * One word that disagrees with its comment shows a defect and not a convention. A single letter needs one more
 * word, and so does a name that takes no room, as the items of a stack of the program's own do.
 */
const minSupporters = (name: string, width: number): number => (name.length > 1 && width > 0 ? 2 : 3);

/** Only so many words are asked about one name, so that learning ends in time. */
const MAX_WITNESSES = 100;

/** A word whose code has a known effect, and so shows how wide the names in its comment are. */
interface Witness {
  readonly word: WordInfo;
  readonly found: Summary;
  readonly isFaulty: boolean;
}

function learnableNames(word: WordInfo): string[] {
  const declaration = declaredBy(word);
  const names = [...namesIn(declaration), ...(declaration?.floats ? allNames(declaration.floats) : [])];
  const stems = [...new Set(names.filter(isLearnable).map(stemOf))];
  // Beside an `x`, a `y` or a `z` is the same kind of thing, and so one cell too.
  return names.some((name) => stemOf(name) === "x") ? stems.filter((stem) => !/^[yz]$/.test(stem)) : stems;
}

/** The names whose width, if it were learned, might put right the defect of a word. */
export function suspectNames(word: WordInfo, { defect }: Judgement): string[] {
  return defect && defect.kind !== "type" && !isAboutReturns(defect) ? learnableNames(word) : [];
}

function depthsOfSummary({ exits }: Summary): Depths {
  return {
    isUnbounded: false,
    takes: Math.max(...exits.map(({ inputs }) => inputs.length)),
    floatsTaken: Math.max(...exits.map(({ floatsTaken }) => floatsTaken)),
    exits: exits.map((path) => ({ path })),
  };
}

export class WidthLearner {
  private readonly witnesses = new Map<string, Map<WordInfo, Witness>>();

  constructor(private readonly dictionary: Dictionary) {}

  /** Takes note of a word that has been judged. */
  add(word: WordInfo, judgement: Judgement): void {
    const { found, verdict, provenEffects } = judgement;
    const isFaulty = suspectNames(word, judgement).length > 0;
    // A word that only passes on the extra cells of a faulty callee is not counted, or one defect would seem a
    // convention.
    const isSound = verdict === "verified" && !provenEffects;
    if (!(isFaulty || isSound) || found.exits.length === 0 || !isKnown(found)) return;
    for (const name of learnableNames(word)) {
      const witnesses = this.witnesses.get(name) ?? new Map<WordInfo, Witness>();
      if (witnesses.size < MAX_WITNESSES) witnesses.set(word, { word, found, isFaulty });
      this.witnesses.set(name, witnesses);
    }
  }

  /** Drops the words from `address` up. */
  forget(address: number): void {
    for (const [name, witnesses] of this.witnesses) {
      for (const word of witnesses.keys()) if (word.xt >= address) witnesses.delete(word);
      if (witnesses.size === 0) this.witnesses.delete(name);
    }
  }

  /** Gives a width to each of `names` on which the program agrees. Returns whether there was any. */
  learn(names: readonly string[]): boolean {
    const { widths } = this.dictionary;
    const before = widths.size;
    for (const name of new Set(names)) {
      const width = widths.has(name) ? undefined : this.agreedWidth(name);
      if (width !== undefined) widths.set(name, width);
    }
    return widths.size > before;
  }

  /** The width that several words need, if it puts right more words than it makes wrong. */
  private agreedWidth(name: string): number | undefined {
    const { widths } = this.dictionary;
    const witnesses = [...(this.witnesses.get(name)?.values() ?? [])];
    const wrong = witnesses.filter((witness) => witness.isFaulty && !this.fitsWith(witness, widths));
    const fitting = (some: readonly Witness[], width: number): Witness[] => {
      const tried = new Map([...widths, [name, width]]);
      return some.filter((witness) => this.fitsWith(witness, tried));
    };
    let best: { width?: number; count: number } = { count: witnesses.length - wrong.length };
    for (let width = 0; width <= MAX_WIDTH; width++) {
      if (fitting(wrong, width).length === 0) continue;
      const right = fitting(witnesses, width);
      // A word such as `: t ( key -- key ) ;` fits any width, and so supports none.
      const supporters = right.length - fitting(fitting(right, 1), MAX_WIDTH + 1).length;
      if (supporters >= minSupporters(name, width) && right.length > best.count)
        best = { width, count: right.length };
    }
    return best.width;
  }

  /** Whether more than two thirds of the words that use a name are verified, and so bear out its width. */
  isAgreedOn(name: string): boolean {
    const witnesses = [...(this.witnesses.get(name)?.values() ?? [])];
    return witnesses.filter(({ isFaulty }) => isFaulty).length < witnesses.length / 3;
  }

  private fitsWith({ word, found }: Witness, widths: ReadonlyMap<string, number>): boolean {
    const declaration = declaredBy(word);
    const depths = depthsOfSummary(found);
    const hints = { ...hintsFromCode(word, depths), ...hintsFromCallees(this.dictionary, word), widths };
    const readings = declaration ? [...readingsOf(declaration, hints)] : [];
    return readings.some((reading) => fits(reading, depths));
  }
}
