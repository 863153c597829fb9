// Windows: small buffers in VM memory, through which Forth reads and writes without calling a service.
// kernel/windows.fs is the other half.
//
// A service that has read or written a file lends it a window: a copy of the next bytes that were read
// ahead, or room for the next to be written. Forth only moves the window's `Next` forward. The host takes
// the window back before it does anything else with that file, and accounts for what Forth has passed.
//
// A slice can end after Forth has found a window open and before it has moved `Next`. So taking back
// leaves `Next` and the bytes alone, and can be done again. Only a service starts a window afresh.

import { Reg, Shared } from "../vm/layout.ts";
import { addressAt, getShared, setCell } from "../vm/memory.ts";
import type { Channel } from "./channel.ts";
import type { Host, Use } from "./host.ts";
import { cellOfWindow, WINDOW_COUNT, WindowCell } from "./window-layout.ts";

const USES: readonly Use[] = [WindowCell.Writer, WindowCell.Reader, WindowCell.Source];

const indexOf = (id: number): number => id & (WINDOW_COUNT - 1);

/** Closes a window, and passes on to its channel what Forth has done in it. */
function settle({ machine: m, loans }: Host, index: number): void {
  const loan = loans[index];
  if (!loan) return;
  setCell(m, cellOfWindow(m, index, WindowCell.End), 0);
  const { channel, settled } = loan;
  const next = Math.min(addressAt(m, cellOfWindow(m, index, WindowCell.Next)), loan.end);
  if (next <= settled) return;
  loan.settled = next;
  if (loan.use === WindowCell.Writer) channel.accept(m.bytes.subarray(settled, next));
  else channel.consume(next - settled);
}

/** The channel of a file id, brought up to date with its window. */
export function channelOf(host: Host, id: number): Channel | undefined {
  const channel = host.channels.get(id);
  if (host.loans[indexOf(id)]?.channel === channel) settle(host, indexOf(id));
  return channel;
}

/** Moves what Forth has written in any window to the writers. */
export function takeBackOutput(host: Host): void {
  for (let index = 0; index < host.loans.length; index++) {
    if (host.loans[index]?.use === WindowCell.Writer) settle(host, index);
  }
}

export function takeBackAll(host: Host): void {
  for (let index = 0; index < host.loans.length; index++) settle(host, index);
}

/**
 * For a service that has just used the file `id`. A kernel need not know of windows. Nor does code under
 * a trap get one, since the trap's word may print at any step.
 */
export function lend(host: Host, id: number, channel: Channel, use: Use): void {
  const { machine: m } = host;
  const wanted = use === WindowCell.Writer ? channel.roomToWrite : channel.unread;
  if (wanted <= 0 || m.registers[Reg.TrapXt] || !getShared(m, Shared.UsesWindows)) return;
  const index = indexOf(id);
  settle(host, index);
  const start = cellOfWindow(m, index, WindowCell.Bytes);
  const end = Math.min(start + wanted, cellOfWindow(m, index, WindowCell.Size));
  // A snapshot of a job may hold the rest of the window, so nothing of an earlier use is left there.
  m.bytes.fill(0, use === WindowCell.Writer ? start : end, cellOfWindow(m, index, WindowCell.Size));
  if (use !== WindowCell.Writer) {
    m.bytes.set(channel.buffer.subarray(channel.next, channel.next + end - start), start);
  }
  for (const cell of USES) setCell(m, cellOfWindow(m, index, cell), cell === use ? id : 0);
  setCell(m, cellOfWindow(m, index, WindowCell.Next), start);
  setCell(m, cellOfWindow(m, index, WindowCell.End), end);
  host.loans[index] = { channel, use, settled: start, end };
}

/** For the copy of a job, whose windows were taken back for the snapshot: Forth may yet move `Next`. */
export function restoreLoans({ machine: m, channels, loans }: Host): void {
  for (let index = 0; index < WINDOW_COUNT; index++) {
    const read = (cell: WindowCell): number => addressAt(m, cellOfWindow(m, index, cell));
    const settled = Math.max(read(WindowCell.Next), cellOfWindow(m, index, WindowCell.Bytes));
    for (const use of USES) {
      const channel = channels.get(read(use));
      if (channel) loans[index] = { channel, use, settled, end: cellOfWindow(m, index, WindowCell.Size) };
    }
  }
}
