// Edits one line: takes keys until one of them ends it.

import { charactersOf } from "./characters.ts";
import { commonStart, listNames } from "./completion.ts";
import { control, cursorKey, EDITS, insert, type Line, startOfWord } from "./editing.ts";
import { type History, remember, searchBack } from "./history.ts";
import { CTRL_C, type Key } from "./keys.ts";
import { LineView } from "./line-view.ts";
import { CSI, type Screen } from "./screen.ts";

/** How an edit ends: with a line, by Ctrl-C, or by Ctrl-D on an empty line. */
export type Entry = { readonly line: string } | "cancelled" | "end";

export interface Question {
  readonly prompt: string;
  readonly history: History;
  /** The names that start with `prefix`. Without it, Tab is a character like any other. */
  readonly complete?: (prefix: string) => readonly string[];
}

const OLDER = [control("P"), ...cursorKey("A")];
const NEWER = [control("N"), ...cursorKey("B")];

const isText = (key: string): boolean => !/^\p{Cc}/u.test(key);

export class LineEditor {
  #line: Line = { before: "", after: "", cut: "" };
  #view: LineView;
  /** The place in the history, and the text of each place that has been visited. */
  #place: number;
  readonly #drafts = new Map<number, string>();
  /** Set while Ctrl-R is at work. */
  #search?: { text: string; hasFailed: boolean; from: number };

  constructor(
    readonly screen: Screen,
    readonly question: Question,
  ) {
    this.#view = new LineView(screen);
    this.#place = question.history.lines.length;
  }

  get #text(): string {
    return this.#line.before + this.#line.after;
  }

  get isEmpty(): boolean {
    return this.#text === "";
  }

  draw(): void {
    const search = this.#search;
    const prompt = search ? `${search.hasFailed ? "no match" : "search"} "${search.text}": ` : undefined;
    this.#view.draw((prompt ?? this.question.prompt) + this.#line.before, this.#line.after);
  }

  /** Draws all of the line anew, where the cursor now is. */
  redraw(): void {
    this.#view = new LineView(this.screen);
    this.draw();
  }

  /** Leaves the line on the screen, with `mark` at its end, and goes to the next. */
  leave(mark = ""): void {
    this.#view.draw(this.question.prompt + this.#text + mark, "");
    this.screen.write("\n");
  }

  /** Acts on a key. The screen may lag behind until `draw`. */
  press({ text: key, isPasted }: Key): Entry | undefined {
    if (this.#search && this.#pressInSearch(key, this.#search)) return undefined;
    this.#search = undefined;
    if (key === "\r" || key === "\n") return this.#enter();
    if (key === CTRL_C) {
      this.leave("^C");
      return "cancelled";
    }
    if (key === control("D") && this.isEmpty) {
      this.leave();
      return "end";
    }
    if (key === "\t" && !isPasted && this.question.complete) this.#complete(this.question.complete);
    else if (key === "\t" || isText(key)) this.#line = insert(this.#line, key);
    else if (OLDER.includes(key)) this.#visit(this.#place - 1);
    else if (NEWER.includes(key)) this.#visit(this.#place + 1);
    else if (key === control("R")) this.#search = { text: "", hasFailed: false, from: this.#place };
    else if (key === control("L")) this.#clearScreen();
    else this.#line = EDITS.get(key)?.(this.#line) ?? this.#line;
    return undefined;
  }

  #enter(): Entry {
    this.leave();
    remember(this.question.history, this.#text);
    return { line: this.#text };
  }

  #clearScreen(): void {
    this.screen.write(`${CSI}H${CSI}2J`);
    this.redraw();
  }

  #visit(place: number): void {
    const { lines } = this.question.history;
    if (place < 0 || place > lines.length) return;
    this.#drafts.set(this.#place, this.#text);
    this.#place = place;
    this.#line = { ...this.#line, before: this.#drafts.get(place) ?? lines[place], after: "" };
  }

  /** Returns false for a key that ends the search and has its usual effect. */
  #pressInSearch(key: string, { text, from }: { text: string; from: number }): boolean {
    if (isText(key)) this.#find(text + key, this.#place + 1, from);
    else if (key === control("R")) this.#find(text, this.#place, from);
    else if (key === "\x7f" || key === "\b") this.#find(charactersOf(text).slice(0, -1).join(""), from, from);
    else if (key === control("G")) {
      this.#visit(from);
      this.#search = undefined;
    } else return false;
    return true;
  }

  #find(text: string, end: number, from: number): void {
    const found = searchBack(this.question.history, text, end);
    this.#search = { text, hasFailed: found < 0, from };
    this.#visit(found);
  }

  #complete(complete: (prefix: string) => readonly string[]): void {
    const { before, after } = this.#line;
    const prefix = before.slice(startOfWord(before));
    if (prefix === "") {
      this.#line = insert(this.#line, "\t");
      return;
    }
    const names = complete(prefix);
    if (names.length === 0) return;
    const word = names.length > 1 ? commonStart(names) : names[0] + (/^\s/.test(after) ? "" : " ");
    if (names.length === 1 || word.length > prefix.length) {
      this.#line = { ...this.#line, before: before.slice(0, -prefix.length) + word };
      return;
    }
    this.leave();
    this.screen.write(listNames(names, this.screen.columns));
    this.redraw();
  }
}
