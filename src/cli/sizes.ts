// Gforth's options for the sizes of the dictionary and the stacks, which Makefiles pass.

import { FLOAT, KiB, MiB, Shared } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { getShared } from "../vm/memory.ts";
import { Throw } from "../vm/throw-codes.ts";

/** A size that was asked for, with the option as it was given. Without a `unit` it counts cells or floats. */
export interface Size {
  readonly count: number;
  readonly unit?: number;
  readonly given: string;
}

export interface Sizes {
  dictionary?: Size;
  dataStack?: Size;
  returnStack?: Size;
  floatStack?: Size;
  localsStack?: Size;
}

export const SIZE_OPTIONS: Readonly<Record<string, keyof Sizes>> = {
  "-m": "dictionary",
  "--dictionary-size": "dictionary",
  "-d": "dataStack",
  "--data-stack-size": "dataStack",
  "-r": "returnStack",
  "--return-stack-size": "returnStack",
  "-f": "floatStack",
  "--fp-stack-size": "floatStack",
  "-l": "localsStack",
  "--locals-stack-size": "localsStack",
};

const UNITS: Readonly<Record<string, number>> = { b: 1, k: KiB, m: MiB, g: KiB * MiB, t: MiB * MiB };

/** Gives undefined for a text that is no size. */
export function readSize(option: string, text: string): Size | undefined {
  const match = /^(0x[\da-f]+|\d+)([bekmgt]?)$/.exec(text.toLowerCase());
  return match ? { count: Number(match[1]), unit: UNITS[match[2]], given: `${option} ${text}` } : undefined;
}

const bytesOf = ({ count, unit }: Size, element: number): number => count * (unit ?? element);

/** The size of a cell in the Gforth that such a size was chosen for. */
const GFORTH_CELL = 8;

export const dictionaryRoom = ({ dictionary }: Sizes): number | undefined =>
  dictionary && bytesOf(dictionary, GFORTH_CELL);

/** Only Forth throws this. */
const LOCALS_STACK_OVERFLOW = -286;

/** The sizes that bear on a throw code, each with the bytes of its element and those that Weft has. */
function sizesFor(m: Machine, sizes: Sizes, code: number): [Size | undefined, number, number][] {
  const { layout, width } = m;
  const returns = layout.returnBase - layout.returnLimit;
  switch (code) {
    case Throw.StackOverflow:
      return [[sizes.dataStack, width.size, layout.dataBase - layout.dataLimit]];
    case Throw.FloatStackOverflow:
      return [[sizes.floatStack, FLOAT, layout.floatBase - layout.floatLimit]];
    case Throw.ReturnStackOverflow:
      // Most locals lie on the return stack.
      return [sizes.returnStack, sizes.localsStack].map((size) => [size, width.size, returns]);
    case LOCALS_STACK_OVERFLOW:
      return [
        [sizes.localsStack, width.size, getShared(m, Shared.HeapStart) - getShared(m, Shared.NotesEnd)],
      ];
    default:
      return [];
  }
}

/** The lines that end the report of an overflow, if that stack is smaller than was asked. */
export function adviceOnSizes(m: Machine, sizes: Sizes, code: number): string {
  let advice = "";
  for (const [size, element, bytes] of sizesFor(m, sizes, code)) {
    if (!size || bytesOf(size, element) <= bytes) continue;
    advice += `this stack is smaller than ${size.given} asks for: Weft's has a fixed size of ${bytes / KiB} KiB\n`;
  }
  return advice;
}
