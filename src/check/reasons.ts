// Why a word is neither verified nor faulty.

import { NONE } from "../analysis/flow.ts";
import type { Guesses } from "./calls.ts";
import type { Picture } from "./comment.ts";
import { type Declaration, namesIn } from "./declaration.ts";
import {
  type Dictionary,
  declaredBy,
  type Entry,
  isMarked,
  isSystemWord,
  Mark,
  nameOf,
} from "./dictionary.ts";
import { pathsDisagree } from "./faults.ts";
import type { Finding } from "./finding.ts";
import { CONTROL_CELLS, CONTROL_ITEM, isPlural, PARSED_TEXT, SYSTEM_ITEM, stemOf, VARIES } from "./names.ts";
import { playsWithReturns } from "./return-stack.ts";
import type { Walk } from "./walk.ts";

function uses(dictionary: Dictionary, entry: Entry, ...names: string[]): boolean {
  return dictionary.calleesOf(entry).some((callee) => names.some((name) => isSystemWord(callee, name)));
}

/** Whether a word uses one of Weft's words `names`, itself or through a word of the program's that it calls. */
function usesIndirectly(dictionary: Dictionary, entry: Entry, ...names: string[]): boolean {
  const own = dictionary.calleesOf(entry).filter((callee) => !isMarked(callee, Mark.System));
  return [entry, ...own].some((each) => uses(dictionary, each, ...names));
}

/** As in `does> ( i -- i addr )`. */
function showsBodyPushed({ takes, leaves: [leaves] }: Picture): boolean {
  const keeps = leaves.length === takes.length + 1 && takes.every((name, i) => name === leaves[i]);
  return keeps && /add?r|body|pfa/i.test(leaves[takes.length]);
}

/** Whether an immediate word has no more effect than a macro needs, if its comment is about what it compiles. */
function isLikeMacro(dictionary: Dictionary, entry: Entry, { takes, floatsTaken, exits }: Walk): boolean {
  const left = Math.max(0, ...exits.map(({ path }) => path.data.length + path.floats));
  if (takes + floatsTaken + left === 0 || takes >= CONTROL_CELLS || left >= CONTROL_CELLS) return true;
  const { data, floats } = declaredBy(entry) ?? {};
  const givesLiteral = left === 0 && [data?.[0]?.[0], floats].some((picture) => picture?.leaves[0].length);
  return givesLiteral && dictionary.calleesOf(entry).some(({ name }) => /literal$|,$/i.test(name));
}

/** Whether code takes or leaves whole items of the control-flow stack, and its comment names no item at all. */
function omitsControlItems(declaration: Declaration, { takes, exits }: Walk): boolean {
  const counts = [takes, ...exits.map(({ path }) => path.data.length)];
  const isWhole = counts.some((count) => count > 0) && counts.every((count) => count % CONTROL_CELLS === 0);
  return isWhole && namesIn(declaration).every((name) => PARSED_TEXT.test(name));
}

/** As in `: array ( i -- addr ) create cells allot does> … ;`, where the results can only be those of the DOES> part. */
function mayDescribeChildren(
  dictionary: Dictionary,
  entry: Entry,
  declaration: Declaration,
  walk: Walk,
): boolean {
  const hasResults = declaration.data[0]?.some(({ leaves }) => leaves[0].length > 0);
  const namesText = namesIn(declaration).some((name) => PARSED_TEXT.test(name));
  const leavesNothing = walk.exits.every(({ path }) => path.data.length === 0);
  return hasResults && !namesText && leavesNothing && uses(dictionary, entry, "set-does>");
}

/** Whether code leaves Weft's float stack alone and uses the program's own words, as a float package does. */
function mayKeepOwnFloats(dictionary: Dictionary, entry: Entry, { floatsTaken, exits }: Walk): boolean {
  const usesFloats = floatsTaken > 0 || exits.some(({ path }) => path.floats > 0);
  return !usesFloats && dictionary.calleesOf(entry).some((callee) => !isMarked(callee, Mark.System));
}

/** Whether a comment says what happens while compiling: it is marked so, or parses and has a second part. */
function isAboutCompiling({ isCompilation, floats, data }: Declaration): boolean {
  const parses = data.length > 1 && data[0][0].takes.some((name) => PARSED_TEXT.test(name));
  return (isCompilation || parses) && !floats;
}

/** Why code whose depths disagree with its comment, or with each other, may be right all the same. */
export function excuseOf(dictionary: Dictionary, entry: Entry, finding: Finding): string | undefined {
  const { walk, fault } = finding;
  if (finding.keepsOneItem) return "a loop in it leaves an item in some rounds only";
  const declaration = declaredBy(entry);
  if (declaration?.isVague) return "its comment is not clear";
  if (namesIn(declaration).some((name) => SYSTEM_ITEM.test(name) && !CONTROL_ITEM.test(name))) {
    return "its comment has items of no fixed size";
  }
  if (namesIn(declaration).some((name) => entry.widths?.get(stemOf(name)) === VARIES)) {
    return "a name in its comment stands for different numbers of items in different words";
  }
  if (fault?.kind === "loop" && namesIn(declaration).some(isPlural)) {
    return "a plural in its comment may stand for the items that a loop takes or leaves";
  }
  if (fault?.kind !== "comment" && usesIndirectly(dictionary, entry, "depth", "fdepth", "sp@", "fp@"))
    return "it looks at the depth of a stack";
  if (dictionary.reachesOf(entry).compiles) {
    if (usesIndirectly(dictionary, entry, "state")) return "what it does depends on STATE";
    const mayBeMacro = declaration && !isAboutCompiling(declaration) && dictionary.isImmediate(entry);
    if (declaration && omitsControlItems(declaration, walk)) {
      return "its comment may leave out the control-flow stack";
    }
    if (mayBeMacro && isLikeMacro(dictionary, entry, walk))
      return "its comment may be about the code that it compiles";
  }
  if (declaration && mayDescribeChildren(dictionary, entry, declaration, walk)) {
    return "its comment may be about the words that it defines";
  }
  if (declaration?.floats && mayKeepOwnFloats(dictionary, entry, walk)) {
    return "its comment may be about a float stack of the program's own";
  }
  const mayBePicture = isMarked(entry, Mark.DoesPart) && declaration?.data[0]?.some(showsBodyPushed);
  return mayBePicture ? "its comment may be that of DOES> itself" : undefined;
}

/** Why a finding with no fault does not verify the word. */
export function gapIn(dictionary: Dictionary, entry: Entry, { walk, reading }: Finding): string | undefined {
  const declaration = declaredBy(entry);
  if (walk.runsAway && !declaration?.varies) return "a loop in it changes the depth";
  if (walk.lostAt !== NONE) {
    const callee = dictionary.entries.get(entry.flow[walk.lostAt].xt);
    return `the effect of ${callee ? nameOf(callee) : "some of its code"} is not known`;
  }
  if (playsWithReturns(walk)) return "it works on its caller's part of the return stack";
  if (!declaration && pathsDisagree(walk)) return "it has no comment, and its paths differ in depth";
  if (declaration?.varies) return "its comment says that the depth varies";
  return declaration && !reading ? "its comment cannot be read" : undefined;
}

/** Why a word is right only under these guesses. */
export function doubtIn({ entries }: Dictionary, guesses: Guesses): string {
  const [callee] = [...guesses.keys()].flatMap((xt) => entries.get(xt) ?? []);
  return callee
    ? `it depends on what ${nameOf(callee)} really does`
    : "it depends on which paths can be taken";
}
