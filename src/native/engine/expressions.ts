// A notation for the WebAssembly that the engine spells out by hand. Numbers are i32 unless a name says "cell".
//
//   when(isLess(sp, limit), returnWith(-3))      stands for      if (sp < limit) return -3;

import type { Width } from "../../vm/cell.ts";
import { REGISTER, type Reg } from "../../vm/layout.ts";
import { onInts, repeat } from "../convention.ts";
import type { EngineReg } from "../tables.ts";
import { type Callee, Code, type Label } from "../wasm/code.ts";
import type { Definition } from "../wasm/linking.ts";
import { Type, W } from "../wasm/opcodes.ts";

/** Adds its instructions to the code. */
export type Statement = (code: Code) => unknown;

/** Leaves one value on the stack of WebAssembly. */
export type Expression = Statement | number;

export interface Variable extends Statement {
  set(value: Expression): Statement;
}

export function emit(code: Code, ...parts: readonly Expression[]): Code {
  for (const part of parts) {
    if (typeof part === "number") code.int(part);
    else part(code);
  }
  return code;
}

/** The value that the code before has left on the stack of WebAssembly. */
export const onStack: Statement = () => {};

export const sequence =
  (...statements: Statement[]): Statement =>
  (code) =>
    emit(code, ...statements);

// Variables.

const variable = (get: Statement, set: Variable["set"]): Variable => Object.assign(get, { set });

export const local = (index: number): Variable =>
  variable(
    (code) => code.get(index),
    (value) => (code) => emit(code, value).set(index),
  );

const inMemory =
  (load: W, store: W) =>
  (address: Expression, offset = 0): Variable =>
    variable(
      (code) => emit(code, address).access(load, offset),
      (value) => (code) => emit(code, address, value).access(store, offset),
    );

export const intAt = inMemory(W.Load, W.Store);
export const shortAt = inMemory(W.Load16, W.Store16);
export const byteAt = inMemory(W.Load8, W.Store8);

export const register = (number: Reg | EngineReg): Variable => intAt(0, number * REGISTER);

export const cellAt = (address: Expression, offset = 0): Variable =>
  variable(
    (code) => emit(code, address).loadCell(offset),
    (cell) => (code) => emit(code, address, cell).storeCell(offset),
  );

/** A cell that holds an address. It is read as `Width.intAt` does. */
export const addressAt = (address: Expression, offset = 0): Variable =>
  variable(
    (code) => {
      const low = intAt(address, offset);
      return emit(code, code.isWide ? choose(intAt(address, offset + 4), 0, low) : low);
    },
    (value) => cellAt(address, offset).set(toCell(value)),
  );

// Operators. Those on addresses and sizes take them to have no sign.

const operator =
  (opcode: W) =>
  (first: Expression, ...others: Expression[]): Statement =>
  (code) => {
    emit(code, first);
    for (const other of others) emit(code, other).op(opcode);
  };

export const plus = operator(W.Add);
export const minus = operator(W.Sub);
export const times = operator(W.Mul);
export const and = operator(W.And);
export const or = operator(W.Or);
export const shiftLeft = operator(W.Shl);
export const shiftRight = operator(W.ShrU);
export const shiftSigned = operator(W.Shr);
export const isEqual = operator(W.Eq);
export const isUnequal = operator(W.Ne);
export const isLess = operator(W.Lt);
export const isGreater = operator(W.Gt);
export const isBelow = operator(W.LtU);
export const isAbove = operator(W.GtU);

export const not =
  (value: Expression): Statement =>
  (code) =>
    emit(code, value).op(W.Eqz);

export const choose =
  (condition: Expression, ifSo: Expression, ifNot: Expression): Statement =>
  (code) =>
    emit(code, ifSo, ifNot, condition).op(W.Select);

export const least = (a: Expression, b: Expression): Statement => choose(isLess(a, b), a, b);
export const greatest = (a: Expression, b: Expression): Statement => choose(isGreater(a, b), a, b);

export const increase = (target: Variable, amount: Expression): Statement => target.set(plus(target, amount));
export const decrease = (target: Variable, amount: Expression): Statement =>
  target.set(minus(target, amount));

/** The opposite of `isPointer` in ../../vm/stacks.ts. */
export const isNoPointer = (
  address: Expression,
  lowest: Expression,
  highest: Expression,
  size: number,
): Statement => or(isLess(address, lowest), isGreater(address, highest), and(address, size - 1));

export const toCell =
  (value: Expression): Statement =>
  (code) =>
    emit(code, value).widen();

export const toSignedCell =
  (value: Expression): Statement =>
  (code) =>
    code.isWide ? emit(code, value).op(W.I64Extend) : emit(code, value);

export const lowBitsOf =
  (cell: Statement): Statement =>
  (code) =>
    emit(code, cell).narrow();

export const isCellSet =
  (cell: Statement): Statement =>
  (code) =>
    emit(code, cell).cellToTruth();

export const isCellAbove =
  (a: Statement, b: Statement): Statement =>
  (code) =>
    emit(code, a, b).cellOp(W.GtU);

export const isCellUnequal =
  (a: Statement, b: Statement): Statement =>
  (code) =>
    emit(code, a, b).cellOp(W.Ne);

// Control.

export const when =
  (condition: Expression, ...body: Statement[]): Statement =>
  (code) =>
    emit(code, condition).when(sequence(...body));

export const repeatWhile =
  (condition: Expression, ...body: Statement[]): Statement =>
  (code) =>
    code.loop((round, again) => emit(round, when(condition, ...body, goTo(again))));

export const goTo =
  (label: Label): Statement =>
  (code) =>
    code.jump(label);

export const goToIf =
  (condition: Expression, label: Label): Statement =>
  (code) =>
    emit(code, condition).jumpIf(label);

export const call =
  (callee: Callee, ...args: Expression[]): Statement =>
  (code) =>
    emit(code, ...args).call(callee);

export const returnWith =
  (...results: Expression[]): Statement =>
  (code) =>
    emit(code, ...results).op(W.Return);

/** A function on i32s. `body` gets a variable for each of its own parameters: first the arguments, then locals. */
export function define(
  width: Width,
  name: string,
  [params, results]: readonly [params: number, results: number],
  body: (...variables: Variable[]) => Statement[],
): Definition {
  const variables = Array.from({ length: body.length }, (_, index) => local(index));
  const code = emit(new Code(width), ...body(...variables));
  if (results === 0) code.op(W.Return);
  return { name, type: onInts(params, results), locals: repeat(Type.I32, body.length - params), code };
}
