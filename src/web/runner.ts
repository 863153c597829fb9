// Run: includes a file at the prompt, once whatever was going on there has been ended. runs.fs is its other half.

import { ForthError } from "../index.ts";
import type { Console } from "../prompt/console.ts";
import type { Foreground } from "../prompt/foreground.ts";
import { CTRL_C } from "../prompt/keys.ts";

export class Runner {
  /** The file that is to be included as soon as the prompt is free. */
  #next?: string;
  /** Whether the line that is running is one of Run's. */
  #isInRun = false;

  constructor(
    readonly foreground: Foreground,
    private readonly prompt: Console,
  ) {}

  run(file: string): void {
    this.#next = file;
    this.#advance();
  }

  /** Like Ctrl-C, it also drops the keys that the program has not read. */
  stop(): void {
    this.prompt.dropKeys();
    this.foreground.stop();
  }

  /** To be called whenever a line has ended. */
  onIdle(): void {
    if (this.#isInRun) this.#endRun();
    this.#isInRun = false;
    // The prompt takes a line only once it has been shown.
    if (this.#next) setTimeout(() => this.#advance());
  }

  #advance(): void {
    if (!this.#next) return;
    if (!this.prompt.isAtPrompt) this.stop();
    else if (!this.prompt.isFresh) this.prompt.receive(CTRL_C);
    else {
      this.#isInRun = true;
      this.prompt.enter(`include ${this.#next}`, "(begin-run)");
      this.#next = undefined;
    }
  }

  /** That fails if the program has hidden Forth's words. Its run is then kept. */
  #endRun(): void {
    try {
      this.foreground.forth.call("(end-run)");
    } catch (error) {
      if (!(error instanceof ForthError)) throw error;
    }
  }
}
