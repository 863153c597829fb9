// Guesses how much room on the stacks a name in a stack comment stands for. That is the name's width.

export type Width = readonly [cells: number, floats: number];

/** What a word's code works on, as hints.ts finds it. A name gets an unusual width only if a hint calls for it. */
export interface Hints {
  readonly floats?: boolean;
  /** The code works on nothing but floats, so even an `n` may be one. */
  readonly onlyFloats?: boolean;
  readonly doubles?: boolean;
  /** The code works on strings, or other pairs of cells. */
  readonly pairs?: boolean;
  readonly parses?: boolean;
  readonly compiles?: boolean;
  /** The word is a DOES> part, whose comment may leave out the address of the body. */
  readonly isDoesPart?: boolean;
  /** How many cells the program as a whole has shown a name to stand for, by the name's stem. */
  readonly widths?: ReadonlyMap<string, number>;
}

/** The size of an item of the control-flow stack, as in kernel/control.fs. */
export const CONTROL_CELLS = 3;

const NO_ROOM: Width = [0, 0];
const SINGLE: Width = [1, 0];
const PAIR: Width = [2, 0];
const CONTROL: Width = [CONTROL_CELLS, 0];
const TWO_CONTROLS: Width = [2 * CONTROL_CELLS, 0];
const FLOAT: Width = [0, 1];
const COMPLEX: Width = [0, 2];

