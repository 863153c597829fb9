// What may be typed at a place, and what may have been meant there. Each loads the program once more, and asks Forth
// when it has come to that place.

import { type Description, describe, effectOf } from "./describing.ts";
import type { Diagnostic, WordKind } from "./facts.ts";
import { UNDEFINED } from "./problems.ts";
import { Wish } from "./recorder.ts";
import { type Position, type Range, rangeOf } from "./text.ts";
import type { Workspace } from "./workspace.ts";

export interface Completion {
  readonly name: string;
  readonly kind: WordKind;
  readonly effect: string;
  describe(): Description;
}

export interface Fix {
  readonly diagnostic: Diagnostic;
  readonly replacement: string;
}

/** Stands at the cursor. No program defines it. */
const CURSOR = "\x7f";

/** The words that can be found at a position, the nearest first, and the text that one of them would replace. */
export async function completions(
  workspace: Workspace,
  path: string,
  position: Position,
): Promise<{ range: Range; items: Completion[] } | undefined> {
  const { system } = workspace;
  const text = workspace.documents.get(path);
  const entry = await workspace.entryOf(path);
  if (!text) return undefined;
  const span = text.runAround(position);
  const texts = new Map([[path, text.replaced([span], CURSOR)]]);
  const program = await workspace.reload(entry, texts, {
    isQuick: true,
    probe: { path, span, wish: Wish.Names },
  });
  const typed = { ...span, end: Math.max(span.start, Math.min(position.character, span.end)) };
  const isUpperCase = /[A-Z]/.test(text.slice(typed)) && !/[a-z]/.test(text.slice(typed));
  const items = [...new Map(program.visible.map(({ name, word }) => [name, word]))].map(([name, word]) => ({
    name: isUpperCase && word.isSystem ? name.toUpperCase() : name,
    kind: word.kind,
    effect:
      word.definition || !word.isSystem
        ? effectOf(program, word).declared
        : system.titleOf(word.nt).slice(name.length + 1),
    describe: () => describe(system, program, word),
  }));
  return { range: rangeOf(typed), items };
}

/** How many undefined words in a range get their suggestions worked out on request. */
const MAX_PROBES = 3;

/** The replacements for the undefined words on the lines of a range. */
export async function fixes(workspace: Workspace, path: string, { start, end }: Range): Promise<Fix[]> {
  const view = await workspace.view(path);
  const isInRange = ({ code, range }: Diagnostic): boolean =>
    code === UNDEFINED && range.start.line >= start.line && range.start.line <= end.line;
  const distance = ({ range }: Diagnostic): number =>
    Math.max(range.start.character - start.character, start.character - range.end.character, 0);
  const found: Fix[] = [];
  let probes = 0;
  for (const diagnostic of view?.file.diagnostics
    .filter(isInRange)
    .sort((a, b) => distance(a) - distance(b)) ?? []) {
    let { suggestions } = diagnostic;
    if (view && !suggestions && probes++ < MAX_PROBES) {
      const span = view.file.text.runAround(diagnostic.range.start);
      const probe = { path, span, wish: Wish.Advice };
      const program = await workspace.reload(view.program.entry, new Map(), { isQuick: true, probe });
      suggestions = program.files.get(path)?.diagnostics.find((each) => each.suggestions)?.suggestions;
    }
    for (const replacement of suggestions ?? []) found.push({ diagnostic, replacement });
  }
  return found;
}
