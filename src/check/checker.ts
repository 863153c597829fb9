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
import { isKnown, neverReturns, type Summary, summaryOfWalk, unknown } from "./summary.ts";
import { checkTypes } from "./typing.ts";
import { startPath } from "./values.ts";

export type Verdict = "verified" | "uncommented" | "trusted" | "unchecked" | "faulty";

export interface Judgement extends Pick<Finding, "reading" | "fault"> {
  /** What its code does. */
  readonly found: Summary;
  readonly verdict: Verdict;
  /** Why it is unchecked. */
  readonly reason?: string;
  readonly meanings: Meanings;
  /** The types that the code of a word with no comment needs of its inputs, topmost first. */
  readonly needs?: readonly (readonly number[])[];
}

/** Deeper chains of calls that have not been judged are unknown, so that JavaScript's stack is safe. */
const MAX_NESTING = 100;

/** So are the words that are met after this many instructions, so that judging one word ends in time. */
const MAX_WORK = 200_000;

/** Judging an instruction counts as work on this many bytes. */
const INSTRUCTION_COST = 1024;

export class Checker implements Callees {
  /** Whether types are checked too. */
  hasTypes = false;
  private readonly judgements = new Map<number, Judgement>();
  private readonly others = new Map<number, Meanings>();
  private readonly open = new Set<number>();
  /** The instructions that have been judged for the sake of the outermost open word. */
  private work = 0;

  constructor(readonly dictionary: Dictionary) {}

  /** Judges the colon definition `entry`, once. */
  judge(entry: Entry): Judgement {
    const known = this.judgements.get(entry.xt);
    if (known) return known;
    if (this.open.size === 0) this.work = 0;
    this.open.add(entry.xt);
    this.dictionary.reopen(entry);
    this.work += entry.flow.length;
    chargeFor(this.dictionary.m, entry.flow.length * INSTRUCTION_COST);
    const judgement = this.withTypes(entry, this.judgeDepths(entry));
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
    for (const known of [this.judgements, this.others]) {
      for (const xt of known.keys()) if (xt >= address) known.delete(xt);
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

  private judgeDepths(entry: Entry): Judgement {
    const { dictionary } = this;
    const finding = find(this, entry);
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
    const [second, guesses] = acquittal(this, entry, walk) ?? [];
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
