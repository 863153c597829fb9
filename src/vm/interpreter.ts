// The inner interpreter, for both cell widths: NEXT, the code fields, the branches, and the commonest of the
// other primitives. The rest have their actions in the table of primitives.ts.

import { raise } from "./calls.ts";
import { Field, Mask, NO_WORD, Reg, Shared } from "./layout.ts";
import { type Machine, Retry, Stop } from "./machine.ts";
import { sharedAddress } from "./memory.ts";
import { Op, type Primitive, primitiveOf } from "./primitives.ts";
import { callService } from "./service.ts";
import type { Items } from "./signature.ts";
import { returnFloor } from "./stacks.ts";
import { Fault, Throw } from "./throw-codes.ts";

/** Returns why it has stopped, or else the code of a fault, which is negative. */
type Interpreter = (maxSteps: number) => Stop | Throw;

/** Each lasts until its machine's memory grows. */
const interpreters = new WeakMap<Int32Array, Interpreter>();

/** Runs threaded code from the registers, until it has to stop or has taken `maxSteps` steps. */
export function interpret(m: Machine, maxSteps: number): Stop {
  const outcome = (interpreters.get(m.registers) ?? createInterpreter(m))(maxSteps);
  if (outcome >= 0) return outcome as Stop;
  raise(m, outcome);
  return Stop.Paused;
}

/** Calls the service in `Reg.W`. It may change anything, even where memory is. */
export function runService(m: Machine): Stop {
  const xt = m.registers[Reg.W];
  m.registers[Reg.W] = NO_WORD;
  m.registers[Reg.Fuel]--;
  const outcome = callService(m, Number(m.cells[xt + Field.Does]));
  if (outcome instanceof Retry) {
    m.registers[Reg.W] = xt;
    return outcome.after ? Stop.Waiting : Stop.Paused;
  }
  if (outcome) raise(m, outcome);
  return Stop.Paused;
}

const growthOf = ({ takes, leaves }: Items): number => leaves.length - takes.length;

/** What is wrong with the data or the return stack for `primitive`, or 0. */
function stackFault(m: Machine, { data, returns }: Primitive): number {
  const { registers, layout } = m;
  const { size } = m.width;
  if (registers[Reg.Sp] + data.takes.length * size > layout.dataBase) return Throw.StackUnderflow;
  if (registers[Reg.Rp] + returns.takes.length * size > returnFloor(m)) return Throw.ReturnStackUnderflow;
  if (registers[Reg.Sp] - growthOf(data) * size < layout.dataLimit) return Throw.StackOverflow;
  return registers[Reg.Rp] - growthOf(returns) * size < layout.returnLimit ? Throw.ReturnStackOverflow : 0;
}

/**
 * Takes a step that the loop below has not taken: runs the action in the table, or finds out what is wrong.
 * Returns 0, or the code of a fault, which has changed nothing.
 */
function stepByTable(m: Machine, primitive: Primitive | undefined): number {
  if (!primitive) return Throw.InvalidAddress;
  const fault = stackFault(m, primitive);
  if (fault) return fault;
  // Its case has found a fault that its signature does not show.
  if (!primitive.run) return primitive.op === Op.Doframe ? Throw.ReturnStackOverflow : Throw.InvalidAddress;
  const sp = m.registers[Reg.Sp];
  const fsp = m.registers[Reg.Fsp];
  try {
    primitive.run(m);
    return 0;
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    m.registers[Reg.Sp] = sp;
    m.registers[Reg.Fsp] = fsp;
    return error.code;
  }
}

