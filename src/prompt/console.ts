// A terminal in raw mode, as Forth's input and as the place of the prompt. Node and the page each
// feed it what is typed and give it a display.

import type { Chunk, Input, Purpose } from "../index.ts";
import { inColour, type Paint, plainly, Style } from "./colour.ts";
import type { Completer } from "./completion.ts";
import { control } from "./editing.ts";
import { type History, remember } from "./history.ts";
import { CTRL_C, KeyQueue } from "./keys.ts";
import { type Answer, LineEditor, type Question } from "./line-editor.ts";
import type { Prompter } from "./repl.ts";
import { CSI, type Screen } from "./screen.ts";

export interface ConsoleOptions {
  readonly history: History;
  readonly hasColour: boolean;
  /** Whether the terminal can be asked to mark pasted text. */
  readonly marksPaste: boolean;
  /** Called for a Ctrl-C anywhere but at the prompt. */
  readonly interrupt: () => void;
  /** Told when a line from the prompt starts to run, and when the next is asked for. */
  readonly onBusy?: (isBusy: boolean) => void;
}

/** A read that has yet to be answered. One without an editor wants a key. */
interface Reading {
  readonly answer: (chunk: Chunk) => void;
  readonly editor?: LineEditor;
  readonly isAtPrompt?: boolean;
}

/** Shown when a word, such as [IF], reads further lines of source itself. */
const REFILL_PROMPT = "... ";

/** Answers a read that Forth has given up. */
const NOTHING = "";

/** A paste is over when nothing has come for this long. A marked one says so itself, unless its end is lost. */
const QUIET_MS = 50;
const LOST_END_MS = 2000;

export class Console implements Input, Prompter {
  readonly paint: Paint;
  wasCancelled = false;
  readonly #keys = new KeyQueue();
  /** The rest of a key of several bytes. KEY gets them one by one, so none can stray into a line. */
  #bytes: Uint8Array = new Uint8Array(0);
  readonly #answers: History = { entries: [] };
  #question?: Question;
  #reading?: Reading;
  #hasEnded = false;
  /** Whether the last line of source came as part of a paste. */
  #wasPasted = false;
  /** Told whenever the terminal has sent something. */
  #onReceive?: () => void;

  constructor(
    readonly screen: Screen,
    readonly options: ConsoleOptions,
  ) {
    this.paint = options.hasColour ? inColour : plainly;
  }

  get isAtPrompt(): boolean {
    return this.#reading?.isAtPrompt === true;
  }

  /** Whether it is at the prompt, with no line and no definition begun. */
  get isFresh(): boolean {
    const editor = this.#reading?.editor;
    return this.isAtPrompt && editor?.isEmpty === true && !editor.question.isContinued;
  }

