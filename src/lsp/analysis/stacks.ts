// The stack after each line of a definition, from the checker's walk through its code.

import { type Instruction, NONE } from "../../analysis/flow.ts";
import type { Checker } from "../../check/checker.ts";
import { type Alternative, firstReading } from "../../check/comments/readings.ts";
import { declaredBy, hasFlag, type WordInfo } from "../../check/dictionary.ts";
import { contextOf } from "../../check/fit.ts";
import { type RuleWrapper, walkWord } from "../../check/paths/calls.ts";
import {
  copyPath,
  dataDepth,
  ensureItems,
  floatDepth,
  type Path,
  peek,
  startPath,
  type Value,
} from "../../check/paths/values.ts";
import type { Walk } from "../../check/paths/walk.ts";
import { FLOAT, Reg, WordFlag } from "../../vm/layout.ts";
import type { Machine } from "../../vm/machine.ts";
import { Op } from "../../vm/primitives.ts";
import type { Code } from "./facts.ts";

const MAX_ITEMS = 10;
const MAX_ALTERNATIVES = 3;

/** How the checker marks the names that come from a declaration of locals. */
const KIND_OF_LOCAL = /^[wdf]:/;

/** The result of one of these words is named after the input at this depth, as `addr'` is after `addr`. */
const ADJUSTED = new Map([
  ...["1+", "1-", "cell+", "char+", "2*", "2/"].map((name) => [name, 0] as const),
  ...["+", "-"].map((name) => [name, 1] as const),
]);

type Items = readonly (string | number | bigint)[];

const listed = (items: Items): string =>
  (items.length > MAX_ITEMS ? ["...", ...items.slice(-MAX_ITEMS)] : items).join(" ");

function picture(data: Items, floats: Items, returns: Items = []): string {
  const parts = [
    listed(data),
    floats.length > 0 && `F: ${listed(floats)}`,
    returns.length > 0 && `R: ${listed(returns)}`,
  ];
  return parts.filter(Boolean).join("  ");
}

const inParentheses = (text: string): string => (text ? `( ${text} )` : "( )");

/** What the stacks hold now. They may be deep, and this is asked after every name. */
export function stackText({ cells, floats, registers, layout, width }: Machine): string {
  const top = (at: number, end: number): [number, number] => [at, Math.min(end, at + MAX_ITEMS + 1)];
  const data = cells.slice(...top(registers[Reg.Sp] / width.size, layout.dataBase / width.size));
  const reals = floats.slice(...top(registers[Reg.Fsp] / FLOAT, layout.floatBase / FLOAT));
  return inParentheses(picture([...data.reverse()], [...reals.reverse()]));
}

/** The likeliest way to read a word's comment. */
function alternativesOf(checker: Checker, word: WordInfo | undefined, walk?: Walk): readonly Alternative[] {
  const declaration = declaredBy(word);
  if (!word || !declaration || declaration.varies || declaration.data.length === 0) return [];
  const context = contextOf(checker.dictionary, word, walk);
  return checker.judgementOf(word.xt)?.reading ?? firstReading(declaration, context);
}

/** What the results of an instruction are called, the topmost last. */
function resultNames(checker: Checker, { xt, op }: Instruction, growth: number): readonly string[] {
  const callee = checker.dictionary.words.get(xt);
  if (op === Op.Dovar) return ["addr"];
  if (callee && (op === Op.Docon || op === Op.Dovalue)) return [callee.name];
  const fitting = alternativesOf(checker, callee).find(
    ({ takes, leaves }) => leaves.length - takes.length === growth,
  );
  // The numbers in Weft's own comments only tell a result from the inputs.
  const isOwn = callee && hasFlag(callee, WordFlag.System);
  return fitting?.leaves.map((name) => (isOwn ? name.replace(/(?<=\D)\d$/, "") : name)) ?? [];
}

const isNumber = (name: string): boolean => /^-?\d+$/.test(name);

/** The name of an item that has one name on one path, and another on the other. */
function commonName(a: string, b: string): string {
  if (a === b || !isNumber(a)) return a;
  return isNumber(b) ? "n" : b;
}

interface Visit {
  readonly index: number;
  readonly from: number;
  readonly path: Path;
}

