// The diagnostics and the hover of the language server, in CodeMirror's terms.

import { linter, lintKeymap, type Diagnostic as Mark } from "@codemirror/lint";
import type { Extension, Text } from "@codemirror/state";
import {
  activateHover,
  closeHoverTooltips,
  type EditorView,
  hoverTooltip,
  keymap,
  tooltips as placing,
  type Rect,
} from "@codemirror/view";
import type { Description, Diagnostic } from "../../lsp/analysis/index.ts";
import { type Analyst, offsetOf, positionOf } from "./analyst.ts";

/** Longer than the pause between two keys, so that a name is not called undefined while it is being typed. */
const PAUSE_MS = 400;

/** The pixels between a card and the edge of the window. */
const MARGIN = 8;

/** The analysis gives information only where it has stopped a word, which someone about to press Run may misread. */
const ONLY_IN_ANALYSIS = "\nThis limits only the checking as you type, and not Run.";

function markOf(doc: Text, { range, severity, message, suggestions = [] }: Diagnostic): Mark {
  const place = { from: offsetOf(doc, range.start), to: offsetOf(doc, range.end) };
  if (severity === "information") return { ...place, severity: "info", message: message + ONLY_IN_ANALYSIS };
  const actions = suggestions.map((insert) => ({
    name: `Change to ${insert}`,
    apply: (view: EditorView, from: number, to: number) => view.dispatch({ changes: { from, to, insert } }),
  }));
  return { ...place, severity, message, actions };
}

function cardOf({ title, found, help, origin }: Description): HTMLElement {
  const card = Object.assign(document.createElement("div"), { className: "word-card" });
  const parts = { title, found: found && `\\ its code: ${found}`, help, origin };
  for (const [className, textContent] of Object.entries(parts))
    if (textContent) card.append(Object.assign(document.createElement("p"), { className, textContent }));
  return card;
}

function describeAtCursor(view: EditorView): boolean {
  const { doc, selection } = view.state;
  const { head } = selection.main;
  const side = /\S/.test(doc.sliceString(head, head + 1)) ? 1 : -1;
  activateHover(view, head, side, { until: (change) => change.docChanged || change.selection !== undefined });
  return true;
}

/** The key goes on to whatever else it does. */
function closeTooltips(view: EditorView): boolean {
  view.dispatch({ effects: closeHoverTooltips });
  return false;
}

/** A card may reach below the editor, but not over the toolbar above it. */
function spaceForCards({ dom }: EditorView): Rect {
  const { left, right, bottom } = document.body.getBoundingClientRect();
  return { left: left + MARGIN, right: right - MARGIN, top: dom.getBoundingClientRect().top, bottom };
}

export function tooltips(analyst: Analyst, file: string): Extension {
  async function marks({ state: { doc } }: EditorView): Promise<Mark[]> {
    return ((await analyst.ask("diagnostics", file)) ?? []).map((diagnostic) => markOf(doc, diagnostic));
  }

  async function describe(view: EditorView, offset: number) {
    const { doc } = view.state;
    const found = await analyst.ask("hover", file, positionOf(doc, offset));
    if (!found?.title || view.state.doc !== doc) return null;
    const [pos, end] = [offsetOf(doc, found.range.start), offsetOf(doc, found.range.end)];
    return { pos, end, create: () => ({ dom: cardOf(found) }) };
  }

  return [
    placing({ tooltipSpace: spaceForCards }),
    linter(marks, { delay: PAUSE_MS }),
    hoverTooltip(describe, { hideOnChange: true }),
    keymap.of([...lintKeymap, { key: "F1", run: describeAtCursor }, { key: "Escape", run: closeTooltips }]),
  ];
}
