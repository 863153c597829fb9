// Format: what --format does, as one change that can be undone.

import type { EditorView } from "@codemirror/view";
import { showNotice } from "../notice.ts";
import { type Analyst, offsetOf } from "./analyst.ts";

export async function formatText(view: EditorView, analyst: Analyst, file: string): Promise<void> {
  const { doc } = view.state;
  const found = await analyst.ask("format", file);
  if (!found || view.state.doc !== doc) return;
  if ("failure" in found) {
    showNotice(`${file} was not formatted: ${found.failure}`, "problem");
    return;
  }
  const changes = found.edits.map(({ line, start, end, text }) => {
    const [from, to] = [start, end].map((character) => offsetOf(doc, { line, character }));
    return { from, to, insert: text };
  });
  view.dispatch({ changes, userEvent: "format" });
  const { size } = new Set(found.edits.map(({ line }) => line));
  const done = size === 0 ? "Nothing to format" : `Formatted ${size === 1 ? "1 line" : `${size} lines`}`;
  showNotice(`${[done, ...found.left.map(({ note }) => note)].join("; ")}.`);
}
