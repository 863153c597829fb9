// Puts the comments at the start of a word together, into what they declare about it.

import {
  allNames,
  BAR,
  type Comment,
  contentOf,
  hasDashes,
  type Label,
  type Part,
  type Picture,
  partsOf,
  picturesOf,
  Style,
} from "./comment.ts";
import { DOUBLE, isUsualName, PARSED_TEXT } from "./names.ts";

export interface Declaration {
  /** The comments as they were written, for a report to show. */
  readonly text: string;
  /**
   * First the effect on the data stack, with any overloads. The effects at other times, such as run time, follow
   * it.
   */
  readonly data: readonly (readonly Picture[])[];
  readonly floats?: Picture;
  readonly returns?: Picture;
  /** Whether the first of `data` is marked as what happens while compiling. */
  readonly isCompilation: boolean;
  readonly isTrusted: boolean;
  /** Whether the comment says that the depth varies. */
  readonly varies: boolean;
  /**
   * Whether the comment may mean something else than it is read as. Code that disagrees with it is then not
   * reported.
   */
  readonly isVague: boolean;
}

/** Names that say that the depth varies: `...`, `i*x`, `x*n`, `args*` and `???`. */
const VARYING = /\.\.|…|^[i-nu]\d?\*[xrw]\d?'?$|^[xrw]\*[nu]|^\*$|^\w+\*$|^\?\?+$/i;

/**
 * Names that make a comment vague: optional items such as `[x]`, words of a sentence, lone punctuation, braces,
 * and `xn`.
 */
