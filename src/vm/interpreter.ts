// The inner interpreter: NEXT, the code fields, and the primitives that pass control. It runs both cell
// widths. Every other primitive has its action in the table of primitives.ts.
//
// All state is in memory between any two steps, so the machine can stop after each. A step checks the
// stacks against the primitive's signature first, and one that faults has changed nothing.

import { endLoop, startLoop } from "./actions.ts";
import { raise } from "./calls.ts";
import type { Cell } from "./cell.ts";
import { hasCatchFrame, popCatchFrame, pushCatchFrame } from "./exceptions.ts";
import { Field, FLOAT, Mask, NO_WORD, Reg, Shared } from "./layout.ts";
import { type Machine, Retry, Stop } from "./machine.ts";
import { addressAt, cellAt, fieldOf, setCell, sharedAddress } from "./memory.ts";
import { Op, type Primitive, primitiveOf } from "./primitives.ts";
import { callService } from "./service.ts";
import { isPointer, popCell, popToken, push, pushReturn, returnFloor, returnItem } from "./stacks.ts";
import { Fault, fail, Throw } from "./throw-codes.ts";

/** Runs threaded code from the registers, until it has to stop or has taken `maxSteps` steps. */
export function interpret(m: Machine, maxSteps: number): Stop {
  const { registers } = m;
  let sp = 0;
  try {
    for (let steps = 0; steps < maxSteps && registers[Reg.Fuel] > 0; steps++) {
      sp = registers[Reg.Sp];
      registers[Reg.Fuel]--;
      const stop = execute(m, next(m));
      if (stop !== undefined) return stop;
    }
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    registers[Reg.Sp] = sp;
    raise(m, error.code);
  }
  return Stop.Paused;
}

/** NEXT: the word to which another has passed control, or else the next in the threaded code. */
function next(m: Machine): number {
  const { registers, width } = m;
  const passed = registers[Reg.W];
  if (passed === NO_WORD) {
    const ip = registers[Reg.Ip];
    registers[Reg.Ip] = ip + width.size;
    return addressAt(m, ip) & -width.size;
  }
  registers[Reg.W] = NO_WORD;
  return passed << width.shift;
}

/** One step. */
function execute(m: Machine, xt: number): Stop | undefined {
  const primitive = primitiveOf(addressAt(m, xt)) ?? fail(Throw.InvalidAddress);
  checkStacks(m, primitive);
  const { unary, binary, run } = primitive;
  const { cells, registers, width } = m;
  const top = registers[Reg.Sp] >> width.shift;
  if (binary) {
    cells[top + 1] = binary(cells[top + 1], cells[top], width);
    registers[Reg.Sp] += width.size;
  } else if (unary) cells[top] = unary(cells[top], width);
  else if (run) run(m);
  else return passControl(m, xt, primitive.op);
  return undefined;
}

function checkStacks(m: Machine, { data, returns, floats, touchesOtherStacks }: Primitive): void {
  const { registers, layout } = m;
  const { size } = m.width;
  const sp = registers[Reg.Sp];
  if (sp + data.takes.length * size > layout.dataBase) fail(Throw.StackUnderflow);
  if (touchesOtherStacks) {
    const fsp = registers[Reg.Fsp];
    const rp = registers[Reg.Rp];
    if (fsp + floats.takes.length * FLOAT > layout.floatBase) fail(Throw.FloatStackUnderflow);
    if (rp + returns.takes.length * size > returnFloor(m)) fail(Throw.ReturnStackUnderflow);
    if (fsp - floats.growth * FLOAT < layout.floatLimit) fail(Throw.FloatStackOverflow);
    if (rp - returns.growth * size < layout.returnLimit) fail(Throw.ReturnStackOverflow);
  }
  if (sp - data.growth * size < layout.dataLimit) fail(Throw.StackOverflow);
}

/** Runs a code field, or a primitive that decides where the code goes on. */
function passControl(m: Machine, xt: number, op: Op): Stop | undefined {
  const body = fieldOf(m, xt, Field.Body);
  const does = fieldOf(m, xt, Field.Does);
  if (body >= m.bytes.length) fail(Throw.InvalidAddress);
  switch (op) {
    case Op.Docol:
      return call(m, xt, undefined);
    case Op.Doframe:
      return call(m, xt, addressAt(m, does) & Mask.Slot);
    case Op.Dovar:
      push(m, body);
      break;
    case Op.Docon:
    case Op.Dovalue:
      push(m, cellAt(m, body));
      break;
    case Op.Dofield:
      push(m, popCell(m) + cellAt(m, does));
      break;
    case Op.Dodoes:
      push(m, body);
      passTo(m, addressAt(m, does));
      break;
    case Op.Dodefer:
      passTo(m, addressAt(m, body));
      break;
    case Op.Doservice:
      return runService(m, xt, Number(cellAt(m, does)));
    case Op.Exit:
      goTo(m, addressAt(m, m.registers[Reg.Rp]));
      m.registers[Reg.Rp] += m.width.size;
      break;
    case Op.Unframe:
      leaveFrame(m);
      break;
    case Op.Execute:
      passTo(m, popToken(m));
      break;
    case Op.Catch: {
      const action = popToken(m);
      pushCatchFrame(m);
      passTo(m, action);
      break;
    }
    case Op.Uncatch:
      if (!hasCatchFrame(m)) fail(Throw.ReturnStackImbalance);
      popCatchFrame(m);
      push(m, 0);
      break;
    case Op.Throw:
      return throwUnlessZero(m, popCell(m));
    case Op.Branch:
      return branchIf(m, true);
    case Op.ZeroBranch:
      return branchIf(m, !popCell(m));
    case Op.QueryDo:
      return startLoopUnlessEmpty(m);
    case Op.Loop:
      return stepLoop(m, m.width.cellOf(1));
    case Op.PlusLoop:
      return stepLoop(m, popCell(m));
    case Op.MinusLoop:
      return stepLoopDown(m, popCell(m));
  }
  return undefined;
}

