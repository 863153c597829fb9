// The types that a word wants and gives. They come from its comment, and for arithmetic from the types of the
// arguments.

import { doesOf, type Instruction } from "../../analysis/flow.ts";
import { WordFlag } from "../../vm/layout.ts";
import { Op } from "../../vm/primitives.ts";
import { type Alternative, firstReading, type Reading } from "../comments/readings.ts";
import { declaredBy, hasFlag, type WordInfo } from "../dictionary.ts";
import type { Judge } from "../judgement.ts";
import { isMove } from "../paths/instructions.ts";
import { anyValue, type Value } from "../paths/values.ts";
import { isAddress, loosened, TypeMask, typeOfItem, wantedByItem } from "./data-types.ts";

/** The types of a word's inputs and results. Both lists have the topmost item first. */
export interface TypeSignature {
  /** For each input, all the demands that it must meet. */
  readonly wants: readonly (readonly number[])[];
  /** This is absent if the results keep the types that the word's code gives them. */
  readonly gives?: (given: readonly Value[]) => number[];
}

/** A numbered x that stands on both sides of a comment is the same item. */
export const isWildcard = (name: string): boolean => /^x\d+$/i.test(name);

/** What an item may be used as on every path. */
const bitsOf = ({ types }: Value): number => types.reduce((bits, type) => bits & type, TypeMask.Any);

const MOVES_ADDRESS = /^(\+|-|1\+|1-|cell\+|char\+|float\+|f?aligned|u?min|u?max|bounds)$/;
const WORKS_ON_BITS = /^(and|or|xor|invert|[lr]shift|arshift|2\*|2\/)$/;

/** An address stays one when a number is added, and two addresses differ by a number. */
function sumOf(name: string, given: readonly Value[]): number {
  const bits = given.map(bitsOf);
  if (name === "-" && isAddress(bits[0])) return TypeMask.Number;
  if (bits.filter(isAddress).length === 1 || bits.every(isAddress)) return loosened(typeOfItem("addr"));
  return bits.some((each) => each & TypeMask.Address) ? TypeMask.Number | TypeMask.Address : TypeMask.Number;
}

/** Flags give a flag, and numbers give a number. A flag that masks another item gives that item's type. */
function bitwiseOf(given: readonly Value[]): number {
  const bits = given.map(bitsOf);
  const others = bits.filter((each) => each !== TypeMask.Flag);
  return others.length > 0 ? others.reduce((all, each) => all | loosened(each), 0) : TypeMask.Flag;
}

function signatureOf({ takes, leaves }: Alternative, system?: WordInfo): TypeSignature {
  const inputs = takes.toReversed();
  const adjust = system ? loosened : (bits: number): number => bits;
  const name = system?.name ?? "";
  const wanted = (item: string): number => {
    if (system && /^flag/.test(item)) return TypeMask.Any;
    return MOVES_ADDRESS.test(name) || (system && /^(char|ior)/.test(item))
      ? TypeMask.Number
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

function declaredReading(word: WordInfo): Reading | undefined {
  const declaration = declaredBy(word);
  if (!declaration?.isPlain || declaration.varies) return undefined;
  return firstReading(declaration, { isDoesPart: hasFlag(word, WordFlag.DoesPart) });
}

function signaturesOfWord(checker: Judge, caller: WordInfo, word: WordInfo | undefined): TypeSignature[] {
  if (!word) return [];
  if (word !== caller) checker.effectsOf(word.xt);
  const judgement = checker.judgementOf(word.xt);
  if (judgement?.needs) return [{ wants: Array.from(judgement.needs, (bits) => bits ?? []) }];
  // The comment of a word with a defect may be what is wrong with it.
  if (judgement?.defect) return [];
  const reading =
    judgement?.reading ?? (!judgement || judgement.verdict === "trusted" ? declaredReading(word) : []);
  return reading?.map((each) => signatureOf(each, hasFlag(word, WordFlag.System) ? word : undefined)) ?? [];
}

const only = (wants: number[], ...gives: number[]): TypeSignature[] => [
  { wants: wants.map((bits) => [bits]), gives: () => gives },
];

/** The overloads and alternatives of an instruction in `caller`. There are none if it says nothing of types. */
export function signaturesOf(
  checker: Judge,
  caller: WordInfo,
  { xt, op = Op.Exit }: Instruction,
): TypeSignature[] {
  const { m, words } = checker.dictionary;
  if (isMove(op) || op === Op.QueryDup || op === Op.LocalFetch || op === Op.Lit || op === Op.Docon) return [];
  if (op === Op.Execute) return [{ wants: [[TypeMask.Xt]] }];
  if (op === Op.Dovar) return only([], typeOfItem("f-addr"));
  if (op === Op.Dofield) return only([TypeMask.Number], TypeMask.Number | TypeMask.Address);
  if (op === Op.Do) return only([TypeMask.Number, TypeMask.Number]);
  if (op === Op.I || op === Op.J || op === Op.K || op === Op.Limit)
    return only([], TypeMask.Number | TypeMask.Address);
  if (op !== Op.Dodoes) return signaturesOfWord(checker, caller, words.get(xt));
  // The action of a DOES> child has the address of the body as one more input.
  return signaturesOfWord(checker, caller, words.get(doesOf(m, xt))).map(({ wants, gives }) => ({
    wants: wants.slice(1),
    gives: gives && ((given) => gives([anyValue(), ...given])),
  }));
}
