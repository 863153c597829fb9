// One run of the command: its arguments from left to right, then perhaps stdin or the REPL.

import { beginCheck, type Check } from "../api/check.ts";
import { type Ending, encodingNamed, type Host, Outcome, Request } from "../api/front-end.ts";
import { reboot } from "../api/instance.ts";
import { drainAll, drainInBackground } from "../host/draining.ts";
import { FileId } from "../host/host.ts";
import { encode } from "../host/text.ts";
import { block } from "../host/waiting.ts";
import type { Writer } from "../host/writer.ts";
import { type Forth, ForthError } from "../index.ts";
import { Foreground } from "../prompt/foreground.ts";
import { banner, type Prompter, repl } from "../prompt/repl.ts";
import { Throw } from "../vm/throw-codes.ts";
import { readOption, type Settings, TEST_ONLY, UsageError } from "./arguments.ts";
import type { Builds } from "./building.ts";
import { printStats, show, VERSION } from "./information.ts";
import { beginMemcheck } from "./memcheck.ts";
import { type Importer, importModule, reportOfUncaught } from "./modules.ts";
import { beginProfile } from "./profiling.ts";
import { adviceOnSizes } from "./sizes.ts";
import type { Stdio } from "./stdio.ts";
import { complain, STDIN } from "./streams.ts";

export enum Status {
  Failed = 1,
  Usage = 2,
  Interrupted = 130,
  OutputClosed = 141,
}

/** How long a program that catches Ctrl-C has to clean up, outside the REPL. */
const GRACE_MS = 1000;

/** How often to try again when the last output does not fit in a pipe. */
const DRAIN_MS = 2;

/** The signals that end the process once its files and blocks are written out. */
const ENDING_SIGNALS = ["SIGTERM", "SIGHUP"] as const;

/** The settings that decide what kind of Forth is made. */
const LEADING_ONLY: readonly (keyof Settings)[] = [
  "cells",
  "dap",
  "dictionary",
  "image",
  "lsp",
  "format",
  "memcheck",
  "memory",
  "metacompile",
  "newKernel",
  "output",
  "system",
  "test",
  ...TEST_ONLY,
];

const DONE: Ending = { outcome: Outcome.Done, status: 0n };

export class Session {
  readonly #foreground: Foreground;
  readonly #host: Host;
  readonly #engine: Forth["engine"];
  #check?: Check;
  #endProfile?: ReturnType<typeof beginProfile>;
  #closing?: Promise<number>;
  #wasInterrupted = false;
  #isImporting = false;
  /** When Ctrl-C was last pressed. */
  #interruptedAt = -Infinity;

  /** `args` are those that Forth was given, after the program's name. */
  constructor(
    readonly forth: Forth,
    readonly stdio: Stdio,
    readonly args: readonly string[],
    readonly settings: Settings,
    readonly importer?: Importer,
    readonly builds?: Builds,
  ) {
    this.#foreground = new Foreground(forth);
    this.#engine = forth.engine;
    this.#host = forth.engine.host;
  }