  /** Takes what the terminal has sent. */
  receive(text: string): void {
    this.#keys.add(text);
    this.#onReceive?.();
    this.#serve();
    // The lines typed before a Ctrl-C get their turn first: it may be meant for one of them.
    if (text.includes(CTRL_C)) setTimeout(() => this.#actOnCtrlC());
  }

  /** The terminal has gone. */
  end(): void {
    this.#hasEnded = true;
    this.#serve();
  }

  read(purpose: Purpose): Promise<Chunk> {
    return new Promise((answer) => {
      this.#reading = purpose === "key" ? { answer } : { answer, ...this.#beginLine(purpose) };
      // A Tab that was typed ahead asks Forth for names, which it cannot do from inside Forth's own read.
      queueMicrotask(() => this.#serve());
    });
  }

  ready(): boolean | null {
    if (this.#bytes.length > 0 || !this.#keys.isEmpty) return true;
    return this.#hasEnded ? null : false;
  }

  ask(prompt: string, complete: Completer, isContinued: boolean): void {
    this.#dropRead();
    this.wasCancelled = false;
    this.options.onBusy?.(false);
    this.#question = { prompt, complete, history: this.options.history, isContinued };
  }

  tell(status: string): void {
    this.screen.write(`${this.screen.column > 0 ? " " : ""}${this.paint(Style.Dim, status)}\n`);
  }

  async dropPaste(): Promise<number> {
    this.#dropRead();
    if (!this.#wasPasted) return 0;
    this.#wasPasted = false;
    await this.#waitForQuiet();
    const text = this.#keys.takeAll();
    // Whatever feeds the terminal would wait for ever if the end of its input were lost.
    if (text.endsWith(control("D"))) this.#keys.pasteFirst(control("D"));
    return text.split(/[\r\n]/).filter((line) => /[^\s\p{Cc}]/u.test(line)).length;
  }

  /** A long paste comes in pieces. */
  #waitForQuiet(): Promise<void> {
    return new Promise((done) => {
      let timer: ReturnType<typeof setTimeout> | undefined;
      const finish = (): void => {
        this.#onReceive = undefined;
        done();
      };
      this.#onReceive = () => {
        clearTimeout(timer);
        timer = setTimeout(finish, this.#keys.isInPaste ? LOST_END_MS : QUIET_MS);
      };
      this.#onReceive();
    });
  }

  /** Types `line` at a fresh prompt. Forth reads `unseen` before it, which is in neither the screen nor the history. */
  enter(line: string, unseen: string): void {
    const editor = this.#reading?.editor;
    for (const text of [line, "\r"]) editor?.press({ text, isPasted: false, isRushed: false });
    remember(this.options.history, line);
    this.#wasPasted = false;
    this.#answer(`${unseen} ${line}\n`);
  }

  /** Drops what has been typed ahead. */
  dropKeys(): void {
    this.#keys.takeAll();
  }

  /** Puts the screen in order after a program that has been cut short. */
  tidy(): void {
    this.#dropRead();
    this.screen.restore();
    this.screen.startLine();
  }

  /** Gives up a read that Forth no longer waits for. */
  #dropRead(): void {
    this.#reading?.editor?.leave();
    this.#answer(NOTHING);
  }

  /** Draws the line again, after something else has had the terminal. */
  redraw(): void {
    if (!this.#reading?.editor) return;
    this.#markPaste(true);
    this.#reading.editor.redraw();
  }

  #markPaste(isOn: boolean): void {
    if (this.options.marksPaste) this.screen.write(`${CSI}?2004${isOn ? "h" : "l"}`);
  }

  #beginLine(purpose: Purpose): Omit<Reading, "answer"> {
    this.#bytes = new Uint8Array(0);
    this.#markPaste(true);
    if (purpose === "line") {
      return { editor: new LineEditor(this.screen, { prompt: "", history: this.#answers }) };
    }
    const asked = this.#question;
    this.#question = undefined;
    this.screen.startLine();
    const question = asked ?? { prompt: REFILL_PROMPT, history: this.options.history, isContinued: true };
    return { editor: new LineEditor(this.screen, question), isAtPrompt: asked !== undefined };
  }

  #answer(chunk: Chunk): void {
    const reading = this.#reading;
    this.#reading = undefined;
    if (reading?.editor) this.#markPaste(false);
    if (reading?.isAtPrompt) this.options.onBusy?.(true);
    reading?.answer(chunk);
  }

  #serve(): void {
    if (this.#reading?.editor) this.#serveLine(this.#reading.editor);
    else if (this.#reading) this.#serveKey();
    if (this.#hasEnded) this.#answer(null);
  }

  #serveKey(): void {
    if (this.#bytes.length === 0) {
      const key = this.#keys.take();
      if (!key) return;
      if (key.text === CTRL_C) {
        this.#interrupt();
        return;
      }
      // Of a run of characters, those after the first may yet be wanted for a line.
      const [first] = /^\p{Cc}.*|^./su.exec(key.text) ?? [key.text];
      if (first !== key.text) this.#keys.putBack({ ...key, text: key.text.slice(first.length) });
      this.#bytes = new TextEncoder().encode(first);
    }
    this.#answer(this.#bytes.subarray(0, 1));
    this.#bytes = this.#bytes.subarray(1);
  }

  #serveLine(editor: LineEditor): void {
    for (let key = this.#keys.take(); key; key = this.#keys.take()) {
      const answer = editor.press(key);
      if (answer) {
        if (editor.question.history !== this.#answers) this.#wasPasted = key.isRushed;
        this.#finishLine(answer, editor.question);
        return;
      }
    }
    editor.draw();
  }

  /** The further lines of a definition from the history wait their turn, like those of a paste. */
  #takeLines([line, ...further]: readonly string[], { history, isContinued }: Question): void {
    remember(history, line, isContinued);
    this.#keys.pasteFirst(further.map((text) => `${text}\r`).join(""));
    this.#wasPasted ||= further.length > 0;
    this.#answer(`${line}\n`);
  }

  #finishLine(answer: Answer, question: Question): void {
    if (answer === "end") this.#answer(null);
    else if (answer !== "cancelled") this.#takeLines(answer.lines, question);
    else if (this.isAtPrompt) {
      this.wasCancelled = true;
      this.#answer("\n");
    } else this.#interrupt();
  }

  #interrupt(): void {
    this.options.interrupt();
    this.#answer(NOTHING);
  }

  #actOnCtrlC(): void {
    while (this.#keys.includes(CTRL_C)) {
      this.#keys.dropThrough(CTRL_C);
      this.#interrupt();
    }
  }
}
