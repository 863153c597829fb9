// The editor's debug console stands in for the program's standard streams, since the process's own carry the protocol.

import { fstatSync, statSync } from "node:fs";
import { fileError } from "../host/file-system.ts";
import type { FileSystem, ForthOptions, OpenFile } from "../index.ts";

export type Print = (text: string, category: "stdout" | "stderr" | "console") => void;

/** The line that ends the input. */
const END = "^D";

/** Whether a path such as /dev/stdout leads to the stream with this descriptor. Windows gives its pipes no number. */
function leadsTo(path: string, fd: number): boolean {
  try {
    const [file, stream] = [statSync(path), fstatSync(fd)];
    return stream.ino !== 0 && file.ino === stream.ino && file.dev === stream.dev;
  } catch {
    return false;
  }
}

export class DebugConsole {
  /** What has been typed and not yet read. */
  #typed = Buffer.alloc(0);
  #hasEnded = false;
  #hasExplained = false;
  #onTyped = (): void => {};

  constructor(private readonly print: Print) {}

  type(line: string): void {
    if (line === END) this.#hasEnded = true;
    else this.#typed = Buffer.concat([this.#typed, Buffer.from(`${line}\n`)]);
    this.#onTyped();
  }

  #isReady(): boolean {
    if (this.#typed.length > 0 || this.#hasEnded) return true;
    if (!this.#hasExplained)
      this.print(`The program reads its input. Type lines for it here, and ${END} to end it.\n`, "console");
    this.#hasExplained = true;
    return false;
  }

  #take(count: number): Buffer {
    const taken = this.#typed.subarray(0, count);
    this.#typed = this.#typed.subarray(count);
    return taken;
  }

  async #nextLine(): Promise<Buffer | null> {
    while (!this.#isReady()) await new Promise<void>((wake) => (this.#onTyped = wake));
    return this.#typed.length > 0 ? this.#take(this.#typed.indexOf("\n") + 1) : null;
  }

  #asFile(category: "stdout" | "stderr"): OpenFile {
    const decoder = new TextDecoder();
    return {
      read: (into) => {
        if (!this.#isReady()) throw fileError("EAGAIN", "stdin");
        return this.#take(into.length).copy(into);
      },
      write: (bytes) => this.print(decoder.decode(bytes, { stream: true }), category),
      size: () => 0,
      resize() {},
      isStream: () => true,
      close() {},
    };
  }

  /** The options of a Forth that has this console, and otherwise these files. */
  optionsWith(files: FileSystem): ForthOptions {
    const open: FileSystem["open"] = (path, mode) => {
      if (leadsTo(path, 0) || leadsTo(path, 1)) return this.#asFile("stdout");
      return leadsTo(path, 2) ? this.#asFile("stderr") : files.open(path, mode);
    };
    return {
      output: (text) => this.print(text, "stdout"),
      errorOutput: (text) => this.print(text, "stderr"),
      input: { read: (_purpose, canWait) => (canWait ? this.#nextLine() : null) },
      files: { ...files, open },
      terminal: {
        // The console shows all that is typed, so it is no place for a secret.
        ask: ({ text, isSecret, canWait }) => {
          if (isSecret || !canWait) return undefined;
          this.print(text, "stdout");
          return this.#nextLine().then((line) => line?.subarray(0, -1));
        },
      },
    };
  }
}