  /** Returns the exit status. */
  async run(): Promise<number> {
    this.stdio.onInterrupt = () => this.#interrupt();
    this.stdio.onJavaScript = () => this.#watchJavaScript();
    process.on("SIGINT", () => this.stdio.receiveInterrupt());
    for (const signal of ENDING_SIGNALS) process.on(signal, this.#endBy);
    // An imported module may end the process.
    process.on("exit", () => this.#closeAtOnce());
    let status: number = Status.Failed;
    try {
      const ending = await this.#runAll();
      if (this.settings.memcheck === "leaks") await this.#foreground.request(Request.ReportLeaks);
      // No operating system keeps more than the low 32 bits.
      status = Number(BigInt.asIntN(32, ending.status));
    } catch (error) {
      if (this.#isClosedOutput(error)) status = Status.OutputClosed;
      else await this.#report(error);
    } finally {
      status = await this.#close(status);
    }
    return status;
  }

  #isClosedOutput(error: unknown): boolean {
    return this.stdio.isOutputClosed && error instanceof ForthError && error.code === Throw.BrokenPipe;
  }

  /** Puts a report in line behind the program's output. */
  #show(report: string): void {
    drainAll(this.#host);
    this.#host.errors.writer.put(encode(this.stdio.prepareReport(report)));
    drainInBackground(this.#host);
  }

  /** Waits until `writers` have sent everything. What a pipe has not taken soon after a Ctrl-C is dropped. */
  async #waitFor(writers: readonly Writer[]): Promise<void> {
    const start = Date.now();
    for (const writer of writers) {
      while (!writer.drain()) {
        const isRecent = this.#wasInterrupted || this.#interruptedAt > start - 2 * GRACE_MS;
        if (isRecent && Date.now() - this.#interruptedAt >= GRACE_MS) writer.discard();
        else await new Promise((wake) => setTimeout(wake, DRAIN_MS));
      }
    }
  }

  /** It throws again an error that even the REPL does not outlast. */
  async #report(error: unknown): Promise<void> {
    if (!(error instanceof ForthError) || this.#isClosedOutput(error)) throw error;
    const { output, errors } = this.#host;
    await this.#waitFor([output.writer]);
    this.#show(error.report + adviceOnSizes(this.#engine.machine, this.settings, error.code));
    await this.#waitFor([errors.writer]);
  }

  /** Ends the process from outside the program. */
  async #exit(status: number): Promise<void> {
    process.exit(await this.#close(status));
  }

  /** Writes out the files that the program has left open, and returns the exit status. */
  #close(status: number): Promise<number> {
    this.#closing ??= this.#closeOnce(status);
    return this.#closing;
  }

  async #closeOnce(status: number): Promise<number> {
    const hasFindings = Boolean(
      this.#check?.end().reports.length || this.#engine.monitor.checker?.hasFinding,
    );
    const ofProfile = this.#showProfile();
    await this.#waitFor([...this.#host.channels.values()].flatMap(({ writer }) => writer ?? []));
    const ofClosing = this.#closeForth();
    if (this.settings.stats) printStats(this.forth);
    if (this.#wasInterrupted) return Status.Interrupted;
    return status || (hasFindings ? Status.Failed : ofClosing || ofProfile);
  }

  /** Returns 0, or the status for a profile that could not be written. */
  #showProfile(): number {
    try {
      this.#endProfile?.((table) => this.#show(table));
      return 0;
    } catch (error) {
      this.#show(`weft: cannot write the profile: ${(error as Error).message}\n`);
      return Status.Failed;
    }
  }

  /** Returns 0, or the status for what could not be written. A closed stdout needs no message. */
  #closeForth(): number {
    const isOutputLost = this.stdio.isOutputClosed && this.#host.output.writer.takeFailure();
    try {
      this.forth.close();
      return isOutputLost ? Status.OutputClosed : 0;
    } catch (error) {
      if (!(error instanceof ForthError)) throw error;
      complain(this.stdio.prepareReport(error.report));
      return Status.Failed;
    }
  }

