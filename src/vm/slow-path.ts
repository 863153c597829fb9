// What the interpreter's loop leaves undone: naming a fault, and the primitives that are rare or heavy.

import { enterCatch, hasCatchFrame, leaveCatch, popCatchFrame, restorePointer } from "./exceptions.ts";
import { Area, CELL, Field, FLOAT, Mask, NO_WORD, Reg } from "./layout.ts";
import {
  checkRange,
  depth,
  floatDepth,
  type Machine,
  pop,
  popFloat,
  push,
  pushFlag,
  pushFloat,
  returnFloor,
} from "./machine.ts";
import { Op, type Primitive, primitiveOf } from "./primitives.ts";
import { callService, chargeFor, type Retry, requireInterpreter } from "./service.ts";
import type { Items } from "./signature.ts";
import { Fault, Throw } from "./throw-codes.ts";

const TWO_TO_32 = 2 ** 32;
const MAX_CELL = 2 ** 31 - 1;
const MIN_CELL = -(2 ** 31);

function fail(code: number): never {
  throw new Fault(code);
}

const growth = ({ takes, leaves }: Items): number => leaves.length - takes.length;

function stackFault(m: Machine, { data, returns, floats }: Primitive): number {
  const { cells } = m;
  const rp = cells[Reg.Rp];
  if (depth(m) < data.takes.length) return Throw.StackUnderflow;
  if (floatDepth(m) < floats.takes.length) return Throw.FloatStackUnderflow;
  if (rp + returns.takes.length * CELL > returnFloor(m)) return Throw.ReturnStackUnderflow;
  if (cells[Reg.Sp] - growth(data) * CELL < Area.DataLimit) return Throw.StackOverflow;
  if (cells[Reg.Fsp] - growth(floats) * FLOAT < Area.FloatLimit) return Throw.FloatStackOverflow;
  return rp - growth(returns) * CELL < Area.ReturnLimit ? Throw.ReturnStackOverflow : 0;
}

function pushReturnItem(m: Machine, index: number): void {
  push(m, m.cells[(m.cells[Reg.Rp] >> 2) + index]);
}

function popPointer(m: Machine, limit: number, base: number, size: number): number {
  const address = pop(m);
  return address >= limit && address <= base && address % size === 0 ? address : fail(Throw.InvalidAddress);
}

function setReturnPointer(m: Machine): void {
  const { cells } = m;
  requireInterpreter(m);
  const rp = popPointer(m, Area.ReturnLimit, cells[Reg.Floor], CELL);
  while (cells[Reg.Handler] !== 0 && cells[Reg.Handler] < rp) {
    if (hasCatchFrame(m)) popCatchFrame(m);
    else cells[Reg.Handler] = 0;
  }
  restorePointer(m, Reg.Rp, rp);
}

function roll(m: Machine): void {
  const u = pop(m);
  if (u < 0 || u >= depth(m)) fail(Throw.StackUnderflow);
  const top = m.cells[Reg.Sp] >> 2;
  const x = m.cells[top + u];
  m.cells.copyWithin(top + 1, top, top + u);
  m.cells[top] = x;
}

function move(m: Machine): void {
  const length = pop(m);
  const to = pop(m);
  const from = pop(m);
  checkRange(m, from, length);
  checkRange(m, to, length);
  m.bytes.copyWithin(to, from, from + length);
  chargeFor(m, length);
}

function fill(m: Machine): void {
  const char = pop(m);
  const length = pop(m);
  const address = pop(m);
  checkRange(m, address, length);
  m.bytes.fill(char, address, address + length);
  chargeFor(m, length);
}

/** The low cell is exact, and with it taken away, rounding the rest gives the exact high cell. */
function pushProduct(m: Machine, a: number, b: number): void {
  const low = Math.imul(a, b);
  push(m, low);
  push(m, Math.round((a * b - (low >>> 0)) / TWO_TO_32));
}

/** Floored division of a double cell, in two halves so that each stays exact. */
function divide(m: Machine, low: number, high: number, divisor: number, min: number, max: number): void {
  if (divisor === 0) fail(Throw.DivisionByZero);
  const estimate = Math.floor((high * TWO_TO_32 + low) / divisor);
  if (estimate < min - 1 || estimate > max + 1) fail(Throw.OutOfRange);
  const upper = Math.floor(estimate / 0x10000);
  const lower = estimate - upper * 0x10000;
  const rest = (high * 0x10000 - upper * divisor) * 0x10000 + low - lower * divisor;
  const correction = Math.floor(rest / divisor);
  const quotient = estimate + correction;
  if (quotient < min || quotient > max) fail(Throw.OutOfRange);
  push(m, rest - correction * divisor);
  push(m, quotient);
}

function popAddress(m: Machine, length: number): number {
  const address = pop(m);
  checkRange(m, address, length);
  return address;
}

