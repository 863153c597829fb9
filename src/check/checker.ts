// Judges words: whether the code of each does what its comment says, and what its callers may count on.

import { doesOf, isColon, NONE, opOf } from "../analysis/flow.ts";
import { Op } from "../vm/primitives.ts";
import { chargeFor } from "../vm/service.ts";
import type { Callees } from "./calls.ts";
import { type Dictionary, declaredBy, type Entry, isMarked, isSystemWord, Mark } from "./dictionary.ts";
import { isAboutReturns } from "./faults.ts";
import { acquittal, type Finding, find } from "./finding.ts";
import { runPrimitive } from "./instructions.ts";
import {
  asDeclared,
  asFound,
  type Meanings,
  ofChild,
  ofDeferred,
  ofFaulty,
  ofTrusted,
  ofUnchecked,
} from "./meanings.ts";
import { doubtIn, excuseOf, gapIn } from "./reasons.ts";
import {
  isDefinite,
  isKnown,
  neverReturns,
  type Summary,
  sameEffect,
  summaryOfWalk,
  unknown,
} from "./summary.ts";
import { checkTypes } from "./typing.ts";
import { startPath } from "./values.ts";
import { suspectNames, WidthLearner } from "./widths.ts";

export type Verdict = "verified" | "uncommented" | "trusted" | "unchecked" | "faulty";

export interface Judgement extends Pick<Finding, "reading" | "fault"> {
  /** What its code does. */
  readonly found: Summary;
  readonly verdict: Verdict;
  /** Why it is unchecked. */
  readonly reason?: string;
  readonly meanings: Meanings;
  /** Whether its first meaning comes from a wrong comment, its own or a callee's, and so differs from `found`. */
  readonly misleads?: boolean;
  /** A callee, direct or not, on whose comment `found` rests: it is deferred, or faulty with no one effect. */
  readonly assumes?: Entry;
  /** The types that the code of a word with no comment needs of its inputs, topmost first. */
  readonly needs?: readonly (readonly number[])[];
}

/** Deeper chains of calls that have not been judged are unknown, so that JavaScript's stack is safe. */
const MAX_NESTING = 100;

/** So are the words that are met after this many instructions, so that judging one word ends in time. */
const MAX_WORK = 200_000;

/** Judging an instruction counts as work on this many bytes. */
const INSTRUCTION_COST = 1024;

const MAX_LEARNING_ROUNDS = 4;

export class Checker implements Callees {
  /** Whether types are checked too. */
  hasTypes = false;
  private readonly judgements = new Map<number, Judgement>();
  private readonly others = new Map<number, Meanings>();
  private readonly open = new Set<number>();
  /** The instructions that have been judged for the sake of the outermost open word. */
  private work = 0;

  private readonly learner: WidthLearner;

  constructor(readonly dictionary: Dictionary) {
    this.learner = new WidthLearner(dictionary);
  }

  /** Judges the colon definition `entry`, once. */
  judge(entry: Entry): Judgement {
    const known = this.judgements.get(entry.xt);
    if (known) return known;
    if (this.open.size === 0) this.work = 0;
    this.open.add(entry.xt);
    this.dictionary.reopen(entry);
    this.work += entry.flow.length;
    chargeFor(this.dictionary.m, entry.flow.length * INSTRUCTION_COST);
    const judgement = this.withTypes(entry, this.judgeTruly(entry));
    entry.readings = undefined;
    if (!isMarked(entry, Mark.System)) this.learner.add(entry, judgement);
    if (!judgement.fault) this.dictionary.close(entry);
    this.open.delete(entry.xt);
    this.judgements.set(entry.xt, judgement);
    return judgement;
  }

  judgementOf(xt: number): Judgement | undefined {
    return this.judgements.get(xt);
  }

  /** Drops what is known from `address` up. */
  forget(address: number): void {
    this.learner.forget(address);
    for (const known of [this.judgements, this.others]) {
      for (const xt of known.keys()) if (xt >= address) known.delete(xt);
    }
  }

  /** Learns the widths of names that would put right some of `entries`. Then every word is judged afresh. */
  learnWidths(entries: readonly Entry[]): void {
    // The width of one name may show that of another, so this goes on while there is something to learn.
    for (let round = 0; round < MAX_LEARNING_ROUNDS; round++) {
      if (!this.learner.learn(entries.flatMap((entry) => suspectNames(entry, this.judge(entry))))) return;
      this.judgements.clear();
      this.others.clear();
    }
  }

  /** For a DOES> child, these find the address of its body on the stack. */
  meaningsOf(xt: number): Meanings {
    const known = this.judgements.get(xt)?.meanings ?? this.others.get(xt);
    if (known) return known;
    const { m, entries } = this.dictionary;
    const entry = entries.get(xt);
    const op = opOf(m, xt);
    const isTooMuch = this.open.size > MAX_NESTING || (this.open.size > 0 && this.work > MAX_WORK);
    if (!entry || !op || this.open.has(xt) || isTooMuch) return [unknown()];

    if (op === Op.Dodoes) {
      const action = doesOf(m, xt);
      return ofChild(entry, opOf(m, action) === Op.Dodoes ? [unknown()] : this.meaningsOf(action));
    }
    if (isColon(op)) return this.judge(entry).meanings;
    const meanings = op === Op.Dodefer ? ofDeferred(entry) : this.meaningsOfPrimitive(entry, op);
    // A constant or a created word may yet become something else.
    if (op === Op.Dodefer || op === Op.Doservice) this.others.set(xt, meanings);
    return meanings;
  }

