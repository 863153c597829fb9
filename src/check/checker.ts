// Judges words: whether the code of each does what its comment says, and what its callers may count on.

import { doesOf, isColon, NONE, opOf } from "../analysis/flow.ts";
import { Op } from "../vm/primitives.ts";
import { type Attempt, attempt, type Callees, type Guesses } from "./calls.ts";
import { allNames, type Declaration } from "./comment.ts";
import {
  type Dictionary,
  declaredBy,
  type Entry,
  isMarked,
  isSystemWord,
  Mark,
  nameOf,
} from "./dictionary.ts";
import { disagreement, type Fault, fits, misfit, playsWithReturns, returnFault } from "./faults.ts";
import { runPrimitive } from "./instructions.ts";
import { SYSTEM_ITEM } from "./names.ts";
import { type Reading, readingsOf, type Setting, summaryOf, withFlag } from "./readings.ts";
import { astray, isTagged, joined, neverReturns, type Summary, unknown } from "./summary.ts";
import { checkTypes } from "./typing.ts";
import { startPath } from "./values.ts";

export type Verdict = "verified" | "uncommented" | "trusted" | "unchecked" | "faulty";

/** What one attempt shows. */
export interface Finding {
  readonly walk: Attempt;
  readonly guesses: Guesses;
  /** The reading of the comment that the code fits. */
  readonly reading?: Reading;
  readonly fault?: Fault;
}

export interface Judgement extends Finding {
  readonly verdict: Verdict;
  /** Why it is unchecked. */
  readonly reason?: string;
  readonly meanings: readonly Summary[];
  /** The types that the code of a word with no comment needs of its inputs, topmost first. */
  readonly needs?: readonly (readonly number[])[];
}

/** Deeper chains of calls that have not been judged are taken to be unknown, so that JavaScript's stack is safe. */
const MAX_NESTING = 100;

/** A word that has more combinations of guesses than this, and fails with all of these, is unchecked. */
const MAX_ATTEMPTS = 48;

/** Each way to guess at the doubts but the first, those with the fewest second guesses first. */
function otherGuesses(doubts: Guesses): Guesses[] {
  const all: Guesses[] = [new Map()];
  for (let i = 0; i < all.length && all.length <= MAX_ATTEMPTS; i++) {
    const last = Math.max(NONE, ...all[i].keys());
    for (const [doubt, count] of doubts) {
      for (let guess = 1; doubt > last && guess < count; guess++)
        all.push(new Map([...all[i], [doubt, guess]]));
    }
  }
  return all.slice(1);
}

const orUnknown = (summary: Summary): Summary[] => (isTagged(summary) ? [summary] : [summary, unknown()]);

const namesIn = ({ data }: Declaration): string[] => data[0]?.flatMap(allNames) ?? [];

export class Checker implements Callees {
  /** Whether types are checked too. */
  hasTypes = false;
  private readonly judgements = new Map<number, Judgement>();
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

  /** Drops the judgements from `address` up. */
  forget(address: number): void {
    for (const xt of this.judgements.keys()) if (xt >= address) this.judgements.delete(xt);
  }

  /** For a DOES> child, these find the address of its body on the stack. */
  meaningsOf(xt: number): readonly Summary[] {
    const { m, entries } = this.dictionary;
    const known = this.judgements.get(xt);
    if (known) return known.meanings;
    const entry = entries.get(xt);
    const op = opOf(m, xt);
    if (!entry || !op || this.open.has(xt) || this.open.size > MAX_NESTING) return [unknown()];
    if (isColon(op)) return this.judge(entry).meanings;
    if (op === Op.Dodoes) return this.meaningsOfChild(entry);
    if (op === Op.Dodefer) return this.meaningsOfDeferred(entry);
    if (isSystemWord(entry, "(abandon)") || isSystemWord(entry, "(return)")) return [neverReturns()];
    const alone = { at: 0, next: 0, xt, op, operand: 0, target: NONE, isTarget: false, loopEnd: NONE };
    const summary = { exits: runPrimitive(m, [alone, alone], 0, op, startPath()) };
    const isOpaque = op === Op.Doservice && summary.exits[0].isLost;
    return isOpaque ? this.atItsComment(entry, {}) : [summary];
  }

  /** Whether the word has a fault that it would not have if it were made immediate. */
  hangsOnImmediacy(entry: Entry): boolean {
    const kind = this.judge(entry).fault?.kind;
    const isAboutReturns = kind === "return-stack" || kind === "unloop";
    return kind !== undefined && !isAboutReturns && this.dictionary.reachesOf(entry).compiles;
  }

