// How far each line is to be indented, from the tokens that Forth has made of the text.

import { Role, type Token } from "../../lsp/analysis/index.ts";

/** A line is indented as an earlier one is, or one step more. So the author's own layout is followed. */
export interface Indent {
  /** Absent if there is no earlier line to follow. */
  readonly like?: number;
  readonly isDeeper?: boolean;
}

const names = (text: string): ReadonlySet<string> => new Set(text.split(" "));

const DEFINERS = names(": :noname");
const ENDERS = names("; end-structure");
const OPENERS = names(
  "[: if ?dup-if ?dup-0=-if begin do ?do +do -do u+do u-do -[do u-[do mem+do mem-do for case of ?of scope try " +
    "begin-structure extend-structure",
);
const CLOSERS = names(
  ";] then endif again until repeat loop +loop -loop next endcase next-case endof contof endscope endtry",
);
/** Each of these ends one part of a structure, and begins the next. */
const DIVIDERS = names("else while iferror endtry-iferror");
/** After one of these, a word is only named. */
const QUOTERS = names("postpone [compile] ' ['] to is action-of");

interface Structure {
  readonly line: number;
  readonly isDefinition: boolean;
}

/** `tokens` are in the order of the text. */
export function indentsOf(tokens: readonly Token[], lines: readonly string[]): Indent[] {
  const indents: Indent[] = [];
  let open: Structure[] = [];
  /** The last line that has begun outside any structure. */
  let outermost: number | undefined;
  const here = (): Indent =>
    open.length > 0 ? { like: open.at(-1)?.line, isDeeper: true } : { like: outermost };
  const fillUpTo = (count: number): void => {
    while (indents.length < count) indents.push(here());
  };

  let previous = "";
  for (const { line, start, end, role, word, isDefiner } of tokens) {
    fillUpTo(line + 1);
    const text = lines[line] ?? "";
    const isFirst = start === text.search(/\S/);
    const isQuoted = QUOTERS.has(previous) && !isFirst;
    const name =
      role === Role.Word && word?.isSystem && !isQuoted ? text.slice(start, end).toLowerCase() : "";
    const lineUpWith = (structure: Structure | undefined): void => {
      if (isFirst && structure) indents[line] = { like: structure.line };
    };
    if (open.length === 0) outermost = line;
    // A colon that defines nothing is being compiled into a defining word.
    if (DEFINERS.has(name) && (isDefiner || open.length === 0)) {
      lineUpWith(open[0]);
      open = [{ line, isDefinition: true }];
    } else if (ENDERS.has(name)) {
      lineUpWith(open[0]);
      open = [];
    } else if (OPENERS.has(name)) open.push({ line, isDefinition: false });
    else if (open.at(-1)?.isDefinition === false && DIVIDERS.has(name)) lineUpWith(open.at(-1));
    else if (open.at(-1)?.isDefinition === false && CLOSERS.has(name)) lineUpWith(open.pop());
    previous = name;
  }
  fillUpTo(lines.length);
  return indents;
}
