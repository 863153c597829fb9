// An uncaught THROW, as JavaScript sees it.

import type { LostWrite } from "../host/closing.ts";
import type { Frame, Location, Report } from "../host/report.ts";
import { Throw } from "../vm/throw-codes.ts";

export class ForthError extends Error {
  override readonly name = "ForthError";
  readonly #code: number | bigint;
  /** The THROW code, or NaN for one that no number holds exactly. */
  readonly code: number;
  /** Where the text interpreter was. */
  readonly location?: Location;
  /** The user's words that were running, innermost first. */
  readonly backtrace: readonly Frame[];
  /** The whole report, as the command line prints it. */
  readonly report: string;

  /** A host word that throws one of these throws `code` in Forth. */
  constructor(code: number | bigint, details: string | Report = { frames: [] }, options?: ErrorOptions) {
    const report: Report = typeof details === "string" ? { message: details, frames: [] } : details;
    super(report.message ?? "", options);
    this.code = Number.isSafeInteger(Number(code)) ? Number(code) : Number.NaN;
    this.#code = typeof code === "bigint" ? code : this.code;
    this.location = report.location;
    this.backtrace = report.frames;
    this.report = report.text ?? `error: ${this.message} (${code})\n`;
  }

  /** The THROW code, of any size. It is a getter because JSON.stringify refuses a property that is a bigint. */
  get bigIntCode(): bigint {
    return BigInt(this.#code);
  }
}

/** Each bundle has its own copy of the class, and so has a module that the command imports. */
export const isForthError = (error: unknown): error is ForthError =>
  error instanceof ForthError || (error instanceof Error && error.name === "ForthError");

/** For the errors that arise where no Forth runs to report them. */
const MESSAGES: Readonly<Record<number, string>> = {
  [Throw.StackOverflow]: "stack overflow",
  [Throw.StackUnderflow]: "stack underflow",
  [Throw.ReturnStackOverflow]: "return stack overflow",
  [Throw.InvalidAddress]: "invalid memory address",
  [Throw.Interrupt]: "user interrupt",
  [Throw.FloatStackOverflow]: "float stack overflow",
  [Throw.FloatStackUnderflow]: "float stack underflow",
  [Throw.NoStringRoom]: "no room for more strings",
  [Throw.Wrecked]: "the program has overwritten the system's own memory",
};

export function errorFor(code: number, cause?: unknown): ForthError {
  return new ForthError(code, MESSAGES[code], cause === undefined ? undefined : { cause });
}

/** One error that names every loss. It has the code and the cause of the first. */
export function errorForLosses(lost: readonly LostWrite[]): ForthError {
  const message = lost.map((loss) => loss.message).join("; ");
  const text = lost.map((loss) => `error: ${loss.message} (${loss.ior})\n`).join("");
  return new ForthError(lost[0].ior, { message, frames: [], text }, { cause: lost[0].error });
}