const VAGUE = /^\[|^[^[]*\]$|^[?=.\\]$|^(the|of|an|is|with|and|if)$|^[{}]|^x[nu]$|^r\||\|r$|^translation$/i;

/** A short label that is none of the usual ones, as in `( X: x -- )`, names a stack of the program's own. */
const OTHER_STACK = /^\s*(?![cdfrs]:|[cdfr]s:|fp:|rt:)([a-z]{1,2}|\w+-?stack):\s/i;

/** In these comments a name is not an item, so they are vague. */
const UNCLEAR_NAMES = [
  /^[^"]*\w,\s+--/, // A sentence: `( roll the dice, -- n )`
  /^[^"]*\w"\s+--/, // Parsed text of any length: `( some text" -- )`
  /^\s*[a-z]{3,} [a-z]{3,},.*--|, [a-z]{3,} [a-z]{3,}\s+--/i, // Phrases: `( first number, second number -- n )`
  /\s[a-z]{3,}(ed|able) [a-z]+(\s+--.*|\s*)$/i, // An adjective: `( n -- filtered value )`
  /<\w+,[\w,]+>/, // A tuple: `( <a,b> -- a )`
  /:.*\s==>\s/, // An example: `\ prints a list: 1 2 .list ==> 1 2`
  /(^|\s)\d+ [a-z]+s\s.*--/i, // A count: `( 8 bytes -- )`
];

const NOTHING: Picture = { takes: [], leaves: [[]] };

/** A word may have comments in several styles. Only the first of these that it has, and that can be read, counts. */
const PREFERENCE = [Style.Parentheses, Style.Locals, Style.Line];

export const namesIn = (declaration: Declaration | undefined): string[] =>
  declaration?.data[0]?.flatMap(allNames) ?? [];

function shown(comment: Comment): string {
  return (comment.style === Style.Locals ? comment.text.trim() : `( ${contentOf(comment)} )`).replace(
    /\s+/g,
    " ",
  );
}

/**
 * Whether a name such as `n*m` may be a number of items. It is a product, and so one item, if its factors are
 * inputs.
 */
function mayBeMany(name: string, { takes }: Picture): boolean {
  return (
    name.indexOf("*") > 0 && !name.split(/\W+/).every((part) => takes.includes(part) || /^\d*$/.test(part))
  );
}

const isProduct = (name: string, picture: Picture): boolean =>
  /^\w+\*\w+$/.test(name) && !mayBeMany(name, picture);

const saysVarying = (name: string, picture: Picture): boolean =>
  VARYING.test(name) && !isProduct(name, picture);

const saysLittle = (name: string, picture: Picture): boolean =>
  (VAGUE.test(name) && !name.startsWith("xt:[")) || mayBeMany(name, picture);

function hasName(pictures: readonly Picture[], test: (name: string, picture: Picture) => boolean): boolean {
  return pictures.some((picture) =>
    allNames(picture).some((name) => test(name, picture) && !PARSED_TEXT.test(name)),
  );
}

/**
 * A `\` line, or a comment with a single hyphen, is taken for a sentence if it has any name that is not a usual
 * one.
 */
function mayBeProse({ style, text }: Comment, pictures: readonly Picture[]): boolean {
  const isOpen = style === Style.Line && !/^\s*\(/.test(text);
  return (isOpen || !hasDashes(text)) && hasName(pictures, (name) => name.length > 2 && !isUsualName(name));
}

/** The items of `( a -- R:a )` that lie on the return stack. */
function inlineReturns(picture: Picture): Picture | undefined {
  const isOwn = (name: string): boolean => /^r:/i.test(name);
  if (!allNames(picture).some(isOwn)) return undefined;
  return { takes: picture.takes.filter(isOwn), leaves: [picture.leaves[0].filter(isOwn)] };
}

/** Several effects on the return stack count as alternatives of one. */
function joined([first, ...others]: readonly Picture[] = []): Picture | undefined {
  return others.length > 0 ? { ...first, leaves: [[...first.leaves[0], BAR]] } : first;
}

function assemble(comments: readonly Comment[], parts: readonly Part[]): Declaration {
  const by: Record<Label, Picture[][]> = { compilation: [], data: [], other: [], floats: [], returns: [] };
  for (const { label, tokens } of parts) by[label].push(picturesOf(tokens));
  const own = by.compilation.concat(by.data);
  const data = (own.length > 0 ? own : [[NOTHING]]).concat(by.other);
  const floats = by.floats[0]?.[0];
  const pictures = floats ? [...data[0], floats] : data[0];
  return {
    text: comments.map(shown).join(" "),
    data,
    floats,
    returns: joined(by.returns[0]) ?? inlineReturns(data[0][0]),
    isCompilation: by.compilation.length > 0,
    isTrusted: comments.some(({ text }) => text.includes("-!-")),
    varies: hasName(pictures, saysVarying),
    isVague:
      hasName(pictures, saysLittle) ||
      pictures.some(({ takes }) => takes.includes(BAR)) ||
      (own.length === 0 && by.other.length > 0) ||
      comments.some(
        ({ text }) => OTHER_STACK.test(text) || UNCLEAR_NAMES.some((pattern) => pattern.test(text)),
      ) ||
      mayBeProse(comments[0], pictures),
  };
}

function read(comments: readonly Comment[]): Declaration | undefined {
  for (const style of PREFERENCE) {
    const readable: Comment[] = [];
    const parts: Part[] = [];
    for (const comment of comments) {
      const own = comment.style === style ? partsOf(contentOf(comment)) : [];
      if (own.length > 0) readable.push(comment);
      parts.push(...own);
    }
    if (parts.length > 0) return assemble(readable, parts);
  }
  const unread = comments.find(({ style }) => style === Style.Parentheses);
  return (
    unread && {
      text: shown(unread),
      data: [],
      isCompilation: false,
      isTrusted: false,
      varies: false,
      isVague: true,
    }
  );
}

/** Many words have the same comment, so recent declarations are kept by their text. */
const recent = new Map<string, Declaration | undefined>();
const MAX_RECENT = 2000;

/** What `comments` declare. It is undefined if none is in parentheses and no other can be read. */
export function declarationOf(comments: readonly Comment[]): Declaration | undefined {
  const own = comments.filter(({ style }) => style === Style.Parentheses);
  const key = own.length === 1 ? contentOf(own[0]) : "";
  if (!key.includes("--")) return read(comments);
  if (recent.size > MAX_RECENT) recent.clear();
  if (!recent.has(key)) recent.set(key, read(own));
  return recent.get(key);
}

/** Whether an `R:` part allows for this change of the return stack. One whose size is not clear allows for any. */
export function declaresReturns(picture: Picture | undefined, change: number): boolean {
  if (!picture) return false;
  const [leaves] = picture.leaves;
  const isOpen = [...picture.takes, ...leaves].some(
    (name) => name === BAR || DOUBLE.test(name) || /\*|\.\.|sys/.test(name),
  );
  return (
    isOpen || (picture.takes.length + leaves.length > 0 && leaves.length - picture.takes.length === change)
  );
}
