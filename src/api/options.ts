// The options of `Forth.create`, and the world that they make.

import { ownSource } from "#system";
import type { FileSystem } from "../host/file-system.ts";
import { MemoryFiles } from "../host/memory-files.ts";
import type { Shell } from "../host/shell.ts";
import type { Modules, Sockets, Terminal, World } from "../host/world.ts";
import type { Image } from "../image/format.ts";
import { defaultMemory, MAX_MEMORY, MIN_MEMORY } from "../image/load.ts";
import type { EngineLoader } from "../memcheck/monitor.ts";
import type { JitMode } from "../native/controls.ts";
import type { CellBits } from "../vm/cell.ts";
import { MiB } from "../vm/layout.ts";
import { checkType } from "./data.ts";
import { HOME, OWN_FOLDERS, withHome } from "./home.ts";
import { type InputSource, inputFrom } from "./input.ts";
import { TextOutput } from "./text-output.ts";

export interface ForthOptions {
  /** Takes what the program prints. */
  output?: (text: string) => void;
  /** Takes what it writes to `stderr`; by default that goes to `output` too. */
  errorOutput?: (text: string) => void;
  /** Takes both as bytes, in place of `output` and `errorOutput`. */
  write?: (bytes: Uint8Array, stream: "output" | "errors") => void;
  /** What `key`, `accept` and `stdin` read. */
  input?: InputSource;
  /** A file system, or the first contents of one in memory, by path. */
  files?: FileSystem | Readonly<Record<string, string | Uint8Array>>;
  /** What runs the commands of `system` and `open-pipe`, such as `nodeShell`. By default nothing does. */
  shell?: Shell;
  /** Where the words of ask.fs ask, such as `nodeTerminal`. By default they throw. */
  terminal?: Terminal;
  /** What unix/socket.fs connects and listens with, such as `nodeSockets`. By default its words throw. */
  sockets?: Sockets;
  /** What loads the modules of js.fs, such as `nodeModules`. By default the words that it declares throw. */
  modules?: Modules;
  /** What `getenv` finds, and commands are given. */
  env?: Readonly<Record<string, string | undefined>>;
  /** The program's name, then its arguments. */
  args?: readonly string[];
  /** The folders in `files` in which an include is sought last. */
  includePath?: readonly string[];
  /** The encoding of the source files in `files` that have no byte-order mark, such as "windows-1251". */
  encoding?: string;
  /** The size of the terminal, if the output is one. */
  screen?: () => { rows: number; columns: number } | undefined;
  /** In a browser: the default export of `weft-forth/sources`, for `help` and `locate`. */
  sources?: Readonly<Record<string, string>>;
  /** A saved image or a snapshot to start from. */
  image?: Uint8Array | ArrayBuffer;
  /** The bits in a cell: 64 by default, but 32 in `weft-forth/browser32`. An image has its own width, which this must not contradict. */
  cells?: CellBits;
  /** When words are compiled to WebAssembly: never, when hot (the default), or at their first call. */
  jit?: JitMode;
  /** The most memory that the instance may have, in bytes. */
  memory?: number;
  /** How many bytes a program needs in the dictionary, as with the option -m. By default it has 72 MiB. */
  dictionary?: number;
  /** @internal The folder in `files` that holds Weft's kernel/ and forth/, in place of `sources`. */
  home?: string;
  /** @internal */
  edit?: World["edit"];
  /** @internal */
  standalone?: World["standalone"];
  /** @internal */
  loadCheckingEngine?: EngineLoader;
  /** @internal */
  isInputText?: World["isInputText"];
  /** @internal False skips the checksum of `image`. */
  verify?: boolean;
  /** @internal It is the only instance, and lasts as long as the process. */
  isSingleInstance?: boolean;
}

export interface Settings {
  readonly world: World;
  readonly memory: number;
  readonly dictionary?: number;
  readonly jit: JitMode;
  readonly isSingleInstance?: boolean;
  /** @internal */
  readonly loadCheckingEngine: EngineLoader;
  readonly texts: { readonly output: TextOutput; readonly errors: TextOutput };
}

