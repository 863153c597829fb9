// The lines of which the analysis cannot say whether they are code.

import type { Layout } from "../lsp/analysis/layout.ts";

export interface Stretch {
  readonly first: number;
  readonly last: number;
  readonly reason: string;
  /** Whether the lines were interpreted all the same, after a failure. */
  readonly isDoubt: boolean;
}

function skippedIn({ code, skipped }: Layout, lines: readonly string[]): Stretch[] {
  const isSkipped = (line: number): boolean => skipped.has(line) && !code[line];
  return lines.flatMap((_, first) => {
    if (!isSkipped(first) || isSkipped(first - 1)) return [];
    let last = first;
    while (isSkipped(last + 1)) last++;
    return {
      first,
      last: Math.min(last, lastOf(lines)),
      reason: "the interpreter skips this text",
      isDoubt: false,
    };
  });
}

const lastOf = (lines: readonly string[]): number =>
  lines.findLastIndex((text) => /[^\0- \ufeff]/.test(text));

/** In the order of the text. */
export function leftIn(layout: Layout, lines: readonly string[]): Stretch[] {
  const { lastLine, handedOver, isComplete, doubts } = layout;
  const last = lastOf(lines);
  const end = lines.length - (lines.at(-1) ? 1 : 2);
  const stretches = [
    ...skippedIn(layout, lines),
    ...doubts.map((doubt) => ({ ...doubt, last: Math.min(doubt.last, end), isDoubt: true })),
  ];
  // After the program has read some lines itself, Forth's line numbers are no longer those of the file.
  const readsItself = handedOver !== undefined && (lastLine < last || !isComplete);
  const first = readsItself ? handedOver : lastLine + 1;
  const reason = readsItself ? "the program reads its own file" : "the analysis ended before this";
  const isCutShort = readsItself || lastLine < last;
  return stretches
    .filter((stretch) => stretch.first <= stretch.last && !(readsItself && stretch.first >= first))
    .concat(isCutShort ? { first, last: end, reason, isDoubt: false } : [])
    .sort((a, b) => a.first - b.first);
}
