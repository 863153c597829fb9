// One walk through a word, with one guess at each thing that is in doubt.

import { bodyOf, type Flow, fallsThrough, type Instruction, isColon, NONE, opOf } from "../analysis/flow.ts";
import { Op, primitiveOf } from "../vm/primitives.ts";
import { remembering } from "./answers.ts";
import { Style } from "./comment.ts";
import { declarationOf } from "./declaration.ts";
import { type Dictionary, type Entry, isSystemWord } from "./dictionary.ts";
import { runPrimitive } from "./instructions.ts";
import { readingsOf, summaryOf } from "./readings.ts";
import { call, neverReturns, type Summary, unknown } from "./summary.ts";
import {
  anyValue,
  assume,
  copyPath,
  flagOf,
  lose,
  nonzero,
  type Path,
  peek,
  pop,
  sameDepths,
} from "./values.ts";
import { type Rules, type Walk, walk } from "./walk.ts";

/** What is in doubt is a word, by its execution token, or an instruction, by its address. */
export type Guesses = ReadonlyMap<number, number>;

export interface Attempt extends Walk {
  /** How many guesses there are at each doubt that was met. */
  readonly doubts: Map<number, number>;
}

export interface Callees {
  readonly dictionary: Dictionary;
  /** What a call of `xt` may do, the likeliest first. */
  meaningsOf(xt: number): readonly Summary[];
}

/** Wraps the rules of a walk, as the checking of types does. */
export type Layer = (rules: Rules) => Rules;

/** Added to the address of an instruction, these name the doubts about it. */
enum Doubt {
  Alternative = 1,
  Catches,
  Throws,
}

/** The doubt of whether a word that asks the same thing twice gets the same answer. */
const SAME_ANSWERS = 0;

/** Recursion whose effect has not settled after so many rounds is changing the depth. */
const MAX_ROUNDS = 3;

const isTest = ({ op }: Instruction): boolean => op === Op.ZeroBranch;

const isCall = (op: Op | undefined): boolean =>
  isColon(op) || op === Op.Dodoes || op === Op.Dodefer || op === Op.Doservice;

/** The effect that `( Assert xt:[ n -- n ] )` gives the EXECUTE at `address`. */
function assertedEffect({ annotations }: Entry, address: number): Summary | undefined {
  const text = /xt:\[(.*?)\]\s*$/.exec(annotations?.get(address)?.at(-1) ?? "")?.[1];
  const declaration = text === undefined ? undefined : declarationOf([{ style: Style.Parentheses, text }]);
  const [reading] = declaration && !declaration.varies ? readingsOf(declaration, {}) : [];
  return reading && summaryOf(reading);
}

/** A word that drops a flag unseen, or goes straight on to use a result, may know which alternative it gets. */
function mayBeExpected({ data }: Path, { op, target }: Instruction): boolean {
  if (op === Op.Drop || op === Op.TwoDrop) return true;
  const branches = target !== NONE && op !== Op.Branch;
  return data.length > 0 && data[data.length - 1].known === undefined && !branches && op !== Op.Exit;
}

/** Whether instruction `index` compares for equality, and the next one branches on the result. */
const isEqualityTest = (flow: Flow, index: number): boolean =>
  (flow[index].op === Op.Equal || flow[index].op === Op.ZeroEqual) && isTest(flow[index + 1]);

/**
 * Whether instruction `index` is the last comparison of a chain with no default: a CASE with only OF clauses,
 * nested `= if … else`, or a run of `= if … exit then`. The author may know that one of them always holds.
 */
function isLastAlternative(flow: Flow, index: number): boolean {
  if (!isEqualityTest(flow, index)) return false;
  const start = flow.findLastIndex(({ isTarget }, i) => isTarget && i <= index);
  const followsFailedTest = flow.some(
    (_, i) => i < start && isEqualityTest(flow, i) && flow[i + 1].target === start,
  );
  if (!followsFailedTest || fallsThrough(flow[start - 1])) return false;
  const end = flow[index + 1].target;
  if (end <= index) return false;
  const isOf = primitiveOf(flow[index - 1].op ?? 0)?.name === "over";
  const isEndcase = isOf && flow[end].op === Op.Drop && flow[end + 1].isTarget;
  return isEndcase || flow[end].op === Op.Exit || fallsThrough(flow[end - 1]);
}

