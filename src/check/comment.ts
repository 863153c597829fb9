// Reads stack comments, as people write them, into the names on each side of the dashes.

import { isUsualName, PARSED_TEXT } from "./names.ts";
import { type Token, withoutProse } from "./prose.ts";

export const BAR = "|";

/** The names on both sides of one `--`. */
export interface Picture {
  readonly takes: readonly string[];
  /** One list for each place where prose may begin, the likeliest first. */
  readonly leaves: readonly (readonly string[])[];
}

export interface Declaration {
  /** As it was written. */
  readonly text: string;
  /** The effect on the data stack, with any overloads; then those of other times, such as run time. */
  readonly data: readonly (readonly Picture[])[];
  readonly floats?: Picture;
  readonly returns?: Picture;
  /** Whether the first of `data` is marked as what happens while compiling. */
  readonly isCompilation: boolean;
  readonly isTrusted: boolean;
  /** It says that the depth varies. */
  readonly varies: boolean;
  /** It may not mean what it is read as, so code that disagrees with it is not wrong. */
  readonly isVague: boolean;
}

/** Where a comment came from: `( … )`, a `\` line, or `{ … }`. */
export enum Style {
  Parentheses,
  Line,
  Locals,
}

export interface Comment {
  readonly style: Style;
  readonly text: string;
}

type Label = "data" | "floats" | "returns" | "compilation" | "other";

interface Part {
  label: Label;
  readonly tokens: Token[];
}

const DASHES = "--";
const NOTHING: Picture = { takes: [], leaves: [[]] };

const TOKEN = /\s*(xt:\[.*?\]|"[^"]*"(?=[\s,;]|$)|'[;,]'|[;,]|[^\s;,]+)/g;
const SEPARATOR = /-!-|-{2,}>?|[—–→]|(?<=^|\s)(?:-|==?)>(?=\s|$)/g;
const VARYING = /\.\.|…|^[i-nu]\d?\*[xrw]\d?'?$|^[xrw]\*[nu]|^\*$|^\w+\*$|^\?\?+$/i;
const VAGUE = /^\[.*|.*\]$|^[?=]$|^(the|of|an|is|with|and|if)$|^[{}]|^x[nu]$|^translation$/i;
const ANNOTATION = /^\s*(assert!?|cast)(\s|$)/i;

/** Whether a comment is an Assert or a Cast, and so says nothing of the word as a whole. */
export const isAnnotation = (text: string): boolean => ANNOTATION.test(text);

export function tokensOf(text: string): Token[] {
  const spaced = text.includes("xt:[") ? text : text.replace(SEPARATOR, ` ${DASHES} `);
  const tokens: Token[] = [];
  for (const [all, name] of spaced.matchAll(TOKEN)) {
    const isApart = all.length - name.length > (tokens.at(-1)?.name === DASHES ? 2 : 1);
    tokens.push({ name: name === "-!-" ? DASHES : name, isApart });
  }
  return tokens;
}

function labelOf(name: string, isFirst: boolean): Label | undefined {
  if (!isFirst && !name.endsWith(":")) return undefined;
  if (/^(f|fs|fp|float|floats|fstack):$/i.test(name)) return "floats";
  if (/^(r|rs|return):$/i.test(name)) return "returns";
  if (/^(s|d|ds|data|stack):$/i.test(name)) return "data";
  if (/^(c:|cs:|comp(ile|ile-time)?:|compil(ation|e-time)(\W?|&.*))$/i.test(name)) return "compilation";
  return /^(run-?time|execution|interpretation)\W?$|^(run|exec|does>?|child|rt):$/i.test(name)
    ? "other"
    : undefined;
}

const isDashes = ({ name }: Token): boolean => name === DASHES;

/** A label inside a lone effect, as in `n F: r -- F: r`, holds for the items up to the end of that side. */
function withInlineLabels(tokens: readonly Token[]): Token[] {
  let prefix = "";
  return tokens.flatMap((token) => {
    const label = labelOf(token.name, false);
    if (label || isDashes(token)) prefix = label === "floats" ? "f:" : label === "returns" ? "R:" : "";
    if (label) return [];
    return prefix && token.name !== BAR ? { ...token, name: prefix + token.name } : token;
  });
}