  /** The program takes no further step. What a pipe has not taken within the grace is dropped. */
  #closeAtOnce(): void {
    const host = this.#host;
    const deadline = Date.now() + GRACE_MS;
    while (!drainAll(host) && Date.now() < deadline) block(DRAIN_MS);
    for (const writer of host.unsent) writer.discard();
    this.#closeForth();
  }

  readonly #endBy = (signal: NodeJS.Signals): void => {
    this.#closeAtOnce();
    this.stdio.dieOf(signal);
  };

  #interrupt(): void {
    this.#interruptedAt = Date.now();
    // A module's own code cannot be interrupted.
    if (this.#isImporting) this.#exit(Status.Interrupted);
    this.#foreground.interrupt();
    if (this.settings.interactive) return;
    this.#wasInterrupted = true;
    setTimeout(() => this.#foreground.stop(), GRACE_MS);
  }

  async #runAll(): Promise<Ending> {
    const ending = await this.#runSources().catch(async (error) => {
      if (!this.settings.interactive) throw error;
      await this.#report(error);
      return DONE;
    });
    const hasNoSource = !this.forth.isProgram && (this.args.length === 0 || this.args[0] === "--");
    const goesOn = ending.outcome === Outcome.Quit || this.settings.interactive || hasNoSource;
    if (ending.outcome === Outcome.Bye || !goesOn || this.#wasInterrupted) return ending;
    return this.settings.interactive || this.stdio.isTerminal(STDIN) ? this.#runRepl() : this.#runStdin();
  }

  async #runSources(): Promise<Ending> {
    if (this.settings.memcheck) await beginMemcheck(this.forth, this.settings.memcheck === "leaks");
    await this.#useEncoding(this.settings.encoding);
    await this.#import(this.settings.imports);
    this.#beginCheck();
    this.#beginProfile();
    if (this.forth.isProgram) return this.#foreground.request(Request.Program);
    if (this.forth.job) {
      const ending = await this.#foreground.call((signal) => this.forth.runImage({ signal }));
      if (ending?.outcome === Outcome.Bye) return ending;
      // The job went on with the arguments that it was started with.
      reboot(this.forth.engine);
    }
    for (let skip = 0; ; ) {
      const ending = await this.#foreground.request(Request.Arguments, [skip]);
      if (ending.outcome !== Outcome.Option) {
        await this.builds?.finish(this.forth, ending);
        return ending;
      }
      const rest = this.args.slice(Number(ending.status) - 1);
      const [setting, count] = readOption(rest);
      if (setting.show) return { outcome: Outcome.Bye, status: BigInt(show(setting.show, this.forth.cells)) };
      if (
        (setting.check || setting.encoding || setting.profile) &&
        rest.length === count &&
        !this.settings.interactive
      ) {
        const purpose = setting.check ? "is to check" : "is for";
        throw new UsageError(`${rest[0]} must come before the files that it ${purpose}`);
      }
      this.#apply(setting, rest[0]);
      await this.#useEncoding(setting.encoding);
      await this.#import(setting.imports);
      await this.builds?.take(this.forth, setting, rest.length === this.args.length);
      skip = count;
    }
  }

  /** Acts on an option that comes after a file or a text. */
  #apply(setting: Settings, option: string): void {
    if (LEADING_ONLY.some((name) => name in setting)) {
      throw new UsageError(`${option} must come before any file or -e`);
    }
    Object.assign(this.settings, setting);
    if (setting.jit) this.forth.setJit(setting.jit);
    if (setting.check && !this.#check) this.#isolate(option);
    this.#beginCheck();
    this.#beginProfile();
  }

  /** A file or a command that is already open for writing would be a way out. */
  #isolate(option: string): void {
    for (const [id, { writer, name }] of this.#host.channels) {
      if (writer && id > FileId.Report)
        throw new UsageError(`${option} must come before ${name} is opened for writing`);
    }
    this.stdio.isolate(this.args);
    this.#host.sockets = this.#host.modules = undefined;
  }

  async #useEncoding(label: string | undefined): Promise<void> {
    if (label === undefined) return;
    this.#host.encoding = await encodingNamed(label).catch((error) => {
      throw error instanceof RangeError ? new UsageError(`--${error.message}`) : error;
    });
  }

  /** Node would leave without a word, and with status 0. */
  #refuseEndlessWait(waiter: string): void {
    process.removeAllListeners("beforeExit").once("beforeExit", () => {
      complain(`weft: ${waiter} waits for a promise that nothing will settle\n`);
      this.#exit(Status.Failed);
    });
  }

  /** An exception that nothing catches, as from a timer or a callback, ends the program. The REPL goes on. */
  #watchJavaScript(): void {
    this.stdio.onJavaScript = () => {};
    this.#refuseEndlessWait("the program");
    process.on("uncaughtException", (error: unknown) => {
      this.#show(reportOfUncaught(error));
      if (!this.settings.interactive) this.#exit(Status.Failed);
    });
  }

  async #import(names: readonly string[] = []): Promise<void> {
    const { importer } = this;
    if (!importer || names.length === 0) return;
    this.#refuseEndlessWait("an imported module");
    await this.#waitFor([this.#host.output.writer]);
    this.#isImporting = true;
    // No handler could run while a module's own code does. Its calls of Forth save their work as they end.
    for (const signal of ENDING_SIGNALS) process.off(signal, this.#endBy);
    try {
      for (const name of names) await importModule(name, this.forth, importer);
    } finally {
      this.#isImporting = false;
      for (const signal of ENDING_SIGNALS) process.on(signal, this.#endBy);
    }
  }

  #beginCheck(): void {
    const { check } = this.settings;
    const show = (text: string): void => this.#show(text);
    if (check) this.#check ??= beginCheck(this.forth.engine, { types: check === "types", show });
  }

  #beginProfile(): void {
    const { profile } = this.settings;
    if (profile) this.#endProfile ??= beginProfile(this.forth, profile.path);
  }

  async #runStdin(): Promise<Ending> {
    for (;;) {
      const ending = await this.#foreground.request(Request.Stdin);
      if (ending.outcome !== Outcome.Quit || this.#wasInterrupted) return ending;
    }
  }

  #runRepl(): Promise<Ending> {
    this.settings.interactive = true;
    this.#check?.becomeInteractive();
    const prompter = this.stdio.isTerminal(STDIN) ? this.#greet() : this.#pipePrompter();
    return repl(this.#foreground, prompter, (error) => this.#report(error));
  }

  #greet(): Prompter {
    const { terminal } = this.stdio;
    terminal.listen();
    terminal.screen.startLine();
    terminal.screen.write(banner(VERSION, this.forth.cells));
    if (this.#check) terminal.screen.write("With --check, nothing is saved to disk and no command runs.\n");
    return terminal.console;
  }

  /** With -i on a pipe there is nobody to prompt, but each line still gets its answer. */
  #pipePrompter(): Prompter {
    const { writer } = this.#host.output;
    const tell = (status: string): Promise<void> => {
      writer.put(encode(` ${status}\n`));
      return this.#waitFor([writer]);
    };
    return { ask() {}, wasCancelled: false, tell };
  }
}
