// The fixed addresses of VM memory. docs/architecture.md has the picture; kernel/layout.fs has the
// same numbers for Forth. These are enums because the bundler turns their members into literals.

export const CELL = 4;
export const FLOAT = 8;
export const KiB = 1024;
export const MiB = 1024 * KiB;

/** Byte addresses. Each stack grows down from its base to its limit. */
export enum Area {
  /** The native tier's map from execution tokens to compiled code. */
  Dispatch = 0x1000,
  /** Counts of calls and loop rounds, by a hash of the address. */
  Heat = 0x11000,
  /** What each EXECUTE has been given, by a hash of its address. */
  Targets = 0x21000,
  /** Forth cannot read or write below here. */
  FirstValid = 0x22000,
  DataLimit = FirstValid,
  DataBase = 0x62000,
  ReturnLimit = 0x63000,
  ReturnBase = 0xe3000,
  FloatLimit = 0xe4000,
  FloatBase = 0x124000,
  StacksEnd = 0x125000,
  /** A ring of transient strings. */
  Strings = 0x130000,
  Dictionary = 0x330000,
}

/** The VM's registers, as cell indices. They lie below `Area.FirstValid`, out of a program's reach. */
export enum Reg {
  First = 64,
  /** The address of the next cell of threaded code. */
  Ip = First,
  /** The cell index of the execution token to run before fetching from `Ip`, or `NO_WORD`. */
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
  /** A copy of `Base` for the interpreter, which may not reach past it. */
  Floor,
  /** The lowest address that may be touched; the stacks are out of bounds while native code runs. */
  Lowest,
  /** The call or loop count at which the interpreter turns to the native tier. */
  Threshold,
  /** Why native frames are unwinding, and the code if it is for a THROW. */
  Reason,
  Thrown,
  /** The end of the return stack items that those frames have written. */
  Unwound,
  /** The last catch frame or frame of locals among those items. */
  Links,
  /** How many words that hold only data native code has executed. */
  Executed,
}

export const NO_WORD = -1;

/** The cells that the VM and the kernel share, as cell indices. A program can damage them. */
export enum Shared {
  First = Area.StacksEnd / 4,
  /** Two cells of threaded code, `(unframe) exit`, through which a word with locals returns. */
  Unframe = First,
  /** The word that serves a request of the host: ( i*x request -- j*x ). */
  Entry = Unframe + 2,
  /** The word that takes over after an uncaught throw: ( n -- ). */
  Uncaught,
  Here,
  DictionaryEnd,
  NotesUsed,
  NotesEnd,
  LinesUsed,
  HeapStart,
  HeapUsed,
  /** The offset of the next free byte in the ring of strings, and the highest offset used. */
  StringsNext,
  StringsUsed,
  /** How many cells the return stack held at the last uncaught throw, plus one for `Ip`. */
  TraceDepth,
  /** `Ip` and the innermost cells of that return stack. */
  Trace = First + 64,
  TraceEnd = Trace + 4096,
}

/** Cell offsets from an execution token. */
export enum Field {
  /** Where the code of a colon definition ends; zero until it is finished. */
  End = -5,
  Code = 0,
  Does = 1,
  Body = 2,
}

/** Cell offsets in a catch frame on the return stack. */
export enum CatchFrame {
  Handler = 0,
  Frame = 1,
  Fsp = 2,
  Sp = 3,
  Resume = 4,
  Size = 5,
}

/** Masks that bound a word's frame of locals, an index into the table of call counts, and an offset into `Area.Targets`. */
export enum Mask {
  Slot = 0xfff,
  Heat = 0x7fff,
  Target = 0xffc,
}

// For the interpreter: the highest index of a stack's top at which it has so many items, and the lowest
// at which it has room. The bundler works out an enum only from those in the same file.

export enum S {
  Has1 = Area.DataBase / 4 - 1,
  Has2 = Has1 - 1,
  Has3 = Has1 - 2,
  Room1 = Area.DataLimit / 4 + 1,
  Room2 = Room1 + 1,
}

export enum R {
  Room1 = Area.ReturnLimit / 4 + 1,
  Room2 = Room1 + 1,
}

export enum F {
  Has1 = Area.FloatBase / 8 - 1,
  Has2 = Has1 - 1,
  Room1 = Area.FloatLimit / 8 + 1,
}
