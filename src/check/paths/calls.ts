// Walks through a word once, following its calls. Where the code leaves a choice, such as which effect a callee has
// or whether a THROW comes back, the walk goes by a guess. The first guess is always the plainest.

import { bodyOf, type Instruction, isColon, NONE, opOf } from "../../analysis/flow.ts";
import { Op } from "../../vm/primitives.ts";
import { assertedReading } from "../comments/annotations.ts";
import { type Dictionary, isSystemWord, type WordInfo } from "../dictionary.ts";
import { summaryOf } from "../fit.ts";
import { runPrimitive } from "./instructions.ts";
import { findsNoMatch } from "./searches.ts";
import { call, neverReturns, type Summary, unknown } from "./summary.ts";
import { anyValue, copyPath, forgetDataDepths, nonzero, type Path, pop, sameDepths } from "./values.ts";
import { type Rules, type Walk, walk } from "./walk.ts";

/**
 * The number of the guess to make at each choice. A choice is named by a callee's token or an instruction's
 * address.
 */
export type Guesses = ReadonlyMap<number, number>;

export interface GuessedWalk extends Walk {
  /** How many guesses there are at each choice that the walk met. */
  readonly choices: Map<number, number>;
}

export interface Callees {
  readonly dictionary: Dictionary;
  /** The effects that a call of `xt` may have, the likeliest first. */
  effectsOf(xt: number): readonly Summary[];
}

/** Wraps the rules of a walk, as the checking of types does. */
export type RuleWrapper = (rules: Rules) => Rules;

/** One of these is added to the address of an instruction, to name a choice about that instruction. */
enum Choice {
  Matches,
  Alternative,
  Catches,
  Throws,
}

/** A recursion whose effect has not settled after this many rounds is changing the depth. */
const MAX_ROUNDS = 3;

const isCall = (op: Op | undefined): boolean =>
  isColon(op) || op === Op.Dodoes || op === Op.Dodefer || op === Op.Doservice;

/**
 * Whether the caller may know that it gets this alternative, since it drops the flag unseen or uses the result
 * at once.
 */
function mayBeExpected({ data }: Path, { op, target }: Instruction): boolean {
  if (op === Op.Drop || op === Op.TwoDrop) return true;
  const branches = target !== NONE && op !== Op.Branch;
  return data.length > 0 && data[data.length - 1].known === undefined && !branches && op !== Op.Exit;
}

function rulesOf(
  callees: Callees,
  word: WordInfo,
  own: Summary,
  guesses: Guesses,
  choices: GuessedWalk["choices"],
): Rules {
  const { dictionary } = callees;
  const { m } = dictionary;
  const { flow } = word;

  function guess(choice: number, count: number): number {
    if (count > 1) choices.set(choice, count);
    return guesses.get(choice) ?? 0;
  }

  function callWord(index: number, xt: number, path: Path): Path[] {
    if (xt === word.xt) return call(path, own);
    if (opOf(m, xt) === Op.Dodoes) path.data.push(anyValue(bodyOf(m, xt)));
    const effects = callees.effectsOf(xt);
    const summary = effects[guess(xt, effects.length)] ?? unknown();
    const { exits } = summary;
    if (exits.length < 2) return call(path, summary);
    const expected = exits.filter((exit) => mayBeExpected(exit, flow[index + 1]));
    const chosen = guess(flow[index].at + Choice.Alternative, expected.length + 1);
    return call(path, chosen ? { exits: expected.slice(chosen - 1, chosen) } : summary);
  }

  function execute(index: number, path: Path): Path[] {
    const { known } = pop(path);
    const asserted = assertedReading(word.annotations?.get(flow[index].at)?.at(-1) ?? "");
    if (asserted) return call(path, summaryOf(asserted));
    return known !== undefined && dictionary.words.has(known)
      ? callWord(index, known, path)
      : call(path, unknown());
  }

  /** After a throw, the stacks are as deep as they were at the CATCH. The other guess is that no throw can come. */
  function runCatch(index: number, path: Path): Path[] {
    const thrown = copyPath(path);
    pop(thrown);
    thrown.data = thrown.data.map(() => anyValue()).concat(nonzero());
    const paths = execute(index, path);
    for (const each of paths) each.data.push(anyValue(0));
    if (paths.some((each) => each.depthUnknown) || guess(flow[index].at + Choice.Catches, 2))
      forgetDataDepths(thrown);
    return [...paths, thrown];
  }

  /**
   * Whether a branch ends by throwing a stored code, and not a result just computed. It may well never come
   * back.
   */
  function mayNotReturn(index: number, path: Path): boolean {
    const next = flow[index + 1];
    if (!next.isTarget && next.op !== Op.Branch) return false;
    const code = path.data.at(-1);
    return index > 0 && code?.known === undefined && !code?.test && !isCall(flow[index - 1].op);
  }

  function step(index: number, path: Path): Path[] {
    const { xt, op = Op.Exit } = flow[index];
    if (op === Op.Throw && mayNotReturn(index, path) && guess(flow[index].at + Choice.Throws, 2)) return [];
    if (op === Op.Execute) return execute(index, path);
    if (!isCall(op)) return runPrimitive(m, flow, index, op, path);
    return isSystemWord(dictionary.words.get(xt), "catch")
      ? runCatch(index, path)
      : callWord(index, xt, path);
  }

  return {
    step,
    mayGo: (from, to) => !(findsNoMatch(flow, from, to) && guess(flow[to].at + Choice.Matches, 2)),
  };
}

/** Keeps of the paths of a recursion's first rounds only what is sure to hold in every round. */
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

/**
 * Walks the code of `word`. A recursive call is first taken never to return. The walk is then repeated with the
 * effect that was found, until that stays the same.
 */
export function walkWord(
  callees: Callees,
  word: WordInfo,
  start: Path,
  guesses: Guesses,
  wrap?: RuleWrapper,
): GuessedWalk {
  const { flow } = word;
  const isRecursive = flow.some(({ xt, op, operand }) => (op === Op.Lit ? operand : xt) === word.xt);
  const choices = new Map<number, number>();
  let own = neverReturns();
  for (let round = 1; ; round++) {
    const rules = rulesOf(callees, word, own, guesses, choices);
    const result = Object.assign(walk(flow, copyPath(start), wrap ? wrap(rules) : rules), { choices });
    if (!isRecursive || round === MAX_ROUNDS) return result;
    const found = generalised(result.exits);
    if (found.exits.length === own.exits.length) return result;
    own = found;
  }
}
