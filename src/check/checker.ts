// Judges words: whether the code of each does what its comment says, and what its callers may count on.

import { doesOf, isColon, NONE, opOf } from "../analysis/flow.ts";
import { Op } from "../vm/primitives.ts";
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
import { isKnown, neverReturns, unknown } from "./summary.ts";
import { checkTypes } from "./typing.ts";
import { startPath } from "./values.ts";

export type Verdict = "verified" | "uncommented" | "trusted" | "unchecked" | "faulty";

export interface Judgement extends Finding {
  readonly verdict: Verdict;
  /** Why it is unchecked. */
  readonly reason?: string;
  /** Worked out only for a word that is called. */
  readonly meanings: () => Meanings;
  /** The types that the code of a word with no comment needs of its inputs, topmost first. */
  readonly needs?: readonly (readonly number[])[];
}

/** Deeper chains of calls that have not been judged are unknown, so that JavaScript's stack is safe. */
const MAX_NESTING = 100;

export class Checker implements Callees {
  /** Whether types are checked too. */
  hasTypes = false;
  private readonly judgements = new Map<number, Judgement>();
  private readonly meanings = new Map<number, Meanings>();
  private readonly open = new Set<number>();

  constructor(readonly dictionary: Dictionary) {}

  /** Judges the colon definition `entry`, once. */
  judge(entry: Entry): Judgement {
    const known = this.judgements.get(entry.xt);
    if (known) return known;
    this.open.add(entry.xt);
    const judgement = this.withTypes(entry, this.judgeDepths(entry));
    this.open.delete(entry.xt);
    this.judgements.set(entry.xt, judgement);
    return judgement;
  }

  judgementOf(xt: number): Judgement | undefined {
    return this.judgements.get(xt);
  }

  /** Drops what is known from `address` up. */
  forget(address: number): void {
    for (const known of [this.judgements, this.meanings]) {
      for (const xt of known.keys()) if (xt >= address) known.delete(xt);
    }
  }

  /** For a DOES> child, these find the address of its body on the stack. */
  meaningsOf(xt: number): Meanings {
    const known = this.meanings.get(xt);
    if (known) return known;
    const { m, entries } = this.dictionary;
    const entry = entries.get(xt);
    const op = opOf(m, xt);
    if (!entry || !op || this.open.has(xt) || this.open.size > MAX_NESTING) return [unknown()];

    if (op === Op.Dodoes) {
      const action = doesOf(m, xt);
      return ofChild(entry, opOf(m, action) === Op.Dodoes ? [unknown()] : this.meaningsOf(action));
    }
    // A constant or a created word may yet become something else.
    if (!isColon(op) && op !== Op.Dodefer && op !== Op.Doservice) return this.meaningsOfPrimitive(entry, op);
    const meanings = isColon(op)
      ? this.judge(entry).meanings()
      : op === Op.Dodefer
        ? ofDeferred(entry)
        : this.meaningsOfPrimitive(entry, op);
    this.meanings.set(xt, meanings);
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
    const unchecked = (reason: string, shown: Finding): Judgement => {
      const meanings = (): Meanings => ofUnchecked(dictionary, entry, shown);
      return {
        walk: shown.walk,
        reading: shown === finding ? reading : undefined,
        verdict: "unchecked",
        reason,
        meanings,
      };
    };
    if (declaration?.isTrusted)
      return { walk, verdict: "trusted", meanings: () => ofTrusted(entry, finding) };
    if (!fault) {
      const gap = gapIn(dictionary, entry, finding);
      const verdict = declaration ? "verified" : "uncommented";
      return gap
        ? unchecked(gap, finding)
        : { walk, reading, verdict, meanings: () => asFound(dictionary, finding) };
    }
    const excuse = isAboutReturns(fault) ? undefined : excuseOf(dictionary, entry, finding);
    if (excuse) return unchecked(excuse, finding);
    const [second, guesses] = acquittal(this, entry, walk) ?? [];
    if (second && guesses)
      return unchecked(gapIn(dictionary, entry, second) ?? doubtIn(dictionary, guesses), second);
    return { walk, fault, verdict: "faulty", meanings: () => ofFaulty(dictionary, entry, finding) };
  }

  private withTypes(entry: Entry, judgement: Judgement): Judgement {
    const { verdict, reading } = judgement;
    const isSound = reading !== undefined || verdict === "uncommented";
    if (!this.hasTypes || !isSound || isMarked(entry, Mark.System)) return judgement;
    const { fault, needs, found } = checkTypes(this, entry, reading);
    if (fault) return { ...judgement, fault, verdict: "faulty" };
    return reading
      ? judgement
      : { ...judgement, needs, meanings: () => [found, ...judgement.meanings().slice(1)] };
  }
}
