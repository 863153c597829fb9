// Checks types: a second walk through a word whose depths are right, in which items carry their types.

import { type Flow, fallsThrough, NONE } from "../../analysis/flow.ts";
import { FIRST_VALID } from "../../vm/layout.ts";
import { Op } from "../../vm/primitives.ts";
import { readAnnotation } from "../comments/annotations.ts";
import type { Alternative, Reading } from "../comments/readings.ts";
import { counted, type Defect } from "../defects.ts";
import { nameOf, type WordInfo } from "../dictionary.ts";
import { hasDepthsOf } from "../fit.ts";
import type { Judge } from "../judgement.ts";
import { walkWord } from "../paths/calls.ts";
import { type Summary, summaryOfWalk, unknown } from "../paths/summary.ts";
import { dataDepth, ensureItems, type Path, peek, startPath, type Value } from "../paths/values.ts";
import type { Arrival, Rules } from "../paths/walk.ts";
import { describeType, TypeMask, typeOfItem, typeOfLiteral, wantedByItem } from "./data-types.ts";
import { isWildcard, signaturesOf, type TypeSignature } from "./signatures.ts";

export interface Typing {
  readonly defect?: Defect;
  /** What the code asks of its inputs, topmost first. */
  readonly needs: number[][];
  readonly found: Summary;
}

const typeDefect = (index: number, describe: Defect["describe"]): Defect => ({
  kind: "type",
  index,
  describe,
});

/** A type that `value` may have and that will not do. */
const wrongTypeOf = ({ types }: Value, wanted: number): number | undefined =>
  types.find((type) => !(type & wanted));

const typesOf = (bits: number): number[] => (bits === TypeMask.Any ? [] : [bits]);

function retype(path: Path, depth: number, types: Value["types"]): void {
  path.data[path.data.length - 1 - depth] = { ...peek(path, depth), types };
}

/** Walks `word` with inputs of the types `given`. */
function walkTyped(checker: Judge, word: WordInfo, given: Path["given"] | undefined) {
  const { flow } = word;
  const needs: number[][] = [];
  let defect: Defect | undefined;

  function complain(index: number, describe: Defect["describe"]): void {
    if (!defect || index < defect.index) defect = typeDefect(index, describe);
  }

  function demand(index: number, value: Value, wanted: number, asker: string): void {
    const type = wrongTypeOf(value, wanted);
    if (type !== undefined) {
      complain(
        index,
        (subject) => `in ${subject}, ${asker} needs ${describeType(wanted)} but gets ${describeType(type)}`,
      );
    } else if (value.id < 0 && value.types.length === 0)
      needs[-1 - value.id] = [...(needs[-1 - value.id] ?? []), wanted];
  }

  function annotate(index: number, path: Path, text: string, isSure: boolean): void {
    const { keyword, takes, leaves } = readAnnotation(text);
    const isStrict = keyword.endsWith("!");
    const there = isStrict || !given ? path.data.length : given.length + dataDepth(path);
    if (!path.depthUnknown && (isStrict ? there !== takes.length : given && there < takes.length)) {
      if (isSure)
        complain(
          index,
          (subject) => `in ${subject}, ${keyword} names ${counted(takes.length)} but finds ${there}`,
        );
      return;
    }
    takes.forEach((name, depth) => {
      const value = peek(path, depth);
      if (isSure) demand(index, value, wantedByItem(name), keyword);
      if (isSure && value.types.length === 0) retype(path, depth, typesOf(typeOfItem(name)));
    });
    leaves.slice(0, takes.length).forEach((name, depth) => {
      retype(path, depth, isSure ? typesOf(typeOfItem(name)) : []);
    });
  }

  /**
   * Applies the annotations before an instruction. A comment next to a THEN may stand before it or after it, so
   * it is known to hold only for the path that runs straight into it.
   */
  function visit(index: number, path: Path, from: number): void {
    const isSure = from === index - 1 || (index > 0 && !fallsThrough(flow[index - 1])) || from === NONE;
    for (const text of word.annotations?.get(flow[index].at) ?? []) annotate(index, path, text, isSure);
  }

  function choose(index: number, path: Path, signatures: readonly TypeSignature[]): TypeSignature[] {
    const fitting = signatures.filter(({ wants }) =>
      wants.every((bits, depth) =>
        bits.every((wanted) => wrongTypeOf(peek(path, depth), wanted) === undefined),
      ),
    );
    const callee = checker.dictionary.words.get(flow[index].xt);
    const name = callee ? nameOf(callee) : "a word";
    if (
      fitting.length === 0 &&
      signatures.some(({ wants }) => String(wants) !== String(signatures[0].wants))
    ) {
      complain(index, (subject) => `in ${subject}, no overload of ${name} takes the types that it gets`);
    } else if (fitting.length === 0 || signatures.length === 1) {
      signatures[0].wants.forEach((bits, depth) => {
        for (const wanted of bits) demand(index, peek(path, depth), wanted, name);
      });
    }
    return fitting;
  }

  function step(rules: Rules, index: number, path: Path): Path[] {
    const signatures = signaturesOf(checker, word, flow[index]);
    const fitting = signatures.length > 0 ? choose(index, path, signatures) : [];
    const given = (fitting[0]?.wants ?? []).map((_, depth) => peek(path, depth));
    const before = dataDepth(path);
    const paths = rules.step(index, path);
    for (const after of paths) {
      const results = fitting
        .map(({ wants, gives }) => ({ takes: wants.length, types: gives?.(given) }))
        .filter(
          ({ takes, types }) =>
            types && (after.depthUnknown || types.length - takes === dataDepth(after) - before),
        );
      results[0]?.types?.forEach((_, depth) => {
        const bits = results.reduce((all, { types }) => all | (types?.[depth] ?? TypeMask.Any), 0);
        retype(after, depth, typesOf(bits));
      });
      if (isLiteral(flow, index)) retype(after, 0, typesOf(literalType(checker, flow, index, peek(after))));
    }
    return paths;
  }

  const wrap = (rules: Rules): Rules => ({ visit, step: (index, path) => step(rules, index, path) });
  const walk = walkWord(checker, word, startPath(given), new Map(), wrap);
  return { walk, needs, defect };
}

