// The blanks that each line is to start and end with. Lines go to their levels, unless the author has lined them up
// in a way that no structure explains.

import type { CodeLine, Layout, Structure } from "../lsp/analysis/layout.ts";
import type { Span } from "../lsp/analysis/text.ts";
import { indentFor, indentIn, indentOf } from "./indenting.ts";
import type { Stretch } from "./reach.ts";

/** Blanks that take the place of others. */
export interface Edit extends Span {
  readonly text: string;
}

const TAB_WIDTH = 8;

/** A byte-order mark stays where it is, before the indentation. */
const startOf = (text: string): number => (text.startsWith("\ufeff") ? 1 : 0);

function endOf(text: string): number {
  let end = text.length;
  while (text[end - 1] === " " || text[end - 1] === "\t") end--;
  return end;
}

const widthOf = (text: string): number =>
  [...text].reduce((width, char) => width + (char === "\t" ? TAB_WIDTH - (width % TAB_WIDTH) : 1), 0);

const isDeeper = (indent: string, than: string): boolean => indent !== than && indent.startsWith(than);

/** What is known of the lines that lie directly in one structure, or in none. */
class Body {
  /** The length of the longest number that a line starts with, by the column in which that ends. */
  readonly numbers = new Map<number, number>();
  /** The last line of code that is not part of another's block. */
  head?: CodeLine;
  /** The last line that has been put at the body's level or deeper. */
  last?: number;
}

class Indenter {
  readonly #old: string[];
  /** As far as it has been worked out. */
  readonly #new: string[];
  readonly #bodies = new Map<Structure | undefined, Body>();
  /** The last line that has been put beneath the comment at the end of another. */
  #beneath?: number;

  constructor(
    private readonly code: Layout["code"],
    private readonly lines: readonly string[],
  ) {
    this.#old = lines.map((text) => indentOf(text.slice(startOf(text))));
    this.#new = [...this.#old];
  }

  /** To be called for all lines that may move, before any does. */
  survey({ first, firstKind, within }: CodeLine): void {
    if (firstKind !== "number") return;
    const { numbers } = this.#bodyOf(within);
    numbers.set(first.end, Math.max(numbers.get(first.end) ?? 0, first.end - first.start));
  }

  /** To be called in the order of the text. */
  place(line: CodeLine, mayMove: boolean): string {
    const number = line.first.line;
    const body = this.#bodyOf(line.within);
    const inBlock = this.#inBlock(line, body);
    const isAtEdge = line.edge === "first" || this.#isOutdented(line, body);
    if (mayMove) {
      this.#new[number] = isAtEdge
        ? this.#levelOf(line, true)
        : (this.#underComment(line) ?? inBlock ?? this.#levelOf(line, false) + this.#padding(line, body));
      if (!isAtEdge) body.last = number;
    }
    if (line.hasCode && inBlock === undefined) body.head = isAtEdge ? undefined : line;
    return this.#new[number];
  }

  #bodyOf(structure: Structure | undefined): Body {
    const body = this.#bodies.get(structure) ?? new Body();
    this.#bodies.set(structure, body);
    return body;
  }

  #levelOf({ within }: CodeLine, isAtEdge: boolean): string {
    return within ? indentFor(indentIn(within, isAtEdge), (line) => this.#new[line]) : "";
  }

  /** Whether the author has put a line such as `cell +loop` under the one that began the loop. */
  #isOutdented({ first, edge, within }: CodeLine, { last }: Body): boolean {
    if (edge !== "later" || !within || last === undefined) return false;
    const indent = this.#old[first.line];
    const isUnderOpener = within.isInHeading || indent === this.#old[within.line];
    return isUnderOpener && isDeeper(this.#old[last], indent);
  }

  /** A table, a class or a branch of [IF] keeps its shape, and moves with the line that it begins on. */
  #inBlock({ first, hasCode, within }: CodeLine, { head }: Body): string | undefined {
    const isOpen = head && (head.mayBeginBlock || head.leavesWork || (!hasCode && !within));
    const from = within?.kind === "record" ? within.line : isOpen ? head.first.line : undefined;
    const indent = this.#old[first.line];
    if (from === undefined || !isDeeper(indent, this.#old[from])) return undefined;
    return this.#new[from] + indent.slice(this.#old[from].length);
  }

  /** A comment that goes on beneath one at the end of a line stays beneath it. */
  #underComment({ first, hasCode }: CodeLine): string | undefined {
    const above = first.line - 1;
    const { comment } = this.code[above] ?? {};
    if (hasCode || comment === undefined || !(this.code[above]?.hasCode || this.#beneath === above))
      return undefined;
    const text = this.lines[above].slice(startOf(this.lines[above]), comment);
    if (widthOf(text) !== widthOf(this.#old[first.line])) return undefined;
    this.#beneath = first.line;
    if (this.#new[above] === this.#old[above]) return this.#old[first.line];
    return " ".repeat(widthOf(this.#new[above] + text.slice(this.#old[above].length)));
  }

  /** Numbers that end in one column go on doing so. */
  #padding({ first, firstKind }: CodeLine, { numbers }: Body): string {
    const length = first.end - first.start;
    return firstKind === "number" ? " ".repeat((numbers.get(first.end) ?? length) - length) : "";
  }
}

/** The lines that a word has read or skipped stay as they are, and so do those of `left`. */
export function editsOf(
  { code, data, skipped }: Layout,
  lines: readonly string[],
  left: readonly Stretch[],
): Edit[] {
  const mayChange = lines.map(
    (_, line) => !data.has(line) && (code[line] !== undefined || !skipped.has(line)),
  );
  for (const { first, last } of left) mayChange.fill(false, first, last + 1);
  const indenter = new Indenter(code, lines);
  for (const [number, line] of code.entries()) if (line && mayChange[number]) indenter.survey(line);

  return lines.flatMap((text, number) => {
    const edits: Edit[] = [];
    const line = code[number];
    const indent = line && indenter.place(line, mayChange[number]);
    const start = startOf(text);
    const old = indentOf(text.slice(start));
    if (indent !== undefined && indent !== old)
      edits.push({ line: number, start, end: start + old.length, text: indent });
    if (mayChange[number] && !line?.endsInText && endOf(text) < text.length)
      edits.push({ line: number, start: endOf(text), end: text.length, text: "" });
    return edits;
  });
}

/** Each line keeps the end that it has. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const parts = text.split(/(\r\n|\r|\n)/);
  for (const { line, start, end, text: blanks } of edits.toReversed()) {
    const old = parts[2 * line];
    parts[2 * line] = old.slice(0, start) + blanks + old.slice(end);
  }
  return parts.join("");
}
