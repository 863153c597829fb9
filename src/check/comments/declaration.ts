// Puts the comments at the start of a word together into what they declare, and tells whether they are plain.

import {
  allNames,
  BAR,
  type Comment,
  contentOf,
  DASHES,
  hasDashes,
  type Label,
  type Part,
  type Picture,
  partsOf,
  picturesOf,
  Style,
  tokensOf,
} from "./comment.ts";
import { isStandardName } from "./names.ts";

export interface Declaration {
  /** The comments as they were written, for a report to show. */
  readonly text: string;
  /** The effect on the data stack, with any overloads. There is none if the comment cannot be read. */
  readonly data: readonly Picture[];
  readonly floats?: Picture;
  /** A second effect with no label, which may be about floats or about another time. */
  readonly second?: Picture;
  /** Whether `data` is marked as what happens while compiling. */
  readonly isCompilation?: boolean;
  /** Whether it names items of the return stack. */
  readonly hasReturns?: boolean;
  readonly isTrusted?: boolean;
  /** Whether the comment says that the depth varies. */
  readonly varies?: boolean;
  /** Whether it is nothing but lists of items. Only then is code that disagrees with it reported. */
  readonly isPlain: boolean;
}

/** Names that say that the depth varies: `...`, `i*x`, `x*n`, `args*` and `???`. */
const VARYING = /^(?!").*(\.\.|…)|^[i-nu]\d?\*[xrw]\d?'?$|^[xrw]\*[nu]|^\w*\*$|^\?\?+$/i;

/** An item in the usual notation, such as `n`, `c-addr2`, `#cells`, `a+b`, `f:x`, `n|u` or `"name"`. */
const ITEM = /^(".*"|xt:\[.*|\||(\w+:)?[-+#'/>^*]?[\w\P{ASCII}][\w\P{ASCII}'#?+*/^.|-]*)$/u;

/** The words that give away a sentence. */
const PROSE = /^(the|an|its?|is|are|of|with|and|if|when|for|into|on|by|as|at|that|[a-z]{4,}(ed|able))$/i;

const PROSE_AFTER_GAP = /--\s*\w[^-:]*\S {2,}[a-z]+ [a-z]/i;

/** Names with no one size: `xn`, `colon-sys`, a recognizer's result, and a choice such as `n|d` or `0|x`. */
const UNSIZED = /^x[nu]$|^(?!do-|of-)(.*-)?sys\d*$|^translation$|^(r|u?d|0)\||\|(r|u?d)$/i;

/** A word may have comments in several styles. Only the first of these that it has, and that can be read, counts. */
const PREFERENCE = [Style.Parentheses, Style.Locals, Style.Line];

export const namesIn = (declaration: Declaration | undefined): string[] =>
  declaration?.data.flatMap(allNames) ?? [];

function shown(comment: Comment): string {
  const text = comment.style === Style.Locals ? comment.text.trim() : `( ${contentOf(comment)} )`;
  return text.replace(/\s+/g, " ");
}

function isPlainPicture(picture: Picture): boolean {
  const { takes } = picture;
  // `n*m` is a product if its factors are inputs. Otherwise it may be a number of items.
  const mayBeMany = (name: string): boolean =>
    /^\w.*\*/.test(name) && !name.split(/\W+/).every((part) => takes.includes(part) || /^\d*$/.test(part));
  const isItem = (name: string): boolean =>
    ITEM.test(name) && !PROSE.test(name) && !UNSIZED.test(name) && !mayBeMany(name);
  return allNames(picture).every(isItem) && !takes.some((name) => name === BAR || /^\d+$/.test(name));
}

function isPlainComment(comment: Comment): boolean {
  const content = contentOf(comment);
  // A `\` line, or a comment with a single hyphen, may be a sentence unless it has nothing but standard names.
  if (!hasDashes(comment.text) || (comment.style === Style.Line && !/^\s*\(/.test(comment.text)))
    return tokensOf(content).every((token) => /^-+$/.test(token) || isStandardName(token));
  // An effect has no comma or unknown label, and no label cuts it in two. Prose may follow a semicolon.
  const isWhole = ({ label, tokens }: Part, i: number): boolean =>
    tokens.includes(DASHES) ? !tokens.some((token) => /^,$|.:$/.test(token)) : i > 0 && !label;
  return partsOf(content).every(isWhole) && !PROSE_AFTER_GAP.test(content);
}

function assemble(comments: readonly Comment[]): Declaration {
  const parts = comments.flatMap((comment) => partsOf(contentOf(comment)));
  const effects = parts.filter(({ tokens }) => tokens.includes(DASHES));
  const labelled = (wanted: Label): Picture[][] =>
    effects.filter(({ label = "data" }) => label === wanted).map(({ tokens }) => picturesOf(tokens));
  const [own, second] = [...labelled("compilation"), ...labelled("data")];
  const floats = labelled("floats")[0]?.[0];
  const data = own ?? [{ takes: [], leaves: [] }];
  const pictures = floats ? [...data, floats] : data;
  // In `( x -- ) ( C: -- y )` both may be about the same time, since the control-flow stack is the data stack.
  const isCompilation = effects[0].label === "compilation";
  const isSure = own ? isCompilation || labelled("compilation").length === 0 : floats !== undefined;
  return {
    text: comments.map(shown).join(" "),
    data,
    floats,
    second: second?.[0],
    isCompilation,
    hasReturns: parts.some(({ label, tokens }) =>
      tokens.some((token) => (label === "returns" ? token !== DASHES : token.startsWith("R:"))),
    ),
    isTrusted: comments.some(({ text }) => text.includes("-!-")),
    varies: [...pictures, ...(second ?? [])].flatMap(allNames).some((name) => VARYING.test(name)),
    isPlain: isSure && comments.every(isPlainComment) && pictures.every(isPlainPicture),
  };
}

function read(comments: readonly Comment[]): Declaration | undefined {
  const isEffect = (comment: Comment): boolean =>
    partsOf(contentOf(comment)).some(({ tokens }) => tokens.includes(DASHES));
  for (const style of PREFERENCE) {
    const effects = comments.filter((comment) => comment.style === style && isEffect(comment));
    if (effects.length > 0) return assemble(effects);
  }
  const unread = comments.find(({ style }) => style === Style.Parentheses);
  return unread && { text: shown(unread), data: [], isPlain: false };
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
