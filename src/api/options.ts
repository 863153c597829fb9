// The options of `Forth.create`, and the world that they make.

import type { FileSystem } from "../host/file-system.ts";
import type { World } from "../host/host.ts";
import type { Input } from "../host/input.ts";
import { MemoryFiles } from "../host/memory-files.ts";
import type { JitMode } from "../native/tier.ts";

export interface ForthOptions {
  /** Takes what the program prints. */
  output?: (text: string) => void;
  /** Takes what it writes to `stderr`; by default that goes to `output` too. */
  errorOutput?: (text: string) => void;
  /** Takes both as bytes, in place of `output` and `errorOutput`. */
  write?: World["write"];
  input?: Input;
  files?: FileSystem;
  env?: World["env"];
  /** The program's name, then its arguments. */
  args?: readonly string[];
  includePath?: readonly string[];
  /** The folder in `files` that holds Weft's kernel/ and forth/, for `help` and `locate`. */
  home?: string;
  screen?: World["screen"];
  image?: Uint8Array;
  /** False skips the checksum of `image`. */
  verify?: boolean;
  jit?: JitMode;
  /** The most memory that the instance may have, in bytes. */
  memory?: number;
}

function textWriter(take?: (text: string) => void): (bytes: Uint8Array) => void {
  let decoder: TextDecoder | undefined;
  return (bytes) => {
    decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
    const text = decoder.decode(bytes, { stream: true });
    if (text) take?.(text);
  };
}

export function worldOf(options: ForthOptions): World {
  const writers = {
    output: textWriter(options.output),
    errors: textWriter(options.errorOutput ?? options.output),
  };
  return {
    write: options.write ?? ((bytes, stream) => writers[stream](bytes)),
    input: options.input ?? { read: () => null },
    files: options.files ?? new MemoryFiles(),
    env: options.env ?? {},
    args: options.args ?? ["weft"],
    includePath: options.includePath ?? [],
    home: options.home ?? "",
    screen: options.screen ?? (() => undefined),
  };
}
