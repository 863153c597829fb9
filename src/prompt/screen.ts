// A terminal's screen: what the text sent to it has done to its cursor and its modes.

import { advance } from "./characters.ts";
import { ESC } from "./keys.ts";

export const CSI = `${ESC}[`;

export interface Display {
  /** Shows text, in which a line feed starts a new line. */
  write(text: string): void;
  columns(): number;
  rows(): number;
}

const TAB_STOP = 8;
const PART = new RegExp(`${ESC}\\[([0-?]*)[ -/]*([@-~])|\\p{Cc}|\\P{Cc}+`, "gu");
const UNFINISHED = new RegExp(`${ESC}(\\[[0-?]{0,32})?$`);

/** The private modes that a terminal starts with: wrapping lines, and showing the cursor. */
const MODES_ON = ["7", "25"];

export class Screen {
  #column = 0;
  #unfinished = "";
  /** For each setting that has been changed, the sequence that undoes it. */
  readonly #undo = new Map<string, string>();

  constructor(readonly display: Display) {}

  get columns(): number {
    return this.display.columns();
  }

  get column(): number {
    return this.#column % this.columns;
  }

  write(text: string): void {
    this.observe(text);
    if (text) this.display.write(text);
  }

  /** Takes note of text that reaches the terminal by another way. */
  observe(sent: string): void {
    const text = this.#unfinished + sent;
    this.#unfinished = UNFINISHED.exec(text)?.[0] ?? "";
    // Without escape sequences only the last line matters.
    const start = text.includes(ESC) ? 0 : Math.max(text.lastIndexOf("\n"), 0);
    const whole = text.slice(start, text.length - this.#unfinished.length);
    for (const [part, parameters, command] of whole.matchAll(PART)) {
      if (command) this.#obey(command, parameters);
      else if (part === "\n" || part === "\r") this.#column = 0;
      else if (part === "\b") this.#column = Math.max(this.#column - 1, 0);
      else if (part === "\t") this.#column += TAB_STOP - (this.column % TAB_STOP);
      else this.#column = advance(this.#column, part);
    }
  }

  #obey(command: string, parameters: string): void {
    const [first, second] = parameters.split(";").map((text) => Number(text) || 1);
    if (command === "H" || command === "f") this.#column = (second ?? 1) - 1;
    else if (command === "G") this.#column = first - 1;
    else if (command === "C") this.#column += first;
    else if (command === "D") this.#column = Math.max(this.column - first, 0);
    else if (command === "m") this.#note("colours", !/^0*$/.test(parameters), `${CSI}0m`);
    else if ("hl".includes(command) && parameters.startsWith("?")) {
      for (const mode of parameters.slice(1).split(";")) {
        const original = MODES_ON.includes(mode) ? "h" : "l";
        this.#note(mode, command !== original, `${CSI}?${mode}${original}`);
      }
    }
  }

  #note(setting: string, isChanged: boolean, undo: string): void {
    if (isChanged) this.#undo.set(setting, undo);
    else this.#undo.delete(setting);
  }

  /** Goes to the start of a line, unless the cursor is there. */
  startLine(): void {
    if (this.#column > 0) this.write("\n");
  }

  /** Undoes colours, a hidden cursor, the alternate screen and other modes. */
  restore(): void {
    this.write([...this.#undo.values()].join(""));
  }
}
