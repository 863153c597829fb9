// What SYSTEM and OPEN-PIPE need of a shell. It fails as a file system does.

import type { Stream } from "./channel.ts";
import type { OpenFile } from "./file-system.ts";

export interface Command {
  readonly text: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** The folder that SET-DIR has chosen, if any. */
  readonly folder?: string;
  /** Whether Forth is to read the command's output, or to write its input. */
  readonly pipe?: "read" | "write";
  /** If this is false there is no pipe, and the command must have ended when `start` returns. */
  readonly canWait: boolean;
  /** Takes what the command prints, for the instance's own output. */
  print(bytes: Uint8Array, stream: Stream): void;
}

export interface Child {
  /** How it ends, as Unix tells that: 256 times the exit status, or the number of the signal. */
  readonly status: number | Promise<number>;
  /** Forth's end of the pipe. It fails with "EAGAIN" when it is not ready. */
  readonly pipe?: OpenFile;
  /** Ends the command, because the program that was waiting for it has been stopped. */
  kill(): void;
  /** Says that nothing will wait for the command any more. */
  disown(): void;
}

export interface Shell {
  start(command: Command): Child;
}
