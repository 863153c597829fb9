// What an instance is given of the world outside.

import type { Machine } from "../vm/machine.ts";
import type { Purpose, Stream } from "./channel.ts";
import type { Encoding } from "./encodings.ts";
import type { FileSystem } from "./file-system.ts";
import type { Shell } from "./shell.ts";

/** Some text or bytes, with their line ends; null at the end of the input. */
export type Chunk = string | Uint8Array | null | undefined;

export interface Input {
  /** The next chunk. It may be a promise only if `canWait`. */
  read(purpose: Purpose, canWait: boolean): Chunk | Promise<Chunk>;
  /** Whether a key is there to be read, or null at the end. Without this, or if it gives undefined, KEY? starts a read and sees. */
  ready?(): boolean | null | undefined;
}

export interface Question {
  readonly text: string;
  /** Whether what is typed must not be shown. */
  readonly isSecret: boolean;
  /** The answer may be a promise only if this is true. */
  readonly canWait: boolean;
  /** Aborted if the program no longer waits for the answer. */
  readonly signal: AbortSignal;
}

/** The line that was typed, without its end; null or undefined if there is nobody to ask. */
export type Answer = string | Uint8Array | null | undefined;

/** Where the words of ask.fs put their questions. */
export interface Terminal {
  ask(question: Question): Answer | Promise<Answer>;
}

/** What unix/socket.fs needs. The first two may throw an error with a `code` such as "EACCES", to refuse. */
export interface Sockets {
  /** Gives a `net.Socket` that has begun to connect. */
  connect(host: string, port: number): object;
  /** Gives a `net.Server` that has begun to listen. */
  listen(host: string, port: number): object;
  hostname(): string;
}

/** What js.fs needs. */
export interface Modules {
  /** Gives a module's exports, or a promise of them. `from` is the full path of the Forth file, if it has one. */
  load(name: string, from: string | undefined): unknown;
}

export interface World {
  /** It may fail with "EAGAIN", as a write to a file may. */
  readonly write: (bytes: Uint8Array, stream: Stream) => void;
  readonly input: Input;
  /** Whether the input is known to be UTF-8, whatever `encoding` says. */
  readonly isInputText: () => boolean;
  readonly files: FileSystem;
  readonly shell?: Shell;
  readonly terminal?: Terminal;
  /** The command takes these two away when it meets --check. */
  sockets?: Sockets;
  modules?: Modules;
  /** The encoding of sources, if the user has named one. */
  encoding?: Encoding;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** The program's name, then its arguments. */
  readonly args: readonly string[];
  /** The folders in which an include is sought last. */
  readonly includePath: readonly string[];
  /** The folder that holds Weft's own kernel/ and forth/. */
  readonly home: string;
  readonly screen: () => { rows: number; columns: number } | undefined;
  /** Opens a file in an editor, and returns its exit status or -1 if it cannot be started. */
  readonly edit?: (path: string, line: number) => number;
  /** What SAVE-STANDALONE needs. */
  readonly standalone?: {
    /** Makes a file that needs only Node out of a program image. */
    wrap(image: Uint8Array): Uint8Array;
    /** The cells of code that lead from the word `entry` to a host word, if any do. */
    wayToHostWord(m: Machine, entry: number, newest: number): number[];
  };
}
