// The control flow of a colon definition, read from its threaded code.

import { Area, CELL, Field, FLOAT, Mask, Shared } from "../vm/layout.ts";
import type { Views } from "../vm/memory.ts";
import { Op, Operand, primitiveOf } from "../vm/primitives.ts";

export const NONE = -1;

/** One call or primitive. `?dup if` and `?dup 0= if` are one instruction each: a `?dup` with a target. */
export interface Instruction {
  /** Its address, and the address after it and its operand. */
  readonly at: number;
  next: number;
  readonly xt: number;
  /** What the code field of `xt` holds, or undefined if these cells make no sense as code. */
  op: Op | undefined;
  /** A literal, the slot of a local, the length of a string, or whether a `?dup` branches on zero. */
  operand: number;
  /** The index of the instruction that it may branch to, or `NONE`. */
  target: number;
  isTarget: boolean;
  /** At the head of a loop, the index of the loop's last instruction; else `NONE`. Loops nest. */
  loopEnd: number;
}

/** The instructions that can be reached, in the order of their addresses. */
export type Flow = readonly Instruction[];

const MAX_INSTRUCTIONS = 20_000;

/** Whether a word or a cell of code at `address` would lie in the dictionary. */
function isInDictionary({ cells }: Views, address: number): boolean {
  const end = Math.min(cells[Shared.DictionaryEnd], cells.length * CELL);
  return address >= Area.Dictionary && address <= end - 4 * CELL && address % CELL === 0;
}

/** What the code field of `xt` holds, if `xt` is a word. */
export function opOf(views: Views, xt: number): Op | undefined {
  return isInDictionary(views, xt) ? primitiveOf(views.cells[xt >> 2])?.op : undefined;
}

export function isColon(op: Op | undefined): boolean {
  return op === Op.Docol || op === Op.Doframe;
}

export const bodyOf = (xt: number): number => xt + Field.Body * CELL;

export const doesOf = ({ cells }: Views, xt: number): number => cells[(xt >> 2) + Field.Does];

export function fallsThrough({ op }: Instruction): boolean {
  return op !== undefined && op !== Op.Exit && op !== Op.Branch;
}

function fuseTest(views: Views, instruction: Instruction): void {
  const opAt = (address: number): Op | undefined => opOf(views, views.cells[address >> 2]);
  const isNegated = opAt(instruction.next) === Op.ZeroEqual;
  const branch = isNegated ? instruction.next + CELL : instruction.next;
  if (opAt(branch) !== Op.ZeroBranch) return;
  instruction.operand = isNegated ? 0 : 1;
  instruction.target = views.cells[(branch >> 2) + 1];
  instruction.next = branch + 2 * CELL;
}

function readOperand({ cells, view }: Views, instruction: Instruction, operand: Operand): void {
  const { op, next } = instruction;
  const cell = cells[next >> 2];
  instruction.next += CELL;
  if (operand === Operand.Target) instruction.target = cell;
  else if (operand === Operand.Cell) instruction.operand = op === Op.Lit ? cell : cell & Mask.Slot;
  else if (operand === Operand.Float) {
    instruction.operand = view.getFloat64(next, true);
    instruction.next = next + FLOAT;
  } else {
    instruction.operand = cell;
    instruction.next += (cell + CELL - 1) & -CELL;
    if (cell < 0) instruction.op = undefined;
  }
}

/** The target is still an address here. */
function readInstruction(views: Views, at: number, isAllowed: boolean): Instruction {
  const xt = isAllowed && isInDictionary(views, at) ? views.cells[at >> 2] : 0;
  const op = opOf(views, xt);
  const instruction = {
    at,
    next: at + CELL,
    xt,
    op,
    operand: 0,
    target: NONE,
    isTarget: false,
    loopEnd: NONE,
  };
  const operand = op && primitiveOf(op)?.operand;
  if (operand) readOperand(views, instruction, operand);
  else if (op === Op.QueryDup) fuseTest(views, instruction);
  return instruction;
}

/** Most words have no branch, and are read in one go. Undefined at the first branch. */
function readStraight(views: Views, start: number): Instruction[] | undefined {
  const flow: Instruction[] = [];
  for (let at = start; ; ) {
    const instruction = readInstruction(views, at, flow.length < MAX_INSTRUCTIONS);
    const { op, target } = instruction;
    if (target !== NONE || (op && primitiveOf(op)?.operand === Operand.Target)) return undefined;
    flow.push(instruction);
    if (!fallsThrough(instruction)) return flow;
    at = instruction.next;
  }
}

function readReachable(views: Views, start: number): Instruction[] {
  const found = new Map<number, Instruction>();
  const waiting = [start];
  for (let at = waiting.pop(); at !== undefined; at = waiting.pop()) {
    if (found.has(at)) continue;
    const instruction = readInstruction(views, at, found.size < MAX_INSTRUCTIONS);
    found.set(at, instruction);
    const { op, target } = instruction;
    if (target !== NONE || (op && primitiveOf(op)?.operand === Operand.Target)) {
      if (target >= start && isInDictionary(views, target)) waiting.push(target);
      else instruction.op = undefined;
    }
    if (fallsThrough(instruction)) waiting.push(instruction.next);
  }
  return [...found.values()].sort((a, b) => a.at - b.at);
}

/** A branch leads into the middle of `instruction`, to `inner`. */
function separate(instruction: Instruction, inner: Instruction): void {
  if (instruction.op !== Op.QueryDup || inner.at !== instruction.at + CELL) instruction.op = undefined;
  instruction.next = inner.at;
  instruction.target = NONE;
}

/** Where loops overlap, the one that starts first is made to hold the other. */
function nestLoops(flow: Flow): void {
  for (let head = flow.length - 1; head >= 0; head--) {
    const loop = flow[head];
    for (let i = head + 1; i <= loop.loopEnd; i++) loop.loopEnd = Math.max(loop.loopEnd, flow[i].loopEnd);
  }
}

/** Reads the code of the colon definition `xt`. Any content of memory gives some flow. */
export function readFlow(views: Views, xt: number): Flow {
  const straight = readStraight(views, bodyOf(xt));
  if (straight) return straight;
  const flow = readReachable(views, bodyOf(xt));
  let indices: Map<number, number> | undefined;
  flow.forEach((instruction, i) => {
    if (fallsThrough(instruction) && flow[i + 1].at !== instruction.next) separate(instruction, flow[i + 1]);
    if (instruction.op === undefined) instruction.target = NONE;
    if (instruction.target === NONE) return;
    indices ??= new Map(flow.map(({ at }, index) => [at, index]));
    instruction.target = indices.get(instruction.target) ?? NONE;
    flow[instruction.target].isTarget = true;
    if (instruction.target <= i) flow[instruction.target].loopEnd = i;
  });
  nestLoops(flow);
  return flow;
}

/** The number that instruction `index` is sure to find on top of the stack, if the one before says so. */
export function literalBefore({ cells }: Views, flow: Flow, index: number): number | undefined {
  if (index === 0 || flow[index].isTarget) return undefined;
  const { op, operand, xt } = flow[index - 1];
  if (op === Op.Docon) return cells[bodyOf(xt) >> 2];
  return op === Op.Lit ? operand : undefined;
}
