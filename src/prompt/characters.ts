// Characters as a person sees them, and the columns that they take on a terminal.

/** A code point with the marks that combine with it. */
const CHARACTER = /\P{M}\p{M}*|\p{M}+/gu;
const INVISIBLE = /^[\p{M}\p{Cf}\p{Cc}]/u;
/** Emoji, Hangul, the CJK blocks and the full-width forms. */
const WIDE =
  /^[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;

export function charactersOf(text: string): string[] {
  return text.match(CHARACTER) ?? [];
}

function widthOf(character: string): number {
  if (character >= " " && character <= "~") return 1;
  return INVISIBLE.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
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
