// Service 222: reading a package's manifest. forth/packages.fs does the search.

import type { Machine, Service } from "../vm/machine.ts";
import { giveText, popText } from "./text.ts";

/** As npm reads it, which allows a byte-order mark. */
export const parseManifest = (text: string): Record<string, unknown> | null =>
  JSON.parse(text.replace(/^\ufeff/, ""));

function textAt(key: string, json: string): string | undefined {
  try {
    const value = parseManifest(json)?.[key];
    return typeof value === "string" ? value : undefined;
  } catch {
    return undefined;
  }
}

const giveTextAtKey = (m: Machine): void => giveText(m, textAt(popText(m), popText(m)));

export const packageServices: Service[] = [
  { number: 222, name: "(json-text)", effect: "addr u addr u addr u -- u", run: giveTextAtKey },
];
