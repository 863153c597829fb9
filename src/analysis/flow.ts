// The control flow of a colon definition, read from its threaded code.

import { alignUp } from "../vm/cell.ts";
import { Field, FLOAT, Shared, SLOT_MASK } from "../vm/layout.ts";
import { addressAt, cellAt, fieldOf, getShared, type Memory } from "../vm/memory.ts";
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
  /** A literal (rounded beyond 53 bits), a local's slot, a string's length, or whether a `?dup` branches on zero. */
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
function isInDictionary(m: Memory, address: number): boolean {
  const { size } = m.width;
  const end = Math.min(getShared(m, Shared.DictionaryEnd), m.bytes.length);
  return address >= m.layout.dictionary && address <= end - 4 * size && address % size === 0;
}

/** What the code field of `xt` holds, if `xt` is a word. */
export function opOf(m: Memory, xt: number): Op | undefined {
  return isInDictionary(m, xt) ? primitiveOf(addressAt(m, xt))?.op : undefined;
}

export function isColon(op: Op | undefined): boolean {
  return op === Op.Docol || op === Op.Doframe;
}

export const bodyOf = (m: Memory, xt: number): number => fieldOf(m, xt, Field.Body);

/** The does-field, where that holds an execution token or a count. */
export const doesOf = (m: Memory, xt: number): number => addressAt(m, fieldOf(m, xt, Field.Does));

/** Where the part of a word ends that code which uses it may take to be fixed. */
export const endOfFixedPart = (m: Memory, xt: number, op: Op): number =>
  bodyOf(m, xt) + (op === Op.Docon ? m.width.size : 0);

export function fallsThrough({ op }: Instruction): boolean {
  return op !== undefined && op !== Op.Exit && op !== Op.Branch;
}

function fuseTest(m: Memory, instruction: Instruction): void {
  const { size } = m.width;
  const opAt = (address: number): Op | undefined => opOf(m, addressAt(m, address));
  const isNegated = opAt(instruction.next) === Op.ZeroEqual;
  const branch = isNegated ? instruction.next + size : instruction.next;
  if (opAt(branch) !== Op.ZeroBranch) return;
  instruction.operand = isNegated ? 0 : 1;
  instruction.target = Math.max(0, addressAt(m, branch + size));
  instruction.next = branch + 2 * size;
}

function readOperand(m: Memory, instruction: Instruction, operand: Operand): void {
  const { next } = instruction;
  instruction.next += operand === Operand.Float ? FLOAT : m.width.size;
  if (operand === Operand.Target) instruction.target = addressAt(m, next);
  else if (operand === Operand.Slot) instruction.operand = addressAt(m, next) & SLOT_MASK;
  else if (operand !== Operand.Float) instruction.operand = Number(cellAt(m, next));
  if (operand !== Operand.String) return;
  if (instruction.operand < 0 || instruction.operand > m.bytes.length) instruction.op = undefined;
  else instruction.next += alignUp(instruction.operand, m.width);
}

/** The target is still an address here. */
function readInstruction(m: Memory, at: number, isAllowed: boolean): Instruction {
  const xt = isAllowed && isInDictionary(m, at) ? addressAt(m, at) : 0;
  const op = opOf(m, xt);
  const instruction = {
    at,
    next: at + m.width.size,
    xt,
    op,
    operand: 0,
    target: NONE,
    isTarget: false,
    loopEnd: NONE,
  };
  const operand = op && primitiveOf(op)?.operand;
  if (operand) readOperand(m, instruction, operand);
  else if (op === Op.QueryDup) fuseTest(m, instruction);
  return instruction;
}

/** Most words have no branch, and are read in one go. Undefined at the first branch. */
function readStraight(m: Memory, start: number): Instruction[] | undefined {
  const flow: Instruction[] = [];
  for (let at = start; ; ) {
    const instruction = readInstruction(m, at, flow.length < MAX_INSTRUCTIONS);
    const { op, target } = instruction;
    if (target !== NONE || (op && primitiveOf(op)?.operand === Operand.Target)) return undefined;
    flow.push(instruction);
    if (!fallsThrough(instruction)) return flow;
    at = instruction.next;
  }
}

function readReachable(m: Memory, start: number): Instruction[] {
  const found = new Map<number, Instruction>();
  const waiting = [start];
  for (let at = waiting.pop(); at !== undefined; at = waiting.pop()) {
    if (found.has(at)) continue;
    const instruction = readInstruction(m, at, found.size < MAX_INSTRUCTIONS);
    found.set(at, instruction);
    const { op, target } = instruction;
    if (target !== NONE || (op && primitiveOf(op)?.operand === Operand.Target)) {
      if (target >= start && isInDictionary(m, target)) waiting.push(target);
      else instruction.op = undefined;
    }
    if (fallsThrough(instruction)) waiting.push(instruction.next);
  }
  return [...found.values()].sort((a, b) => a.at - b.at);
}

/** A branch leads into the middle of `instruction`, to `inner`. */
function separate(m: Memory, instruction: Instruction, inner: Instruction): void {
  if (instruction.op !== Op.QueryDup || inner.at !== instruction.at + m.width.size)
    instruction.op = undefined;
  instruction.next = inner.at;
  instruction.target = NONE;
}

/** Where loops overlap, the one that starts first is made to hold the other. */
function nestLoops(flow: Flow): void {
  for (let head = flow.length - 1; head >= 0; head--) {
    const loop = flow[head];
    // An inner loop holds its own inner loops already, and is stepped over.
    for (let i = head + 1; i <= loop.loopEnd; i = Math.max(i, flow[i].loopEnd) + 1)
      loop.loopEnd = Math.max(loop.loopEnd, flow[i].loopEnd);
  }
}

/** Reads the code of the colon definition `xt`. Any content of memory gives some flow. */
export function readFlow(m: Memory, xt: number): Flow {
  const straight = readStraight(m, bodyOf(m, xt));
  if (straight) return straight;
  const flow = readReachable(m, bodyOf(m, xt));
  let indices: Map<number, number> | undefined;
  flow.forEach((instruction, i) => {
    if (fallsThrough(instruction) && flow[i + 1].at !== instruction.next)
      separate(m, instruction, flow[i + 1]);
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
export function literalBefore(m: Memory, flow: Flow, index: number): number | undefined {
  if (index === 0 || flow[index].isTarget) return undefined;
  const { op, operand, xt } = flow[index - 1];
  if (op === Op.Docon) return Number(cellAt(m, bodyOf(m, xt)));
  return op === Op.Lit ? operand : undefined;
}
