// The few colours of the prompt.

import { CSI } from "./screen.ts";

export enum Style {
  Bold = "1",
  Dim = "2",
  Error = "1;31",
  Caret = "1;32",
}

export type Paint = (style: Style, text: string) => string;

export const inColour: Paint = (style, text) => `${CSI}${style}m${text}${CSI}0m`;
export const plainly: Paint = (_style, text) => text;

/** Picks out the place, the word "error" and the carets of an error report. */
export function paintReport(report: string, paint: Paint): string {
  const headline = (_: string, place?: string) =>
    (place ? `${paint(Style.Bold, place)} ` : "") + paint(Style.Error, "error:");
  return report
    .replace(/^(?:(.*?:\d+:\d+:) )?error:/, headline)
    .replace(/^([ \t]*)(\^+)$/gm, (_, indent, carets) => indent + paint(Style.Caret, carets));
}
