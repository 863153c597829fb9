// What a word's code, name and callees suggest about how its comment is to be read. All of it is guesswork,
// so a hint only ever adds a reading or an effect to those that are tried. It never makes a word faulty.

import { WordFlag } from "../../vm/layout.ts";
import { type Dictionary, declaredBy, hasFlag, isSystemWord, type WordInfo } from "../dictionary.ts";
import type { Depths } from "../fit.ts";
import { type Declaration, namesIn } from "./declaration.ts";
import { type Hints, PARSED_TEXT } from "./names.ts";

/** Calls that are nested deeper than this are not looked into, so that JavaScript's stack is safe. */
const MAX_NESTING = 60;

/**
 * Whether a word compiles code or parses text, itself or through other words. A word that calls an immediate word
 * is taken to compile, since it has postponed it. A word with a quote in its comment is taken to parse.
 */
export function compilingOf(
  dictionary: Dictionary,
  word: WordInfo,
  nesting = 0,
): NonNullable<WordInfo["compiling"]> {
  if (word.compiling) return word.compiling;
  const own = {
    compiles: isSystemWord(word, "compile,"),
    parses: word.comments.some(({ text }) => PARSED_TEXT.test(text)),
  };
  word.compiling = own;
  for (const callee of nesting < MAX_NESTING ? dictionary.calleesOf(word) : []) {
    const { compiles, parses } = compilingOf(dictionary, callee, nesting + 1);
    own.compiles ||= compiles || dictionary.isImmediate(callee);
    own.parses ||= parses;
  }
  return own;
}

/** A word is taken to work on doubles or on pairs if the name or the comment of one of its callees shows them. */
export function hintsFromCallees(dictionary: Dictionary, word: WordInfo): Hints {
  const texts = dictionary
    .calleesOf(word)
    .map((callee) => `${callee.name} ${callee.comments[0]?.text ?? ""}`);
  return {
    doubles: texts.some((text) => /\s[ux]?d\d?(\s|$)/.test(text)),
    pairs: texts.some((text) => /^2[a-z@!>]|ad?dr\d? (u|len|n)/i.test(text)),
    ...compilingOf(dictionary, word),
  };
}

export const usesFloats = ({ floatsTaken, exits }: Depths): boolean =>
  floatsTaken > 0 || exits.some(({ path }) => path.floats > 0);

/** If the code uses floats and the comment has no `F:` part, some of the comment's names may be floats. */
export function hintsFromCode(word: WordInfo, depths: Depths): Hints {
  const { takes, exits } = depths;
  const floats = usesFloats(depths) && !declaredBy(word)?.floats;
  const onlyFloats = floats && takes === 0 && exits.every(({ path }) => path.data.length === 0);
  return { isDoesPart: hasFlag(word, WordFlag.DoesPart), floats, onlyFloats, widths: word.widths };
}

/** Whether a comment has an `r`, which is a float to the standard and anything at all to other people. */
export const namesFloats = (declaration: Declaration): boolean =>
  namesIn(declaration).some((name) => /^r\d*$/i.test(name));

/** A deferred word with a name such as `syntax-error` may be given an action that never returns. */
export const isNamedLikeError = ({ name }: WordInfo): boolean =>
  /error|abort|fail|throw|die|panic|fatal|quit/i.test(name);
