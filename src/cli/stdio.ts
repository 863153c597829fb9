// What the process's standard streams are to a Forth, be they files, pipes or a terminal.

import { fileError } from "../host/file-system.ts";
import { NO_EDITOR } from "../host/tool-services.ts";
import type { Answer, Child, Command, ForthOptions, OpenFile, OpenMode, Question } from "../index.ts";
import { isTerminal, load } from "../node/descriptors.ts";
import { nodeFiles, openFile } from "../node/files.ts";
import { nodeModules } from "../node/modules.ts";
import { startCommand } from "../node/shell.ts";
import { nodeSockets } from "../node/sockets.ts";
import { nodeStdin, unblockStdin } from "../node/stdin.ts";
import { INSISTENT_MS } from "../prompt/foreground.ts";
import { fail, Throw } from "../vm/throw-codes.ts";
import { dieOf } from "./signals.ts";
import { STDERR, STDIN, STDOUT, unblockOutputs, writeWithoutWaiting } from "./streams.ts";
import type { Terminal } from "./terminal.ts";

/** How a command ends that Ctrl-C has stopped: by the signal, or with the status that shells have for it. */
const INTERRUPTED = [2, 130 << 8];

const guards = () => load<typeof import("./guards.ts")>("../dist/guards.cjs");
const asking = () => load<typeof import("../node/asking/terminal.ts")>("../dist/asking.cjs");

export class Stdio {
  /** Called when Ctrl-C is typed while the terminal is in raw mode. */
  onInterrupt = (): void => {};
  /** Called before js.fs loads a module. */
  onJavaScript = (): void => {};
  /** Set once a write has found that nothing reads stdout any more. */
  isOutputClosed = false;
  readonly #isTerminal: boolean[] = [];
  /** Forth holds this very object, so a guard that takes over its methods works from that moment on. */
  readonly #files = { ...nodeFiles, open: (path: string, mode: OpenMode) => this.#open(path, mode) };
  #isIsolated = false;
  #terminal?: Terminal;
  /** Present while the program waits for a command that has the terminal. */
  #borrower?: { interruptedAt?: number };

  isTerminal(fd: number): boolean {
    this.#isTerminal[fd] ??= isTerminal(fd);
    return this.#isTerminal[fd];
  }

  get terminal(): Terminal {
    this.#terminal ??= new (load<typeof import("./terminal.ts")>("../dist/terminal.cjs").Terminal)(() =>
      this.onInterrupt(),
    );
    return this.#terminal;
  }

  #write(fd: number, bytes: Uint8Array): void {
    if (!writeWithoutWaiting(fd, bytes) && fd === STDOUT) {
      this.isOutputClosed = true;
      throw fileError("EPIPE", "stdout");
    }
    if (this.isTerminal(fd)) this.terminal.observe(bytes);
  }

  /** Leaves the terminal as it was found, and ends the process as if it had no handler for `signal`. */
  dieOf(signal: NodeJS.Signals): void {
    this.#terminal?.release();
    dieOf(signal);
  }

  /** Puts the screen in order for a report, and gives the report as it is to be shown. */
  prepareReport(report: string): string {
    const isOnScreen = this.#terminal !== undefined || this.isTerminal(STDERR);
    return isOnScreen ? this.terminal.prepareReport(report) : report;
  }

  /** A program that reads the terminal as a file, such as /dev/tty, must get the keys before the prompt does. */
  #open(path: string, mode: OpenMode): OpenFile {
    const file = openFile(path, mode);
    if (!mode.read || !isTerminal(file.fd)) return file;
    const read: OpenFile["read"] = (into, position) => {
      this.#terminal?.stopListening();
      return file.read(into, position);
    };
    return { ...file, read };
  }

  /**
   * For SIGINT. The terminal has sent it to a command as well, which may have its own use for Ctrl-C. So
   * the program is interrupted only if the command ends of it, or if the user insists.
   */
  receiveInterrupt(): void {
    const borrower = this.#borrower;
    const isInsistent = Date.now() - (borrower?.interruptedAt ?? -Infinity) < INSISTENT_MS;
    if (borrower && !isInsistent) borrower.interruptedAt = Date.now();
    else this.onInterrupt();
  }

  /** A command shares the process's streams, and has the terminal as Weft found it. */
  #start(command: Command): Child {
    if (this.#isIsolated) fail(Throw.NoShell);
    const takeBack = this.#terminal?.lend();
    const borrower: { interruptedAt?: number } = {};
    const recover = (): void => {
      if (this.#borrower === borrower) this.#borrower = undefined;
      takeBack?.();
      unblockStdin();
      unblockOutputs();
    };
    const child = startCommand(command, ["inherit", "inherit", "inherit"]);
    if (typeof child.status === "number") {
      recover();
      return child;
    }
    if (!command.pipe && this.isTerminal(STDIN)) this.#borrower = borrower;
    const status = child.status.finally(recover).then((ending) => {
      if (borrower.interruptedAt && INTERRUPTED.includes(ending)) this.onInterrupt();
      return ending;
    });
    return { ...child, status };
  }

  /** The answer passes by the line editor, and so by its history. */
  #ask(question: Question): Answer | Promise<Answer> {
    if (this.#isIsolated) return undefined;
    return asking().askOnTerminal(question, this.#terminal?.lendForQuestion(question));
  }

  #loadModule(name: string, from: string | undefined): unknown {
    this.onJavaScript();
    return nodeModules.load(name, from);
  }

  /** From now on the program changes no real file, starts no command and asks nothing. `args` are the command's. */
  isolate(args: readonly string[]): void {
    if (!this.#isIsolated) Object.assign(this.#files, guards().isolated({ ...this.#files }, args));
    this.#isIsolated = true;
  }

  get options(): ForthOptions {
    const input = () => (this.isTerminal(STDIN) ? this.terminal : nodeStdin);
    return {
      write: (bytes, stream) => this.#write(stream === "output" ? STDOUT : STDERR, bytes),
      files: this.#files,
      shell: { start: (command) => this.#start(command) },
      terminal: { ask: (question) => this.#ask(question) },
      sockets: this.#isIsolated ? undefined : nodeSockets,
      modules: this.#isIsolated ? undefined : { load: (name, from) => this.#loadModule(name, from) },
      input: {
        read: (purpose, canWait) => (canWait ? input() : nodeStdin).read(purpose, canWait),
        ready: () => input().ready(),
      },
      screen: () => (this.isTerminal(STDOUT) ? this.terminal.size() : undefined),
      edit: (path, line) => (this.#isIsolated ? NO_EDITOR : this.terminal.edit(path, line)),
    };
  }
}