function rulesOf(
  callees: Callees,
  entry: Entry,
  own: Summary,
  guesses: Guesses,
  doubts: Attempt["doubts"],
): Rules {
  const { dictionary } = callees;
  const { m } = dictionary;
  const { flow } = entry;

  function guess(doubt: number, count: number): number {
    if (count > 1) doubts.set(doubt, count);
    return guesses.get(doubt) ?? 0;
  }

  function callWord(index: number, xt: number, path: Path): Path[] {
    if (xt === entry.xt) return call(path, own);
    if (opOf(m, xt) === Op.Dodoes) path.data.push(anyValue(bodyOf(m, xt)));
    const meanings = callees.meaningsOf(xt);
    const summary = meanings[guess(xt, meanings.length)] ?? unknown();
    const { exits } = summary;
    if (exits.length < 2) return call(path, summary);
    const expected = exits.filter((exit) => mayBeExpected(exit, flow[index + 1]));
    const chosen = guess(flow[index].at + Doubt.Alternative, expected.length + 1);
    return call(path, chosen ? { exits: expected.slice(chosen - 1, chosen) } : summary);
  }

  function execute(index: number, path: Path): Path[] {
    const { known } = pop(path);
    const asserted = assertedEffect(entry, flow[index].at);
    if (asserted) return call(path, asserted);
    return known !== undefined && dictionary.entries.has(known)
      ? callWord(index, known, path)
      : call(path, unknown());
  }

  /** After a throw the stacks are as deep as before. But it may be that none can come. */
  function runCatch(index: number, path: Path): Path[] {
    const thrown = copyPath(path);
    pop(thrown);
    thrown.data = thrown.data.map(() => anyValue()).concat(nonzero());
    const paths = execute(index, path);
    for (const each of paths) each.data.push(anyValue(0));
    if (paths.some((each) => each.isLost) || guess(flow[index].at + Doubt.Catches, 2)) lose(thrown);
    return [...paths, thrown];
  }

  /** In `c-addr u | 0` the length is positive, which is more than that it is not zero. */
  function isPositive(index: number, path: Path): Path[] {
    const { known, isNonzero } = pop(path);
    const isTaken = known === undefined && isNonzero && guess(flow[index].at + Doubt.Alternative, 2) > 0;
    path.data.push(known === undefined && !isTaken ? anyValue() : flagOf(isTaken || Number(known) > 0));
    return [path];
  }

  /** A branch that ends by throwing a stored code, not a result just computed, may well never come back. */
  function mayNotReturn(index: number, path: Path): boolean {
    const next = flow[index + 1];
    if (!next.isTarget && next.op !== Op.Branch) return false;
    const { xt, op = Op.Exit } = flow[index];
    const code = path.data.at(-1);
    if (index === 0 || code?.known !== undefined || code?.test || isCall(flow[index - 1].op)) return false;
    if (op === Op.Throw) return true;
    const exits = isColon(op) && xt !== entry.xt ? callees.meaningsOf(xt)[0].exits : [];
    return exits.length === 1 && exits[0].inputs[0]?.known === 0;
  }

  function step(index: number, path: Path): Path[] {
    const { xt, op = Op.Exit } = flow[index];
    if (mayNotReturn(index, path) && guess(flow[index].at + Doubt.Throws, 2)) return [];
    if (isLastAlternative(flow, index) && guess(flow[index].at + Doubt.Alternative, 2)) {
      return runPrimitive(m, flow, index, op, path).filter((each) => assume(each, peek(each)));
    }
    if (op === Op.Execute) return execute(index, path);
    if (op === Op.Docol && isSystemWord(dictionary.entries.get(xt), "0>")) return isPositive(index, path);
    if (!isCall(op)) return runPrimitive(m, flow, index, op, path);
    return isSystemWord(dictionary.entries.get(xt), "catch")
      ? runCatch(index, path)
      : callWord(index, xt, path);
  }

  const asksTwice = flow.findIndex(isTest) !== flow.findLastIndex(isTest);
  return { step: asksTwice && guess(SAME_ANSWERS, 2) ? remembering(flow, step) : step };
}

/** What is sure to hold for every round of a recursion, given the paths of the first rounds. */
function generalised(exits: Walk["exits"]): Summary {
  const paths = exits
    .map(({ path }) => path)
    .filter((path, i, all) => all.findIndex((each) => sameDepths(each, path)) === i);
  return {
    exits: paths.map((path) => ({
      ...path,
      inputs: path.inputs.map((value) => ({ ...value, known: undefined, isNonzero: false })),
      data: path.data.map(({ known, isNonzero }, i) => {
        const isFlag = paths.length > 1 && i === path.data.length - 1;
        return isFlag && isNonzero ? nonzero() : anyValue(isFlag ? known : undefined);
      }),
    })),
  };
}

/** Walks the code of `entry`. Its calls of itself at first never return, then do what has been found. */
export function attempt(
  callees: Callees,
  entry: Entry,
  start: Path,
  guesses: Guesses,
  layer?: Layer,
): Attempt {
  const { flow } = entry;
  const isRecursive = flow.some(({ xt, op, operand }) => (op === Op.Lit ? operand : xt) === entry.xt);
  const doubts = new Map<number, number>();
  let own = neverReturns();
  for (let round = 1; ; round++) {
    const rules = rulesOf(callees, entry, own, guesses, doubts);
    const result = Object.assign(walk(flow, copyPath(start), layer ? layer(rules) : rules), { doubts });
    if (!isRecursive || round === MAX_ROUNDS) return result;
    const found = generalised(result.exits);
    if (found.exits.length === own.exits.length) return result;
    own = found;
  }
}
