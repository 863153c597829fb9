// Has the text analysed after each change, and colours it. Until the answer comes, the old colours move with the text.

import { type Extension, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from "@codemirror/view";
import { type Analyst, offsetOf } from "./analyst.ts";
import { indentAwaitedLines, isIndentRequest } from "./indenting.ts";
import type { Colour } from "./worker.ts";

/** How long typing must pause before the program is loaded again. */
const PAUSE_MS = 30;

const recolour = StateEffect.define<DecorationSet>();

const colours = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { changes, effects }) =>
    effects.find((effect) => effect.is(recolour))?.value ?? marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

function marksOf(doc: Text, all: readonly Colour[]): DecorationSet {
  const marks = all.flatMap(({ line, start, end, type, isDefinition }) => {
    const [from, to] = [start, end].map((character) => offsetOf(doc, { line, character }));
    // What is typed at the end of a comment or a string is most likely more of it.
    const inclusiveEnd = type === "comment" || type === "string";
    const mark = Decoration.mark({ class: `forth-${isDefinition ? "definition" : type}`, inclusiveEnd });
    return from < to ? [mark.range(from, to)] : [];
  });
  return Decoration.set(marks, true);
}

export function outlining(analyst: Analyst, file: string): Extension {
  const plugin = ViewPlugin.define((view) => {
    let timer: ReturnType<typeof setTimeout> | undefined;

    async function analyse(): Promise<void> {
      const { doc } = view.state;
      const outline = await analyst.ask("outline", file);
      if (!outline || view.state.doc !== doc) return;
      view.dispatch({ effects: recolour.of(marksOf(doc, outline.colours)) });
      indentAwaitedLines(view, outline.indents);
    }

    function schedule(): void {
      clearTimeout(timer);
      timer = setTimeout(analyse, PAUSE_MS);
    }

    schedule();
    return {
      update: ({ docChanged, transactions }) =>
        (docChanged || transactions.some(isIndentRequest)) && schedule(),
      destroy: () => clearTimeout(timer),
    };
  });
  return [colours, plugin];
}
