// Says why a word is unchecked. Either it has no defect and is still not verified, or it seems to have one, and a
// report would rest on a guess.

import { NONE } from "../analysis/flow.ts";
import { WordFlag } from "../vm/layout.ts";
import { Op } from "../vm/primitives.ts";
import { allNames } from "./comments/comment.ts";
import { type Declaration, namesIn } from "./comments/declaration.ts";
import { CONTROL_CELLS, isOwnName, isStandardName, stemOf } from "./comments/names.ts";
import type { Comparison } from "./comparison.ts";
import { type Defect, isAboutReturns, pathsDisagree } from "./defects.ts";
import { type Dictionary, declaredBy, hasFlag, nameOf, type WordInfo } from "./dictionary.ts";
import { usesFloats } from "./fit.ts";
import type { Guesses } from "./paths/calls.ts";
import { floatDepth } from "./paths/values.ts";
import type { Walk } from "./paths/walk.ts";
import { touchesCallersReturns } from "./return-stack.ts";

export const NOT_ON_THE_STACK = "its comment may name what it prints or stores";
export const UNKNOWN_CONVENTION =
  "the comments of its file follow a convention that the checker does not know";

/** The reason why a comparison with no defect does not verify the word, if there is one. */
export function reasonUnverified(
  dictionary: Dictionary,
  word: WordInfo,
  { walk, reading }: Comparison,
): string | undefined {
  const declaration = declaredBy(word);
  if (walk.isUnbounded && !declaration?.varies) return "a loop in it changes the depth";
  if (walk.unknownAt !== NONE) {
    const callee = dictionary.words.get(word.flow[walk.unknownAt].xt);
    return `the effect of ${callee ? nameOf(callee) : "some of its code"} is not known`;
  }
  if (touchesCallersReturns(walk)) return "it works on its caller's part of the return stack";
  if (!declaration && pathsDisagree(walk)) return "it has no comment, and its paths differ in depth";
  if (declaration?.varies) return "its comment says that the depth varies";
  if (declaration?.data.length === 0) return "its comment cannot be read";
  return declaration && !reading ? "a loop in it leaves an item in some rounds only" : undefined;
}

/** The reason to give for a word that is right only under these guesses. */
export function reasonForGuesses({ words }: Dictionary, guesses: Guesses): string {
  const [callee] = [...guesses.keys()].flatMap((xt) => words.get(xt) ?? []);
  return callee
    ? `it depends on what ${nameOf(callee)} really does`
    : "it depends on which paths can be taken";
}

/** Whether a word reads the same variable or value for two of its tests, so that they may go together. */
function asksTwice({ flow }: WordInfo): boolean {
  const code = flow.filter(({ op }) => op !== Op.Fetch && op !== Op.ZeroEqual && op !== Op.Invert);
  const asked = code.filter(
    ({ op }, i) => (op === Op.Dovar || op === Op.Dovalue) && code[i + 1]?.op === Op.ZeroBranch,
  );
  return new Set(asked.map(({ xt }) => xt)).size < asked.length;
}

/**
 * A word is blamed by a learned width only if that is of a longer name and not zero, and if all its other names have
 * a known width too.
 */
function nameOfUnsureWidth(word: WordInfo): string | undefined {
  const names = namesIn(declaredBy(word));
  const widthOf = (name: string): number | undefined => word.widths?.get(stemOf(name));
  if (names.every((name) => widthOf(name) === undefined)) return undefined;
  return names.find((name) =>
    widthOf(name) === undefined ? isOwnName(name) : widthOf(name) === 0 || stemOf(name).length === 1,
  );
}

/** Whether a comment may be about something else than what the word does to the stacks when it is called. */
function doubtAboutSubject(
  dictionary: Dictionary,
  word: WordInfo,
  { data, floats, isCompilation }: Declaration,
  walk: Walk,
): string | undefined {
  const { compiles, prints, stores } = dictionary.traitsOf(word);
  const counts = [walk.takes, ...walk.exits.map(({ path }) => path.data.length)];
  const leavesNothing = walk.exits.every(({ path }) => path.data.length + path.floats === 0);
  const names = data.flatMap(allNames);
  const results = data.flatMap(({ leaves }) => leaves);

  // A macro leaves nothing, or only items of the control-flow stack, which comments often omit.
  const namesCells = names.some((name) => isStandardName(name) && !name.startsWith('"'));
  const hasControlItems =
    !namesCells && counts.some(Boolean) && counts.every((count) => count % CONTROL_CELLS === 0);
  const isImmediate = dictionary.isImmediate(word) || hasFlag(word, WordFlag.DoesPart);
  const isMacro = isImmediate && !isCompilation && (leavesNothing || Math.max(...counts) >= CONTROL_CELLS);
  if ((compiles || isCompilation) && (hasControlItems || isMacro || dictionary.uses(word, "state")))
    return "its comment may be about the code that it compiles";

  if (results.length > 0 && leavesNothing) {
    if (dictionary.uses(word, "set-does>")) return "its comment may be about the words that it defines";
    if (prints || (stores && results.some(isOwnName))) return NOT_ON_THE_STACK;
  }
  if (!floats) return undefined;
  const callsOwn = dictionary.calleesOf(word).some((callee) => !hasFlag(callee, WordFlag.System));
  if (callsOwn && !usesFloats(walk)) return "its comment may be about a float stack of the program's own";
  const growth = floats.leaves.length - floats.takes.length;
  const hasOtherFloats = walk.exits.some(({ path }) => floatDepth(path) !== growth);
  const hasUnnamedCells = counts.some(Boolean) && names.length === 0;
  return hasOtherFloats && hasUnnamedCells ? "its F: part may name cells too" : undefined;
}

/** The reason not to report a defect, if there is one. */
export function reasonToDoubt(
  dictionary: Dictionary,
  word: WordInfo,
  walk: Walk,
  defect: Defect,
): string | undefined {
  if (isAboutReturns(defect)) return undefined;
  const declaration = declaredBy(word);
  if (declaration && !declaration.isPlain) return "its comment is not a plain list of items";
  if (dictionary.uses(word, ":", ":noname", ";")) return "it begins or ends a definition";
  const unsure = nameOfUnsureWidth(word);
  if (unsure) return `it depends on the size of ${unsure}`;
  if (defect.kind !== "comment") {
    if (dictionary.uses(word, "depth", "fdepth", "sp@", "fp@")) return "it looks at the depth of a stack";
    if (asksTwice(word)) return "it depends on which paths can be taken";
  }
  if (defect.kind === "loop" && namesIn(declaration).some((name) => isOwnName(name) && name.endsWith("s")))
    return "a plural in its comment may stand for the items that a loop takes or leaves";
  return declaration && doubtAboutSubject(dictionary, word, declaration, walk);
}
