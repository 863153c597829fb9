// The strip above the editor, in which the page tells the user something.

import { element } from "./dom.ts";

const paragraph = (className: string, textContent: string): HTMLElement =>
  Object.assign(document.createElement("p"), { className, textContent });

function replace(selector: string, line: HTMLElement): void {
  element("notice").querySelector(selector)?.remove();
  if (line.textContent) element("notice").append(line);
}

/** It takes the place of the last one. With no text, that just goes. */
export function showNotice(text = "", kind: "news" | "problem" = "news"): void {
  replace(".passing", paragraph(`passing ${kind}`, text));
}

/** It stays beside any other notice, until it is called with no text. */
export function showLastingProblem(text: string): void {
  if (text !== element("notice").querySelector(".lasting")?.textContent)
    replace(".lasting", paragraph("lasting problem", text));
}

/** Copies a link, and also shows it, since a browser may refuse that. */
export async function offerLink(address: string): Promise<void> {
  const field = Object.assign(document.createElement("input"), {
    value: address,
    readOnly: true,
    ariaLabel: "Link to this program",
  });
  try {
    await navigator.clipboard.writeText(address);
    showNotice("The link is copied.");
  } catch {
    showNotice("Copy this link:");
  }
  element("notice").querySelector(".passing")?.append(field);
  field.focus();
  field.select();
}
