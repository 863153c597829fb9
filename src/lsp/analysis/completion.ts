// What may be typed at a place, and what may have been meant there.

import { type Description, describe, effectOf } from "./describing.ts";
import { type Diagnostic, type FileFacts, Role, type WordKind } from "./facts.ts";
import { UNDEFINED } from "./problems.ts";
import { membersAt } from "./scopes.ts";
import { type Position, type Range, rangeOf, SourceText } from "./text.ts";
import type { View, Workspace } from "./workspace.ts";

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

/** A load of more steps than these takes too long to wait for between two keys. */
const QUICK_STEPS = 8_000_000;

export const isSlowToLoad = ({ program }: View): boolean => program.steps > QUICK_STEPS;

/** Where a position of `text` was in `old`. Within what has been changed, that is where the change begins. */
function placeIn(old: SourceText, text: SourceText, { line, character }: Position): Position {
  const first = text.lines.findIndex((each, i) => each !== old.lines[i]);
  if (first < 0 || line < first) return { line, character };
  const shift = old.lines.length - text.lines.length;
  const last = text.lines.findLastIndex((each, i) => each !== old.lines[i + shift]);
  if (line > Math.max(last, first)) return { line: line + shift, character };
  let same = 0;
  while (same < text.line(first).length && text.line(first)[same] === old.line(first)[same]) same++;
  return { line: first, character: line === first ? Math.min(character, same) : same };
}

/** Whether what starts at a position is a part of a comment or a string, or the name of a new word. */
function isText({ tokens, text }: FileFacts, { line, character }: Position): boolean {
  const token = tokens[line]?.findLast(({ start }) => start <= character);
  if (!token) return false;
  if (token.isDefinition) return character < token.end;
  if (token.role !== Role.Comment && token.role !== Role.String) return false;
  if (token.word && token.start === character) return false;
  return character < token.end || (token.role === Role.Comment && text.slice(token).startsWith("\\"));
}

/**
 * The words that can be found at a position, the nearest first, and the text that one of them would replace.
 * `newerText` is what the file has been changed to since it was loaded.
 */
export function completions(
  { system, program, file }: View,
  position: Position,
  newerText?: string,
): { range: Range; items: Completion[] } {
  const text = newerText === undefined ? file.text : new SourceText(newerText);
  const span = text.runAround(position);
  const typed = { ...span, end: Math.max(span.start, Math.min(position.character, span.end)) };
  const isUpperCase = /[A-Z]/.test(text.slice(typed)) && !/[a-z]/.test(text.slice(typed));
  const place = placeIn(file.text, text, rangeOf(span).start);
  const isKnownPlace =
    file.text.line(place.line).slice(0, place.character) === text.line(span.line).slice(0, span.start);
  const members = isKnownPlace && isText(file, place) ? [] : membersAt(file, place, system.members());
  const unchecked = { ...program, inspector: undefined };
  const items = members.map(({ name, word }) => ({
    name: isUpperCase && word.isSystem ? name.toUpperCase() : name,
    kind: word.kind,
    effect:
      word.definition || !word.isSystem
        ? effectOf(unchecked, word).declared
        : system.titleOf(word.nt).slice(name.length + 1),
    describe: () => describe(system, program, word),
  }));
  return { range: rangeOf(typed), items };
}

/** How many undefined words in a range get their suggestions worked out on request. Each takes a load. */
const MAX_PROBES = 3;

/** The replacements for the undefined words on the lines of a range. */
export async function fixes(
  workspace: Workspace,
  path: string,
  { start, end }: Range,
  signal?: AbortSignal,
): Promise<Fix[]> {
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
      const probe = { path, span };
      const program = await workspace.reload(view.program.entry, new Map(), { isQuick: true, probe, signal });
      suggestions = program.files.get(path)?.diagnostics.find((each) => each.suggestions)?.suggestions;
    }
    for (const replacement of suggestions ?? []) found.push({ diagnostic, replacement });
  }
  return found;
}