/** Splits a comment at its semicolons and labels, and drops what has no dashes. */
function partsOf(text: string): Part[] {
  let tokens = tokensOf(text);
  if (!tokens.some(isDashes)) {
    const hyphen = tokens.findIndex(({ name }) => name === "-");
    if (hyphen < 0) return [];
    tokens[hyphen] = { name: DASHES, isApart: false };
  }
  const start = tokens.findIndex(isDashes);
  const prose = tokens.findIndex(({ name }, i) => i > start && /^(==?|\\|\/\/)$/.test(name));
  if (prose >= 0) tokens = tokens.slice(0, prose);
  const isLone = tokens.findLastIndex(isDashes) === start;
  if (isLone && tokens.some(({ name }, i) => i > 0 && tokens[i - 1].name !== ";" && labelOf(name, false))) {
    tokens = withInlineLabels(tokens);
  }
  const parts: Part[] = [{ label: "data", tokens: [] }];
  for (const token of tokens) {
    const part = parts[parts.length - 1];
    const label = labelOf(token.name, part.tokens.length === 0);
    if (label || token.name === ";") parts.push({ label: label ?? "data", tokens: [] });
    else if (token.name.endsWith(":") && !part.tokens.some(isDashes)) part.tokens.length = 0;
    else part.tokens.push(token);
  }
  return parts.filter((part) => part.tokens.some(isDashes));
}

/** Joins `a + b` into one name, and writes `/` and `or` between names as a bar. */
function namesOf(tokens: readonly Token[]): string[] {
  const names: string[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const { name } = tokens[i];
    const isBetween = names.length > 0 && i + 1 < tokens.length;
    if (isBetween && /^([-+*<>^&]|mod|xor)$/.test(name)) names[names.length - 1] += name + tokens[++i].name;
    else if (name === "/" || name === "||" || (isBetween && name === "or")) names.push(BAR);
    else if (name !== ",") names.push(name);
  }
  const hasFlags = names.includes(BAR) && names.includes("t") && names.includes("f");
  return hasFlags ? names.map((name) => (name === "t" ? "true" : name === "f" ? "false" : name)) : names;
}

/** The effects of `n n -- n & u u -- u`, or the only one. */
function picturesOf(tokens: readonly Token[]): Picture[] {
  const dashes = tokens.findIndex(isDashes);
  const next = tokens.findIndex((token, i) => i > dashes && isDashes(token));
  const joint = tokens.findLastIndex(({ name }, i) => i > dashes && i < next && /^([&/|]|or)$/.test(name));
  const leaves = tokens.slice(dashes + 1, joint >= 0 ? joint : next >= 0 ? next : undefined);
  const picture = { takes: namesOf(tokens.slice(0, dashes)), leaves: withoutProse(leaves).map(namesOf) };
  return joint < 0 ? [picture] : [picture, ...picturesOf(tokens.slice(joint + 1))];
}

/** The stack comment that `{ a f: b | c -- d }` amounts to. A local is one cell whatever its name. */
function localsAsComment(text: string): string {
  const [, names, results] = /^\S+\s(.*?)(?:^|\s|(?<=\s))--(\s.*?)\S+$/s.exec(text) ?? [];
  if (results === undefined) return "";
  const takes = names
    .replace(/\(\s.*?\)/g, "")
    .replace(/(^|\s)[|\\](\s.*)?$/s, "")
    .replace(/(?:\b([wfdc]|xt)[:^]\s+)?(\S+)/gi, (_, kind = "w", name) => {
      return `${/[fd]/i.test(kind) ? kind.toLowerCase() : "w"}:${name.replace(/[^\w+-]|--/g, "_")}`;
    });
  return `${takes} -- ${results.replace(/\b([wfd]):\s+(?=\S)(?!.*--)/gi, "$1:")}`;
}

/** The text of a comment without its brackets. */
function contentOf({ style, text }: Comment): string {
  if (style === Style.Locals) return localsAsComment(text);
  return style === Style.Line ? (/^\s*\(?([^()]*)\)/.exec(text)?.[1] ?? text) : text;
}

