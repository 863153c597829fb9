// The options of the command line. Files and -e texts are the kernel's to take.

import { MIN_MEMORY } from "../api/front-end.ts";
import type { JitMode } from "../index.ts";
import type { CellBits } from "../vm/cell.ts";
import { KiB, MiB } from "../vm/layout.ts";
import { readSize, SIZE_OPTIONS, type Sizes } from "./sizes.ts";

export const USAGE = `usage: weft [OPTION...] [FILE | -e TEXT]... [-- ARGUMENT...]

Runs files and texts from left to right. With none, starts the REPL, or runs what is piped in.

  -e, --evaluate TEXT     interpret TEXT
  -i                      stay in the REPL afterwards
  --cells 32|64           the bits in a cell: by default 64, or what WEFT_CELLS says
  --check[=types]         load with no effect on files, and report stack-effect errors
  --test [PATH...]        run the tests in these files and folders, or in test/
  --coverage              with --test: show the lines that did not run, and write coverage/lcov.info
  --watch                 with --test: run again whenever a file changes
  --test-reporter NAME    with --test: report as spec (the default), tap or junit
  --test-timeout MS       with --test: stop a file after so many milliseconds, and not 15000
  --memcheck[=leaks]      stop at the first access outside a block or a buffer; list leaks at exit
  --format[=check] PATH...
                          indent these files and folders in place, or list those that would change
  --build FILE            write the program as a .wasm, as a .js, or else as an executable
  --entry WORD            before --build: the word that the program runs, and not main
  --encoding NAME         read the source files that follow as windows-1251, gbk, shift_jis, ...
  --import MODULE         give the Forth to the default export of a JavaScript module
  --lsp                   be a language server for an editor, on stdin and stdout
  --dap                   be a debug adapter for an editor, on stdin and stdout
  --new-kernel DIR        copy the source of the kernel into DIR, to make your own
  --metacompile FILE      build a kernel image from FILE
  --system                have --metacompile load the REPL, the tools and all else on the kernel
  --output FILE           where --metacompile writes it
  --image FILE            boot this image: a bare kernel, a saved system or a program
  --jit MODE              auto compiles hot words to WebAssembly (the default), always compiles
                          all, threaded compiles none, and off uses no WebAssembly
  --profile[=FILE]        on exit, print which words took the time, and write FILE as a .cpuprofile
  --stats                 on exit, print what the native tier did
  --memory SIZE           the most memory to use, such as 64M or 2G
  -m SIZE                 the room for a program in the dictionary, such as 256M
  -d, -r, -f, -l SIZE     Gforth's sizes of the stacks, which are accepted and change nothing
  --version               print the version
  --help                  print this text
`;

export class UsageError extends Error {}

export interface Settings extends Sizes {
  interactive?: boolean;
  cells?: CellBits;
  build?: string;
  entry?: string;
  check?: "depth" | "types";
  test?: boolean;
  coverage?: boolean;
  watch?: boolean;
  testReporter?: "spec" | "tap" | "junit";
  testTimeout?: number;
  memcheck?: "accesses" | "leaks";
  encoding?: string;
  imports?: readonly string[];
  lsp?: boolean;
  format?: "write" | "check";
  dap?: boolean;
  newKernel?: string;
  metacompile?: string;
  system?: boolean;
  output?: string;
  image?: string;
  jit?: JitMode;
  stats?: boolean;
  profile?: { readonly path?: string };
  memory?: number;
  show?: "help" | "version";
}

export const TEST_ONLY = ["coverage", "watch", "testReporter", "testTimeout"] as const;

const UNITS: Readonly<Record<string, number>> = { "": 1, k: KiB, m: MiB, g: KiB * MiB };

function parseSize(text: string): number {
  const match = /^(\d+(?:\.\d+)?) ?([kmg]?)(?:i?b)?$/.exec(text.toLowerCase());
  if (!match) throw new UsageError(`--memory takes a size such as 64M or 2G, not ${text}`);
  const size = Number(match[1]) * UNITS[match[2]];
  if (size < MIN_MEMORY) throw new UsageError(`--memory must be at least ${MIN_MEMORY / MiB}M, not ${text}`);
  return size;
}

/** `origin` is the option or the environment variable that gave `text`. */
export function parseCells(text: string, origin: string): CellBits {
  if (text === "32" || text === "64") return Number(text) as CellBits;
  throw new UsageError(`${origin} takes 32 or 64, not ${text}`);
}

function parseJit(text: string): JitMode {
  if (text === "off" || text === "threaded" || text === "auto" || text === "always") return text;
  throw new UsageError(`--jit takes off, threaded, auto or always, not ${text}`);
}

