// A file's lines, and the way from Forth's offsets, which count bytes, to an editor's, which count UTF-16 units.

import { isUtf16, markedEncoding } from "../../host/encodings.ts";
import { decodeExactly, encodeExactly, hasRawBytes, shown } from "../../host/text.ts";

/** Both numbers count from 0, as in the Language Server Protocol. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Location {
  readonly path: string;
  readonly range: Range;
}

/** A part of one line. */
export interface Span {
  readonly line: number;
  readonly start: number;
  readonly end: number;
}

export const rangeOf = ({ line, start, end }: Span): Range => ({
  start: { line, character: start },
  end: { line, character: end },
});

const BYTE_ORDER_MARK = "\ufeff";
const LINE_END = /\r\n|\r|\n/;
const NOT_ASCII = /[^\0-\x7f]/;

const isBlank = (text: string, at: number): boolean => !(text.charCodeAt(at) > 32);

function lengthInBytes(code: number): number {
  if (code < 0x80 || hasRawBytes(String.fromCodePoint(code))) return 1;
  if (code < 0x800) return 2;
  return code < 0x10000 ? 3 : 4;
}

/**
 * A file's text, without a byte-order mark at its start. A byte that is not UTF-8 takes one column, as it does in an
 * editor, whether that shows a letter of some code page for it or U+FFFD.
 */
export function decodeFile(bytes: Uint8Array): string {
  const marked = markedEncoding(bytes);
  if (marked && isUtf16(marked)) return new TextDecoder(marked.name).decode(bytes);
  return decodeExactly(bytes).replace(/^\ufeff/, "");
}

export class SourceText {
  /** As they are shown. Some editors refuse a whole message that holds a raw byte. */
  readonly lines: readonly string[];
  /** The same, column for column, with their raw bytes. */
  readonly #exactLines: readonly string[];
  readonly #isAscii: boolean;

  constructor(text: string) {
    this.#exactLines = text.split(LINE_END);
    this.lines = hasRawBytes(text) ? this.#exactLines.map(shown) : this.#exactLines;
    this.#isAscii = !NOT_ASCII.test(text);
  }

  /** What Forth is given, so that it counts the lines as the editor does. */
  bytes(): Uint8Array {
    return encodeExactly(this.#exactLines.join("\n"));
  }

  line(line: number): string {
    return this.lines[line] ?? "";
  }

  slice({ line, start, end }: Span): string {
    return this.line(line).slice(start, end);
  }

  /** The span of `length` bytes at a place of Forth's, whose lines count from 1. */
  span(line: number, offset: number, length: number): Span {
    return {
      line: line - 1,
      start: this.#column(line - 1, offset),
      end: this.#column(line - 1, offset + length),
    };
  }

  /** The run of characters that starts at a place of Forth's whose column counts characters, from 1. */
  spanAtColumn(line: number, column: number): Span {
    const text = this.line(line - 1);
    const skipped = column - (text.startsWith(BYTE_ORDER_MARK) ? 0 : 1);
    const start = [...text].slice(0, Math.max(skipped, 0)).join("").length;
    return { ...this.runAround({ line: Math.max(line - 1, 0), character: start }), start };
  }

  /** The characters on both sides of a position, as far as there are no blanks. */
  runAround({ line, character }: Position): Span {
    const text = this.line(line);
    const first = text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
    let start = Math.max(Math.min(character, text.length), first);
    let end = start;
    while (start > first && !isBlank(text, start - 1)) start--;
    while (!isBlank(text, end)) end++;
    return { line, start, end };
  }

  /** A span without the blanks at its ends. It may be empty. */
  trimmed({ line, start, end }: Span): Span {
    const text = this.line(line);
    let [first, last] = [start, Math.min(end, text.length)];
    while (first < last && isBlank(text, first)) first++;
    while (first < last && isBlank(text, last - 1)) last--;
    return { line, start: first, end: Math.max(first, last) };
  }

  /** The text with each span replaced. */
  replaced(spans: readonly Span[], replacement: string): SourceText {
    const lines = [...this.#exactLines];
    for (const { line, start, end } of spans.toSorted((a, b) => b.start - a.start)) {
      const text = lines[line] ?? "";
      lines[line] = text.slice(0, start) + replacement + text.slice(end);
    }
    return new SourceText(lines.join("\n"));
  }

  /** Forth does not see a byte-order mark at the start of a line. */
  #column(line: number, offset: number): number {
    const text = this.#exactLines[line] ?? "";
    if (this.#isAscii) return Math.min(offset, text.length);
    let column = text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
    for (let bytes = 0; bytes < offset && column < text.length; ) {
      const code = text.codePointAt(column) ?? 0;
      bytes += lengthInBytes(code);
      column += code > 0xffff ? 2 : 1;
    }
    return column;
  }
}

export const comparePositions = (a: Position, b: Position): number =>
  a.line - b.line || a.character - b.character;

export const isBefore = (a: Span, b: Span): boolean =>
  a.line < b.line || (a.line === b.line && a.start < b.start);
