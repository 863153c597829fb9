// What is shown of a whole file: its diagnostics, its tokens, its definitions, and the stack after each line.

import { effectOf } from "./describing.ts";
import type { Diagnostic, FileFacts, Token, WordKind } from "./facts.ts";
import { programsMentioning } from "./navigation.ts";
import type { Program } from "./program.ts";
import { stacksOf } from "./stacks.ts";
import { comparePositions, isBefore, type Position, type Range, rangeOf } from "./text.ts";
import type { View, Workspace } from "./workspace.ts";

export interface WordSymbol {
  readonly name: string;
  readonly kind: WordKind;
  readonly effect: string;
  readonly path: string;
  /** The whole definition, and its name. */
  readonly range: Range;
  readonly nameRange: Range;
}

export interface StackHint {
  readonly position: Position;
  readonly text: string;
}

/** How many programs are loaded to find the words that match a query. */
const MAX_SEARCHED = 30;

export const diagnosticsIn = (view: View | undefined): Diagnostic[] =>
  view?.file.diagnostics.toSorted((a, b) => comparePositions(a.range.start, b.range.start)) ?? [];

export async function diagnostics(workspace: Workspace, path: string): Promise<Diagnostic[]> {
  return diagnosticsIn(await workspace.view(path));
}

/** In the order of the text. None overlaps another. */
export async function tokens(workspace: Workspace, path: string): Promise<Token[]> {
  const lines = (await workspace.view(path))?.file.tokens ?? [];
  return lines.flatMap((line = []) => {
    let end = 0;
    return line.filter((token) => {
      if (token.start < end) return false;
      end = token.end;
      return true;
    });
  });
}

function symbolsIn(program: Program, { words, path }: FileFacts): WordSymbol[] {
  return [...new Map(words.map((word) => [word.key, word])).values()].flatMap((word) => {
    const { kind, definition } = word;
    if (!definition?.name || kind === "local") return [];
    const { name, span, definer, end } = definition;
    const nameRange = rangeOf(span);
    const isLonger = end.line > span.line || (end.line === span.line && end.character > span.end);
    const range = {
      start: rangeOf(isBefore(span, definer) ? span : definer).start,
      end: isLonger ? end : nameRange.end,
    };
    return {
      name,
      kind,
      effect: effectOf({ ...program, inspector: undefined }, word).declared,
      path,
      range,
      nameRange,
    };
  });
}

export async function symbols(workspace: Workspace, path: string): Promise<WordSymbol[]> {
  const view = await workspace.view(path);
  return view ? symbolsIn(view.program, view.file) : [];
}

/** The words of the workspace whose names hold `query`. */
export async function findSymbols(
  workspace: Workspace,
  query: string,
  signal?: AbortSignal,
): Promise<WordSymbol[]> {
  const [open] = workspace.documents.keys();
  const first = open === undefined ? undefined : await workspace.view(open);
  const { programs } = await programsMentioning(workspace, query, first, signal, MAX_SEARCHED);
  const byFile = new Map<string, WordSymbol[]>();
  for (const program of programs) {
    for (const file of program.files.values())
      if (!byFile.has(file.path)) byFile.set(file.path, symbolsIn(program, file));
  }
  return [...byFile.values()].flat().filter(({ name }) => name.toLowerCase().includes(query.toLowerCase()));
}

export async function stackHints(
  workspace: Workspace,
  path: string,
  { start, end }: Range,
): Promise<StackHint[]> {
  const view = await workspace.view(path);
  if (!view) return [];
  const { file, program } = view;
  const isShown = (line: number): boolean => line >= start.line && line <= end.line;
  const stacks = new Map<number, string>();
  for (const code of file.code.filter(({ lineEnds }) => lineEnds.some(({ line }) => isShown(line)))) {
    const known = program.inspector ? stacksOf(program.inspector.checker, code) : [];
    for (const [line, text] of known) stacks.set(line, text);
  }
  let before = "";
  for (const [line, text] of file.stacks) {
    if (text && text !== before && !stacks.has(line)) stacks.set(line, text);
    before = text;
  }
  return [...stacks]
    .filter(([line]) => isShown(line))
    .sort(([a], [b]) => a - b)
    .map(([line, text]) => ({ position: { line, character: file.text.line(line).trimEnd().length }, text }));
}