function shown({ style, text }: Comment): string {
  const words = (style === Style.Locals ? text : contentOf({ style, text })).trim().replace(/\s+/g, " ");
  return style === Style.Locals ? words : `( ${words.replace(/(--.*?) ==? .*/, "$1")} )`;
}

export const allNames = ({ takes, leaves }: Picture): string[] => [...takes, ...leaves[0]];

export const namesIn = (declaration: Declaration | undefined): string[] =>
  declaration?.data[0]?.flatMap(allNames) ?? [];

/** `n*n` is a product if its factors are inputs; otherwise it may be a number of items. */
function mayBeMany(name: string, { takes }: Picture): boolean {
  return (
    name.indexOf("*") > 0 && !name.split(/\W+/).every((part) => takes.includes(part) || /^\d*$/.test(part))
  );
}

const isProduct = (name: string, picture: Picture): boolean =>
  /^\w+\*\w+$/.test(name) && !mayBeMany(name, picture);

/** A `\` line, or a comment with a single hyphen, may well be a sentence. */
function mayBeProse(comment: Comment, names: readonly string[]): boolean {
  const isOpen = comment.style === Style.Line && !/^\s*\(/.test(comment.text);
  if (!isOpen && comment.text.search(SEPARATOR) >= 0) return false;
  return !names.every((name) => name.length <= 2 || isUsualName(name));
}

/** The items of `( a -- R:a )` that lie on the return stack. */
function inlineReturns({ takes, leaves }: Picture): Picture | undefined {
  const own = (names: readonly string[]): string[] => names.filter((name) => /^r:/i.test(name));
  const picture = { takes: own(takes), leaves: [own(leaves[0])] };
  return allNames(picture).length > 0 ? picture : undefined;
}

/** What the comments at the start of a word declare. Undefined if it has none. */
export function declarationOf(comments: readonly Comment[]): Declaration | undefined {
  const all = comments
    .filter(({ text }) => !isAnnotation(text))
    .map((comment) => ({ comment, parts: partsOf(contentOf(comment)) }));
  const readable = all.filter(({ parts }) => parts.length > 0);
  const best = Math.min(...readable.map(({ comment }) => [0, 2, 1][comment.style]));
  const chosen = readable.filter(({ comment }) => [0, 2, 1][comment.style] === best);
  const parts = chosen.flatMap((each) => each.parts);
  const labelled = (label: Label): Picture[][] =>
    parts.filter((part) => part.label === label).map(({ tokens }) => picturesOf(tokens));
  if (parts.length === 0) {
    const unread = all.find(({ comment }) => comment.style === Style.Parentheses);
    const flags = { isCompilation: false, isTrusted: false, varies: false, isVague: true };
    return unread && { text: shown(unread.comment), data: [], ...flags };
  }
  const compilation = labelled("compilation");
  const own = [...compilation, ...labelled("data")];
  const others = labelled("other");
  const data = [...(own.length > 0 ? own : [[NOTHING]]), ...others];
  const floats = labelled("floats")[0]?.[0];
  const pictures = floats ? [...data[0], floats] : data[0];
  const has = (test: (name: string, picture: Picture) => boolean): boolean =>
    pictures.some((picture) =>
      allNames(picture).some((name) => !PARSED_TEXT.test(name) && test(name, picture)),
    );
  return {
    text: chosen.map(({ comment }) => shown(comment)).join(" "),
    data,
    floats,
    returns: labelled("returns")[0]?.[0] ?? inlineReturns(data[0][0]),
    isCompilation: compilation.length > 0,
    isTrusted: chosen.some(({ comment }) => comment.text.includes("-!-")),
    varies: has((name, picture) => VARYING.test(name) && !isProduct(name, picture)),
    isVague:
      has((name, picture) => (VAGUE.test(name) && !name.startsWith("xt:[")) || mayBeMany(name, picture)) ||
      pictures.some(({ takes }) => takes.includes(BAR)) ||
      (own.length === 0 && others.length > 0) ||
      mayBeProse(chosen[0].comment, pictures.flatMap(allNames)),
  };
}