  /** Whether the word has a fault that it might not have if it were made immediate. */
  hangsOnImmediacy(entry: Entry): boolean {
    const { fault } = this.judge(entry);
    return fault !== undefined && !isAboutReturns(fault) && this.dictionary.reachesOf(entry).compiles;
  }

  private meaningsOfPrimitive(entry: Entry, op: Op): Meanings {
    if (isSystemWord(entry, "(abandon)") || isSystemWord(entry, "(return)")) return [neverReturns()];
    const alone = {
      at: 0,
      next: 0,
      xt: entry.xt,
      op,
      operand: 0,
      target: NONE,
      isTarget: false,
      loopEnd: NONE,
    };
    const summary = { exits: runPrimitive(this.dictionary.m, [alone, alone], 0, op, startPath()) };
    return op === Op.Doservice && !isKnown(summary) ? asDeclared(entry) : [summary];
  }

  /** The judgement of the code that a call of `xt` runs. */
  private judgementOfCall(xt: number): Judgement | undefined {
    const { m } = this.dictionary;
    return this.judgements.get(opOf(m, xt) === Op.Dodoes ? doesOf(m, xt) : xt);
  }

  /** The word whose comment a call of `xt` rests on, although no code bears that comment out. */
  private assumptionIn(xt: number): Entry | undefined {
    const { m, entries } = this.dictionary;
    const word = entries.get(xt);
    const callee = this.judgementOfCall(xt);
    const isDeferred = word !== undefined && opOf(m, xt) === Op.Dodefer && !isMarked(word, Mark.System);
    const hasNoOneEffect = callee?.verdict === "faulty" && !callee.reading && !callee.misleads;
    return (isDeferred || hasNoOneEffect) && declaredBy(word) ? word : callee?.assumes;
  }

  /**
   * A word is first given the benefit of its callees' comments, so that one fault gives one report. But what is
   * said about it must be true, so if one of those comments is wrong, it is judged again by the callees' code.
   */
  private judgeTruly(entry: Entry): Judgement {
    const { dictionary } = this;
    let isMisled = false;
    let assumes: Entry | undefined;
    const byComments = (xt: number): Meanings => {
      const meanings = this.meaningsOf(xt);
      isMisled ||= this.judgementOfCall(xt)?.misleads === true;
      assumes ??= this.assumptionIn(xt);
      return meanings;
    };
    const byCode = (xt: number): Meanings => {
      const callee = this.judgementOfCall(xt);
      return callee?.misleads ? [callee.found] : this.meaningsOf(xt);
    };
    const lenient = this.judgeDepths({ dictionary, meaningsOf: byComments }, entry);
    const actual = isMisled ? this.judgeDepths({ dictionary, meaningsOf: byCode }, entry) : lenient;
    const judgement = lenient.fault ? actual : { ...lenient, found: actual.found };
    const { found, meanings, fault } = judgement;
    const misleads =
      isDefinite(found) && (fault !== undefined || (isMisled && !sameEffect(found, meanings[0])));
    return { ...judgement, misleads, assumes };
  }

  private judgeDepths(callees: Callees, entry: Entry): Judgement {
    const { dictionary } = this;
    const finding = find(callees, entry);
    const { walk, reading, fault } = finding;
    const declaration = declaredBy(entry);
    if (declaration?.isTrusted)
      return { found: summaryOfWalk(walk), verdict: "trusted", meanings: ofTrusted(entry, finding) };
    if (!fault) {
      const gap = gapIn(dictionary, entry, finding);
      if (gap) return { ...this.unchecked(entry, finding, gap), reading };
      const meanings = asFound(dictionary, finding);
      return { found: meanings[0], reading, verdict: declaration ? "verified" : "uncommented", meanings };
    }
    const excuse = isAboutReturns(fault) ? undefined : excuseOf(dictionary, entry, finding);
    if (excuse) return this.unchecked(entry, finding, excuse);
    const [second, guesses] = acquittal(callees, entry, walk) ?? [];
    if (second && guesses)
      return this.unchecked(entry, second, gapIn(dictionary, entry, second) ?? doubtIn(dictionary, guesses));
    // A fault lies on a path that can be followed, so the others are left out of what is shown.
    const known = walk.runsAway ? [] : walk.exits.filter(({ path }) => !path.isLost);
    const found = summaryOfWalk(known.length > 0 ? { ...walk, exits: known } : walk);
    return { found, fault, verdict: "faulty", meanings: ofFaulty(dictionary, entry, finding) };
  }

  private unchecked(entry: Entry, finding: Finding, reason: string): Judgement {
    const meanings = ofUnchecked(this.dictionary, entry, finding);
    return { found: summaryOfWalk(finding.walk), verdict: "unchecked", reason, meanings };
  }

  private withTypes(entry: Entry, judgement: Judgement): Judgement {
    const { verdict, reading } = judgement;
    const isSound = reading !== undefined || verdict === "uncommented";
    if (!this.hasTypes || !isSound || isMarked(entry, Mark.System)) return judgement;
    const { fault, needs, found } = checkTypes(this, entry, reading);
    if (fault) return { ...judgement, fault, verdict: "faulty" };
    return reading ? judgement : { ...judgement, needs, meanings: [found, ...judgement.meanings.slice(1)] };
  }
}
