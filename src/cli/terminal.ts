// The process's terminal. This is a bundle of its own, which a run that has no terminal never loads.

import type { Input, Question } from "../index.ts";
import { childProcess, isTerminal, isWindows } from "../node/descriptors.ts";
import { inColour, paintReport } from "../prompt/colour.ts";
import { Console } from "../prompt/console.ts";
import { control } from "../prompt/editing.ts";
import { Screen } from "../prompt/screen.ts";
import { runEditor } from "./editor.ts";
import { openHistory } from "./history-file.ts";
import { dieOf } from "./signals.ts";
import { complain, STDERR, STDIN, STDOUT, writeAll } from "./streams.ts";

const DEFAULT_SIZE = { rows: 24, columns: 80 };
const SUSPEND = control("Z");
const QUIT = control("\\");

/** Node can only turn raw mode on and off, and so cannot undo what a command has done to the terminal. */
function stty(argument: string): string | undefined {
  const stdio = ["inherit", "pipe", "ignore"] as const;
  return childProcess()
    .spawnSync("stty", [argument], { stdio: [...stdio], encoding: "utf8" })
    .stdout?.trim();
}

export class Terminal implements Input {
  readonly screen: Screen;
  readonly console: Console;
  readonly #fd = [STDOUT, STDERR].find(isTerminal) ?? STDIN;
  readonly #decoder = new TextDecoder();
  #isListening = false;
  #hasListened = false;
  #modesAsFound?: string;

  constructor(interrupt: () => void) {
    const isCapable = process.env.TERM !== "dumb";
    this.screen = new Screen({
      write: (text) => this.#draw(text),
      columns: () => this.size().columns,
      rows: () => this.size().rows,
    });
    this.console = new Console(this.screen, {
      history: openHistory((message) => complain(`weft: ${message}\n`)),
      hasColour: isCapable && !process.env.NO_COLOR,
      marksPaste: isCapable,
      interrupt,
    });
    process.on("exit", () => this.release());
    process.on("SIGQUIT", () => this.#quit());
  }

  size(): { rows: number; columns: number } {
    const stream = this.#fd === STDOUT ? process.stdout : process.stderr;
    return stream.rows && stream.columns ? { rows: stream.rows, columns: stream.columns } : DEFAULT_SIZE;
  }

  /** Takes note of what the program has sent to the terminal. */
  observe(bytes: Uint8Array): void {
    this.screen.observe(this.#decoder.decode(bytes, { stream: true }));
  }

  /** Puts the screen in order after a program that has failed, and gives its report in colour. */
  prepareReport(report: string): string {
    this.console.tidy();
    return this.console.paint === inColour && isTerminal(STDERR) ? paintReport(report, inColour) : report;
  }

  read: Input["read"] = (purpose) => {
    this.listen();
    return this.console.read(purpose);
  };

  ready(): boolean | null {
    this.listen();
    return this.console.ready();
  }

  /** Once raw, the terminal stays so: in between two KEYs it would otherwise echo and edit keys. */
  listen(): void {
    if (this.#isListening) return;
    this.#isListening = true;
    process.stdin.setRawMode(true).resume();
    if (this.#hasListened) return;
    this.#hasListened = true;
    const end = (): void => this.console.end();
    process.stdin.on("end", end).on("error", end).setEncoding("utf8");
    process.stdin.on("data", (text: string) => this.#receive(text));
  }

  /** Leaves the keys to the terminal's own line editing, until the next `listen`. */
  stopListening(): void {
    if (!this.#isListening) return;
    this.#isListening = false;
    process.stdin.setRawMode(false).pause();
  }

  /** Leaves the keys to a command. The result takes them back, whatever modes the command has left. */
  lend(): (() => void) | undefined {
    if (!this.#isListening) return undefined;
    this.stopListening();
    this.#modesAsFound ??= stty("-g");
    return () => {
      if (this.#isListening) return;
      if (this.#modesAsFound) stty(this.#modesAsFound);
      this.listen();
    };
  }

  /** Like `lend`. The question stays on the screen, and Enter ends its line unless it is given up. */
  lendForQuestion({ text, signal }: Question): () => void {
    const takeBack = this.lend();
    return () => {
      this.screen.observe(signal.aborted ? text : "\n");
      takeBack?.();
    };
  }

  /** Runs the user's editor. Returns its exit status, or -1 if it could not be started. */
  edit(path: string, line: number): number {
    return this.#releaseFor(() => runEditor(path, line));
  }

  #draw(text: string): void {
    try {
      writeAll(this.#fd, text);
    } catch {
      // The terminal has gone, and the end of its input follows.
    }
  }

  /** Raw mode has turned off the keys that send signals, so they are sent from here. */
  #receive(text: string): void {
    if (text.includes(QUIT)) this.#quit();
    const [first, ...afterSuspending] = text.split(SUSPEND);
    this.console.receive(first);
    if (afterSuspending.length === 0 || isWindows) return;
    // The whole process group stops, as npm does not stop when only its child does.
    this.#releaseFor(() => process.kill(0, "SIGTSTP"));
    this.console.redraw();
    this.console.receive(afterSuspending.join(""));
  }

  /** Leaves the terminal as it was found. */
  release(): void {
    this.screen.restore();
    if (this.#isListening) process.stdin.setRawMode(false);
  }

  /** Leaves the terminal as it was found for as long as `action` takes. */
  #releaseFor<T>(action: () => T): T {
    this.screen.startLine();
    this.release();
    try {
      return action();
    } finally {
      if (this.#isListening) process.stdin.setRawMode(true);
    }
  }

  #quit(): void {
    this.release();
    dieOf("SIGQUIT");
  }
}