/** It is a closure because V8 builds the constants of one into its code. */
function createInterpreter(m: Machine): Interpreter {
  const { width, layout } = m;
  const { size, shift, cellOf, wrap, indexAt, intAt, load, store } = width;
  const { registers: allRegisters, cells: allCells, bytes: allBytes, view: wholeView, heat: allHeat } = m;
  // The index of the top of a stack: the highest at which it has so many items, or the lowest with room.
  const has1 = (layout.dataBase >> shift) - 1;
  const has2 = has1 - 1;
  const room1 = (layout.dataLimit >> shift) + 1;
  const returnRoom1 = (layout.returnLimit >> shift) + 1;
  const unframe = cellOf(sharedAddress(m, Shared.Unframe));
  const memorySize = allBytes.length;

  function run(maxSteps: number): Stop | Throw {
    // V8 checks these arrays only once if they are read before the loop.
    const registers = allRegisters;
    const cells = allCells;
    const bytes = allBytes;
    const view = wholeView;
    const heat = allHeat;
    // In the loop the registers are variables, and they count cells and not bytes.
    let ip = registers[Reg.Ip] >>> shift;
    let w = registers[Reg.W];
    let s = registers[Reg.Sp] >> shift;
    let r = registers[Reg.Rp] >> shift;
    let floor = returnFloor(m) >> shift;
    let fuel = registers[Reg.Fuel];
    const lastFuel = fuel > maxSteps ? (fuel - maxSteps) | 0 : 0;
    const lowest = registers[Reg.Lowest];
    let outcome: Stop | Throw = Stop.Paused;

    while (fuel > lastFuel) {
      fuel--;
      // NEXT. A word that passes control to another sets `w` instead.
      let xt = w;
      if (xt === NO_WORD) xt = indexAt(registers, ip++);
      else w = NO_WORD;
      const op = intAt(registers, xt);
      let isBranching = false;

      // A case that has done its work continues. One that finds a fault breaks before it changes anything.
      switch (op) {
        case Op.Docol:
          if (r < returnRoom1) break;
          if (heat[xt & Mask.Heat]++ >= registers[Reg.Threshold]) {
            outcome = Stop.HotWord;
            break;
          }
          cells[--r] = cellOf(ip << shift);
          ip = xt + Field.Body;
          continue;
        case Op.Doframe: {
          // Pushes the return address, the outer frame, the zeroed locals, and a way out through (unframe).
          const slots = intAt(registers, xt + Field.Does) & Mask.Slot;
          if (r - slots - 2 < returnRoom1) break;
          if (heat[xt & Mask.Heat]++ >= registers[Reg.Threshold]) {
            outcome = Stop.HotWord;
            break;
          }
          cells[--r] = cellOf(ip << shift);
          cells[--r] = cellOf(registers[Reg.Frame]);
          registers[Reg.Frame] = r << shift;
          for (let slot = 0; slot < slots; slot++) cells[--r] = cellOf(0);
          cells[--r] = unframe;
          ip = xt + Field.Body;
          continue;
        }
        case Op.Dovar:
          if (s < room1) break;
          cells[--s] = cellOf((xt + Field.Body) << shift);
          continue;
        case Op.Docon:
        case Op.Dovalue:
          if (s < room1 || xt + Field.Body >= cells.length) break;
          cells[--s] = cells[xt + Field.Body];
          continue;
        case Op.Dofield:
          if (s > has1 || xt + Field.Body >= cells.length) break;
          cells[s] += cells[xt + Field.Does];
          continue;
        case Op.Dodoes:
          if (s < room1) break;
          cells[--s] = cellOf((xt + Field.Body) << shift);
          w = indexAt(registers, xt + Field.Does);
          continue;
        case Op.Dodefer:
          w = indexAt(registers, xt + Field.Body);
          continue;
        case Op.Doservice:
          outcome = Stop.Service;
          break;
        case Op.Exit:
          if (r >= floor) break;
          ip = indexAt(registers, r++);
          continue;
        case Op.Execute:
          if (s > has1) break;
          w = indexAt(registers, s++);
          continue;

        case Op.Branch:
          isBranching = true;
          break;
        case Op.ZeroBranch:
          if (s > has1) break;
          isBranching = !cells[s++];
          if (isBranching) break;
          ip++;
          continue;
        case Op.QueryDo:
          if (s > has2 || r <= returnRoom1) break;
          s += 2;
          isBranching = cells[s - 1] === cells[s - 2];
          if (isBranching) break;
          cells[--r] = cells[s - 1];
          cells[--r] = cells[s - 2];
          ip++;
          continue;
        case Op.Loop:
        case Op.PlusLoop:
        case Op.MinusLoop: {
          if (r + 2 > floor || (op !== Op.Loop && s > has1)) break;
          // A loop ends when its index crosses the line between the limit and the number below it.
          const step = op === Op.Loop ? cellOf(1) : cells[s++];
          const distance = wrap(cells[r] - cells[r + 1]);
          if (op === Op.MinusLoop) isBranching = width.isBelow(step, distance);
          else isBranching = ((distance ^ wrap(distance + step)) & (distance ^ step)) >= 0;
          cells[r] = op === Op.MinusLoop ? cells[r] - step : cells[r] + step;
          if (isBranching) break;
          r += 2;
          ip++;
          continue;
        }

        case Op.Lit:
          if (s < room1 || ip >= cells.length) break;
          cells[--s] = cells[ip++];
          continue;
        case Op.LocalFetch:
          if (s < room1) break;
          cells[--s] = cells[(registers[Reg.Frame] >> shift) - (intAt(registers, ip++) & Mask.Slot)];
          continue;
        case Op.I:
        case Op.RFetch:
          if (s < room1 || r >= floor) break;
          cells[--s] = cells[r];
          continue;
        case Op.ToR:
          if (s > has1 || r < returnRoom1) break;
          cells[--r] = cells[s++];
          continue;
        case Op.RFrom:
          if (s < room1 || r >= floor) break;
          cells[--s] = cells[r++];
          continue;
        case Op.Dup:
          if (s > has1 || s < room1) break;
          s--;
          cells[s] = cells[s + 1];
          continue;
        case Op.Over:
          if (s > has2 || s < room1) break;
          s--;
          cells[s] = cells[s + 2];
          continue;
        case Op.Drop:
          if (s > has1) break;
          s++;
          continue;
        case Op.Swap: {
          if (s > has2) break;
          const top = cells[s];
          cells[s] = cells[s + 1];
          cells[s + 1] = top;
          continue;
        }
        case Op.Add:
          if (s > has2) break;
          s++;
          cells[s] += cells[s - 1];
          continue;
        case Op.Fetch:
        case Op.CFetch: {
          const address = intAt(registers, s);
          if (s > has1 || address < lowest || address > memorySize - (op === Op.Fetch ? size : 1)) break;
          cells[s] = op === Op.Fetch ? load(view, address) : cellOf(bytes[address]);
          continue;
        }
        case Op.Store:
        case Op.CStore: {
          const address = intAt(registers, s);
          if (s > has2 || address < lowest || address > memorySize - (op === Op.Store ? size : 1)) break;
          if (op === Op.Store) store(view, address, cells[s + 1]);
          else bytes[address] = bytes[(s + 1) << shift];
          s += 2;
          continue;
        }
        case Op.TwoFetch: {
          const address = intAt(registers, s);
          if (s > has1 || s < room1 || address < lowest || address > memorySize - 2 * size) break;
          cells[s--] = load(view, address + size);
          cells[s] = load(view, address);
          continue;
        }
        case Op.TwoStore: {
          const address = intAt(registers, s);
          if (s >= has2 || address < lowest || address > memorySize - 2 * size) break;
          store(view, address, cells[s + 1]);
          store(view, address + size, cells[s + 2]);
          s += 3;
          continue;
        }
      }

      if (isBranching) {
        const target = indexAt(registers, ip);
        const isHot = target < ip && heat[target & Mask.Heat]++ >= registers[Reg.Threshold];
        ip = target;
        if (!isHot) continue;
        outcome = Stop.HotLoop;
        break;
      }
      if (outcome !== Stop.Paused) {
        // The word has not run yet.
        w = xt;
        fuel++;
        break;
      }
      const primitive = primitiveOf(op);
      if (primitive?.binary && s <= has2) {
        s++;
        cells[s] = primitive.binary(cells[s], cells[s - 1], width);
      } else if (primitive?.unary && s <= has1) cells[s] = primitive.unary(cells[s], width);
      else {
        registers[Reg.Ip] = ip << shift;
        registers[Reg.W] = w;
        registers[Reg.Sp] = s << shift;
        registers[Reg.Rp] = r << shift;
        registers[Reg.Fuel] = fuel;
        const fault = stepByTable(m, primitive);
        if (fault) return fault;
        ip = registers[Reg.Ip] >>> shift;
        w = registers[Reg.W];
        s = registers[Reg.Sp] >> shift;
        r = registers[Reg.Rp] >> shift;
        fuel = registers[Reg.Fuel];
        floor = returnFloor(m) >> shift;
      }
    }

    registers[Reg.Ip] = ip << shift;
    registers[Reg.W] = w;
    registers[Reg.Sp] = s << shift;
    registers[Reg.Rp] = r << shift;
    registers[Reg.Fuel] = fuel;
    return outcome;
  }

  interpreters.set(allRegisters, run);
  return run;
}
