// Characters as a person sees them, and the columns that they take on a terminal.

import { eastAsianWidth } from "get-east-asian-width";

/** A code point with the marks that combine with it. */
const CHARACTER = /\P{M}\p{M}*|\p{M}+/gu;
const INVISIBLE = /^[\p{M}\p{Cf}\p{Cc}]/u;

export function charactersOf(text: string): string[] {
  return text.match(CHARACTER) ?? [];
}

function widthOf(character: string): number {
  if (character >= " " && character <= "~") return 1;
  return INVISIBLE.test(character) ? 0 : eastAsianWidth(character.codePointAt(0) ?? 0);
}

/**
 * Where the cursor is after `text` has been printed from `offset`. Offsets count cells along rows of
 * `columns`; a wide character that does not fit its row starts the next.
 */
export function advance(offset: number, text: string, columns = Infinity): number {
  let at = offset;
  for (const character of text) {
    const width = widthOf(character);
    at += width === 2 && at % columns === columns - 1 ? width + 1 : width;
  }
  return at;
}
