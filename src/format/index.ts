// The formatter's entry, which needs nothing of Node. A `Workspace` is the Forth: it loads the text, in isolation.
//
//   const workspace = await Workspace.create({ installation: { sources } });
//   workspace.setText("/main.fs", ": t\n1 ;  \n");
//   const { edits, left } = await format(workspace, "/main.fs");
//   applyEdits(": t\n1 ;  \n", edits);       // ": t\n  1 ;\n"
//   await indents(workspace, "/main.fs");    // by line: [{}, { like: 0, levels: 1, … }, { like: 0 }]
//
// `format` is for a Format command. It changes only what is sure to be code, and `left` says what else it would have
// changed. `indents` is for typing: it follows the lines above as they stand, and also guesses in unfinished code.
// Both use the load that the workspace has already made for diagnostics or tokens.

import type { Workspace } from "../lsp/analysis/index.ts";
import { type Edit, editsOf } from "./edits.ts";
import { type Indent, indentsOf } from "./indenting.ts";
import { leftIn, type Stretch } from "./reach.ts";

export { applyEdits, type Edit } from "./edits.ts";
export { type Indent, indentFor, indentOf } from "./indenting.ts";

/** Lines that stay as they are. They count from 0. */
export interface Left {
  readonly first: number;
  readonly last: number;
  /** A sentence that says which they are, and why. */
  readonly note: string;
}

export interface Formatting {
  /** In the order of the text. */
  readonly edits: readonly Edit[];
  readonly left: readonly Left[];
}

function leftOf({ first, last, reason }: Stretch): Left {
  const lines =
    first === last
      ? `line ${first + 1} is left as it is`
      : `lines ${first + 1} to ${last + 1} are left as they are`;
  return { first, last, note: `${lines}: ${reason}` };
}

/** Rejects if the file as a whole cannot be formatted. */
export async function format(workspace: Workspace, path: string): Promise<Formatting> {
  const file = (await workspace.view(path))?.file;
  if (!file)
    throw new Error("it cannot be loaded: it is too large, or not in the encoding of its byte-order mark");
  if (!workspace.mayChange(file)) throw new Error("it has changed while it was being loaded");
  const stretches = leftIn(file.layout, file.text.lines);
  const guesses = editsOf(file.layout, file.text.lines, []);
  const changed = new Set(guesses.map(({ line }) => line));
  function isWorthSaying({ first, last, isDoubt }: Stretch): boolean {
    for (let line = first; line <= last; line++) if (changed.has(line)) return true;
    return !isDoubt;
  }
  return {
    edits: stretches.length > 0 ? editsOf(file.layout, file.text.lines, stretches) : guesses,
    left: stretches.filter(isWorthSaying).map(leftOf),
  };
}

/** By line. `indentFor` turns one into blanks. */
export async function indents(workspace: Workspace, path: string): Promise<Indent[]> {
  const file = (await workspace.view(path))?.file;
  return file ? indentsOf(file.layout, file.text.lines.length) : [];
}