/** Walks a word. Gives each path as it comes to one of `addresses`, and names for the items by their ids. */
function observe(checker: Checker, word: WordInfo, addresses: ReadonlySet<number>) {
  const { flow } = word;
  const names = new Map<number, string>();
  const literals = new Set<number>();
  const origins = new Map<number, number>();
  let visits: Visit[] = [];
  const wrap: RuleWrapper = (rules) => {
    // A recursive word is walked several times.
    visits = [];
    return {
      step(index, path) {
        const before = dataDepth(path);
        const callee = checker.dictionary.words.get(flow[index].xt);
        const depth = callee && hasFlag(callee, WordFlag.System) ? ADJUSTED.get(callee.name) : undefined;
        const origin = depth === undefined ? undefined : peek(path, depth).id;
        const paths = rules.step(index, path);
        for (const each of paths.filter(({ depthUnknown }) => !depthUnknown)) {
          if (flow[index].op === Op.Lit) literals.add(peek(each).id);
          if (origin !== undefined) origins.set(peek(each).id, origins.get(origin) ?? origin);
          const results = resultNames(checker, flow[index], dataDepth(each) - before);
          for (let i = 1; i <= Math.min(results.length, each.data.length); i++) {
            const { id } = each.data[each.data.length - i];
            if (!names.has(id)) names.set(id, results[results.length - i]);
          }
        }
        return paths;
      },
      visit(index, path, from) {
        if (addresses.has(flow[index].at)) visits.push({ index, from, path: copyPath(path) });
      },
    };
  };
  const walk = walkWord(checker, word, startPath(), new Map(), wrap);
  return { walk, visits, names, literals, origins };
}

function workOut(checker: Checker, word: WordInfo, { lineEnds }: Code): Map<number, string> {
  checker.judge(word);
  checker.dictionary.reopen(word);
  const { walk, visits, names, literals, origins } = observe(
    checker,
    word,
    new Set(lineEnds.map(({ address }) => address)),
  );
  const [declared] = alternativesOf(checker, word, walk);
  const isDoesPart = hasFlag(word, WordFlag.DoesPart);
  const given = declared?.takes ?? [];
  const takes = Math.max(given.length, declared ? 0 : walk.takes, isDoesPart ? 1 : 0);
  const floatsTaken = declared?.floatsTaken ?? walk.floatsTaken;

  function inputName(id: number): string {
    if (id === -1 && isDoesPart && given.length === 0) return "addr";
    return given.at(id)?.replace(KIND_OF_LOCAL, "") ?? (takes + id < 0 ? "?" : `x${takes + id + 1}`);
  }

  function nameOf({ id, known }: Value): string {
    if (id < 0) return inputName(id);
    if (literals.has(id)) return `${known ?? "n"}`;
    const origin = origins.get(id) ?? 0;
    return origin < 0 ? `${inputName(origin)}'` : (names.get(id) ?? "x");
  }

  function describe(paths: readonly Path[]): string {
    const byDepths = new Map<string, string[][]>();
    for (const path of paths) {
      ensureItems(path, takes + dataDepth(path));
      const floats = Array<string>(Math.max(floatsTaken + floatDepth(path), 0)).fill("r");
      const stacks = [
        path.data.map(nameOf),
        floats,
        path.returns.filter(({ isLoop }) => !isLoop).map(nameOf),
      ];
      const key = stacks.map(({ length }) => length).join();
      const known = byDepths.get(key);
      byDepths.set(
        key,
        known?.map((stack, i) => stack.map((name, j) => commonName(name, stacks[i][j]))) ?? stacks,
      );
    }
    const pictures = [...byDepths.values()].map(([data, floats, returns]) => picture(data, floats, returns));
    const shown =
      pictures.length > MAX_ALTERNATIVES ? [...pictures.slice(0, MAX_ALTERNATIVES), "..."] : pictures;
    return inParentheses(shown.join(" | ").trim());
  }

  const stacks = new Map<number, string>();
  for (const { line, address, isJoined } of lineEnds) {
    const comesFromLine = ({ index, from }: Visit): boolean =>
      word.flow[index].at === address && (from === NONE || (isJoined ? from < index : from === index - 1));
    const paths = visits.filter(comesFromLine).map(({ path }) => copyPath(path));
    if (paths.length > 0 && !paths.some(({ depthUnknown }) => depthUnknown))
      stacks.set(line, describe(paths));
  }
  return stacks;
}

/** The stack after each line of some code, by the line, as far as it can be known. */
export function stacksOf(checker: Checker, code: Code): Map<number, string> {
  const word = checker.dictionary.words.get(code.xt);
  code.stacks ??= word?.calls.length ? workOut(checker, word, code) : new Map();
  return code.stacks;
}