// The stacks have been checked. A primitive of the quick loop comes here only to fail.
const RARE: Partial<Record<Op, (m: Machine) => void>> = {
  [Op.Doframe]: () => fail(Throw.ReturnStackOverflow),
  [Op.Unframe]: () => fail(Throw.ReturnStackImbalance),
  [Op.Pick]: () => fail(Throw.StackUnderflow),
  [Op.Catch]: enterCatch,
  [Op.Uncatch]: leaveCatch,
  [Op.Limit]: (m) => pushReturnItem(m, 1),
  [Op.K]: (m) => pushReturnItem(m, 4),
  [Op.TwoRFetch]: (m) => {
    pushReturnItem(m, 1);
    pushReturnItem(m, 0);
  },
  [Op.TwoRFrom]: (m) => {
    pushReturnItem(m, 1);
    pushReturnItem(m, 0);
    m.cells[Reg.Rp] += 2 * CELL;
  },
  [Op.LocalAddress]: (m) => {
    push(m, m.cells[Reg.Frame] - (m.cells[m.cells[Reg.Ip] >>> 2] & Mask.Slot) * CELL);
    m.cells[Reg.Ip] += CELL;
  },
  [Op.Roll]: roll,
  [Op.SpFetch]: (m) => push(m, m.cells[Reg.Sp]),
  [Op.RpFetch]: (m) => push(m, m.cells[Reg.Rp]),
  [Op.FpFetch]: (m) => push(m, m.cells[Reg.Fsp]),
  [Op.SpStore]: (m) => restorePointer(m, Reg.Sp, popPointer(m, Area.DataLimit, Area.DataBase, CELL)),
  [Op.FpStore]: (m) => restorePointer(m, Reg.Fsp, popPointer(m, Area.FloatLimit, Area.FloatBase, FLOAT)),
  [Op.RpStore]: setReturnPointer,
  [Op.Move]: move,
  [Op.Fill]: fill,
  [Op.UMStar]: (m) => pushProduct(m, pop(m) >>> 0, pop(m) >>> 0),
  [Op.MStar]: (m) => pushProduct(m, pop(m), pop(m)),
  [Op.DivMod]: (m) => {
    const divisor = pop(m);
    const dividend = pop(m);
    divide(m, dividend >>> 0, dividend >> 31, divisor, MIN_CELL, MAX_CELL);
  },
  [Op.UMDivMod]: (m) => {
    const divisor = pop(m) >>> 0;
    const high = pop(m) >>> 0;
    divide(m, pop(m) >>> 0, high, divisor, 0, TWO_TO_32 - 1);
  },
  [Op.FMDivMod]: (m) => {
    const divisor = pop(m);
    const high = pop(m);
    divide(m, pop(m) >>> 0, high, divisor, MIN_CELL, MAX_CELL);
  },
  [Op.SFFetch]: (m) => pushFloat(m, m.view.getFloat32(popAddress(m, 4), true)),
  [Op.SFStore]: (m) => m.view.setFloat32(popAddress(m, 4), popFloat(m), true),
  [Op.FRot]: ({ cells, floats }) => {
    const top = cells[Reg.Fsp] >> 3;
    const third = floats[top + 2];
    floats[top + 2] = floats[top + 1];
    floats[top + 1] = floats[top];
    floats[top] = third;
  },
  [Op.FNegate]: (m) => pushFloat(m, -popFloat(m)),
  [Op.FAbs]: (m) => pushFloat(m, Math.abs(popFloat(m))),
  [Op.FSqrt]: (m) => pushFloat(m, Math.sqrt(popFloat(m))),
  [Op.Floor]: (m) => pushFloat(m, Math.floor(popFloat(m))),
  [Op.FEqual]: (m) => {
    const r = popFloat(m);
    pushFlag(m, popFloat(m) === r);
  },
  [Op.SToF]: (m) => pushFloat(m, pop(m)),
  [Op.FToS]: (m) => push(m, Math.max(MIN_CELL, Math.min(MAX_CELL, popFloat(m)))),
};

function runPrimitive(m: Machine, primitive: Primitive | undefined): number {
  const fault = primitive ? stackFault(m, primitive) : Throw.InvalidAddress;
  if (fault || !primitive) return fault;
  if (primitive.op === Op.Throw) return pop(m);
  const run = RARE[primitive.op];
  if (!run) return Throw.InvalidAddress;
  const sp = m.cells[Reg.Sp];
  try {
    run(m);
    return 0;
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    m.cells[Reg.Sp] = sp;
    return error.code;
  }
}

/**
 * Runs the word in `Reg.W`. Returns 0, a throw code, or a request to run it again. Unless it returns 0
 * it has changed nothing, but for the code that THROW takes from the stack.
 */
export function stepSlowly(m: Machine): number | Retry {
  const xt = m.cells[Reg.W];
  const op = m.cells[xt];
  m.cells[Reg.W] = NO_WORD;
  m.cells[Reg.Fuel]--;
  const outcome =
    op === Op.Doservice ? callService(m, m.cells[xt + Field.Does]) : runPrimitive(m, primitiveOf(op));
  if (outcome) m.cells[Reg.W] = xt;
  return outcome;
}
