// The server's formatting requests. A level is two spaces, whatever the editor's options say.

import type { Position, Range, ServerCapabilities, TextEdit } from "vscode-languageserver/node.js";
import { type Edit, format, indentFor, indentOf, indents } from "../format/index.ts";
import type { Workspace } from "./analysis/index.ts";
import { rangeOf } from "./analysis/text.ts";

export const FORMATTING: ServerCapabilities = {
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
  documentOnTypeFormattingProvider: { firstTriggerCharacter: "\n" },
};

const textEditOf = (edit: Edit): TextEdit => ({ range: rangeOf(edit), newText: edit.text });

/** A range that ends at the start of a line does not hold that line. */
const holds = ({ start, end }: Range, line: number): boolean =>
  line >= start.line && (line < end.line || line === start.line || (line === end.line && end.character > 0));

/** With no range, it is the whole text. `tell` gets a note of the lines in it that are left as they are. */
export async function formatRange(
  workspace: Workspace,
  path: string,
  tell: (note: string) => void,
  range?: Range,
): Promise<TextEdit[]> {
  const { edits, left } = await format(workspace, path);
  for (const { first, last, note } of left)
    if (!range || (first <= range.end.line && last >= range.start.line)) tell(`${path}: ${note}`);
  return edits.filter(({ line }) => !range || holds(range, line)).map(textEditOf);
}

/** Indents the line that Enter has begun, and the one before if that starts with a word such as THEN. */
export async function formatNewLine(
  workspace: Workspace,
  path: string,
  { line }: Position,
): Promise<TextEdit[]> {
  const wanted = await indents(workspace, path);
  const indentAt = (at: number): string => indentOf(workspace.documents.get(path)?.line(at) ?? "");
  const edits: Edit[] = [];
  for (const at of wanted[line - 1]?.isAtEdge ? [line - 1, line] : [line]) {
    if (!wanted[at]) continue;
    const text = indentFor(
      wanted[at],
      (like) => edits.find((edit) => edit.line === like)?.text ?? indentAt(like),
    );
    if (text !== indentAt(at)) edits.push({ line: at, start: 0, end: indentAt(at).length, text });
  }
  return edits.map(textEditOf);
}
