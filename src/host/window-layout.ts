// Where the windows of windows.ts lie. kernel/layout.fs has the same numbers.

import { Shared } from "../vm/layout.ts";
import { type Memory, sharedAddress } from "../vm/memory.ts";

/** The low bits of a file id choose its window. */
export const WINDOW_COUNT = 16;

/** The cells of a window. */
export enum WindowCell {
  /** The id of the file that it is lent to: for writing, for reading, or for reading source. */
  Writer,
  Reader,
  Source,
  /** The address of the next byte to be read or written. */
  Next,
  /** The address at which the lent bytes end, or 0 once the window has been taken back. */
  End,
  Bytes,
  Size = 400,
}

export const cellOfWindow = (m: Memory, index: number, cell: WindowCell): number =>
  sharedAddress(m, Shared.Windows + index * WindowCell.Size + cell);
