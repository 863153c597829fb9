// Judges words: whether the code of each does what its comment says, and what its callers may count on. A word is
// judged when it is first needed, and so are its callees.

import { doesOf, isColon, NONE, opOf } from "../analysis/flow.ts";
import { WordFlag } from "../vm/layout.ts";
import { Op } from "../vm/primitives.ts";
import { chargeFor } from "../vm/service.ts";
import { suspectNames, WidthLearner } from "./comments/widths.ts";
import { type Comparison, compareWord, findGuessesThatFit } from "./comparison.ts";
import { isAboutReturns } from "./defects.ts";
import { type Dictionary, declaredBy, hasFlag, isSystemWord, type WordInfo } from "./dictionary.ts";
import {
  type Effects,
  effectsOfChild,
  effectsOfCode,
  effectsOfComment,
  effectsOfDeferred,
  effectsOfFaulty,
  effectsOfTrusted,
  effectsOfUnchecked,
  provenBy,
  sameEffects,
} from "./effects.ts";
import type { Judge, Judgement } from "./judgement.ts";
import type { Callees } from "./paths/calls.ts";
import { runPrimitive } from "./paths/instructions.ts";
import { isKnown, neverReturns, summaryOfWalk, unknown } from "./paths/summary.ts";
import { startPath } from "./paths/values.ts";
import {
  NOT_ON_THE_STACK,
  reasonForGuesses,
  reasonToDoubt,
  reasonUnverified,
  UNKNOWN_CONVENTION,
} from "./reasons.ts";
import { checkTypes } from "./types/typing.ts";

/**
 * A callee that lies deeper than this in a chain of unjudged words counts as unknown, so that JavaScript's stack
 * is safe.
 */
const MAX_NESTING = 100;

/**
 * After this many instructions, further unjudged callees count as unknown, so that judging one word ends in
 * time.
 */
const MAX_WORK = 200_000;

/** Judging one instruction uses up as many of the program's steps as moving this many bytes would. */
const INSTRUCTION_COST = 1024;

const MAX_LEARNING_ROUNDS = 4;

/** So many words of a file, which other widths would put right, show a convention and not slips. */
const MIN_FOLLOWERS = 3;

export class Checker implements Judge {
  /** Whether types are checked too. */
  hasTypes = false;
  private readonly judgements = new Map<number, Judgement>();
  /** The effects of deferred words and services, which have no code to judge. */
  private readonly declaredEffects = new Map<number, Effects>();
  /** The words that are being judged now, each for the sake of the one before. */
  private readonly inProgress = new Set<number>();
  /** How many instructions have been read since the judging of the outermost word began. */
  private work = 0;

  private readonly learner: WidthLearner;

  constructor(readonly dictionary: Dictionary) {
    this.learner = new WidthLearner(dictionary);
  }

  /** Judges a colon definition. The result is kept, so that each is judged only once. */
  judge(word: WordInfo): Judgement {
    const known = this.judgements.get(word.xt);
    if (known) return known;
    if (this.inProgress.size === 0) this.work = 0;
    this.inProgress.add(word.xt);
    this.dictionary.reopen(word);
    this.work += word.flow.length;
    chargeFor(this.dictionary.m, word.flow.length * INSTRUCTION_COST);
    const judgement = this.withTypes(word, this.judgeWithCallees(word));
    if (!hasFlag(word, WordFlag.System)) this.learner.add(word, judgement);
    if (!judgement.defect) this.dictionary.close(word);
    this.inProgress.delete(word.xt);
    this.judgements.set(word.xt, judgement);
    return judgement;
  }

  judgementOf(xt: number): Judgement | undefined {
    return this.judgements.get(xt);
  }

  /** Drops what is known about the words from `address` up. */
  forget(address: number): void {
    this.learner.forget(address);
    for (const known of [this.judgements, this.declaredEffects]) {
      for (const xt of known.keys()) if (xt >= address) known.delete(xt);
    }
  }

  /**
   * Learns the widths of names that would put right some of `words`. If there are any, every word is judged
   * afresh.
   */
  learnWidths(words: readonly WordInfo[]): void {
    // The width of one name may show that of another, so this goes on while there is something to learn.
    for (let round = 0; round < MAX_LEARNING_ROUNDS; round++) {
      if (!this.learner.learn(words.flatMap((word) => suspectNames(word, this.judge(word))))) return;
      this.judgements.clear();
      this.declaredEffects.clear();
    }
  }

  /** Leaves unchecked those of `words`, which are one file's, that are taken to follow a convention. */
  excuseConventions(words: readonly WordInfo[]): void {
    const followers = words.filter((word) => {
      const judgement = this.judge(word);
      return judgement.reason === NOT_ON_THE_STACK || this.learner.restsOnWidths(word, judgement);
    });
    if (followers.length < MIN_FOLLOWERS) return;
    for (const word of followers) {
      const excused = { defect: undefined, verdict: "unchecked", reason: UNKNOWN_CONVENTION } as const;
      this.judgements.set(word.xt, { ...this.judge(word), ...excused });
    }
  }

