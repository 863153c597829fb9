// Edits one line, or a definition from the history: takes keys until one of them ends it.

import { charactersOf } from "./characters.ts";
import { type Completer, commonStart, listNames } from "./completion.ts";
import { changeLine, control, cursorKey, EDITS, insert, type Line, startOfWord } from "./editing.ts";
import { type History, nextStarting, searchBack } from "./history.ts";
import { CTRL_C, isEnter, type Key } from "./keys.ts";
import { LineView } from "./line-view.ts";
import { CSI, type Screen } from "./screen.ts";

/** How an edit ends: with its lines, by Ctrl-C, or by Ctrl-D on an empty line. */
export type Answer = { readonly lines: readonly string[] } | "cancelled" | "end";

export interface Question {
  readonly prompt: string;
  readonly history: History;
  /** Whether the line belongs to the newest entry of the history. */
  readonly isContinued?: boolean;
  /** Without it, Tab is a character like any other. */
  readonly complete?: Completer;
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
    this.#place = question.history.entries.length;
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
  press({ text: key, isPasted }: Key): Answer | undefined {
    if (this.#search && this.#pressInSearch(key, this.#search)) return undefined;
    this.#search = undefined;
    if (isEnter(key)) return this.#enter();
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
    else if (OLDER.includes(key)) this.#step(-1);
    else if (NEWER.includes(key)) this.#step(1);
    else if (key === control("R")) this.#search = { text: "", hasFailed: false, from: this.#place };
    else if (key === control("L")) this.#clearScreen();
    else this.#line = EDITS.get(key)?.(this.#line) ?? this.#line;
    return undefined;
  }

  /** Only the first line stays on the screen. Each of the others will get a prompt of its own. */
  #enter(): Answer {
    const lines = this.#text.split("\n");
    this.#line = { ...this.#line, before: lines[0], after: "" };
    this.leave();
    return { lines };
  }

  /** Up or Down. Once the cursor has left the end of an entry, they move between its lines first. */
  #step(step: 1 | -1): void {
    const { history } = this.question;
    const moved = this.#line.after === "" ? undefined : changeLine(this.#line, step);
    if (moved) {
      this.#line = moved;
      return;
    }
    const end = history.entries.length;
    const typed = this.#place === end ? this.#text : (this.#drafts.get(end) ?? "");
    this.#visit(nextStarting(history, this.#place, step, typed, this.#text));
  }

  #clearScreen(): void {
    this.screen.write(`${CSI}H${CSI}2J`);
    this.redraw();
  }

  #visit(place: number): void {
    const { entries } = this.question.history;
    if (place < 0 || place > entries.length) return;
    this.#drafts.set(this.#place, this.#text);
    this.#place = place;
    this.#line = { ...this.#line, before: this.#drafts.get(place) ?? entries[place], after: "" };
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

  #complete(complete: Completer): void {
    const { before, after } = this.#line;
    const head = before.slice(0, startOfWord(before));
    const prefix = before.slice(head.length);
    const names = complete(prefix, head);
    if (names.length === 0) {
      if (prefix === "") this.#line = insert(this.#line, "\t");
      return;
    }
    // A word can end in a slash too, but only a folder has other completions than itself.
    const isWhole =
      names.length === 1 && (!names[0].endsWith("/") || complete(names[0], head)[0] === names[0]);
    const word = commonStart(names) + (isWhole && !/^[ \t]/.test(after) ? " " : "");
    if (names.length === 1 || word.length > prefix.length) {
      this.#line = { ...this.#line, before: head + word };
      return;
    }
    this.leave();
    this.screen.write(listNames(names, this.screen.columns));
    this.redraw();
  }
}