/** Has `xt` run as the next step. */
function passTo(m: Machine, xt: number): void {
  m.registers[Reg.W] = xt >>> m.width.shift;
}

function goTo(m: Machine, address: number): void {
  m.registers[Reg.Ip] = address & -m.width.size;
}

/** Counts a visit to a word or to the head of a loop. */
function isHot({ heat, registers, width }: Machine, address: number): boolean {
  return heat[(address >> width.shift) & Mask.Heat]++ >= registers[Reg.Threshold];
}

/** Enters a colon definition. `slots` counts the cells of its locals, if it has a frame for them. */
function call(m: Machine, xt: number, slots: number | undefined): Stop | undefined {
  const { registers, width } = m;
  const cellCount = slots === undefined ? 1 : slots + 3;
  if (registers[Reg.Rp] - cellCount * width.size < m.layout.returnLimit) fail(Throw.ReturnStackOverflow);
  if (isHot(m, xt)) {
    // The word has not run, so it has cost no step.
    registers[Reg.Fuel]++;
    passTo(m, xt);
    return Stop.HotWord;
  }
  pushReturn(m, registers[Reg.Ip]);
  if (slots !== undefined) enterFrame(m, slots);
  registers[Reg.Ip] = fieldOf(m, xt, Field.Body);
  return undefined;
}

/** Pushes the outer frame, the zeroed locals, and a return address that leads to `(unframe) exit`. */
function enterFrame(m: Machine, slots: number): void {
  const { registers } = m;
  pushReturn(m, registers[Reg.Frame]);
  registers[Reg.Frame] = registers[Reg.Rp];
  for (let slot = 0; slot < slots; slot++) pushReturn(m, 0);
  pushReturn(m, sharedAddress(m, Shared.Unframe));
}

function leaveFrame(m: Machine): void {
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

/** A service may have changed anything, even where memory is, so the interpreter stops after each. */
function runService(m: Machine, xt: number, number: number): Stop {
  const outcome = callService(m, number);
  if (!(outcome instanceof Retry)) return throwUnlessZero(m, outcome) ?? Stop.Paused;
  passTo(m, xt);
  return outcome.after ? Stop.Waiting : Stop.Paused;
}

function throwUnlessZero(m: Machine, code: Cell | number): Stop | undefined {
  if (!code) return undefined;
  raise(m, code);
  return Stop.Paused;
}

/** Goes to the address that follows in the threaded code, or past it. */
function branchIf(m: Machine, isTaken: boolean): Stop | undefined {
  const { registers } = m;
  const operand = registers[Reg.Ip];
  goTo(m, isTaken ? addressAt(m, operand) : operand + m.width.size);
  const isBackward = registers[Reg.Ip] >>> 0 < operand;
  return isBackward && isHot(m, registers[Reg.Ip]) ? Stop.HotLoop : undefined;
}

function startLoopUnlessEmpty(m: Machine): Stop | undefined {
  startLoop(m);
  const isEmpty = returnItem(m, 0) === returnItem(m, 1);
  if (isEmpty) endLoop(m);
  return branchIf(m, isEmpty);
}

/** The loop ends when the index crosses the line between the limit and the number below it. */
function stepLoop(m: Machine, step: Cell): Stop | undefined {
  const { cellOf } = m.width;
  const index = returnItem(m, 0);
  const distance = cellOf(index - returnItem(m, 1));
  const hasCrossed = ((distance ^ cellOf(distance + step)) & (distance ^ step)) < 0;
  return endRound(m, index + step, !hasCrossed);
}

/** The loop ends when the index reaches the limit, or would pass it. */
function stepLoopDown(m: Machine, step: Cell): Stop | undefined {
  const index = returnItem(m, 0);
  return endRound(m, index - step, m.width.isBelow(step, index - returnItem(m, 1)));
}

function endRound(m: Machine, index: Cell, goesOn: boolean): Stop | undefined {
  if (goesOn) setCell(m, m.registers[Reg.Rp], index);
  else endLoop(m);
  return branchIf(m, goesOn);
}
