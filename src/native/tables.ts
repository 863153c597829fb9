// The registers and tables that the engine keeps for itself. They lie below `FIRST_VALID`, where no program
// can reach them, and no image holds them.

import type { Width } from "../vm/cell.ts";

/** These go on from the registers of the VM, and are numbered in the same way. */
export enum EngineReg {
  /** The code of a THROW that is under way. It is a cell, and has room for 64 bits. */
  Thrown = 128,
  /** How many bytes lie from `Layout.shared` up to `NATIVE_MARGIN` below the end of memory. Also a cell. */
  Span = Thrown + 2,
  /** The end of memory. */
  End = Span + 2,
  /** The bound of the return stack, while the inner loop runs. */
  Floor,
  /** Why native frames are unwinding, if not for a THROW. */
  Reason,
  /** The end of the return stack items that those frames have written. */
  Unwound,
  /** The last catch frame or frame of locals among those items. */
  Links,
  /** Non-zero if a catch frame is among them. */
  HasCatchFrame,
  /** Non-zero from a hand-back until threaded code has gone on. */
  HasHandedBack,
  /** The steps that native code has saved, less those that it has cost, since the tier last looked. */
  Saved,
  /** What the count of a place starts from after each tick. */
  FirstCount,
  /** How many bytes of `Table.Ticks` are in use, and how many may be before the tier looks at them. */
  TicksUsed,
  TicksLimit,
  /** What `Shared.BadAccess` is to hold, from a failed check until its fault is thrown. */
  BadAccess,
  /** The checking engine asks about no access that ends at this address or below. */
  Unchecked,
}

export enum Table {
  /** How often native code has handed back, by the reason. */
  HandBacks = 0x400,
  /** The places whose counts have run over, in that order. `LOOP_TAG` is added to the address of a loop. */
  Ticks = 0x800,
  /** By a hash of the address of a word, or of the head of a loop: see `Visit`. */
  Visits = 0x1000,
  /** By the same hash: the first slot of the function table to try for a word, and for a loop. */
  Words = 0x9000,
  Loops = 0xd000,
  /** By slot: see `Slot`. */
  Slots = 0x11000,
  /** What each EXECUTE has been given, by a hash of its address. */
  Targets = 0x21000,
}

/** Of an offset into `Table.Visits`, into `Table.Words` or `Table.Loops`, and into `Table.Targets`. */
export enum Mask {
  Visit = 0x7ffe,
  Bucket = 0x3ffe,
  Target = 0xffc,
}

/** The 16 bits of an entry of `Table.Visits`. Threaded code adds one at each call, and at each round of a loop. */
export enum Visit {
  Count = 0xff,
  /** The count has run over. */
  Tick = 0x100,
  /** The place has native code that is worth entering. */
  Native = 0x8000,
}

export const LOOP_TAG = 1;

/** The fields of an entry of `Table.Slots`. */
export enum Slot {
  /** The xt of its word, or the address of its loop. */
  Address = 0,
  /** The next slot to try, or 0. */
  Next = 4,
  /** The steps that entering it has lately saved. */
  Credit = 8,
  Size = 16,
}

export const MAX_SLOTS = (Table.Targets - Table.Slots) / Slot.Size;

/** Native code leaves the last bytes of memory to threaded code, which lets one check serve the fields of a record. */
export const NATIVE_MARGIN = 2048;

/** Entries have two bytes, and neighbouring cells get neighbouring entries. */
export const hashOf = ({ shift }: Width, address: number, mask: Mask): number =>
  (address >>> (shift - 1)) & mask;
