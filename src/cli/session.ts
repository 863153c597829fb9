// One run of the command: its arguments from left to right, then perhaps stdin or the REPL.

import { beginCheck, type Check } from "../api/check.ts";
import { type Ending, Outcome, Request } from "../api/front-end.ts";
import { type Forth, ForthError } from "../index.ts";
import { Foreground } from "../prompt/foreground.ts";
import { banner, type Prompter, repl } from "../prompt/repl.ts";
import { readOption, type Settings, UsageError } from "./arguments.ts";
import { printStats, show, versionOf } from "./information.ts";
import type { Stdio } from "./stdio.ts";
import { STDIN, STDOUT } from "./streams.ts";

export enum Status {
  Failed = 1,
  Usage = 2,
  Interrupted = 130,
}

/** How long a program that catches Ctrl-C has to clean up, outside the REPL. */
const GRACE_MS = 1000;

const DONE: Ending = { outcome: Outcome.Done, status: 0 };

export class Session {
  readonly #foreground: Foreground;
  #check?: Check;
  #wasInterrupted = false;

  /** `args` are those that Forth was given, after the program's name. */
  constructor(
    readonly forth: Forth,
    readonly stdio: Stdio,
    readonly args: readonly string[],
    readonly settings: Settings,
    readonly home: string,
  ) {
    this.#foreground = new Foreground(forth);
  }

  /** Returns the exit status. */
  async run(): Promise<number> {
    this.stdio.onInterrupt = () => this.#interrupt();
    process.on("SIGINT", this.stdio.onInterrupt);
    // The slice that is writing has to end first.
    this.stdio.onOutputClosed = () => queueMicrotask(() => process.exit(this.#close(0)));
    let status: number = Status.Failed;
    try {
      const { outcome, status: chosen } = await this.#runAll();
      status = outcome === Outcome.Bye ? chosen : 0;
    } catch (error) {
      this.#report(error);
    } finally {
      status = this.#close(status);
    }
    return status;
  }

  #report(error: unknown): void {
    if (!(error instanceof ForthError)) throw error;
    this.stdio.showReport(error.report);
  }

  /** Writes out the files that the program has left open, and returns the exit status. */
  #close(status: number): number {
    const hasFindings = Boolean(this.#check?.end().reports.length);
    this.forth.close();
    if (this.settings.stats) printStats(this.forth);
    if (this.#wasInterrupted) return Status.Interrupted;
    return status === 0 && hasFindings ? Status.Failed : status;
  }

  #interrupt(): void {
    this.#foreground.interrupt();
    if (this.settings.interactive) return;
    this.#wasInterrupted = true;
    setTimeout(() => this.#foreground.stop(), GRACE_MS);
  }

  async #runAll(): Promise<Ending> {
    const ending = await this.#runSources().catch((error) => {
      if (!this.settings.interactive) throw error;
      this.#report(error);
      return DONE;
    });
    const hasNoSource = !this.forth.isProgram && (this.args.length === 0 || this.args[0] === "--");
    const goesOn = ending.outcome === Outcome.Quit || this.settings.interactive || hasNoSource;
    if (ending.outcome === Outcome.Bye || !goesOn || this.#wasInterrupted) return ending;
    return this.settings.interactive || this.stdio.isTerminal(STDIN) ? this.#runRepl() : this.#runStdin();
  }

  async #runSources(): Promise<Ending> {
    this.#beginCheck();
    if (this.forth.isProgram) return this.#foreground.request(Request.Program);
    if (this.forth.job) {
      const status = await this.#foreground.call((signal) => this.forth.resume({ signal }));
      if (status !== undefined) return { outcome: Outcome.Bye, status };
      // The job went on with the arguments that it was started with.
      this.forth.requestSync(Request.Boot);
    }
    for (let skip = 0; ; ) {
      const ending = await this.#foreground.request(Request.Arguments, [skip]);
      if (ending.outcome !== Outcome.Option) return ending;
      const rest = this.args.slice(ending.status - 1);
      const [setting, count] = readOption(rest);
      if (setting.show) return { outcome: Outcome.Bye, status: show(setting.show, this.home) };
      if ((setting.check || setting.encoding) && rest.length === count && !this.settings.interactive) {
        const purpose = setting.check ? "is to check" : "is for";
        throw new UsageError(`${rest[0]} must come before the files that it ${purpose}`);
      }
      this.#apply(setting, rest[0]);
      skip = count;
    }
  }

  /** Acts on an option that comes after a file or a text. */
  #apply(setting: Settings, option: string): void {
    if ((setting.image ?? setting.memory ?? setting.metacompile ?? setting.output) !== undefined) {
      throw new UsageError(`${option} must come before any file or -e`);
    }
    Object.assign(this.settings, setting);
    if (setting.jit) this.forth.setJit(setting.jit);
    if (setting.encoding) this.forth.engine.host.encoding = setting.encoding;
    this.#beginCheck();
  }

  #beginCheck(): void {
    const { check } = this.settings;
    const show = (text: string): void => this.stdio.showReport(text);
    if (check) this.#check ??= beginCheck(this.forth.engine, { types: check === "types", show });
  }

  async #runStdin(): Promise<Ending> {
    for (;;) {
      const ending = await this.#foreground.request(Request.Stdin);
      if (ending.outcome !== Outcome.Quit || this.#wasInterrupted) return ending;
    }
  }

  #runRepl(): Promise<Ending> {
    this.settings.interactive = true;
    const prompter = this.stdio.isTerminal(STDIN) ? this.#greet() : this.#pipePrompter();
    return repl(this.#foreground, prompter, (error) => this.#report(error));
  }

  #greet(): Prompter {
    const { terminal } = this.stdio;
    terminal.listen();
    terminal.screen.startLine();
    terminal.screen.write(banner(versionOf(this.home)));
    return terminal.console;
  }

  /** With -i on a pipe there is nobody to prompt, but each line still gets its answer. */
  #pipePrompter(): Prompter {
    const tell = (status: string): void => this.stdio.write(STDOUT, Buffer.from(` ${status}\n`));
    return { ask() {}, wasCancelled: false, tell };
  }
}
