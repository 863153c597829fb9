// The report of an uncaught throw. The kernel writes it, and marks where each part ends.

export interface Location {
  readonly file: string;
  /** From 1. */
  readonly line: number;
  /** From 1, in characters. */
  readonly column: number;
}

export interface Frame extends Location {
  readonly word: string;
}

export interface Report {
  message?: string;
  location?: Location;
  /** The name that the next frame belongs to. */
  word?: string;
  readonly frames: Frame[];
  /** The whole report, as the command line prints it. */
  text?: string;
}

/** The kinds of part, as in kernel/report.fs. */
export enum Part {
  Message,
  Location,
  Word,
  Frame,
  Text,
}

/** The kernel's reports are far smaller. These bounds are for a program that writes one itself. */
export const MAX_REPORT: number = 64 * 1024;
const MAX_FRAMES = 64;

export function addPart(report: Report, part: Part, text: string, line: number, column: number): void {
  if (part === Part.Message) report.message = text;
  else if (part === Part.Location) report.location = { file: text, line, column };
  else if (part === Part.Word) report.word = text;
  else if (part !== Part.Frame) report.text = text;
  else if (report.frames.length < MAX_FRAMES) {
    report.frames.push({ word: report.word ?? "", file: text, line, column });
  }
}
