// The actions that are too long for their rows in the table of primitives.ts. The interpreter has checked
// the stacks against the signature. An action that fails must not have stored anything.

import { hasCatchFrame, popCatchFrame, pushCatchFrame } from "./catch-frames.ts";
import type { Cell, Width } from "./cell.ts";
import { Access, Field, FLOAT, Reg, Shared, SLOT_MASK } from "./layout.ts";
import type { Machine } from "./machine.ts";
import { addressAt, cellAt, checkRange, fieldOf, sharedAddress } from "./memory.ts";
import { chargeFor } from "./service.ts";
import type { Signature } from "./signature.ts";
import {
  depth,
  isPointer,
  pop,
  popAddress,
  popByte,
  popBytes,
  popCell,
  popDouble,
  popFloat,
  popTarget,
  push,
  pushDouble,
  pushFloat,
  pushReturn,
  restorePointer,
  returnFloor,
  returnItem,
} from "./stacks.ts";
import { destinationAt, jumpTo, takeOperand } from "./threading.ts";
import { fail, Throw } from "./throw-codes.ts";

/** The action of a primitive that only moves cells, as the names in its signature show. */
export function moverOf({ data, returns }: Signature): (m: Machine) => void {
  const names = [...data.takes, ...returns.takes];
  const toData = data.leaves.map((name) => names.indexOf(name));
  const toReturns = returns.leaves.map((name) => names.indexOf(name));
  const taken: Cell[] = [];
  return ({ cells, registers, width }) => {
    let s = (registers[Reg.Sp] >> width.shift) + data.takes.length;
    let r = (registers[Reg.Rp] >> width.shift) + returns.takes.length;
    let count = 0;
    for (let i = 1; i <= data.takes.length; i++) taken[count++] = cells[s - i];
    for (let i = 1; i <= returns.takes.length; i++) taken[count++] = cells[r - i];
    for (let i = 0; i < toData.length; i++) cells[--s] = taken[toData[i]];
    for (let i = 0; i < toReturns.length; i++) cells[--r] = taken[toReturns[i]];
    registers[Reg.Sp] = s << width.shift;
    registers[Reg.Rp] = r << width.shift;
  };
}

/** The same for one that moves floats. */
export function floatMoverOf({ floats }: Signature): (m: Machine) => void {
  const order = floats.leaves.map((name) => floats.takes.length - 1 - floats.takes.indexOf(name));
  const topFirst: number[] = [];
  return (m) => {
    for (let i = 0; i < floats.takes.length; i++) topFirst[i] = popFloat(m);
    for (const i of order) pushFloat(m, topFirst[i]);
  };
}

// Catch frames and frames of locals.

/** The code goes on with zero, and again from the same place with the code of a THROW. */
export function enterTry(m: Machine): void {
  pushCatchFrame(m, m.registers[Reg.Ip]);
  push(m, 0);
}

/** Calls a word with locals: pushes the return address, the outer frame, the locals, and a way out through (unframe). */
export function enterFrame(m: Machine, xt: number): void {
  const { registers } = m;
  const slots = addressAt(m, fieldOf(m, xt, Field.Does)) & SLOT_MASK;
  if (registers[Reg.Rp] - (slots + 3) * m.width.size < m.layout.returnLimit) fail(Throw.ReturnStackOverflow);
  pushReturn(m, registers[Reg.Ip]);
  pushReturn(m, registers[Reg.Frame]);
  registers[Reg.Frame] = registers[Reg.Rp];
  for (let slot = 0; slot < slots; slot++) pushReturn(m, 0);
  pushReturn(m, sharedAddress(m, Shared.Unframe));
  jumpTo(m, fieldOf(m, xt, Field.Body));
}

export function leaveFrame(m: Machine): void {
  const { registers } = m;
  const { size } = m.width;
  const frame = registers[Reg.Frame];
  const outer = addressAt(m, frame);
  const isOnStack = isPointer(frame, registers[Reg.Rp], returnFloor(m) - size, size);
  if (!isOnStack || !isPointer(outer, frame + size, m.layout.returnBase, size))
    fail(Throw.ReturnStackImbalance);
  registers[Reg.Frame] = outer;
  registers[Reg.Rp] = frame + size;
}

// Operands in the threaded code.

export const takeCell = (m: Machine): Cell => cellAt(m, takeOperand(m, m.width.size));

export function pushString(m: Machine): void {
  const { registers, width } = m;
  const operand = takeOperand(m, width.size);
  push(m, registers[Reg.Ip]);
  push(m, cellAt(m, operand));
  jumpTo(m, registers[Reg.Ip] + addressAt(m, operand) + width.size - 1);
}

