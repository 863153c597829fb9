// An uncaught THROW, as JavaScript sees it.

import type { Frame, Location, Report } from "../host/report.ts";
import { Throw } from "../vm/throw-codes.ts";

export class ForthError extends Error {
  override readonly name = "ForthError";
  /** The THROW code. */
  readonly code: number;
  /** Where the text interpreter was. */
  readonly location?: Location;
  /** The user's words that were running, innermost first. */
  readonly backtrace: readonly Frame[];
  /** The whole report, as the command line prints it. */
  readonly report: string;

  /** A host word that throws one of these throws `code` in Forth. */
  constructor(code: number, details: string | Report = { frames: [] }, options?: ErrorOptions) {
    const report: Report = typeof details === "string" ? { message: details, frames: [] } : details;
    super(report.message ?? "", options);
    this.code = code;
    this.location = report.location;
    this.backtrace = report.frames;
    this.report = report.text ?? `error: ${this.message} (${code})\n`;
  }
}

/** For the errors that arise where no Forth runs to report them. */
const MESSAGES: Readonly<Record<number, string>> = {
  [Throw.StackOverflow]: "stack overflow",
  [Throw.StackUnderflow]: "stack underflow",
  [Throw.ReturnStackOverflow]: "return stack overflow",
  [Throw.InvalidAddress]: "invalid memory address",
  [Throw.Interrupt]: "user interrupt",
  [Throw.FloatStackOverflow]: "float stack overflow",
  [Throw.FloatStackUnderflow]: "float stack underflow",
  [Throw.StringTooLong]: "transient string too long: the limit is 2 MiB",
  [Throw.Wrecked]: "the program has overwritten the system's own memory",
};

export function errorFor(code: number, cause?: unknown): ForthError {
  return new ForthError(code, MESSAGES[code], cause === undefined ? undefined : { cause });
}
