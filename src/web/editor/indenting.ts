// Indents lines by what the analysis finds. Its answer comes later than the key, so a new line first gets the indent of
// the one above. It is then adjusted for as long as the cursor stays on it, unless the user indents it by hand.

import { insertNewlineKeepIndent } from "@codemirror/commands";
import { type Extension, type Line, StateEffect, StateField, type Transaction } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import { type Indent, indentFor, indentOf } from "../../format/index.ts";

/** A line that is to be adjusted, and the indent that it has been given. */
interface Awaited {
  readonly from: number;
  readonly indent: string;
}

const awaitedOf = (line: Line): Awaited => ({ from: line.from, indent: indentOf(line.text) });

const request = StateEffect.define<readonly Awaited[]>();
const settle = StateEffect.define<null>();

export const isIndentRequest = ({ effects }: Transaction): boolean =>
  effects.some((effect) => effect.is(request));

const awaited = StateField.define<readonly Awaited[]>({
  create: () => [],
  update(lines, { changes, effects, newDoc, newSelection }) {
    const moved = lines.map(({ from, indent }) => ({ from: changes.mapPos(from), indent }));
    if (effects.some((effect) => effect.is(settle))) {
      const current = newDoc.lineAt(newSelection.main.head);
      return newSelection.main.empty && moved.some(({ from }) => from === current.from)
        ? [awaitedOf(current)]
        : [];
    }
    const intact = moved.filter(({ from, indent }) => {
      const line = newDoc.lineAt(from);
      return line.from === from && indentOf(line.text) === indent;
    });
    return intact.concat(effects.flatMap((effect) => (effect.is(request) ? effect.value : [])));
  },
});

function indentSelection(view: EditorView): boolean {
  const { doc, selection } = view.state;
  const [first, last] = [selection.main.from, selection.main.to].map((offset) => doc.lineAt(offset).number);
  const lines = Array.from({ length: last - first + 1 }, (_, index) => doc.line(first + index));
  const wanted = lines.filter(({ text }) => first === last || text.trim() !== "");
  view.dispatch({ effects: request.of(wanted.map(awaitedOf)) });
  return true;
}

/** `indents` must be those of the view's present text. */
export function indentAwaitedLines(view: EditorView, indents: readonly Indent[]): void {
  const { state } = view;
  const numbers = new Set(state.field(awaited).map(({ from }) => state.doc.lineAt(from).number - 1));
  if (numbers.size === 0) return;
  const given = new Map<number, string>();
  const indentAt = (number: number): string => given.get(number) ?? indentOf(state.doc.line(number + 1).text);
  const edits = [...numbers]
    .sort((a, b) => a - b)
    .flatMap((number) => {
      const line = state.doc.line(number + 1);
      const old = indentOf(line.text);
      const insert = indents[number] ? indentFor(indents[number], indentAt) : old;
      given.set(number, insert);
      return insert === old ? [] : [{ from: line.from, to: line.from + old.length, insert }];
    });
  const changes = state.changes(edits);
  const selection = changes.empty ? undefined : state.selection.map(changes, 1);
  view.dispatch({ changes, selection, effects: settle.of(null) });
}

export const indenting: Extension = [
  awaited,
  keymap.of([
    { key: "Enter", run: (view) => insertNewlineKeepIndent(view) && indentSelection(view) },
    { key: "Mod-Alt-\\", run: indentSelection },
  ]),
];
