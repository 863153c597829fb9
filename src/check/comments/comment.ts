// Splits one stack comment into the names on each side of the dashes. This is the first step: declaration.ts then
// puts a word's comments together, and readings.ts gives the names their sizes.

export const BAR = "|";
export const DASHES = "--";

/** A stack picture: the names on both sides of one `--`. */
export interface Picture {
  readonly takes: readonly string[];
  readonly leaves: readonly string[];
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

/** The labels that say which stack, or which time, a part of a comment is about. */
export type Label = "data" | "floats" | "returns" | "compilation" | "later";

const LABELS: Readonly<Record<Label, RegExp>> = {
  data: /^(s|d|ds|data|stack):$/i,
  floats: /^(f|fs|fp|floats?|fstack):$/i,
  returns: /^(r|rs|return):$/i,
  compilation: /^(c|cs|comp|compile|compile-time|compilation):$/i,
  later: /^(run|run-?time|rt|exec|execution|interpretation|does>?|child):$/i,
};

/** A stretch of a comment up to a semicolon or a label. `( n -- ; F: -- r )` has two that are not empty. */
export interface Part {
  /** Without one it is about the data stack, or is prose. */
  readonly label?: Label;
  readonly tokens: string[];
}

/** A token is a name, a comma or a semicolon. Quoted text and `xt:[ … ]` are one token, spaces and all. */
const TOKEN = /xt:\[.*?\]|"[^"]*"(?=[\s,;]|$)|'[;,]'|[;,]|[^\s;,]+/g;

/** What people write for `--`: more dashes, an arrow, a typographic dash, or the `-!-` of a trusted word. */
const SEPARATOR = /-!-|-{2,}>?|[—–→]|(?<=^|\s)(?:-|==?)>(?=\s|$)/g;

/** Whether a text has dashes or an arrow, and not just a hyphen. */
export const hasDashes = (text: string): boolean => text.search(SEPARATOR) >= 0;

export function tokensOf(text: string): string[] {
  const spaced = text.includes("xt:[") ? text.replace("-!-", DASHES) : text.replace(SEPARATOR, ` ${DASHES} `);
  return spaced.match(TOKEN) ?? [];
}

/** Splits a comment at its semicolons and labels. If it has no dashes, a lone hyphen is taken for them. */
export function partsOf(text: string): Part[] {
  const parts: Part[] = [{ tokens: [] }];
  for (const token of tokensOf(hasDashes(text) ? text : text.replace(/(^|\s)-(\s|$)/, ` ${DASHES} `))) {
    const label = (Object.keys(LABELS) as Label[]).find((each) => LABELS[each].test(token));
    if (label || token === ";") parts.push({ label, tokens: [] });
    else parts[parts.length - 1].tokens.push(token);
  }
  return parts.filter(({ tokens }) => tokens.length > 0);
}

/** Joins `a + b` into one name, and writes `/` and `or` as a bar. Commas and a title such as `Square:` go. */
function namesOf(tokens: readonly string[]): string[] {
  const names: string[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    const isBetween = names.length > 0 && i + 1 < tokens.length;
    if (isBetween && /^([-+*<>^&]|mod|xor)$/.test(token)) names[names.length - 1] += token + tokens[++i];
    else if (token === "/" || token === "||" || (isBetween && token === "or")) names.push(BAR);
    else if (token !== "," && !token.endsWith(":")) names.push(token);
  }
  return names;
}

/** The pictures in one part of a comment. There are several if it has overloads, as `n n -- n & u u -- u` does. */
export function picturesOf(tokens: readonly string[]): Picture[] {
  const dashes = tokens.indexOf(DASHES);
  const rest = tokens.slice(dashes + 1);
  const joint = rest.findLastIndex((token, i) => i < rest.indexOf(DASHES) && /^([&/|]|or)$/.test(token));
  const end = joint >= 0 ? joint : rest.findIndex((token) => /^(--?|[:,])$/.test(token));
  const picture = {
    takes: namesOf(tokens.slice(0, dashes)),
    leaves: namesOf(end < 0 ? rest : rest.slice(0, end)),
  };
  return joint < 0 ? [picture] : [picture, ...picturesOf(rest.slice(joint + 1))];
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

export const allNames = ({ takes, leaves }: Picture): string[] => [...takes, ...leaves];
