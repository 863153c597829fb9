// Puts the comments at the start of a word together, into what they declare about it.

import {
  allNames,
  BAR,
  type Comment,
  contentOf,
  hasDashes,
  hasOddInputs,
  type Label,
  type Part,
  type Picture,
  partsOf,
  picturesOf,
  Style,
  tokensOf,
} from "./comment.ts";
import { DOUBLE, isStandardName, PARSED_TEXT } from "./names.ts";
import type { Token } from "./prose.ts";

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

/** An item in the usual notation, such as `n`, `c-addr2`, `#cells`, `a+b`, `f:x`, `n|u` or `"name"`. */
const ITEM = /^(".*"|xt:\[.*|\||(\w+:)?[-+#'/>^*]?[\w\P{ASCII}][\w\P{ASCII}'#?+*/^.|-]*)$/u;

/** Names of that form that are not one item: the words of a sentence, `xn`, and a choice of stacks. */
const NO_ITEM = /^(the|of|an|is|with|and|if|[a-z]{5,}(ed|able)|x[nu])$|^r\||\|r$|^translation$/i;

const NOTHING: Picture = { takes: [], leaves: [[]] };

/** A word may have comments in several styles. Only the first of these that it has, and that can be read, counts. */
const PREFERENCE = [Style.Parentheses, Style.Locals, Style.Line];

export const namesIn = (declaration: Declaration | undefined): string[] =>
  declaration?.data[0]?.flatMap(allNames) ?? [];

/** Whether the first comment says what happens while compiling: it is marked so, or parses and has a second part. */
export function isAboutCompiling({ isCompilation, floats, data }: Declaration): boolean {
  const parses = data.length > 1 && data[0][0].takes.some((name) => PARSED_TEXT.test(name));
  return (isCompilation || parses) && !floats;
}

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
  !ITEM.test(name) || NO_ITEM.test(name) || mayBeMany(name, picture);

function hasName(pictures: readonly Picture[], test: (name: string, picture: Picture) => boolean): boolean {
  return pictures.some((picture) =>
    allNames(picture).some((name) => test(name, picture) && !/^".*"$/.test(name)),
  );
}

/** A `\` line, or a comment with a single hyphen, may be a sentence unless it has nothing but standard names. */
function mayBeProse(comment: Comment): boolean {
  const isOpen = comment.style === Style.Line && !/^\s*\(/.test(comment.text);
  const isStandard = ({ name }: Token): boolean => /^-+$/.test(name) || isStandardName(name);
  return (isOpen || !hasDashes(comment.text)) && !tokensOf(contentOf(comment)).every(isStandard);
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

/**
 * In `( x -- ) ( C: -- y )` the second part may be about compiling, or about the same time as the first, since the
 * control-flow stack is the data stack.
 */
function hasLateCompilation(parts: readonly Part[]): boolean {
  const [first, ...others] = parts.filter(({ label }) => label === "data" || label === "compilation");
  return first?.label === "data" && others.some(({ label }) => label === "compilation");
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
      hasLateCompilation(parts) ||
      comments.some((comment) => hasOddInputs(contentOf(comment))) ||
      mayBeProse(comments[0]),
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
