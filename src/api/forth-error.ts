// An uncaught THROW, as JavaScript sees it.

import type { Frame, Location, Report } from "../host/report.ts";

export class ForthError extends Error {
  override readonly name = "ForthError";
  /** Where the text interpreter was. */
  readonly location?: Location;
  /** The user's words that were running, innermost first. */
  readonly backtrace: readonly Frame[];
  /** The whole report, as the command line prints it. */
  readonly report: string;

  constructor(
    readonly code: number,
    { message = `uncaught throw ${code}`, location, frames, text }: Report,
    options?: ErrorOptions,
  ) {
    super(message, options);
    this.location = location;
    this.backtrace = frames;
    this.report = text ?? `error: ${message} (${code})\n`;
  }
}