  private meaningsOfChild(child: Entry): readonly Summary[] {
    const action = doesOf(this.dictionary.m, child.xt);
    const meanings = opOf(this.dictionary.m, action) === Op.Dodoes ? [unknown()] : this.meaningsOf(action);
    if (!meanings[0].exits.some(({ isLost }) => isLost)) return meanings;
    const declared = this.atItsComment(child, { isDoesPart: true }).slice(0, 1);
    return declared[0].exits.some(({ isLost }) => isLost) ? meanings : [...declared, ...meanings];
  }

  private meaningsOfDeferred(entry: Entry): readonly Summary[] {
    const mayNotReturn = /error|abort|fail|throw|die|panic|fatal|quit/i.test(entry.name);
    return [...this.atItsComment(entry, {}), ...(mayNotReturn ? [neverReturns()] : [])];
  }

  /** Nothing shows whether an `r` is a float here, so it may be either. */
  private atItsComment(entry: Entry, setting: Setting): Summary[] {
    const declaration = declaredBy(entry);
    if (!declaration || declaration.varies || declaration.data.length === 0) return [unknown()];
    const hasFloat = namesIn(declaration).some((name) => /^r\d*$/i.test(name));
    const meanings = (hasFloat ? [true, false] : [false]).map((floats) => {
      const [reading] = readingsOf(declaration, { ...setting, floats });
      return summaryOf(reading);
    });
    const [, second] = readingsOf(declaration, setting);
    const isOpen = declaration.isVague || (second && !setting.isDoesPart) || !isTagged(meanings[0]);
    return isOpen ? [...meanings, unknown()] : meanings;
  }

  /** The first reading that the code fits, or else the likeliest. What the code deals in widens the choice. */
  private readingFor(entry: Entry, declaration: Declaration, walk: Attempt): [Reading, isFitted: boolean] {
    const floats =
      !declaration.floats && (walk.floatsTaken > 0 || walk.exits.some(({ path }) => path.floats > 0));
    const onlyFloats = floats && walk.takes === 0 && walk.exits.every(({ path }) => path.data.length === 0);
    const plain = { isDoesPart: isMarked(entry, Mark.DoesPart), floats, onlyFloats };
    const [first] = readingsOf(declaration, plain);
    if (fits(first, walk)) return [first, true];
    const traits = this.dictionary.traitsOf(entry);
    const hasTimes = traits.parses || this.dictionary.reachesOf(entry).compiles;
    for (const reading of readingsOf(declaration, { ...plain, ...traits, hasTimes })) {
      if (fits(reading, walk)) return [reading, true];
    }
    return [first, false];
  }

  private find(entry: Entry, guesses: Guesses): Finding {
    const declaration = declaredBy(entry);
    const flow = this.dictionary.flowOf(entry);
    const walk = attempt(this, entry, startPath(), guesses);
    const fault = returnFault(flow, walk, declaration?.returns);
    if (
      fault ||
      (playsWithReturns(walk) &&
        walk.exits.some(({ path }) => !path.isAstray && path.returnsTaken + path.returns.length > 0))
    )
      return { walk, guesses, fault };
    if (!declaration) return { walk, guesses, fault: disagreement(flow, walk) };
    if (declaration.varies || declaration.data.length === 0) return { walk, guesses };
    const [reading, isFitted] = this.readingFor(entry, declaration, walk);
    return isFitted ? { walk, guesses, reading } : { walk, guesses, fault: misfit(flow, walk, reading) };
  }

  /** Why code that disagrees with this word's comment, or with itself, may be right all the same. */
  private excuseOf(entry: Entry): string | undefined {
    const declaration = declaredBy(entry);
    const callees = this.dictionary.calleesOf(entry);
    const names = declaration ? namesIn(declaration) : [];
    const uses = (...words: string[]): boolean =>
      callees.some((callee) => words.some((word) => isSystemWord(callee, word)));
    if (declaration?.isVague) return "its comment is not clear";
    if (names.some((name) => SYSTEM_ITEM.test(name))) return "its comment has items of no fixed size";
    if (uses("depth", "fdepth", "sp@", "fp@")) return "it looks at the depth of a stack";
    const isMacro = this.dictionary.isImmediate(entry) && this.dictionary.reachesOf(entry).compiles;
    if (isMacro && (!declaration?.isCompilation || uses("state")))
      return "its comment may be about the code that it compiles";
    if (uses("state") && this.dictionary.reachesOf(entry).compiles) return "what it does depends on STATE";
    const isPicture =
      isMarked(entry, Mark.DoesPart) &&
      declaration?.data[0]?.some(({ takes, leaves: [leaves] }) => {
        return (
          leaves.length === takes.length + 1 &&
          /add?r|body|pfa/i.test(leaves[takes.length]) &&
          takes.every((name, i) => name === leaves[i])
        );
      });
    return isPicture ? "its comment may be that of DOES> itself" : undefined;
  }

