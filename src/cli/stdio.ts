// What the process's standard streams are to a Forth, be they files, pipes or a terminal.

import type { ForthOptions, OpenFile, OpenMode } from "../index.ts";
import { isTerminal, load } from "../node/descriptors.ts";
import { nodeFiles, openFile } from "../node/files.ts";
import { nodeStdin } from "../node/stdin.ts";
import { STDERR, STDIN, STDOUT, writeWithoutWaiting } from "./streams.ts";
import type { Terminal } from "./terminal.ts";

export class Stdio {
  /** Called when Ctrl-C is typed while the terminal is in raw mode. */
  onInterrupt = (): void => {};
  /** Called when nothing reads stdout any more. */
  onOutputClosed = (): void => {};
  readonly #isTerminal: boolean[] = [];
  #terminal?: Terminal;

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
    if (!writeWithoutWaiting(fd, bytes) && fd === STDOUT) this.onOutputClosed();
    if (this.isTerminal(fd)) this.terminal.observe(bytes);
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

  get options(): ForthOptions {
    const input = () => (this.isTerminal(STDIN) ? this.terminal : nodeStdin);
    return {
      write: (bytes, stream) => this.#write(stream === "output" ? STDOUT : STDERR, bytes),
      files: { ...nodeFiles, open: (path, mode) => this.#open(path, mode) },
      input: {
        read: (purpose, canWait) => (canWait ? input() : nodeStdin).read(purpose, canWait),
        ready: () => input().ready?.() ?? true,
      },
      screen: () => (this.isTerminal(STDOUT) ? this.terminal.size() : undefined),
      edit: (path, line) => this.terminal.edit(path, line),
    };
  }
}
