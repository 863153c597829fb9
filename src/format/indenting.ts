// The level of each line. A structure is one level deeper than the line that has opened it.

import type { Layout, Structure } from "../lsp/analysis/layout.ts";

const LEVEL = "  ";

/** A line is indented as line `like` is, and `levels` more. A line that is no code is like itself. */
export interface Indent {
  /** Absent if there is no earlier line to follow. */
  readonly like?: number;
  readonly levels?: number;
  /** Whether the line starts with a word that closes or divides a structure, as THEN and ELSE do. */
  readonly isAtEdge?: boolean;
}

/** The blanks that a line starts with. */
export const indentOf = (text: string): string => /^[ \t]*/.exec(text)?.[0] ?? "";

/** `indentAt` gives the blanks that another line has, or is to have. */
export const indentFor = ({ like, levels = 0 }: Indent, indentAt: (line: number) => string): string =>
  (like === undefined ? "" : indentAt(like)) + LEVEL.repeat(levels);

export const indentIn = ({ line, isInHeading }: Structure, isAtEdge: boolean): Indent => ({
  like: line,
  levels: Number(isInHeading) + Number(!isAtEdge),
  isAtEdge,
});

export function indentsOf({ code, data, skipped }: Layout, count: number): Indent[] {
  let open: Structure | undefined;
  /** The last line that has begun outside any structure. */
  let outermost: number | undefined;
  return Array.from({ length: count }, (_, number) => {
    const line = code[number];
    const within = line ? line.within : open;
    const indent = within ? indentIn(within, line?.edge === "first") : { like: outermost };
    if (line) open = line.after;
    if (line && !within) outermost = number;
    return data.has(number) || (!line && skipped.has(number)) ? { like: number } : indent;
  });
}
