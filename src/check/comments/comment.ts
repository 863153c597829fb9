// Reads one stack comment, as people write them, into the names on each side of the dashes. This is the first step:
// declaration.ts then puts a word's comments together, and readings.ts gives the names their sizes.

import { type Token, withoutProse } from "./prose.ts";

export const BAR = "|";

/** A stack picture: the names on both sides of one `--`. */
export interface Picture {
  readonly takes: readonly string[];
  /**
   * The results. It is not always clear where they end and prose begins, so there are several lists, the
   * likeliest first.
   */
  readonly leaves: readonly (readonly string[])[];
}

/** Where a comment came from: `( … )`, a `\` line, or `{ … }`. */
export enum Style {
  Parentheses,
  Line,
  Locals,
}

export interface Comment {
  readonly style: Style;
  /** As it was written. */
  readonly text: string;
  /** For a declaration of locals, the same effect in the form of a stack comment. */
  readonly effect?: string;
}

/**
 * Which stack, or which time, a part of a comment is about. "other" is run time, or the time when a defined word
 * runs.
 */
export type Label = "data" | "floats" | "returns" | "compilation" | "other";

/** One effect of a comment such as `( n -- ; F: -- r )`, which has two. */
export interface Part {
  label: Label;
  readonly tokens: Token[];
}

const DASHES = "--";

/** A token is a name, a comma or a semicolon. Quoted text and `xt:[ … ]` are one token, spaces and all. */
const TOKEN = /\s*(xt:\[.*?\]|"[^"]*"(?=[\s,;]|$)|'[;,]'|[;,]|[^\s;,]+)/g;

/** What people write for `--`: more dashes, an arrow, a typographic dash, or the `-!-` of a trusted word. */
const SEPARATOR = /-!-|-{2,}>?|[—–→]|(?<=^|\s)(?:-|==?)>(?=\s|$)/g;

export function tokensOf(text: string): Token[] {
  const spaced = text.includes("xt:[") ? text : text.replace(SEPARATOR, ` ${DASHES} `);
  const tokens: Token[] = [];
  for (const [all, name] of spaced.matchAll(TOKEN)) {
    const isApart = all.length - name.length > (tokens.at(-1)?.name === DASHES ? 2 : 1);
    tokens.push({ name: name === "-!-" ? DASHES : name, isApart });
  }
  return tokens;
}

/** The label that a name such as `F:` stands for. A word such as `run-time` needs no colon if it comes first. */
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

/** In a comment with one effect, as in `n F: r -- F: r`, a label holds for the items up to the end of that side. */
function withInlineLabels(tokens: readonly Token[]): Token[] {
  let prefix = "";
  return tokens.flatMap((token) => {
    const label = labelOf(token.name, false);
    if (label || isDashes(token)) prefix = label === "floats" ? "f:" : label === "returns" ? "R:" : "";
    if (label) return [];
    return prefix && token.name !== BAR ? { ...token, name: prefix + token.name } : token;
  });
}

/**
 * Splits a comment at its semicolons and labels, and drops the parts that have no dashes. If there are no dashes
 * at all, a lone hyphen is taken for them. An unknown label, as in `Square: n -- n`, is taken for a title.
 */
export function partsOf(text: string): Part[] {
  let tokens = tokensOf(text);
  if (!tokens.some(isDashes)) {
    const hyphen = tokens.findIndex(({ name }) => name === "-");
    if (hyphen < 0) return [];
    tokens[hyphen] = { name: DASHES, isApart: false };
  }
  const start = tokens.findIndex(isDashes);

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

/** Whether there is more than a list of names before the dashes: a comma, a number, or an unknown label. */
export function hasOddInputs(text: string): boolean {
  const tokens = tokensOf(text);
  return tokens
    .slice(0, Math.max(0, tokens.findIndex(isDashes)))
    .some(({ name }) => /^(,|\d+|.*:)$/.test(name) && !labelOf(name, false));
}

/**
 * Joins `a + b` into one name, and writes `/` and `or` between names as a bar. Beside a bar, `t` and `f` are
 * flags.
 */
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

/** The pictures in one part of a comment. There are several if it has overloads, as `n n -- n & u u -- u` does. */
export function picturesOf(tokens: readonly Token[]): Picture[] {
  const dashes = tokens.findIndex(isDashes);
  const next = tokens.findIndex((token, i) => i > dashes && isDashes(token));
  const joint = tokens.findLastIndex(({ name }, i) => i > dashes && i < next && /^([&/|]|or)$/.test(name));
  const leaves = tokens.slice(dashes + 1, joint >= 0 ? joint : next >= 0 ? next : undefined);
  const picture = { takes: namesOf(tokens.slice(0, dashes)), leaves: withoutProse(leaves).map(namesOf) };
  return joint < 0 ? [picture] : [picture, ...picturesOf(tokens.slice(joint + 1))];
}

/** A local that takes its value from a stack. */
export interface Local {
  readonly name: string;
  readonly kind: "cell" | "double" | "float";
}

const KIND_PREFIXES = { cell: "w:", double: "d:", float: "f:" };

/**
 * The comment that a declaration of locals amounts to. The kind of a local settles its width, whatever its name
 * suggests. `results` is the text after the `--`; a declaration without one says nothing of the word.
 */
export function commentOfLocals(
  text: string,
  locals: readonly Local[],
  results: string | undefined,
): Comment {
  if (results === undefined) return { style: Style.Locals, text, effect: "" };
  const takes = locals.map(({ name, kind }) => KIND_PREFIXES[kind] + name.replace(/[^\w+-]|--/g, "_"));
  // People give the results kinds too, as in `-- f: r`.
  const leaves = results.replace(/\b([wfd]):\s+(?=\S)(?!.*--)/gi, "$1:");
  return { style: Style.Locals, text, effect: `${takes.join(" ")} -- ${leaves}` };
}

/** The text of a comment without its brackets, and without a description that follows `=`, `\` or `//`. */
export function contentOf({ style, text, effect }: Comment): string {
  if (effect !== undefined) return effect;
  const inside = style === Style.Line ? (/^\s*\(?([^()]*)\)/.exec(text)?.[1] ?? text) : text;
  return inside.replace(/((?:--|-!-|->|\s-\s|—).*?)\s(?:==?|\\|\/\/)\s.*/s, "$1").trim();
}

/** Whether a text has dashes or an arrow, and not just a hyphen. */
export const hasDashes = (text: string): boolean => text.search(SEPARATOR) >= 0;

export const allNames = ({ takes, leaves }: Picture): string[] => [...takes, ...leaves[0]];
