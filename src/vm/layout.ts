// The layout of VM memory, of a word and of a note. docs/architecture.md has the pictures, and
// kernel/layout.fs has the same numbers for Forth. The bundler turns members of enums into literals.

import type { Width } from "./cell.ts";

export const FLOAT = 8;
export const KiB = 1024;
export const MiB: number = 1024 * KiB;

/** Forth cannot read or write below here. That is where the registers lie, and the tables of src/native. */
export const FIRST_VALID = 0x22000;

/** The addresses that depend on the cell width. Each stack grows down from its base to its limit. */
export interface Layout {
  readonly dataLimit: number;
  readonly dataBase: number;
  readonly returnLimit: number;
  readonly returnBase: number;
  readonly floatLimit: number;
  readonly floatBase: number;
  /** The first address above the stacks; see `Shared`. */
  readonly shared: number;
  /** Transient strings; see src/memory/strings.ts. */
  readonly strings: number;
  readonly dictionary: number;
}

const GAP = 4 * KiB;

export function layoutOf({ size }: Width): Layout {
  const dataLimit = FIRST_VALID;
  const dataBase = dataLimit + 0x10000 * size;
  const returnLimit = dataBase + GAP;
  const returnBase = returnLimit + 0x20000 * size;
  const floatLimit = returnBase + GAP;
  const floatBase = floatLimit + 0x8000 * FLOAT;
  const shared = floatBase + GAP;
  const strings = shared + 0x2c00 * size;
  const dictionary = strings + 2 * MiB;
  return { dataLimit, dataBase, returnLimit, returnBase, floatLimit, floatBase, shared, strings, dictionary };
}

/** Control structures that are used outside a definition are compiled this near the dictionary's end. */
export const WORKSHOP_SIZE: number = 1152 * KiB;

/** A register has 32 bits at either cell width. */
export const REGISTER = 4;

/** The VM's registers, as indices of `Machine.registers`. They lie out of a program's reach. */
export enum Reg {
  First = 64,
  /** The address of the next cell of threaded code. */
  Ip = First,
  /** The execution token to run before fetching from `Ip`, divided by the size of a cell; or `NO_WORD`. */
  W,
  Sp,
  Rp,
  Fsp,
  /** The innermost frame of locals. */
  Frame,
  /** The innermost catch frame, or 0. */
  Handler,
  /** Where the return stack of the innermost call from the host starts. */
  Base,
  /** Non-zero while the kernel reports an uncaught throw. */
  Reporting,
  /** The word that interrupts the program after `TrapSteps` more steps, or 0. */
  TrapXt,
  TrapSteps,
  /** Registers from here on mean nothing between slices, and no image holds them. */
  Scratch,
  /** The steps left in this slice. */
  Fuel = Scratch,
  /** A cell: where control was to go, if `Ip` or `W` has been set to 0 for it. The next step is then a fault. */
  Stray,
}

export const NO_WORD = -1;

/** The cells that the VM and the kernel share, counted from `Layout.shared`. A program can damage them. */
export enum Shared {
  /** Two cells of threaded code, `(unframe) exit`, through which a word with locals returns. */
  Unframe = 0,
  /** The word that serves a request of the host: ( i*x request -- j*x ). */
  RequestServer = 2,
  /** The word that takes over after an uncaught throw: ( n -- ). */
  ErrorReporter,
  Here,
  DictionaryEnd,
  NotesUsed,
  NotesEnd,
  LinesUsed,
  HeapStart,
  HeapUsed,
  /** Where to seek room for the next string. */
  StringsNext,
  /** How many entries `Trace` has, or would have if there were room. */
  TraceDepth = 13,
  /** Non-zero if the kernel reads and writes through windows. */
  UsesWindows,
  /** The locals stack lies from here up to the heap. */
  LocalsTop,
  /** The system's scratch buffers, and the heap's lists of free chunks. */
  ScratchList = 20,
  FreeLists,
  /** How many bytes at the end of the notes hold strings, and how many were made since the last collection. */
  FarStrings,
  StringsMade,
  /** The program's HERE while a control structure is compiled outside a definition; else 0. */
  OuterHere,
  /** The file id that the host gave out last. */
  LastFileId = 25,
  /** The bounds of a library that, like the system, is not stopped in the middle of a word. */
  GuardedStart = 26,
  GuardedEnd,
  /** The address of the variable that holds the end of the system's dictionary; 0 in a bare kernel. */
  Fence = 28,
  /** The bounds of the text interpreter's loop. */
  InterpreterStart,
  InterpreterEnd,
  /** The code that the last CATCH has given. To throw it again adds to `Trace`; any other throw starts that anew. */
  CaughtCode = 40,
  /** If `Trace` starts at an invalid address: the `Access`, the address and the number of bytes. Else 0. */
  BadAccess,
  BadAddress,
  BadLength,
  /** The word that runs other tasks while a service waits, or 0; and the running task. See src/api/task-waits.ts. */
  WaitServer = 44,
  RunningTask,
  /** For the last throw and each time that it was thrown again: `Ip`, and what it took off the return stack. */
  Trace = 64,
  TraceEnd = Trace + 4096,
  /** See src/host/window-layout.ts. */
  Windows = TraceEnd,
  /** No native code depends on the dictionary from this address up. No image holds it. */
  NativeEnd = Windows + 6400,
}

/** What is done at an address. */
export enum Access {
  Fetch = 1,
  Store,
  Execute,
}

/** The cells of a word, counted from its execution token. */
export enum Field {
  /** The start of the header. The name, padded to a cell, ends here. */
  Header = -10,
  /** Where the code of a colon definition ends; zero until it is finished. */
  End = -5,
  /** The actions of a word that has others than its own; else zero. */
  Interpretation = -4,
  Compilation = -3,
  Flags = -1,
  Code = 0,
  Does = 1,
  Body = 2,
}

/** What `Field.Flags` holds. */
export enum WordFlag {
  NameLength = 0xff,
  Immediate = 0x0200,
  Local = 0x0800,
  DoesPart = 0x1000,
  Quotation = 0x2000,
  /** No header has this: the checker sets it in its own copy for Weft's words. */
  System = 0x8000,
}

/** In the does-field of a colon definition: its code may be written to. */
export const EXPOSED = 0x10000;

/** The cells of a catch frame on the return stack. */
export enum CatchFrame {
  Handler = 0,
  Frame = 1,
  Fsp = 2,
  Sp = 3,
  Resume = 4,
  Size = 5,
}

/** A note has this many cells: its kind with a column, a line, and an address. */
export const NOTE_CELLS = 3;

/** From `Comment` on, a note goes on with a length and a padded text. */
export enum NoteKind {
  Place,
  Definition,
  Comment,
  Local,
  File,
  Path,
}

/** In the does-field of a word with locals, and in the operand that names one: the bits that count cells. */
export const SLOT_MASK = 0xfff;
