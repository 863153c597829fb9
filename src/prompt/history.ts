// The lines that have been entered.

/** How many lines are kept between runs. */
export const HISTORY_LIMIT = 1000;

export interface History {
  /** The oldest comes first. */
  readonly lines: string[];
  /** Keeps a line that has just been added for later runs. */
  keep?(line: string): void;
}

export function remember(history: History, line: string): void {
  if (line.trim() === "" || line === history.lines.at(-1)) return;
  history.lines.push(line);
  history.keep?.(line);
}

/** The index of the newest line before `end` that holds `text`, in either case; -1 if there is none. */
export function searchBack({ lines }: History, text: string, end: number): number {
  const wanted = text.toLowerCase();
  return lines.findLastIndex((line, index) => index < end && line.toLowerCase().includes(wanted));
}
