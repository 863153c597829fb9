// How much room on the stacks a name in a stack comment stands for. That is the name's width.

export type Width = readonly [cells: number, floats: number];

/** What is known of a word, besides its comment, that bears on the widths of its names. */
export interface Context {
  /** Its code works on floats. */
  readonly floats?: boolean;
  /** It works on nothing else, so that even an `n` may be one. */
  readonly onlyFloats?: boolean;
  /** Its code calls a word that takes or gives a double. */
  readonly doubles?: boolean;
  /** It calls a word that takes or gives a string, or another pair of cells. */
  readonly pairs?: boolean;
  /** It is a DOES> part, whose comment may leave out the address of the body. */
  readonly isDoesPart?: boolean;
  /** The widths that the program as a whole has shown, by the stem of the name. */
  readonly widths?: ReadonlyMap<string, number>;
}

/** The size of an item of the control-flow stack, as in kernel/control.fs. */
export const CONTROL_CELLS = 3;

const NO_ROOM: Width = [0, 0];
const SINGLE: Width = [1, 0];
const PAIR: Width = [2, 0];
const CONTROL: Width = [CONTROL_CELLS, 0];
const FLOAT: Width = [0, 1];
const COMPLEX: Width = [0, 2];

/** A name with a quote is text that the word parses. */
const PARSED_TEXT = /["“”]/;

/** The standard's names for double cells. */
export const DOUBLE: RegExp = /^[+-]?(ud|xd|d)\d?'*$/i;

/** The standard's names for the items of the control-flow stack. */
const CONTROL_ITEM = /^(orig|dest|do-sys|of-sys)\d*'*$/i;

/** Names that are always one cell: the standard's, their common spellings, and numbers. */
const CELL_NAME =
  /^([+-]?n|u|c|i|j|k|w|ch|char|flag|bool|true|false|nil|([acf]|[sd]f)?[-_]?add?r(ess)?|len|length|count|cnt|index|idx|xt|nt|wid|ior|fam|file-?id|fid|-?\d+)\d*'*$/i;

/** Single letters that are one item, which may be a cell or a float. */
const LETTER_NAME = /^([abfxyz]|[-+]?r)\d*'*$/i;

/** Names that may stand for a string or another pair of cells, and names that may stand for parsed text. */
const STRING = /^s\d*'*$|^sd(\d|\.|$)|\$|str|name|te?xt|path|msg|message|word|key|token|pair|point/i;
const PARSED = /^<.+>$|^'.+'$|name|ccc|^nothing$/i;

/** Whether a name has the size that the standard gives it. */
export const isStandardName = (name: string): boolean =>
  CELL_NAME.test(name) || DOUBLE.test(name) || /^([xr]\d*|\||".*)$/i.test(name);

/** Whether it is a name of the program's own, so that only the program can tell its size. */
export const isOwnName = (name: string): boolean =>
  /^[\w$#'./-]+$/.test(name) && !isStandardName(name) && !LETTER_NAME.test(name) && !CONTROL_ITEM.test(name);

/** Whether the program may give the name another width. It may for any letter but the commonest. */
export const isLearnable = (name: string): boolean => isOwnName(name) || /^[^nuxyz\W\d]$/.test(stemOf(name));

/** The stem that `key`, `Key2` and `key'` have in common. A longer number, as in `raw64`, tells names apart. */
export const stemOf = (name: string): string => name.toLowerCase().replace(/(?<=\D)\d?'*$/, "");

/** A `z` or an `x+iy` may be a complex number. Beside a `y`, a `z` is a coordinate. */
function widthsAsFloats(name: string, names: readonly string[]): Width[] {
  const isComplex = /^z|\Wz|[+-]i[a-z]$/i.test(name) && !names.some((other) => /^(f:)?y\d*$/i.test(other));
  return isComplex ? [FLOAT, COMPLEX] : [FLOAT];
}

/** The widths that a name may have by its spelling. A prefix, as in `f:x` or `n:count`, gives its kind. */
function widthsAsSpelled(name: string, names: readonly string[], context: Context): Width[] {
  const [kind, rest] = name.split(/[:|]/);
  if (PARSED_TEXT.test(name) || name.startsWith("R:")) return [NO_ROOM];
  if (name.startsWith("F:")) return widthsAsFloats(rest, names);
  if (/^[fr]:/.test(name)) return [FLOAT, SINGLE];
  if (CELL_NAME.test(kind)) return context.onlyFloats && /^n/i.test(name) ? [SINGLE, FLOAT] : [SINGLE];
  if (CONTROL_ITEM.test(name)) return /^dest/i.test(name) ? [SINGLE, CONTROL] : [CONTROL, SINGLE];
  const floats = context.floats ? widthsAsFloats(name, names) : [];
  // Among names such as `a b c` or `y m`, a `d` may be just another letter.
  const isLetter = (other: string): boolean => !isStandardName(other) || /^[cijkrw]$/i.test(other);
  if (/^d\d?'*$/i.test(name) && names.some(isLetter)) return [PAIR, SINGLE, ...floats];
  if (DOUBLE.test(kind)) return [PAIR];
  if (/^[-+]?r\d*'*$/i.test(name)) return [...floats, SINGLE];
  // A comment that writes out an address or a length in one place would do so for a string too.
  const isString =
    context.pairs && STRING.test(name) && !names.some((other) => /addr|^(u|len)\d*$/i.test(other));
  const pair = isString || (context.doubles && !/^[xyz]/i.test(name)) ? [PAIR] : [];
  return [SINGLE, ...floats, ...pair, ...(PARSED.test(name) ? [NO_ROOM] : [])];
}

/** The widths that `name` may have, the likeliest first. An item of an `F:` part comes with that prefix. */
export function widthsOf(name: string, names: readonly string[], context: Context): Width[] {
  const stem = stemOf(name.replace(/^F:/, ""));
  const size = context.widths?.get(stem);
  if (size === undefined) return widthsAsSpelled(name, names, context);
  const cells: Width[] = name.startsWith("F:") ? [] : [[size, 0]];
  const floats: Width[] = name.startsWith("F:") || context.floats ? [[0, size]] : [];
  // A letter may well mean something else in another word.
  return [...cells, ...floats, ...(stem.length === 1 ? widthsAsSpelled(name, names, context) : [])];
}

/** The number that a name stands for, if it is a number or the name of a flag's value. */
export function numberNamed(name = ""): number | undefined {
  if (/^(false|nil|null|ff)$/i.test(name)) return 0;
  if (/^(true|tf)$/i.test(name)) return -1;
  return /^-?\d+$/.test(name) ? Number(name) : undefined;
}
