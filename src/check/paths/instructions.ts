// What a primitive, a literal or a constant does to a path.

import { plainEffect } from "../../analysis/effect.ts";
import { bodyOf, type Flow } from "../../analysis/flow.ts";
import type { Machine } from "../../vm/machine.ts";
import { cellAt } from "../../vm/memory.ts";
import { Op, primitiveOf } from "../../vm/primitives.ts";
import {
  anyValue,
  assume,
  copyPath,
  flagOf,
  forgetAllDepths,
  forgetDataDepths,
  nonzero,
  type Path,
  peek,
  pop,
  shiftFloats,
  take,
  takeReturns,
  testOf,
  type Value,
} from "./values.ts";
import { enterLoop } from "./walk.ts";

const MAX_PICK = 1000;

/** Whether a primitive only moves cells, as its signature shows. */
export function isMove(op: Op): boolean {
  const primitive = primitiveOf(op);
  return Boolean(primitive?.moves && primitive.floats.takes.length === 0);
}

/** The checker works out only numbers of 32 bits. Of a larger one it knows that it is not zero. */
const literal = (n: number): Value => (n === (n | 0) ? anyValue(n) : nonzero());

/** For each primitive that moves cells, the places among its inputs from which its results come. */
const moves = new Map<Op, { takes: number; returnsTaken: number; data: number[]; returns: number[] }>();

function move(path: Path, op: Op): void {
  let plan = moves.get(op);
  if (!plan) {
    const { data, returns } = primitiveOf(op) as NonNullable<ReturnType<typeof primitiveOf>>;
    const places = (names: readonly string[]): number[] =>
      names.map((name) => [...data.takes, ...returns.takes].indexOf(name));
    plan = {
      takes: data.takes.length,
      returnsTaken: returns.takes.length,
      data: places(data.leaves),
      returns: places(returns.leaves),
    };
    moves.set(op, plan);
  }
  const values = plan.takes ? take(path, plan.takes) : takeReturns(path, plan.returnsTaken);
  for (const place of plan.data) path.data.push(values[place]);
  for (const place of plan.returns) path.returns.push(values[place]);
}

function pickOrRoll(path: Path, op: Op): void {
  const { known } = pop(path);
  if (known === undefined || known < 0 || known >= MAX_PICK) {
    forgetDataDepths(path);
    return;
  }
  const value = peek(path, known);
  if (op === Op.Roll) path.data.splice(path.data.length - 1 - known, 1);
  path.data.push(value);
}

function duplicateUnlessZero(path: Path): Path[] {
  const value = peek(path);
  const zero = copyPath(path);
  const paths = assume(zero, value, 0) ? [zero] : [];
  if (!assume(path, value)) return paths;
  path.data.push(peek(path));
  return [...paths, path];
}

/** Runs `=`, `<>`, `and` or `or`, as far as it makes or tests a flag. If one operand is a constant, it is `b`. */
function combine(op: Op, a: Value, b: Value, isThrown: boolean): Value {
  if (a.id === b.id && (op === Op.And || op === Op.Or)) return a;
  if (b.known === undefined) return op === Op.Or && (a.isNonzero || b.isNonzero) ? nonzero() : anyValue();
  if (op === Op.Equal || op === Op.NotEqual) return testOf(a, b.known, op === Op.NotEqual);
  if (a.known !== undefined) return anyValue(op === Op.And ? a.known & b.known : a.known | b.known);
  if (op === Op.Or) return b.known === 0 ? a : nonzero();
  if (b.known === 0 || b.known === -1) return b.known === 0 ? b : a;
  // In `flag code and throw` the flag is taken to be well formed.
  return isThrown ? testOf(a, 0, true) : anyValue();
}

function compare(op: Op, { known: a }: Value, { known: b }: Value): Value {
  return a === undefined || b === undefined ? anyValue() : flagOf(op === Op.Less ? a < b : a > b);
}

/** Runs a primitive of which only the number of its inputs and results matters. */
function count(m: Machine, path: Path, xt: number, op: Op): void {
  const { data, returns, floats } = plainEffect(m, xt, op);
  if (!returns) forgetAllDepths(path);
  else if (!data || !floats) forgetDataDepths(path);
  else {
    take(path, data.takes);
    for (let i = 0; i < data.leaves; i++) path.data.push(anyValue());
    shiftFloats(path, floats.takes, floats.leaves);
    if (op === Op.Unloop) takeReturns(path, returns.takes);
  }
}

/** The paths that go on after instruction `index`, whose code field holds `op`. */
export function runPrimitive(m: Machine, flow: Flow, index: number, op: Op, path: Path): Path[] {
  const { xt, operand } = flow[index];
  switch (op) {
    case Op.Lit:
      path.data.push(literal(operand));
      break;
    case Op.Docon:
      path.data.push(literal(Number(cellAt(m, bodyOf(m, xt)))));
      break;
    case Op.Dovar:
      path.data.push(anyValue(bodyOf(m, xt)));
      break;
    case Op.LocalFetch:
      path.slots[operand] ??= anyValue();
      path.data.push(path.slots[operand]);
      break;
    case Op.LocalStore:
      path.slots[operand] = pop(path);
      break;
    case Op.Do:
      enterLoop(path, take(path, 2));
      break;
    case Op.Try:
      forgetAllDepths(path);
      break;
    case Op.Throw:
      return assume(path, pop(path), 0) ? [path] : [];
    case Op.QueryDup:
      return duplicateUnlessZero(path);
    case Op.Pick:
    case Op.Roll:
      pickOrRoll(path, op);
      break;
    case Op.ZeroEqual:
      path.data.push(testOf(pop(path), 0, false));
      break;
    case Op.ZeroLess:
      path.data.push(compare(Op.Less, pop(path), anyValue(0)));
      break;
    case Op.Invert: {
      const value = pop(path);
      const inverse = anyValue(value.known === undefined ? undefined : ~value.known);
      path.data.push(value.test ? testOf(value, 0, false) : inverse);
      break;
    }
    case Op.Less:
    case Op.Greater: {
      const [a, b] = take(path, 2);
      path.data.push(compare(op, a, b));
      break;
    }
    case Op.Equal:
    case Op.NotEqual:
    case Op.And:
    case Op.Or: {
      const [a, b] = take(path, 2);
      const isThrown = flow[index + 1].op === Op.Throw;
      path.data.push(b.known === undefined ? combine(op, b, a, isThrown) : combine(op, a, b, isThrown));
      break;
    }
    default:
      if (isMove(op)) move(path, op);
      else count(m, path, xt, op);
  }
  return [path];
}