/** The address of the local whose slot is the operand. */
export function takeLocal(m: Machine): number {
  const slot = addressAt(m, takeOperand(m, m.width.size)) & SLOT_MASK;
  return m.registers[Reg.Frame] - slot * m.width.size;
}

// Branches and counted loops.

/** The operand is the address to branch to. */
export function branchIf(m: Machine, isTaken: boolean): void {
  const operand = takeOperand(m, m.width.size);
  if (isTaken) jumpTo(m, destinationAt(m, operand));
}

export function startLoop(m: Machine): void {
  const index = popCell(m);
  pushReturn(m, popCell(m));
  pushReturn(m, index);
}

export function endLoop({ registers, width }: Machine): void {
  registers[Reg.Rp] += 2 * width.size;
}

export function startLoopUnlessEmpty(m: Machine): void {
  startLoop(m);
  const isEmpty = returnItem(m, 0) === returnItem(m, 1);
  if (isEmpty) endLoop(m);
  branchIf(m, isEmpty);
}

const distanceToLimit = (m: Machine): Cell => m.width.wrap(returnItem(m, 0) - returnItem(m, 1));

function goRoundIf(m: Machine, goesOn: boolean, step: Cell): void {
  if (goesOn) m.cells[m.registers[Reg.Rp] >> m.width.shift] += step;
  else endLoop(m);
  branchIf(m, goesOn);
}

/** A loop ends when its index crosses the line between the limit and the number below it. */
export function stepLoop(m: Machine, step: Cell): void {
  const distance = distanceToLimit(m);
  goRoundIf(m, ((distance ^ m.width.wrap(distance + step)) & (distance ^ step)) >= 0, step);
}

export function stepLoopDown(m: Machine, step: Cell): void {
  goRoundIf(m, m.width.isBelow(step, distanceToLimit(m)), -step);
}

// The stacks.

/** Pops u, and gives the address of the item that then lies u below the top. */
function popIndex(m: Machine): number {
  const u = pop(m);
  return u >= 0 && u < depth(m) ? m.registers[Reg.Sp] + u * m.width.size : fail(Throw.StackUnderflow);
}

export const pick = (m: Machine): void => push(m, cellAt(m, popIndex(m)));

export function roll(m: Machine): void {
  const deepest = popIndex(m);
  const x = cellAt(m, deepest);
  const sp = m.registers[Reg.Sp];
  m.bytes.copyWithin(sp + m.width.size, sp, deepest);
  m.registers[Reg.Sp] += m.width.size;
  push(m, x);
}

export function manyToReturn(m: Machine): void {
  const count = pop(m);
  if (count < 0 || count > depth(m)) fail(Throw.StackUnderflow);
  if (m.registers[Reg.Rp] - (count + 1) * m.width.size < m.layout.returnLimit)
    fail(Throw.ReturnStackOverflow);
  for (let i = 0; i < count; i++) pushReturn(m, popCell(m));
  pushReturn(m, count);
}

export function manyFromReturn(m: Machine): void {
  const { registers } = m;
  const { size } = m.width;
  const count = Number(returnItem(m, 0));
  const end = registers[Reg.Rp] + (count + 1) * size;
  if (count < 0 || end > returnFloor(m)) fail(Throw.ReturnStackUnderflow);
  if (registers[Reg.Sp] - (count + 1) * size < m.layout.dataLimit) fail(Throw.StackOverflow);
  for (let i = 1; i <= count; i++) push(m, returnItem(m, i));
  push(m, count);
  registers[Reg.Rp] = end;
}

export function duplicateUnlessZero(m: Machine): void {
  const x = cellAt(m, m.registers[Reg.Sp]);
  if (x) push(m, x);
}

function popPointer(m: Machine, limit: number, base: number, size: number): number {
  const address = pop(m);
  return isPointer(address, limit, base, size) ? address : fail(Throw.InvalidAddress);
}

export function setDataPointer(m: Machine): void {
  restorePointer(m, Reg.Sp, popPointer(m, m.layout.dataLimit, m.layout.dataBase, m.width.size));
}

export function setFloatPointer(m: Machine): void {
  restorePointer(m, Reg.Fsp, popPointer(m, m.layout.floatLimit, m.layout.floatBase, FLOAT));
}

/** The catch frames that it drops are unlinked. */
export function setReturnPointer(m: Machine): void {
  const { registers } = m;
  const rp = popPointer(m, m.layout.returnLimit, registers[Reg.Base], m.width.size);
  while (registers[Reg.Handler] !== 0 && registers[Reg.Handler] < rp) {
    if (hasCatchFrame(m)) popCatchFrame(m);
    else registers[Reg.Handler] = 0;
  }
  restorePointer(m, Reg.Rp, rp);
}

// Memory.

export const fetchCell = (m: Machine): void => push(m, m.width.load(m.view, popAddress(m, m.width.size)));

