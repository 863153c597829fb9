// What the whole program shows about the width of its own names. It may well write `key` for a pair of cells in
// every comment, and then it is the word with a one-cell `key` that is wrong.

import { isAboutReturns } from "../defects.ts";
import { type Dictionary, declaredBy, type WordInfo } from "../dictionary.ts";
import { contextOf, type Depths, fits } from "../fit.ts";
import type { Judgement } from "../judgement.ts";
import { isKnown } from "../paths/summary.ts";
import { allNames } from "./comment.ts";
import { namesIn } from "./declaration.ts";
import { isLearnable, isOwnName, stemOf } from "./names.ts";
import { readingsOf } from "./readings.ts";

const MAX_WIDTH = 16;
const WIDTHS = Array.from({ length: MAX_WIDTH + 1 }, (_, width) => width);

/** Only so many words are asked about one name, so that learning ends in time. */
const MAX_WITNESSES = 100;

/** A word whose code has a known effect, and so shows how wide the names in its comment are. */
interface Witness {
  readonly word: WordInfo;
  readonly depths: Depths;
  readonly isFaulty: boolean;
}

function learnableNames(word: WordInfo): string[] {
  const declaration = declaredBy(word);
  const names = [...namesIn(declaration), ...(declaration?.floats ? allNames(declaration.floats) : [])];
  return [...new Set(names.filter(isLearnable).map(stemOf))];
}

/** The names whose width might put right the defect of a word. */
export function suspectNames(word: WordInfo, { defect }: Judgement): string[] {
  return defect && defect.kind !== "type" && !isAboutReturns(defect) ? learnableNames(word) : [];
}

function witnessOf(word: WordInfo, { found, defect }: Judgement): Witness | undefined {
  if (found.exits.length === 0 || !isKnown(found)) return undefined;
  const depths = {
    isUnbounded: false,
    takes: Math.max(...found.exits.map(({ inputs }) => inputs.length)),
    floatsTaken: Math.max(...found.exits.map(({ floatsTaken }) => floatsTaken)),
    exits: found.exits.map((path) => ({ path })),
  };
  return { word, depths, isFaulty: defect !== undefined };
}

export class WidthLearner {
  private readonly witnesses = new Map<string, Map<WordInfo, Witness>>();

  constructor(private readonly dictionary: Dictionary) {}

  /** Takes note of a word that has been judged. */
  add(word: WordInfo, judgement: Judgement): void {
    // A word that only passes on the extra cells of a faulty callee is not counted, or one defect would seem a
    // convention.
    const isSound = judgement.verdict === "verified" && !judgement.provenEffects;
    const witness = (isSound || suspectNames(word, judgement).length > 0) && witnessOf(word, judgement);
    if (!witness) return;
    for (const name of learnableNames(word)) {
      const witnesses = this.witnesses.get(name) ?? new Map<WordInfo, Witness>();
      if (witnesses.size < MAX_WITNESSES) witnesses.set(word, witness);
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

  /** Whether a faulty word would be right with another width for names that the program does not bear out. */
  restsOnWidths(word: WordInfo, judgement: Judgement): boolean {
    const doubtful = suspectNames(word, judgement)
      .filter(isOwnName)
      .filter((name) => {
        const witnesses = this.witnessesOf(name);
        return witnesses.filter(({ isFaulty }) => isFaulty).length >= witnesses.length / 3;
      });
    const witness = doubtful.length > 0 && witnessOf(word, judgement);
    if (!witness) return false;
    const choices = [doubtful, ...doubtful.map((name) => [name])];
    return choices.some((names) => WIDTHS.some((width) => this.fitsWith(witness, names, width)));
  }

  private witnessesOf(name: string): Witness[] {
    return [...(this.witnesses.get(name)?.values() ?? [])];
  }

  /**
   * The width that several words need, if it puts right more words than it makes wrong. Two words will do, and
   * three for a single letter or a width of zero.
   */
  private agreedWidth(name: string): number | undefined {
    const fitting = (some: readonly Witness[], width: number): Witness[] =>
      some.filter((witness) => this.fitsWith(witness, [name], width));
    const witnesses = this.witnessesOf(name);
    const wrong = witnesses.filter((witness) => witness.isFaulty && !this.fitsWith(witness, [], 1));
    let best: { width?: number; count: number } = { count: witnesses.length - wrong.length };
    for (const width of WIDTHS.filter((each) => fitting(wrong, each).length > 0)) {
      const right = fitting(witnesses, width);
      // A word such as `: t ( key -- key ) ;` fits any width, and so supports none.
      const supporters = right.length - fitting(fitting(right, 1), MAX_WIDTH + 1).length;
      if (supporters >= (name.length > 1 && width > 0 ? 2 : 3) && right.length > best.count)
        best = { width, count: right.length };
    }
    return best.width;
  }

  private fitsWith({ word, depths }: Witness, names: readonly string[], width: number): boolean {
    const declaration = declaredBy(word);
    const widths = new Map([...this.dictionary.widths, ...names.map((name) => [name, width] as const)]);
    const context = { ...contextOf(this.dictionary, word, depths), widths };
    const readings = declaration ? [...readingsOf(declaration, context)] : [];
    return readings.some((reading) => fits(reading, depths));
  }
}
