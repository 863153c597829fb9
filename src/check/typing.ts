// Checks types: a second walk through a word whose depths are right, in which items carry their types.

import { type Flow, fallsThrough, NONE } from "../analysis/flow.ts";
import { Area } from "../vm/layout.ts";
import { Op } from "../vm/primitives.ts";
import { attempt } from "./calls.ts";
import type { Checker } from "./checker.ts";
import { tokensOf } from "./comment.ts";
import { describeType, Kind, typeOfItem, typeOfLiteral, wantedByItem } from "./data-types.ts";
import { type Entry, nameOf } from "./dictionary.ts";
import { counted, type Fault } from "./faults.ts";
import { DOUBLE } from "./names.ts";
import { type Case, hasDepthsOf, type Reading } from "./readings.ts";
import { isWildcard, type Signature, signaturesOf } from "./signatures.ts";
import { type Summary, summaryOfWalk, unknown } from "./summary.ts";
import { dataDepth, type Path, peek, reach, startPath, type Value } from "./values.ts";
import type { Arrival, Rules } from "./walk.ts";

export interface Typing {
  readonly fault?: Fault;
  /** What the code asks of its inputs, topmost first. */
  readonly needs: number[][];
  readonly found: Summary;
}

const typeFault = (index: number, describe: Fault["describe"]): Fault => ({ kind: "type", index, describe });

/** A type that `value` may have and that will not do. */
const misfitOf = ({ types }: Value, wanted: number): number | undefined =>
  types.find((type) => !(type & wanted));

const typesOf = (bits: number): number[] => (bits === Kind.Any ? [] : [bits]);

function retype(path: Path, depth: number, types: Value["types"]): void {
  path.data[path.data.length - 1 - depth] = { ...peek(path, depth), types };
}

/** The names on each side of an Assert or a Cast, topmost first. */
function readAnnotation(text: string): { word: string; takes: string[]; leaves: string[] } {
  const [word, ...names] = tokensOf(text).flatMap(({ name }) => (DOUBLE.test(name) ? [name, name] : name));
  const dashes = names.includes("--") ? names.indexOf("--") : names.length;
  return { word, takes: names.slice(0, dashes).reverse(), leaves: names.slice(dashes + 1).reverse() };
}

/** Walks `entry` with inputs of the types `given`. */
function walkTyped(checker: Checker, entry: Entry, given: Path["given"] | undefined) {
  const { flow } = entry;
  const needs: number[][] = [];
  let fault: Fault | undefined;

  function complain(index: number, describe: Fault["describe"]): void {
    if (!fault || index < fault.index) fault = typeFault(index, describe);
  }

  function demand(index: number, value: Value, wanted: number, asker: string): void {
    const type = misfitOf(value, wanted);
    if (type !== undefined) {
      complain(
        index,
        (word) => `in ${word}, ${asker} needs ${describeType(wanted)} but gets ${describeType(type)}`,
      );
    } else if (value.id < 0 && value.types.length === 0)
      needs[-1 - value.id] = [...(needs[-1 - value.id] ?? []), wanted];
  }

  function annotate(index: number, path: Path, text: string, isSure: boolean): void {
    const { word, takes, leaves } = readAnnotation(text);
    const isStrict = word.endsWith("!");
    const there = isStrict || !given ? path.data.length : given.length + dataDepth(path);
    if (!path.isLost && (isStrict ? there !== takes.length : given && there < takes.length)) {
      if (isSure)
        complain(index, (name) => `in ${name}, ${word} names ${counted(takes.length)} but finds ${there}`);
      return;
    }
    takes.forEach((name, depth) => {
      const value = peek(path, depth);
      if (isSure) demand(index, value, wantedByItem(name), word);
      if (isSure && value.types.length === 0) retype(path, depth, typesOf(typeOfItem(name)));
    });
    leaves.slice(0, takes.length).forEach((name, depth) => {
      retype(path, depth, isSure ? typesOf(typeOfItem(name)) : []);
    });
  }

  /** A comment next to a THEN may stand before it or after it, so it is sure only of the path that runs into it. */
  function visit(index: number, path: Path, from: number): void {
    const isSure = from === index - 1 || (index > 0 && !fallsThrough(flow[index - 1])) || from === NONE;
    for (const text of entry.annotations?.get(flow[index].at) ?? []) annotate(index, path, text, isSure);
  }

  function choose(index: number, path: Path, signatures: readonly Signature[]): Signature[] {
    const fitting = signatures.filter(({ wants }) =>
      wants.every((bits, depth) => bits.every((wanted) => misfitOf(peek(path, depth), wanted) === undefined)),
    );
    const callee = checker.dictionary.entries.get(flow[index].xt);
    const name = callee ? nameOf(callee) : "a word";
    if (
      fitting.length === 0 &&
      signatures.some(({ wants }) => String(wants) !== String(signatures[0].wants))
    ) {
      complain(index, (word) => `in ${word}, no overload of ${name} takes the types that it gets`);
    } else if (fitting.length === 0 || signatures.length === 1) {
      signatures[0].wants.forEach((bits, depth) => {
        for (const wanted of bits) demand(index, peek(path, depth), wanted, name);
      });
    }
    return fitting;
  }

  function step(rules: Rules, index: number, path: Path): Path[] {
    const signatures = signaturesOf(checker, entry, flow[index]);
    const fitting = signatures.length > 0 ? choose(index, path, signatures) : [];
    const given = (fitting[0]?.wants ?? []).map((_, depth) => peek(path, depth));
    const before = dataDepth(path);
    const paths = rules.step(index, path);
    for (const after of paths) {
      const results = fitting
        .map(({ wants, gives }) => ({ takes: wants.length, types: gives?.(given) }))
        .filter(
          ({ takes, types }) => types && (after.isLost || types.length - takes === dataDepth(after) - before),
        );
      results[0]?.types?.forEach((_, depth) => {
        const bits = results.reduce((all, { types }) => all | (types?.[depth] ?? Kind.Any), 0);
        retype(after, depth, typesOf(bits));
      });
      if (isLiteral(flow, index)) retype(after, 0, typesOf(literalType(checker, flow, index, peek(after))));
    }
    return paths;
  }

  const layer = (rules: Rules): Rules => ({ visit, step: (index, path) => step(rules, index, path) });
  const walk = attempt(checker, entry, startPath(given), new Map(), layer);
  return { walk, needs, fault };
}