/** The most that the files in memory may hold, unless `memory` is less. */
const FILE_CAPACITY = 256 * MiB;

export function checkJit(jit: JitMode): JitMode {
  if (jit === "off" || jit === "threaded" || jit === "auto" || jit === "always") return jit;
  throw new RangeError(`jit must be "off", "threaded", "auto" or "always", not ${String(jit)}`);
}

export function checkCells(cells: CellBits): void {
  if (cells !== 32 && cells !== 64) throw new RangeError(`cells must be 32 or 64, not ${String(cells)}`);
}

function checkMemory(memory: number): number {
  checkType(memory, "number", "memory");
  if (!(memory >= MIN_MEMORY)) throw new RangeError(`memory must be at least ${MIN_MEMORY / MiB} MiB`);
  return Math.min(memory, MAX_MEMORY);
}

function checkDictionary(size: number): void {
  checkType(size, "number", "dictionary");
  if (!(size >= 0)) throw new RangeError(`dictionary must be a number of bytes, not ${size}`);
}

function isFileSystem(files: NonNullable<ForthOptions["files"]>): files is FileSystem {
  return typeof files.open === "function";
}

function filesInMemory(contents: Readonly<Record<string, string | Uint8Array>>, memory: number): FileSystem {
  for (const [path, content] of Object.entries(contents)) {
    if (!(content instanceof Uint8Array))
      checkType(content, "string", `the file ${path}, if it is not bytes,`);
  }
  return new MemoryFiles(contents, Math.min(memory, FILE_CAPACITY));
}

function filesOf({ files = {}, home, sources }: ForthOptions, memory: number): FileSystem {
  const given = isFileSystem(files) ? files : filesInMemory(files, memory);
  return home === undefined ? withHome(given, sources ? (path) => sources[path] : ownSource) : given;
}

export function settingsOf(options: ForthOptions, image: Image): Settings {
  for (const name of ["output", "errorOutput", "write", "screen"] as const) {
    if (options[name] !== undefined) checkType(options[name], "function", name);
  }
  if (options.encoding !== undefined) checkType(options.encoding, "string", "encoding");
  if (options.shell !== undefined) checkType(options.shell?.start, "function", "shell.start");
  if (options.terminal !== undefined) checkType(options.terminal?.ask, "function", "terminal.ask");
  if (options.sockets !== undefined) checkType(options.sockets?.connect, "function", "sockets.connect");
  if (options.modules !== undefined) checkType(options.modules?.load, "function", "modules.load");
  const { includePath = [], home, dictionary } = options;
  if (dictionary !== undefined) checkDictionary(dictionary);
  const memory = checkMemory(options.memory ?? defaultMemory(image, dictionary));
  const texts = {
    output: new TextOutput(options.output),
    errors: new TextOutput(options.errorOutput ?? options.output),
  };
  const world: World = {
    write: options.write ?? ((bytes, stream) => texts[stream].write(bytes)),
    input: inputFrom(options.input),
    isInputText: options.isInputText ?? (() => !(options.input instanceof Uint8Array)),
    files: filesOf(options, memory),
    shell: options.shell,
    terminal: options.terminal,
    sockets: options.sockets,
    modules: options.modules,
    env: options.env ?? {},
    args: options.args ?? ["weft"],
    includePath: [...includePath, ...OWN_FOLDERS.map((folder) => `${home ?? HOME}/${folder}`)],
    home: home ?? HOME,
    edit: options.edit,
    standalone: options.standalone,
    screen: options.screen ?? (() => undefined),
  };
  return {
    world,
    memory,
    dictionary,
    jit: checkJit(options.jit ?? "auto"),
    isSingleInstance: options.isSingleInstance,
    loadCheckingEngine: options.loadCheckingEngine,
    texts,
  };
}
