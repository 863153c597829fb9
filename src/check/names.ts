// How much room on the stacks a name in a stack comment may stand for.

export type Width = readonly [cells: number, floats: number];

/** What a word's code deals in. A name is read as one of these only where the code gives cause. */
export interface Traits {
  readonly floats?: boolean;
  /** It works on nothing but floats. */
  readonly onlyFloats?: boolean;
  readonly doubles?: boolean;
  /** Strings, or other pairs of cells. */
  readonly pairs?: boolean;
  readonly parses?: boolean;
  readonly compiles?: boolean;
  /** How many cells the program as a whole has shown a name to stand for, by the name's stem. */
  readonly widths?: ReadonlyMap<string, number>;
}

/** The size of an item of the control-flow stack, as in kernel/control.fs. */
export const CONTROL_CELLS = 3;

const NO_ROOM: Width = [0, 0];
const CELL: Width = [1, 0];
const PAIR: Width = [2, 0];
const CONTROL: Width = [CONTROL_CELLS, 0];
const TWO_CONTROLS: Width = [2 * CONTROL_CELLS, 0];
const FLOAT: Width = [0, 1];
const COMPLEX: Width = [0, 2];

export const PARSED_TEXT = /["“”]/;
export const DOUBLE = /^[+-]?(ud|xd|d)\d*'*$/i;
export const SYSTEM_ITEM = /^[-+]?(\w+-)*sys\d*'*$/i;

/** One item of the control-flow stack, in a word that compiles. */
export const CONTROL_ITEM = /^(orig|dest|do-sys|of-sys)\d*'*$/i;

const ONE_CELL =
  /^([+-]?n|u|c|i|j|k|w|ch|char|flag|bool|true|false|nil|([acf]|[sd]f)?[-_]?add?r(ess)?|len|length|count|cnt|index|idx|xt|nt|wid|ior|fam|file-?id|fid|-?\d+)\d*'*$/i;
const ONE_ITEM = /^([abfrxyz]|[-+]?r)\d*'*$/i;
const TEXT =
  /^s\d*'*$|\$|str|name|text|txt|path|msg|message|word|key|token|fix\d*$|pattern|label|title|prompt|pair|point|pos|xy|vec|range|span|slice|buf|needle|haystack|src|source/i;

/** Whether it is a name that the standard uses, or one just as common, and so no word of a sentence. */
export function isUsualName(name: string): boolean {
  return ONE_CELL.test(name) || ONE_ITEM.test(name) || DOUBLE.test(name) || name === "|" || name[0] === '"';
}

/** True only for a name that is most likely one cell, unless the code uses floats. */
export const isOneCell = (name: string): boolean =>
  /^[\w+-]+$/.test(name) && !DOUBLE.test(name) && !SYSTEM_ITEM.test(name) && !CONTROL_ITEM.test(name);

/** Whether a name may be a complex number, as `z1`, `exp[z]` and `x+iy` may. Beside a `y`, a `z` is a coordinate. */
export function mayBeComplex(name: string, names: readonly string[]): boolean {
  const isCoordinate = names.some((other) => /^(f:)?y/i.test(other) && !/[+-]i/i.test(other));
  return /[+-]i[a-z]$/i.test(name) || (/^z|\Wz/i.test(name) && !isCoordinate);
}

function widthsOfPrefixed(name: string, names: readonly string[]): Width[] | undefined {
  const prefix = name.slice(0, name.indexOf(":"));
  if (prefix === "R") return [NO_ROOM];
  if (prefix === "r") return [FLOAT, NO_ROOM, CELL];
  if (/^f$/i.test(prefix)) return [FLOAT, CELL, ...(mayBeComplex(name, names) ? [COMPLEX] : [])];
  if (/^u?d$/i.test(prefix)) return [PAIR];
  return ONE_CELL.test(prefix) ? [CELL] : undefined;
}

/** Whether a name is a plural, and so may stand for any number of items. */
export const isPlural = (name: string): boolean => /[a-z][^sua\W\d]s$/i.test(name);

/** The learned width of a name that stands for different numbers of items in different words. */
export const VARIES = 0;

/** What `key`, `Key2` and `key'` have in common. A long number, as in `raw64`, is part of the name. */
export const stemOf = (name: string): string => name.toLowerCase().replace(/(?<=\D)\d?'*$/, "");

/** Whether a program may give the name a width of its own. It may not for `n`, `addr`, `x` and their like. */
export const isLearnable = (name: string): boolean =>
  /^[\w$#'.-]+$/.test(name) &&
  !CONTROL_ITEM.test(name) &&
  (/^[a-z]$/.test(stemOf(name)) ? !/^[nux]/i.test(name) : !ONE_CELL.test(name));

/** The widths that `name` may have, the likeliest first. `names` are all those in its comment. */
export function widthsOf(name: string, names: readonly string[], traits: Traits): Width[] {
  const guessed = guessWidths(name, names, traits);
  const cells = traits.widths?.size ? traits.widths.get(stemOf(name)) : undefined;
  if (!cells) return guessed;
  const asFloats: Width[] = traits.floats ? [[0, cells]] : [];
  return [[cells, 0], ...asFloats, ...guessed.filter((width) => width[0] === 0)];
}

function guessWidths(name: string, names: readonly string[], traits: Traits): Width[] {
  if (ONE_CELL.test(name)) return traits.onlyFloats && /^n/i.test(name) ? [CELL, FLOAT] : [CELL];
  if (PARSED_TEXT.test(name)) return [NO_ROOM];
  if (DOUBLE.test(name)) {
    // Among names such as a b c, or y m, a d is just another letter.
    const isLetter = /^d/i.test(name) && names.some((other) => /^b\d*$/i.test(other) || !isUsualName(other));
    return [PAIR, ...(isLetter ? [CELL] : []), ...(traits.floats && /^d/i.test(name) ? [FLOAT] : [])];
  }
  if (CONTROL_ITEM.test(name) && traits.compiles) return [CONTROL, TWO_CONTROLS, CELL];
  if (SYSTEM_ITEM.test(name)) return [CONTROL, CELL, NO_ROOM];
  const prefixed = name.indexOf(":") > 0 && widthsOfPrefixed(name, names);
  if (prefixed) return prefixed;
  if (/^[-+]?r\d*'*$/i.test(name)) return traits.floats ? [FLOAT, CELL] : [CELL];
  if (/^<.+>$|^'.{2,}'$/.test(name)) return [NO_ROOM, CELL, ...(traits.floats ? [FLOAT] : [])];
  if (/^(nothing|none|void|empty)$/i.test(name)) return [NO_ROOM, CELL];
  const widths = [CELL];
  if (traits.floats) widths.push(FLOAT);
  if (traits.floats && mayBeComplex(name, names)) widths.push(COMPLEX);
  if (ONE_ITEM.test(name) && !(traits.doubles && /^[ab]/i.test(name))) return widths;
  const looksDouble = /^d[-_.]|^ud|^sd(\d*$|\.)|^dbl|^double|^-?\d+\.$/i.test(name);
  // Whoever writes out an address or a length in one place would do so for a string too.
  const isText = traits.pairs && TEXT.test(name) && !names.some((other) => /addr|^(u|len)\d*$/i.test(other));
  if (looksDouble || traits.doubles || isText) widths.push(PAIR);
  if (traits.parses && /name|word|text|ccc|string|token|^[<']/i.test(name)) widths.push(NO_ROOM);
  if (traits.compiles) widths.push(CONTROL);
  return widths;
}

/** The number that a name stands for, if it is one or a flag. */
export function numberNamed(name = ""): number | undefined {
  if (/^(false|nil|null|ff)$/i.test(name)) return 0;
  if (/^(true|tf)$/i.test(name)) return -1;
  return /^-?\d+$/.test(name) ? Number(name) : undefined;
}