/** A name with a quote is text that the word parses. */
export const PARSED_TEXT = /["“”]/;

/** The standard's names for double cells. */
export const DOUBLE = /^[+-]?(ud|xd|d)\d*'*$/i;

/** Names such as `colon-sys`, whose size the standard leaves to the system. */
export const SYSTEM_ITEM = /^[-+]?(\w+-)*sys\d*'*$/i;

/** These names stand for one item of the control-flow stack, in a word that compiles. */
export const CONTROL_ITEM = /^(orig|dest|do-sys|of-sys)\d*'*$/i;

/** Names that are always one cell: the standard's, their common spellings, and numbers. */
const CELL_NAME =
  /^([+-]?n|u|c|i|j|k|w|ch|char|flag|bool|true|false|nil|([acf]|[sd]f)?[-_]?add?r(ess)?|len|length|count|cnt|index|idx|xt|nt|wid|ior|fam|file-?id|fid|-?\d+)\d*'*$/i;

/** Single letters that are one item, which may be a cell or a float. */
const LETTER_NAME = /^([abfrxyz]|[-+]?r)\d*'*$/i;

/** Names that may stand for two cells in a word that works on pairs: strings, points and ranges. */
const TEXT =
  /^s\d*'*$|\$|str|name|text|txt|path|msg|message|word|key|token|fix\d*$|pattern|label|title|prompt|pair|point|pos|xy|vec|range|span|slice|buf|needle|haystack|src|source/i;

/** Whether a name has the size that the standard gives it. */
export const isStandardName = (name: string): boolean =>
  CELL_NAME.test(name) || DOUBLE.test(name) || /^([xr]\d*|\||".*)$/i.test(name);

/** Whether it is a standard name, or a letter that is just as common, and so no word of a sentence. */
export const isUsualName = (name: string): boolean => isStandardName(name) || LETTER_NAME.test(name);

/** Whether a name may be a complex number, as `z1`, `exp[z]` and `x+iy` may. Beside a `y`, a `z` is a coordinate. */
export function mayBeComplex(name: string, names: readonly string[]): boolean {
  const isCoordinate = names.some((other) => /^(f:)?y/i.test(other) && !/[+-]i/i.test(other));
  return /[+-]i[a-z]$/i.test(name) || (/^z|\Wz/i.test(name) && !isCoordinate);
}

/** The widths of a name such as `f:x` or `n:count`, whose prefix gives its kind. `R:x` is on the return stack. */
function widthsOfPrefixed(name: string, names: readonly string[]): Width[] | undefined {
  const prefix = name.slice(0, name.indexOf(":"));
  if (prefix === "R") return [NO_ROOM];
  if (prefix === "r") return [FLOAT, NO_ROOM, SINGLE];
  if (/^f$/i.test(prefix)) return [FLOAT, SINGLE, ...(mayBeComplex(name, names) ? [COMPLEX] : [])];
  if (/^u?d$/i.test(prefix)) return [PAIR];
  return CELL_NAME.test(prefix) ? [SINGLE] : undefined;
}

/** Whether a name is a plural, and so may stand for any number of items. */
export const isPlural = (name: string): boolean => /^[a-z-]*[a-z][^sua\W\d]s$/i.test(name);

/** The stem that `key`, `Key2` and `key'` have in common. A longer number, as in `raw64`, tells names apart. */
export const stemOf = (name: string): string => name.toLowerCase().replace(/(?<=\D)\d?'*$/, "");

/** Whether a program may give the name a width of its own. It may not for `n`, `addr`, `x` and their like. */
export const isLearnable = (name: string): boolean =>
  /^[\w$#'.-]+$/.test(name) &&
  !CONTROL_ITEM.test(name) &&
  (/^[a-z]$/.test(stemOf(name)) ? !/^[nux]/i.test(name) : !CELL_NAME.test(name));

/** The widths that `name` may have, the likeliest first. `names` are all those in its comment. */
export function widthsOf(name: string, names: readonly string[], hints: Hints): Width[] {
  const guessed = guessWidths(name, names, hints);
  const cells = hints.widths?.size ? hints.widths.get(stemOf(name)) : undefined;
  if (cells === undefined) return guessed;
  const asFloats: Width[] = hints.floats ? [[0, cells]] : [];
  return [[cells, 0], ...asFloats, ...guessed.filter((width) => width[0] === 0)];
}

/** The widths that a name may have by its spelling. Each rule is one guess, and the first that applies decides. */
function guessWidths(name: string, names: readonly string[], hints: Hints): Width[] {
  if (CELL_NAME.test(name)) return hints.onlyFloats && /^n/i.test(name) ? [SINGLE, FLOAT] : [SINGLE];
  if (PARSED_TEXT.test(name)) return [NO_ROOM];
  if (DOUBLE.test(name)) {
    // Among names such as `a b c` or `y m`, a `d` may be just another letter.
    const isLetter = /^d/i.test(name) && names.some((other) => /^b\d*$/i.test(other) || !isUsualName(other));
    return [PAIR, ...(isLetter ? [SINGLE] : []), ...(hints.floats && /^d/i.test(name) ? [FLOAT] : [])];
  }
  // A structure may keep two items on the control-flow stack under one name.
  if (CONTROL_ITEM.test(name) && hints.compiles) return [CONTROL, TWO_CONTROLS, SINGLE];
  if (SYSTEM_ITEM.test(name)) return [CONTROL, SINGLE, NO_ROOM];
  const prefixed = name.indexOf(":") > 0 && widthsOfPrefixed(name, names);
  if (prefixed) return prefixed;
  if (/^[-+]?r\d*'*$/i.test(name)) return hints.floats ? [FLOAT, SINGLE] : [SINGLE];
  // `<name>` and `'name'` are often parsed text.
  if (/^<.+>$|^'.{2,}'$/.test(name)) return [NO_ROOM, SINGLE, ...(hints.floats ? [FLOAT] : [])];
  if (/^(nothing|none|void|empty)$/i.test(name)) return [NO_ROOM, SINGLE];
  // Any other name is one cell, and may be whatever else the code works on.
  const widths = [SINGLE];
  if (hints.floats) widths.push(FLOAT);
  if (hints.floats && mayBeComplex(name, names)) widths.push(COMPLEX);
  if (LETTER_NAME.test(name) && !(hints.doubles && /^[ab]/i.test(name))) return widths;
  const looksDouble = /^d[-_.]|^ud|^sd(\d*$|\.)|^dbl|^double|^-?\d+\.$/i.test(name);
  // A comment that writes out an address or a length in one place would do so for a string too.
  const isText = hints.pairs && TEXT.test(name) && !names.some((other) => /addr|^(u|len)\d*$/i.test(other));
  if (looksDouble || hints.doubles || isText) widths.push(PAIR);
  if (hints.parses && /name|word|text|ccc|string|token|^[<']/i.test(name)) widths.push(NO_ROOM);
  if (hints.compiles) widths.push(CONTROL);
  return widths;
}

/** The number that a name stands for, if it is a number or the name of a flag's value. */
export function numberNamed(name = ""): number | undefined {
  if (/^(false|nil|null|ff)$/i.test(name)) return 0;
  if (/^(true|tf)$/i.test(name)) return -1;
  return /^-?\d+$/.test(name) ? Number(name) : undefined;
}
