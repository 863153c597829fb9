// The keys that change a line or move in it. A word is whatever stands between blanks, as in Forth.

import { charactersOf } from "./characters.ts";
import { ESC } from "./keys.ts";

export interface Line {
  /** The text on each side of the cursor. */
  readonly before: string;
  readonly after: string;
  /** What was cut last, for Ctrl-Y. */
  readonly cut: string;
}

type Edit = (line: Line) => Line;
/** Gives the text next to the cursor that an edit acts on. */
type Span = (side: string) => string;

/** No character, with its marks, is looked for further back than this. */
const LONGEST_CHARACTER = 32;

const toLineStart: Span = (side) => side.slice(side.lastIndexOf("\n") + 1);
const toLineEnd: Span = (side) => side.split("\n", 1)[0];
const lastCharacter: Span = (side) => charactersOf(side.slice(-LONGEST_CHARACTER)).at(-1) ?? "";
const firstCharacter: Span = (side) => charactersOf(side.slice(0, LONGEST_CHARACTER))[0] ?? "";
const firstWord: Span = (side) => /^\s*\S*/.exec(side)?.[0] ?? "";
const lastWord: Span = (side) => side.slice(startOfWord(side.trimEnd()));

/** Where the word that `text` ends with starts. */
export function startOfWord(text: string): number {
  return Math.max(text.lastIndexOf(" "), text.lastIndexOf("\t"), text.lastIndexOf("\n")) + 1;
}

function cutBack(span: Span): Edit {
  return (line) => {
    const cut = span(line.before);
    return cut ? { ...line, before: line.before.slice(0, -cut.length), cut } : line;
  };
}

function cutAhead(span: Span): Edit {
  return (line) => {
    const cut = span(line.after);
    return cut ? { ...line, after: line.after.slice(cut.length), cut } : line;
  };
}

function moveBack(span: Span): Edit {
  return (line) => ({ ...line, before: cutBack(span)(line).before, after: span(line.before) + line.after });
}

function moveAhead(span: Span): Edit {
  return (line) => ({ ...line, before: line.before + span(line.after), after: cutAhead(span)(line).after });
}

const backspace: Edit = (line) => ({ ...cutBack(lastCharacter)(line), cut: line.cut });
const deleteAhead: Edit = (line) => ({ ...cutAhead(firstCharacter)(line), cut: line.cut });

export const insert = (line: Line, text: string): Line => ({ ...line, before: line.before + text });

function transpose(line: Line): Line {
  const moved = moveAhead(firstCharacter)(line);
  const second = lastCharacter(moved.before);
  const first = lastCharacter(backspace(moved).before);
  return first ? insert(backspace(backspace(moved)), second + first) : line;
}

/** Moves to the line above or below in an entry of several, and keeps the column if it can. */
export function changeLine(line: Line, step: 1 | -1): Line | undefined {
  if (!(step < 0 ? line.before : line.after).includes("\n")) return undefined;
  const column = charactersOf(toLineStart(line.before)).length;
  const crossed =
    step < 0
      ? moveBack(toLineStart)(moveBack(lastCharacter)(moveBack(toLineStart)(line)))
      : moveAhead(firstCharacter)(moveAhead(toLineEnd)(line));
  return moveAhead((side) => charactersOf(toLineEnd(side)).slice(0, column).join(""))(crossed);
}

export const control = (letter: string): string => String.fromCharCode(letter.charCodeAt(0) & 0x1f);

/** The two sequences by which terminals send a cursor key. */
export const cursorKey = (letter: string): string[] => [`${ESC}[${letter}`, `${ESC}O${letter}`];

const withCtrlOrAlt = (letter: string): string[] => [`${ESC}[1;5${letter}`, `${ESC}[1;3${letter}`];

const BINDINGS: readonly [keys: string[], Edit][] = [
  [[control("B"), ...cursorKey("D")], moveBack(lastCharacter)],
  [[control("F"), ...cursorKey("C")], moveAhead(firstCharacter)],
  [[`${ESC}b`, ...withCtrlOrAlt("D")], moveBack(lastWord)],
  [[`${ESC}f`, ...withCtrlOrAlt("C")], moveAhead(firstWord)],
  [[control("A"), ...cursorKey("H"), `${ESC}[1~`, `${ESC}[7~`], moveBack(toLineStart)],
  [[control("E"), ...cursorKey("F"), `${ESC}[4~`, `${ESC}[8~`], moveAhead(toLineEnd)],
  [[control("H"), "\x7f"], backspace],
  [[control("D"), `${ESC}[3~`], deleteAhead],
  [[control("W"), `${ESC}\x7f`], cutBack(lastWord)],
  [[`${ESC}d`], cutAhead(firstWord)],
  [[control("U")], cutBack(toLineStart)],
  [[control("K")], cutAhead(toLineEnd)],
  [[control("Y")], (line) => insert(line, line.cut)],
  [[control("T")], transpose],
];

export const EDITS: ReadonlyMap<string, Edit> = new Map(
  BINDINGS.flatMap(([keys, edit]) => keys.map((key) => [key, edit] as const)),
);
