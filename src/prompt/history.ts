// What has been entered. An entry is a line, or all the lines of a definition.

/** How many entries are kept between runs. */
export const HISTORY_LIMIT = 1000;

/** Where the history is stored, this starts a line that belongs to the entry before it. */
const CONTINUED = "\x1f";

export interface History {
  /** The oldest comes first. */
  readonly entries: string[];
  /** Keeps a line that has just been added for later runs. It comes as it is to be stored. */
  keep?(stored: string): void;
}

export const storeEntries = (entries: readonly string[]): string =>
  entries.map((entry) => `${entry.replaceAll("\n", `\n${CONTINUED}`)}\n`).join("");

export function readEntries(stored: string): string[] {
  const entries = stored.split(new RegExp(`\n(?!${CONTINUED})`));
  return entries.map((entry) => entry.replace(/(?![\t\n])\p{Cc}/gu, "")).filter((entry) => entry !== "");
}

export function remember(history: History, line: string, isContinued = false): void {
  const { entries } = history;
  if (line.trim() === "") return;
  if (isContinued && entries.length > 0) {
    entries[entries.length - 1] += `\n${line}`;
    history.keep?.(`${CONTINUED}${line}\n`);
  } else if (line !== entries.at(-1)) {
    entries.push(line);
    history.keep?.(`${line}\n`);
  }
}

/** The index of the newest entry before `end` that holds `text`, in either case; -1 if there is none. */
export function searchBack({ entries }: History, text: string, end: number): number {
  const wanted = text.toLowerCase();
  return entries.findLastIndex((entry, index) => index < end && entry.toLowerCase().includes(wanted));
}

/**
 * The next place from `place` in the direction `step` whose entry starts with `start`, in either case, and is not
 * `shown` again. It lies just outside the entries if there is none.
 */
export function nextStarting(
  { entries }: History,
  place: number,
  step: 1 | -1,
  start: string,
  shown: string,
): number {
  const fits = (entry: string): boolean =>
    entry !== shown && entry.toLowerCase().startsWith(start.toLowerCase());
  let next = place + step;
  while (next in entries && !fits(entries[next])) next += step;
  return next;
}
