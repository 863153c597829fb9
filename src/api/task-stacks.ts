// Putting aside the stacks of one task, and taking up another's. The stacks lie at fixed addresses, to
// which catch frames and frames of locals point, so their live parts are copied out and back.

import { FLOAT, Reg } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt, checkRange, setCell } from "../vm/memory.ts";
import { chargeFor } from "../vm/service.ts";
import { isPointer } from "../vm/stacks.ts";
import { fail, Throw } from "../vm/throw-codes.ts";

/** What is put aside is a cell for each of these, and then the contents of the three stacks. */
const KEPT = [Reg.Sp, Reg.Fsp, Reg.Rp, Reg.Ip, Reg.Frame, Reg.Handler];

/** Where each stack starts. The frame of the host's call stays where it is, beneath every task. */
const basesOf = ({ layout, registers }: Machine): number[] => [
  layout.dataBase,
  layout.floatBase,
  registers[Reg.Base],
];

/** How many bytes `putAside` needs. */
export function sizeOfStacks(m: Machine): number {
  return basesOf(m).reduce((size, base, i) => size + base - m.registers[KEPT[i]], KEPT.length * m.width.size);
}

export function putAside(m: Machine, address: number): void {
  const { registers, width, bytes } = m;
  checkRange(m, address, sizeOfStacks(m));
  for (let i = 0; i < KEPT.length; i++) setCell(m, address + i * width.size, registers[KEPT[i]]);
  let to = address + KEPT.length * width.size;
  const bases = basesOf(m);
  for (let i = 0; i < bases.length; i++) {
    bytes.copyWithin(to, registers[KEPT[i]], bases[i]);
    to += bases[i] - registers[KEPT[i]];
  }
  chargeFor(m, to - address);
}

/** Changes nothing unless what lies at `address` is safe to use: the program can write there. */
export function takeUp(m: Machine, address: number): void {
  const { registers, layout, bytes } = m;
  const { size } = m.width;
  checkRange(m, address, KEPT.length * size);
  const values = KEPT.map((_, i) => addressAt(m, address + i * size));
  const [sp, fsp, rp, ip, frame, handler] = values;
  const bases = basesOf(m);
  const isSound =
    isPointer(sp, layout.dataLimit + size, layout.dataBase, size) &&
    isPointer(fsp, layout.floatLimit, layout.floatBase, FLOAT) &&
    isPointer(rp, layout.returnLimit, registers[Reg.Base], size) &&
    isPointer(ip, 0, bytes.length, size) &&
    isPointer(frame, layout.returnLimit, layout.returnBase, size) &&
    (handler === 0 || isPointer(handler, rp, registers[Reg.Base], size));
  if (!isSound) fail(Throw.InvalidAddress);
  let from = address + KEPT.length * size;
  checkRange(m, from, bases[0] - sp + bases[1] - fsp + bases[2] - rp);
  for (let i = 0; i < bases.length; i++) {
    bytes.copyWithin(values[i], from, from + bases[i] - values[i]);
    from += bases[i] - values[i];
  }
  for (let i = 0; i < KEPT.length; i++) registers[KEPT[i]] = values[i];
}

/** Empties the stacks, for a task that is to start. The threaded code goes on where it is. */
export function startAfresh(m: Machine): void {
  const { registers } = m;
  for (const [i, base] of basesOf(m).entries()) registers[KEPT[i]] = base;
  registers[Reg.Frame] = m.layout.returnBase;
  registers[Reg.Handler] = 0;
}
