// The types that a word wants and gives, from its comment or, for arithmetic, from what it is given.

import { doesOf, type Instruction } from "../analysis/flow.ts";
import { Op } from "../vm/primitives.ts";
import type { Checker } from "./checker.ts";
import { isAddress, Kind, loosened, typeOfItem, wantedByItem } from "./data-types.ts";
import { declaredBy, type Entry, isMarked, Mark } from "./dictionary.ts";
import { isMove } from "./instructions.ts";
import { type Case, firstReading, type Reading } from "./readings.ts";
import { anyValue, type Value } from "./values.ts";

/** Both lists have the topmost item first. */
export interface Signature {
  /** All that is asked of each input. */
  readonly wants: readonly (readonly number[])[];
  /** Absent if the results keep the types that the word's code gives them. */
  readonly gives?: (given: readonly Value[]) => number[];
}

/** A numbered x that stands on both sides of a comment is the same item. */
export const isWildcard = (name: string): boolean => /^x\d+$/i.test(name);

/** What an item may be used as on every path. */
const bitsOf = ({ types }: Value): number => types.reduce((bits, type) => bits & type, Kind.Any);

const MOVES_ADDRESS = /^(\+|-|1\+|1-|cell\+|char\+|float\+|f?aligned|u?min|u?max|bounds)$/;
const WORKS_ON_BITS = /^(and|or|xor|invert|[lr]shift|arshift|2\*|2\/)$/;

/** An address stays one when a number is added, and two addresses differ by a number. */
function sumOf(name: string, given: readonly Value[]): number {
  const bits = given.map(bitsOf);
  if (name === "-" && isAddress(bits[0])) return Kind.Number;
  if (bits.filter(isAddress).length === 1 || bits.every(isAddress)) return loosened(typeOfItem("addr"));
  return bits.some((each) => each & Kind.Address) ? Kind.Number | Kind.Address : Kind.Number;
}

/** Flags give a flag and numbers a number. A flag that masks something gives that. */
function bitwiseOf(given: readonly Value[]): number {
  const bits = given.map(bitsOf);
  const others = bits.filter((each) => each !== Kind.Flag);
  return others.length > 0 ? others.reduce((all, each) => all | loosened(each), 0) : Kind.Flag;
}

function signatureOf({ takes, leaves }: Case, system?: Entry): Signature {
  const inputs = takes.toReversed();
  const adjust = system ? loosened : (bits: number): number => bits;
  const name = system?.name ?? "";
  const wanted = (item: string): number => {
    if (system && /^flag/.test(item)) return Kind.Any;
    return MOVES_ADDRESS.test(name) || (system && /^(char|ior)/.test(item))
      ? Kind.Number
      : adjust(wantedByItem(item));
  };
  const result = (item: string, given: readonly Value[]): number => {
    if (MOVES_ADDRESS.test(name)) return sumOf(name, given);
    if (WORKS_ON_BITS.test(name)) return bitwiseOf(given);
    const source = isWildcard(item) ? given[inputs.indexOf(item)] : undefined;
    return source ? bitsOf(source) : adjust(typeOfItem(item));
  };
  return {
    wants: inputs.map((item) => [wanted(item)]),
    gives: (given) => leaves.toReversed().map((item) => result(item, given)),
  };
}

function declaredReading(entry: Entry): Reading | undefined {
  const declaration = declaredBy(entry);
  if (!declaration || declaration.varies || declaration.isVague) return undefined;
  return firstReading(declaration, { isDoesPart: isMarked(entry, Mark.DoesPart) });
}

function signaturesOfWord(checker: Checker, caller: Entry, entry: Entry | undefined): Signature[] {
  if (!entry) return [];
  if (entry !== caller) checker.meaningsOf(entry.xt);
  const judgement = checker.judgementOf(entry.xt);
  if (judgement?.needs) return [{ wants: Array.from(judgement.needs, (bits) => bits ?? []) }];
  // The comment of a word with a fault may be what is wrong with it.
  if (judgement?.fault) return [];
  const reading =
    judgement?.reading ?? (!judgement || judgement.verdict === "trusted" ? declaredReading(entry) : []);
  return reading?.map((each) => signatureOf(each, isMarked(entry, Mark.System) ? entry : undefined)) ?? [];
}

const only = (wants: number[], ...gives: number[]): Signature[] => [
  { wants: wants.map((bits) => [bits]), gives: () => gives },
];

/** The overloads and alternatives of an instruction in `caller`; none if it says nothing of types. */
export function signaturesOf(
  checker: Checker,
  caller: Entry,
  { xt, op = Op.Exit }: Instruction,
): Signature[] {
  const { m, entries } = checker.dictionary;
  if (isMove(op) || op === Op.QueryDup || op === Op.LocalFetch || op === Op.Lit || op === Op.Docon) return [];
  if (op === Op.Execute) return [{ wants: [[Kind.Xt]] }];
  if (op === Op.Dovar) return only([], typeOfItem("f-addr"));
  if (op === Op.Dofield) return only([Kind.Number], Kind.Number | Kind.Address);
  if (op === Op.Do) return only([Kind.Number, Kind.Number]);
  if (op === Op.I || op === Op.J || op === Op.K || op === Op.Limit)
    return only([], Kind.Number | Kind.Address);
  if (op !== Op.Dodoes) return signaturesOfWord(checker, caller, entries.get(xt));
  // The action of a DOES> child has the address of the body as one more input.
  return signaturesOfWord(checker, caller, entries.get(doesOf(m, xt))).map(({ wants, gives }) => ({
    wants: wants.slice(1),
    gives: gives && ((given) => gives([anyValue(), ...given])),
  }));
}