  /** Why a finding with no fault does not verify the word. */
  private gapIn(entry: Entry, { walk, reading }: Finding): string | undefined {
    const declaration = declaredBy(entry);
    if (walk.lostAt !== NONE && !walk.runsAway) {
      const callee = this.dictionary.entries.get(this.dictionary.flowOf(entry)[walk.lostAt].xt);
      return `the effect of ${callee ? nameOf(callee) : "some of its code"} is not known`;
    }
    if (playsWithReturns(walk)) return "it works on its caller's part of the return stack";
    if (declaration?.varies) return "its comment says that the depth varies";
    return declaration && !reading ? "its comment cannot be read" : undefined;
  }

  private judgeDepths(entry: Entry): Judgement {
    const first = this.find(entry, new Map());
    const declaration = declaredBy(entry);
    const { walk, fault } = first;
    const isDoesPart = isMarked(entry, Mark.DoesPart);
    const declared = (): Summary[] => this.atItsComment(entry, { isDoesPart });
    const found = joined(
      walk.exits.map(({ path }) => path),
      walk.takes,
    );
    const tricks = playsWithReturns(walk) ? [astray()] : [];
    if (declaration?.isTrusted) {
      const ends = found.exits.length === 0 ? [found] : [];
      return {
        ...first,
        fault: undefined,
        verdict: "trusted",
        meanings: [...declared(), ...tricks, ...ends],
      };
    }
    const isInferred = walk.lostAt === NONE && tricks.length === 0;
    const unchecked = (reason: string, meanings: Summary[]): Judgement => {
      return { ...first, fault: undefined, verdict: "unchecked", reason, meanings };
    };
    if (!fault) {
      const { reading } = first;
      const flagged = reading
        ? { ...found, exits: found.exits.map((path) => withFlag(reading, path)) }
        : found;
      const reason = this.gapIn(entry, first);
      if (!reason)
        return { ...first, verdict: declaration ? "verified" : "uncommented", meanings: orUnknown(flagged) };
      if (isInferred) return unchecked(reason, found.exits.length > 1 ? [found, unknown()] : [found]);
      if (tricks.length > 0) return unchecked(reason, tricks);
      return unchecked(reason, this.meaningsOfOpaque(entry, reading, declared));
    }
    const excuse =
      fault.kind === "return-stack" || fault.kind === "unloop" ? undefined : this.excuseOf(entry);
    if (excuse) return unchecked(excuse, isInferred && found.exits.length === 1 ? [found] : [unknown()]);
    const others = otherGuesses(walk.doubts);
    const second = others.slice(0, MAX_ATTEMPTS).find((guesses) => !this.find(entry, guesses).fault);
    // Callers may have been written for the comment or for the code, and are not blamed either way.
    const actual = isInferred
      ? [found, ...(found.exits.length > 1 ? found.exits.map((path) => ({ exits: [path] })) : [])]
      : [tricks[0] ?? unknown()];
    const meanings = declaration ? [...declared(), ...actual] : [tricks[0] ?? unknown()];
    if (second || others.length > MAX_ATTEMPTS)
      return unchecked(this.doubtIn(second), [...declared(), unknown()]);
    return { ...first, verdict: "faulty", meanings };
  }

  /** A word that is handed an execution token often says nothing of what that does. */
  private meaningsOfOpaque(entry: Entry, reading: Reading | undefined, declared: () => Summary[]): Summary[] {
    if (!reading) return [unknown()];
    const runsAnything =
      isMarked(entry, Mark.DoesPart) || reading[0].takes.some((name) => /xt|cfa|^'|quot|fn|func/i.test(name));
    const isOpen =
      !isMarked(entry, Mark.System) &&
      (runsAnything ||
        this.dictionary.calleesOf(entry).some(({ name }) => /^(evaluate|included|catch)$/.test(name)));
    const meanings = [summaryOf(reading), ...declared().slice(1)];
    return isOpen ? [...meanings, unknown()] : meanings;
  }

  private doubtIn(guesses: Guesses | undefined): string {
    const [callee] = [...(guesses?.keys() ?? [])].flatMap((xt) => this.dictionary.entries.get(xt) ?? []);
    return callee
      ? `it depends on what ${nameOf(callee)} really does`
      : "it depends on which paths can be taken";
  }

  private withTypes(entry: Entry, judgement: Judgement): Judgement {
    const { verdict, reading } = judgement;
    const isSound = reading !== undefined || verdict === "uncommented";
    if (!this.hasTypes || !isSound || verdict === "trusted" || isMarked(entry, Mark.System)) return judgement;
    const { fault, needs, found } = checkTypes(this, entry, reading);
    if (fault) return { ...judgement, fault, verdict: "faulty" };
    return reading ? judgement : { ...judgement, needs, meanings: orUnknown(found) };
  }
}
