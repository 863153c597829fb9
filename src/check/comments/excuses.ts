// The guesses at why a word that disagrees with its comment may be right all the same. If one of them applies, the
// word is unchecked instead of faulty, and `effect` gives the excuse as the reason.

import { WordFlag } from "../../vm/layout.ts";
import type { Comparison } from "../comparison.ts";
import { type Dictionary, declaredBy, hasFlag, type WordInfo } from "../dictionary.ts";
import type { Walk } from "../paths/walk.ts";
import { type Declaration, isAboutCompiling, namesIn } from "./declaration.ts";
import { compilingOf, usesFloats } from "./hints.ts";
import { CONTROL_CELLS, CONTROL_ITEM, isPlural, PARSED_TEXT, SYSTEM_ITEM, stemOf } from "./names.ts";

/** Whether a word uses one of Weft's words `names`, itself or through a word of the program's that it calls. */
function usesIndirectly(dictionary: Dictionary, word: WordInfo, ...names: string[]): boolean {
  const own = dictionary.calleesOf(word).filter((callee) => !hasFlag(callee, WordFlag.System));
  return [word, ...own].some((each) => dictionary.callsAny(each, ...names));
}

/**
 * Whether an immediate word does to the stacks only what a macro would: nothing, or work on the control-flow
 * stack, or taking a value to compile as a literal. Its comment is then likely to be about the code that it
 * compiles.
 */
function isLikeMacro(dictionary: Dictionary, word: WordInfo, { takes, floatsTaken, exits }: Walk): boolean {
  const left = Math.max(0, ...exits.map(({ path }) => path.data.length + path.floats));
  if (takes + floatsTaken + left === 0 || takes >= CONTROL_CELLS || left >= CONTROL_CELLS) return true;
  const { data, floats } = declaredBy(word) ?? {};
  const givesLiteral = left === 0 && [data?.[0]?.[0], floats].some((picture) => picture?.leaves[0].length);
  return givesLiteral && dictionary.calleesOf(word).some(({ name }) => /literal$|,$/i.test(name));
}

/** Whether code takes or leaves whole items of the control-flow stack, and its comment names no item at all. */
function omitsControlItems(declaration: Declaration, { takes, exits }: Walk): boolean {
  const counts = [takes, ...exits.map(({ path }) => path.data.length)];
  const isWhole = counts.some((count) => count > 0) && counts.every((count) => count % CONTROL_CELLS === 0);
  return isWhole && namesIn(declaration).every((name) => PARSED_TEXT.test(name));
}

/**
 * Whether a defining word's comment has results that only its DOES> part can give, as in `: array ( i -- addr )
 * create cells allot does> … ;`.
 */
function mayDescribeChildren(
  dictionary: Dictionary,
  word: WordInfo,
  declaration: Declaration,
  walk: Walk,
): boolean {
  const hasResults = declaration.data[0]?.some(({ leaves }) => leaves[0].length > 0);
  const namesText = namesIn(declaration).some((name) => PARSED_TEXT.test(name));
  const leavesNothing = walk.exits.every(({ path }) => path.data.length === 0);
  return hasResults && !namesText && leavesNothing && dictionary.callsAny(word, "set-does>");
}

/** Whether code leaves Weft's float stack alone and uses the program's own words, as a float package does. */
function mayKeepOwnFloats(dictionary: Dictionary, word: WordInfo, walk: Walk): boolean {
  return !usesFloats(walk) && dictionary.calleesOf(word).some((callee) => !hasFlag(callee, WordFlag.System));
}

/** The first excuse that applies to a word with a defect, if any does. */
export function excuseOf(dictionary: Dictionary, word: WordInfo, comparison: Comparison): string | undefined {
  const { walk, defect } = comparison;
  if (comparison.keepsOneItem) return "a loop in it leaves an item in some rounds only";
  const declaration = declaredBy(word);
  if (declaration?.isVague) return "its comment is not clear";
  if (namesIn(declaration).some((name) => SYSTEM_ITEM.test(name) && !CONTROL_ITEM.test(name))) {
    return "its comment has items of no fixed size";
  }
  if (namesIn(declaration).some((name) => word.widths?.get(stemOf(name)) === 0)) {
    return "its comment may be about a stack of the program's own";
  }
  if (defect?.kind === "loop" && namesIn(declaration).some(isPlural)) {
    return "a plural in its comment may stand for the items that a loop takes or leaves";
  }
  if (defect?.kind !== "comment" && usesIndirectly(dictionary, word, "depth", "fdepth", "sp@", "fp@"))
    return "it looks at the depth of a stack";
  if (usesIndirectly(dictionary, word, ":", ":noname", ";")) return "it begins or ends a definition";
  if (compilingOf(dictionary, word).compiles) {
    if (usesIndirectly(dictionary, word, "state")) return "what it does depends on STATE";
    // The children of a DOES> part that compiles are likely to be immediate.
    const isImmediate = dictionary.isImmediate(word) || hasFlag(word, WordFlag.DoesPart);
    const mayBeMacro = declaration && !isAboutCompiling(declaration) && isImmediate;
    if (declaration && omitsControlItems(declaration, walk)) {
      return "its comment may leave out the control-flow stack";
    }
    if (mayBeMacro && isLikeMacro(dictionary, word, walk))
      return "its comment may be about the code that it compiles";
  }
  if (declaration && mayDescribeChildren(dictionary, word, declaration, walk)) {
    return "its comment may be about the words that it defines";
  }
  if (declaration?.floats && mayKeepOwnFloats(dictionary, word, walk)) {
    return "its comment may be about a float stack of the program's own";
  }
  return undefined;
}