function parseReporter(text: string): Settings["testReporter"] {
  if (text === "spec" || text === "tap" || text === "junit") return text;
  throw new UsageError(`--test-reporter takes spec, tap or junit, not ${text}`);
}

/** No timer counts further than nine digits. */
function parseTimeout(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new UsageError(`--test-timeout takes a number of milliseconds from 1 to 999999999, not ${text}`);
}

const FLAGS: Readonly<Record<string, Settings>> = {
  "-i": { interactive: true },
  "--check": { check: "depth" },
  "--check=types": { check: "types" },
  "--test": { test: true },
  "--coverage": { coverage: true },
  "--watch": { watch: true },
  "--memcheck": { memcheck: "accesses" },
  "--memcheck=leaks": { memcheck: "leaks" },
  "--format": { format: "write" },
  "--format=check": { format: "check" },
  "--dap": { dap: true },
  "--lsp": { lsp: true },
  // Some editors add this to the command of any language server.
  "--stdio": {},
  "--system": { system: true },
  "--profile": { profile: {} },
  "--stats": { stats: true },
  "--version": { show: "version" },
  "--help": { show: "help" },
  "-h": { show: "help" },
};

const VALUED: Readonly<Record<string, (value: string) => Settings>> = {
  // The language server's library reads this for itself, and ends the server when that process has ended.
  "--clientProcessId": (text) => {
    if (/^\d+$/.test(text)) return {};
    throw new UsageError(`--clientProcessId takes the number of a process, not ${text}`);
  },
  "--cells": (text) => ({ cells: parseCells(text, "--cells") }),
  "--build": (build) => ({ build }),
  "--entry": (entry) => ({ entry }),
  "--encoding": (encoding) => ({ encoding }),
  "--test-reporter": (text) => ({ testReporter: parseReporter(text) }),
  "--test-timeout": (text) => ({ testTimeout: parseTimeout(text) }),
  "--import": (name) => ({ imports: [name] }),
  "--new-kernel": (newKernel) => ({ newKernel }),
  "--metacompile": (metacompile) => ({ metacompile }),
  "--output": (output) => ({ output }),
  "--image": (image) => ({ image }),
  "--jit": (text) => ({ jit: parseJit(text) }),
  "--memory": (text) => ({ memory: parseSize(text) }),
};

function parseSizeOption(option: string, text: string): Settings {
  const size = readSize(option, text);
  if (!size) throw new UsageError(`${option} takes a size such as 64k or 4M, not ${text}`);
  return { [SIZE_OPTIONS[option]]: size };
}

const isTextOption = (argument: string): boolean => argument === "-e" || argument === "--evaluate";

export function isOption(argument: string | undefined): boolean {
  return argument !== undefined && /^-./.test(argument) && !isTextOption(argument) && argument !== "--";
}

/** The first of the files that `args` start with, past any texts and options between them. */
export function firstFile(args: readonly string[]): string | undefined {
  for (let at = 0; at < args.length && args[at] !== "--"; ) {
    if (isTextOption(args[at])) at += 2;
    else if (isOption(args[at])) at += Object.hasOwn(VALUED, args[at]) ? 2 : 1;
    else return args[at];
  }
  return undefined;
}

/** Reads the option that `args` starts with. Returns what it sets and how many arguments it takes up. */
export function readOption([option, next]: readonly string[]): [Settings, number] {
  if (Object.hasOwn(FLAGS, option)) return [FLAGS[option], 1];
  // The size may follow its letter directly, as in -r1M.
  const [, name, attached] = /^(-[mdrfl])(\d.*)$/s.exec(option) ?? /^(.*?)(?:=(.*))?$/s.exec(option) ?? [];
  if (isTextOption(name)) throw new UsageError(`${name} needs a text to interpret, as the next argument`);
  if (name === "--check") throw new UsageError(`use --check or --check=types, not ${option}`);
  if (name === "--format") throw new UsageError(`use --format or --format=check, not ${option}`);
  if (name === "--profile" && attached) return [{ profile: { path: attached } }, 1];
  if (name === "--profile") throw new UsageError("--profile= needs the name of a file");
  if (name === "--memcheck") throw new UsageError(`use --memcheck or --memcheck=leaks, not ${option}`);
  if (Object.hasOwn(FLAGS, name)) throw new UsageError(`${name} takes no value`);
  const isSize = Object.hasOwn(SIZE_OPTIONS, name);
  if (!isSize && !Object.hasOwn(VALUED, name)) throw new UsageError(`unknown option ${option}`);
  const value = attached ?? next;
  if (value === undefined) throw new UsageError(`${name} needs a value`);
  return [isSize ? parseSizeOption(name, value) : VALUED[name](value), attached === undefined ? 2 : 1];
}
