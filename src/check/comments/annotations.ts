// Reads the comments that speak of types inside a definition: `( Assert n char )` and `( Cast n -- flag )`.

import { Style, tokensOf } from "./comment.ts";
import { declarationOf } from "./declaration.ts";
import { DOUBLE } from "./names.ts";
import { type Reading, readingsOf } from "./readings.ts";

const ANNOTATION = /^\s*(assert!?|cast)(\s|$)/i;

/** Whether a comment is an Assert or a Cast, and so says nothing of the word as a whole. */
export const isAnnotation = (text: string): boolean => ANNOTATION.test(text);

/** Splits an Assert or a Cast into its keyword and the names on each side of the dashes, topmost first. */
export function readAnnotation(text: string): { keyword: string; takes: string[]; leaves: string[] } {
  const [keyword, ...names] = tokensOf(text).flatMap((name) => (DOUBLE.test(name) ? [name, name] : name));
  const dashes = names.includes("--") ? names.indexOf("--") : names.length;
  return { keyword, takes: names.slice(0, dashes).reverse(), leaves: names.slice(dashes + 1).reverse() };
}

/** The effect that an annotation such as `Assert xt:[ n -- n ]` gives the token on top of the stack. */
export function assertedReading(annotation: string): Reading | undefined {
  const text = /xt:\[(.*?)\]\s*$/.exec(annotation)?.[1];
  const declaration = text === undefined ? undefined : declarationOf([{ style: Style.Parentheses, text }]);
  const [reading] = declaration?.data.length && !declaration.varies ? readingsOf(declaration, {}) : [];
  return reading;
}