const isLiteral = (flow: Flow, index: number): boolean =>
  flow[index].op === Op.Lit || flow[index].op === Op.Docon;

function literalType(checker: Judge, flow: Flow, index: number, { known = 0 }: Value): number {
  const isToken = flow[index].op === Op.Lit && checker.dictionary.words.has(known);
  return isToken ? TypeMask.Xt : typeOfLiteral(known, known >= FIRST_VALID);
}

/** The defect in what one exit leaves, given the alternatives that have its depth. */
function resultDefect({ path }: Arrival, cases: readonly Alternative[]): Defect | undefined {
  if (path.depthUnknown || cases.length === 0) return undefined;
  const [{ takes, leaves }] = cases;
  ensureItems(path, leaves.length);
  for (let depth = 0; depth < leaves.length; depth++) {
    const names = cases.map((each) => each.leaves.at(-1 - depth) ?? "x");
    const value = peek(path, depth);
    const type = wrongTypeOf(value, wantedByItem(names.join("|")));
    const where = `where its comment has ${[...new Set(names)].join("|")}`;
    if (type !== undefined)
      return typeDefect(NONE, (subject) => `${subject} leaves ${describeType(type)} ${where}`);
    const inputs = names.map((name) => (isWildcard(name) ? takes.lastIndexOf(name) : NONE));
    if (inputs.includes(NONE) || inputs.includes(takes.length + value.id)) continue;
    const other = value.id < 0 ? takes[takes.length + value.id] : value.types.length > 0 && "a new item";
    if (other && !names.includes(other))
      return typeDefect(NONE, (subject) => `${subject} leaves ${other} ${where}`);
  }
  return undefined;
}

/**
 * Checks a word once for each overload of `reading`. A word with no reading is checked once, with inputs of any
 * type.
 */
export function checkTypes(checker: Judge, word: WordInfo, reading: Reading | undefined): Typing {
  const overloads = new Map((reading ?? []).map(({ takes }) => [String(takes), takes]));
  let typing: Typing | undefined;
  for (const takes of reading ? overloads.values() : [undefined]) {
    const given = takes?.map((name) => typesOf(typeOfItem(name))).reverse();
    const { walk, needs, defect } = walkTyped(checker, word, given);
    const cases = reading?.filter((each) => String(each.takes) === String(takes)) ?? [];
    const found = summaryOfWalk(walk);
    const [result] = walk.exits.flatMap(
      (exit) =>
        resultDefect(
          exit,
          cases.filter((each) => hasDepthsOf(exit.path, each)),
        ) ?? [],
    );
    typing = { defect: defect ?? result, needs, found };
    if (typing.defect) break;
  }
  return typing ?? { needs: [], found: unknown() };
}
