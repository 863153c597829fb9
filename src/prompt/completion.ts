// What Tab makes of the names that Forth offers.

import { advance } from "./characters.ts";

/** Gives the names that start with `prefix` and can follow `before`. That of a folder ends in a slash. */
export type Completer = (prefix: string, before: string) => readonly string[];

const MOST_LISTED = 120;
const GAP = 2;

/** The start that all of `names` share, in either case, as the first one spells it. */
export function commonStart([first, ...others]: readonly string[]): string {
  let start = "";
  for (const character of first) {
    const longer = (start + character).toLowerCase();
    if (!others.every((name) => name.toLowerCase().startsWith(longer))) break;
    start += character;
  }
  return start;
}

/** Lines that show `names` in order, down the columns of a screen that is `width` wide. */
export function listNames(names: readonly string[], width: number): string {
  const listed = names.toSorted().slice(0, MOST_LISTED);
  const cell = Math.max(...listed.map((name) => advance(0, name))) + GAP;
  const rows = new Array<string>(Math.ceil(listed.length / Math.max(Math.floor(width / cell), 1))).fill("");
  listed.forEach((name, index) => {
    rows[index % rows.length] += name + " ".repeat(cell - advance(0, name));
  });
  if (names.length > listed.length) rows.push(`and ${names.length - listed.length} more`);
  return rows.map((row) => `${row.trimEnd()}\n`).join("");
}