export const storeCell = (m: Machine): void => m.width.store(m.view, popTarget(m, m.width.size), popCell(m));

export function fetchPair(m: Machine): void {
  const { view, width } = m;
  const address = popAddress(m, 2 * width.size);
  push(m, width.load(view, address + width.size));
  push(m, width.load(view, address));
}

export function storePair(m: Machine): void {
  const { view, width } = m;
  const address = popTarget(m, 2 * width.size);
  width.store(view, address, popCell(m));
  width.store(view, address + width.size, popCell(m));
}

export function addToCell(m: Machine): void {
  const { view, width } = m;
  const address = popTarget(m, width.size);
  width.store(view, address, width.load(view, address) + popCell(m));
}

export function move(m: Machine): void {
  const [length, to, from] = [popCell(m), popCell(m), popCell(m)];
  const start = checkRange(m, from, length);
  if (to !== from) m.bytes.copyWithin(checkRange(m, to, length, Access.Store), start, start + Number(length));
  chargeFor(m, Number(length));
}

export function fill(m: Machine): void {
  const char = popByte(m);
  chargeFor(m, popBytes(m, Access.Store).fill(char).length);
}

// Arithmetic. Whatever needs more than a cell is worked out in bigints.

export const onCell = (compute: (a: Cell, width: Width) => Cell) => (m: Machine) => {
  const top = m.registers[Reg.Sp] >> m.width.shift;
  m.cells[top] = compute(m.cells[top], m.width);
};

export const onCells = (compute: (a: Cell, b: Cell, width: Width) => Cell) => (m: Machine) => {
  const top = m.registers[Reg.Sp] >> m.width.shift;
  m.cells[top + 1] = compute(m.cells[top + 1], m.cells[top], m.width);
  m.registers[Reg.Sp] += m.width.size;
};

export const flag = (isTrue: boolean, width: Width): Cell => width.cellOf(isTrue ? -1 : 0);

/** Whether a shift by `count` leaves any of the bits. */
export const isShort = (count: Cell, width: Width): boolean => count >= 0 && count < width.bits;

const popSigned = (m: Machine): bigint => BigInt(popCell(m));
const popUnsigned = (m: Machine): bigint => BigInt.asUintN(m.width.bits, popSigned(m));

export const multiplySigned = (m: Machine): void => pushDouble(m, popSigned(m) * popSigned(m));
export const multiplyUnsigned = (m: Machine): void => pushDouble(m, popUnsigned(m) * popUnsigned(m));

/** Pushes the remainder and the floored quotient, if that fits a cell as `cut` reads one. */
function divide(m: Machine, dividend: bigint, divisor: bigint, cut: typeof BigInt.asIntN): void {
  if (divisor === 0n) fail(Throw.DivisionByZero);
  const truncated = dividend / divisor;
  const isTooHigh = dividend % divisor !== 0n && dividend < 0n !== divisor < 0n;
  const quotient = isTooHigh ? truncated - 1n : truncated;
  if (quotient !== cut(m.width.bits, quotient)) fail(Throw.OutOfRange);
  push(m, dividend - quotient * divisor);
  push(m, quotient);
}

export function divideCell(m: Machine): void {
  const divisor = popCell(m);
  const dividend = popCell(m);
  if (divisor > 0 && dividend >= 0) {
    // The usual case needs no bigint at 32 bits.
    const remainder = dividend % divisor;
    push(m, remainder);
    push(m, (dividend - remainder) / divisor);
  } else divide(m, BigInt(dividend), BigInt(divisor), BigInt.asIntN);
}

export function divideSigned(m: Machine): void {
  const divisor = popSigned(m);
  divide(m, popDouble(m), divisor, BigInt.asIntN);
}

export function divideUnsigned(m: Machine): void {
  const divisor = popUnsigned(m);
  divide(m, BigInt.asUintN(2 * m.width.bits, popDouble(m)), divisor, BigInt.asUintN);
}

// Floats.

export const onFloat = (compute: (r: number) => number) => (m: Machine) => pushFloat(m, compute(popFloat(m)));

export const onFloats = (compute: (r1: number, r2: number) => number) => (m: Machine) => {
  const r2 = popFloat(m);
  pushFloat(m, compute(popFloat(m), r2));
};

export const compareFloats = (holds: (r1: number, r2: number) => boolean) => (m: Machine) => {
  const r2 = popFloat(m);
  push(m, flag(holds(popFloat(m), r2), m.width));
};

/** Rounds towards zero. A float that is too large gives the nearest cell, and a NaN gives zero. */
export function floatToCell(m: Machine): void {
  const limit = 2 ** (m.width.bits - 1);
  const r = Math.trunc(popFloat(m)) || 0;
  push(m, r >= limit ? BigInt(limit) - 1n : Math.max(r, -limit));
}
