// Takes a new interpreter through each of its cases.
//
// V8 optimizes only the code that it has seen run, and starts again whenever a program first uses
// another primitive. Each time that leaves the interpreter ten times slower for a tenth of a second.

import { isInCall } from "./calls.ts";
import { Area, CELL, FLOAT, Reg } from "./layout.ts";
import { depth, floatDepth, type Machine } from "./machine.ts";
import { Op } from "./primitives.ts";

/** The code is put in the gap above the float stack. */
const CODE = Area.StacksEnd - 32 * CELL;
const ITEMS = 8;

/** What the top two items of each stack are: addresses, and numbers that take the other branches. */
const CASES = [
  [CODE, CODE],
  [0, 0],
  [1, 2],
  [-1, 1],
  [2, -1],
];

/** Does nothing unless the stacks are empty. */
export function rehearse(m: Machine): void {
  const { cells, heat, interpret } = m;
  if (isInCall(m) || depth(m) > 0 || floatDepth(m) > 0) return;
  const registers = cells.slice(Reg.First, Reg.Lowest);
  const [xt, sp, rp] = [CODE, Area.DataBase - ITEMS * CELL, Area.ReturnBase - ITEMS * CELL];
  cells[Reg.Threshold] = CASES.length;
  // V8 starts to take notes only after a while, so the first case comes again.
  for (const [top, second] of [...CASES, CASES[0]]) {
    for (let op = Op.Docol; op <= Op.FToS; op++) {
      cells.fill(xt, xt >> 2, (xt >> 2) + ITEMS);
      cells[xt >> 2] = op;
      cells[(xt >> 2) + 1] = 1;
      cells[sp >> 2] = cells[rp >> 2] = top;
      cells[(sp >> 2) + 1] = cells[(rp >> 2) + 1] = second;
      cells[(rp >> 2) + 2] = Area.ReturnBase;
      cells[Reg.W] = xt >> 2;
      cells[Reg.Ip] = xt + (op >= Op.LocalFetch ? 1 : 2) * CELL;
      cells[Reg.Sp] = sp;
      cells[Reg.Rp] = rp;
      cells[Reg.Frame] = rp + 2 * CELL;
      cells[Reg.Handler] = top === 0 ? Area.ReturnBase : 0;
      cells[Reg.Fsp] = Area.FloatBase - ITEMS * FLOAT;
      cells[Reg.Fuel] = op === Op.Docol ? 2 : 1;
      interpret();
    }
  }
  cells.set(registers, Reg.First);
  cells.fill(0, xt >> 2, (xt >> 2) + ITEMS);
  heat[(xt >> 2) % heat.length] = 0;
}