const isLiteral = (flow: Flow, index: number): boolean =>
  flow[index].op === Op.Lit || flow[index].op === Op.Docon;

function literalType(checker: Checker, flow: Flow, index: number, { known = 0 }: Value): number {
  const isToken = flow[index].op === Op.Lit && checker.dictionary.entries.has(known);
  return isToken ? Kind.Xt : typeOfLiteral(known, known >= Area.FirstValid);
}

/** The fault in what one exit leaves, given the alternatives that have its depth. */
function resultFault({ path }: Arrival, cases: readonly Case[]): Fault | undefined {
  if (path.isLost || cases.length === 0) return undefined;
  const [{ takes, leaves }] = cases;
  reach(path, leaves.length);
  for (let depth = 0; depth < leaves.length; depth++) {
    const names = cases.map((each) => each.leaves.at(-1 - depth) ?? "x");
    const value = peek(path, depth);
    const type = misfitOf(value, wantedByItem(names.join("|")));
    const where = `where its comment has ${[...new Set(names)].join("|")}`;
    if (type !== undefined) return typeFault(NONE, (word) => `${word} leaves ${describeType(type)} ${where}`);
    const inputs = names.map((name) => (isWildcard(name) ? takes.lastIndexOf(name) : NONE));
    if (inputs.includes(NONE) || inputs.includes(takes.length + value.id)) continue;
    const other = value.id < 0 ? takes[takes.length + value.id] : value.types.length > 0 && "a new item";
    if (other && !names.includes(other)) return typeFault(NONE, (word) => `${word} leaves ${other} ${where}`);
  }
  return undefined;
}

/** Checks a word once for each overload of `reading`, or with no types for its inputs if it has none. */
export function checkTypes(checker: Checker, entry: Entry, reading: Reading | undefined): Typing {
  const overloads = new Map((reading ?? []).map(({ takes }) => [String(takes), takes]));
  let typing: Typing | undefined;
  for (const takes of reading ? overloads.values() : [undefined]) {
    const given = takes?.map((name) => typesOf(typeOfItem(name))).reverse();
    const { walk, needs, fault } = walkTyped(checker, entry, given);
    const cases = reading?.filter((each) => String(each.takes) === String(takes)) ?? [];
    const found = summaryOfWalk(walk);
    const [result] = walk.exits.flatMap(
      (exit) =>
        resultFault(
          exit,
          cases.filter((each) => hasDepthsOf(exit.path, each)),
        ) ?? [],
    );
    typing = { fault: fault ?? result, needs, found };
    if (typing.fault) break;
  }
  return typing ?? { needs: [], found: unknown() };
}