  /**
   * The effects that a call of `xt` may have. Those of a DOES> child expect the address of its body on the
   * stack.
   */
  effectsOf(xt: number): Effects {
    const known = this.judgements.get(xt)?.effects ?? this.declaredEffects.get(xt);
    if (known) return known;
    const { m, words } = this.dictionary;
    const word = words.get(xt);
    const op = opOf(m, xt);
    const isTooMuch =
      this.inProgress.size > MAX_NESTING || (this.inProgress.size > 0 && this.work > MAX_WORK);
    if (!word || !op || this.inProgress.has(xt) || isTooMuch) return [unknown()];

    if (op === Op.Dodoes) {
      const action = doesOf(m, xt);
      // A host word, or one that js.fs has declared, has no code to follow, so it is taken at its comment.
      if (isSystemWord(words.get(action), "run-host-word") || words.get(action)?.name === "run-js-word")
        return effectsOfComment(word, { isDoesPart: true });
      return effectsOfChild(word, opOf(m, action) === Op.Dodoes ? [unknown()] : this.effectsOf(action));
    }
    if (isColon(op)) return this.judge(word).effects;
    const effects = op === Op.Dodefer ? effectsOfDeferred(word) : this.effectsOfPrimitive(word, op);
    // The effect of a constant or a created word is not kept, because DOES> may yet change what the word does.
    if (op === Op.Dodefer || op === Op.Doservice) this.declaredEffects.set(xt, effects);
    return effects;
  }

  /** Whether the word has a defect that it might not have if it were made immediate. */
  dependsOnImmediacy(word: WordInfo): boolean {
    const { defect } = this.judge(word);
    return defect !== undefined && !isAboutReturns(defect) && this.dictionary.traitsOf(word).compiles;
  }

  private effectsOfPrimitive(word: WordInfo, op: Op): Effects {
    if (isSystemWord(word, "(abandon)") || isSystemWord(word, "(return)")) return [neverReturns()];
    const alone = {
      at: 0,
      next: 0,
      xt: word.xt,
      op,
      operand: 0,
      target: NONE,
      isTarget: false,
      loopEnd: NONE,
    };
    const summary = { exits: runPrimitive(this.dictionary.m, [alone, alone], 0, op, startPath()) };
    return op === Op.Doservice && !isKnown(summary) ? effectsOfComment(word) : [summary];
  }

  /** The judgement of the code that a call of `xt` runs. */
  private judgementOfCall(xt: number): Judgement | undefined {
    const { m } = this.dictionary;
    return this.judgements.get(opOf(m, xt) === Op.Dodoes ? doesOf(m, xt) : xt);
  }

  /**
   * A word is first given the benefit of its callees' comments. But what is said against it must be true, so if
   * one of those callees is faulty or unchecked, the word is judged again by what their code shows.
   */
  private judgeWithCallees(word: WordInfo): Judgement {
    const { dictionary } = this;
    let isInDoubt = false;
    const byComments = (xt: number): Effects => {
      const effects = this.effectsOf(xt);
      isInDoubt ||= this.judgementOfCall(xt)?.provenEffects !== undefined;
      return effects;
    };
    const byCode = (xt: number): Effects => this.judgementOfCall(xt)?.provenEffects ?? this.effectsOf(xt);
    const lenient = this.judgeDepths({ dictionary, effectsOf: byComments }, word);
    const strict = isInDoubt ? this.judgeDepths({ dictionary, effectsOf: byCode }, word) : lenient;
    const judgement = lenient.defect ? strict : lenient;
    const proven = strict.provenEffects ?? strict.effects;
    // Weft's own words are always taken at their comments.
    const isCertain = hasFlag(word, WordFlag.System) || sameEffects(proven, judgement.effects);
    const found = isKnown(strict.found) ? strict.found : judgement.found;
    return { ...judgement, found, provenEffects: isCertain ? undefined : proven };
  }

  private judgeDepths(callees: Callees, word: WordInfo): Judgement {
    const { dictionary } = this;
    const comparison = compareWord(callees, word);
    const { walk, reading, defect } = comparison;
    const declaration = declaredBy(word);
    if (declaration?.isTrusted)
      return {
        found: summaryOfWalk(walk),
        verdict: "trusted",
        effects: effectsOfTrusted(dictionary, word, comparison),
      };
    if (!defect) {
      const gap = reasonUnverified(dictionary, word, comparison);
      if (gap) return { ...this.unchecked(word, comparison, gap), reading };
      const effects = effectsOfCode(dictionary, comparison);
      return { found: effects[0], reading, verdict: declaration ? "verified" : "uncommented", effects };
    }
    const doubt = reasonToDoubt(dictionary, word, walk, defect);
    if (doubt) return this.unchecked(word, comparison, doubt);
    const [second, guesses] = findGuessesThatFit(callees, word, walk) ?? [];
    if (second && guesses) {
      const reason = reasonUnverified(dictionary, word, second) ?? reasonForGuesses(dictionary, guesses);
      return this.unchecked(word, second, reason);
    }
    // The defect lies on a path that can be followed, so the effect that is shown leaves out the other paths.
    const known = walk.isUnbounded ? [] : walk.exits.filter(({ path }) => !path.depthUnknown);
    const found = summaryOfWalk(known.length > 0 ? { ...walk, exits: known } : walk);
    const effects = effectsOfFaulty(dictionary, word, comparison);
    return { found, defect, verdict: "faulty", effects, provenEffects: provenBy(dictionary, comparison) };
  }

  private unchecked(word: WordInfo, comparison: Comparison, reason: string): Judgement {
    const effects = effectsOfUnchecked(this.dictionary, word, comparison);
    const provenEffects = provenBy(this.dictionary, comparison);
    return { found: summaryOfWalk(comparison.walk), verdict: "unchecked", reason, effects, provenEffects };
  }

  private withTypes(word: WordInfo, judgement: Judgement): Judgement {
    const { verdict, reading } = judgement;
    const isSound = reading !== undefined || verdict === "uncommented";
    if (!this.hasTypes || !isSound || hasFlag(word, WordFlag.System)) return judgement;
    const { defect, needs, found } = checkTypes(this, word, reading);
    if (defect) return { ...judgement, defect, verdict: "faulty" };
    return reading ? judgement : { ...judgement, needs, effects: [found, ...judgement.effects.slice(1)] };
  }
}
