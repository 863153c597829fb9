// The strip above the editor, in which the page tells the user something.

import { element } from "./dom.ts";

/** With no text, the strip goes. */
export function showNotice(text = "", kind: "news" | "problem" = "news"): void {
  const notice = element("notice");
  notice.textContent = text;
  notice.className = kind;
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
  element("notice").append(field);
  field.focus();
  field.select();
}
