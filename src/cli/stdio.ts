// What the process's standard streams are to a Forth, be they files, pipes or a terminal.

import type { ForthOptions } from "../index.ts";
import { isTerminal, load, nodeStdin } from "../node/stdin.ts";
import { complain, STDERR, STDIN, STDOUT, writeAll } from "./streams.ts";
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

  write(fd: number, bytes: Uint8Array): void {
    if (this.isTerminal(fd)) this.terminal.observe(bytes);
    if (!writeAll(fd, bytes) && fd === STDOUT) this.onOutputClosed();
  }

  showReport(report: string): void {
    const isOnScreen = this.#terminal !== undefined || this.isTerminal(STDERR);
    complain(isOnScreen ? this.terminal.prepareReport(report) : report);
  }

  get options(): ForthOptions {
    const input = () => (this.isTerminal(STDIN) ? this.terminal : nodeStdin);
    return {
      write: (bytes, stream) => this.write(stream === "output" ? STDOUT : STDERR, bytes),
      input: {
        read: (purpose, canWait) => (canWait ? input() : nodeStdin).read(purpose, canWait),
        ready: () => input().ready?.() ?? true,
      },
      screen: () => (this.isTerminal(STDOUT) ? this.terminal.size() : undefined),
      edit: (path, line) => this.terminal.edit(path, line),
    };
  }
}
