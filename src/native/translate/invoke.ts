// Translates the execution of a word, by what its code field holds.

import { bodyOf, doesOf, isColon, opOf } from "../../analysis/flow.ts";
import type { Word } from "../../analysis/words.ts";
import { Area, CELL, Mask, Shared } from "../../vm/layout.ts";
import { Op, Operand, primitiveOf } from "../../vm/primitives.ts";
import { RETURN_ADDRESS, Reason } from "../convention.ts";
import { W } from "../wasm/opcodes.ts";
import { plus } from "./arithmetic.ts";
import { type Builder, Form, refuse, Warmth } from "./builder.ts";
import { callCatching, callDirect, callOpen, callPromised, callService, throwIfSet } from "./calls.ts";
import { inline, proceed, queryDup } from "./control.ts";
import { canNest, fitsParameters, promiseOf, shouldInline } from "./inlining.ts";
import { follow, type Join, leave } from "./joins.ts";
import { prepareFor, translatePrimitive } from "./primitives.ts";
import { constant, isConstant, type Value } from "./values.ts";

/** Where the code goes on after a word. */
export interface Next {
  readonly ip: number;
  /** Undefined if the function returns there. */
  join(): Join | undefined;
}

export function callWord(b: Builder, word: Word, { ip }: Next): void {
  const { context } = b;
  const promise = promiseOf(word);
  if (!promise) {
    if (b.promise) refuse(Reason.Varies);
    callOpen(b, constant(word.xt), context.functionFor(word, Form.Open), ip);
    return;
  }
  const form = fitsParameters(promise) ? Form.Direct : Form.Open;
  const callee = context.functionFor(word, form);
  if (callee && form === Form.Direct) callDirect(b, callee, promise, ip);
  else callPromised(b, word.xt, callee, promise, ip);
  if (word.effect.ends) {
    b.code.op(W.Unreachable);
    b.isReached = false;
  }
}

function wordOf(b: Builder, xt: number): Word | undefined {
  const word = b.context.words.get(xt);
  if (word) b.context.restOn(word.reach);
  return word;
}

/** Goes on with `xt`, to which another word has passed control. */
function passTo(b: Builder, xt: number, next: Next): void {
  b.at(next.ip, xt);
  const op = opOf(b.context.m, xt);
  const primitive = op && !isColon(op) ? primitiveOf(op) : undefined;
  const needsPlace = primitive && (primitive.operand !== Operand.None || op === Op.Catch || op === Op.Exit);
  if (needsPlace || primitive?.returns.takes.length || primitive?.returns.leaves.length)
    refuse(Reason.ReturnStack);
  if (!canNest(b)) refuse(Reason.TooBig);
  b.inlining.push(0);
  b.attempt(() => invoke(b, xt, op, 0, next));
  b.inlining.pop();
}

/** If `guess` is hot it is translated as if it were always the xt, behind a test. */
function executeGuessing(b: Builder, xt: Value, guess: number, next: Next): void {
  const { m, warmthOf } = b.context;
  // Above HERE it is a word that has been forgotten.
  const op = guess < m.cells[Shared.Here] ? opOf(m, guess) : undefined;
  const code = op === Op.Dodoes ? doesOf(m, guess) : guess;
  if (op && canNest(b) && (!isColon(opOf(m, code)) || warmthOf(code) === Warmth.Hot)) {
    b.use(xt).with(W.Ne, guess);
    const other = leave(b, true);
    b.attempt(() => passTo(b, guess, next));
    if (b.isReached) proceed(b, next);
    follow(b, other);
  }
  callOpen(b, xt, undefined, next.ip);
}

export function execute(b: Builder, xt: Value, next: Next): void {
  if (isConstant(xt) && canNest(b)) passTo(b, xt.offset, next);
  else executeGuessing(b, xt, b.context.m.cells[(Area.Targets + (next.ip & Mask.Target)) >> 2], next);
}

function loadBody(b: Builder, xt: number): Value {
  b.code.int(0).access(W.Load, bodyOf(xt));
  return b.result();
}

/** Most deferred words keep their action. */
function runDeferred(b: Builder, xt: number, next: Next): void {
  if (b.promise) refuse(Reason.Varies);
  executeGuessing(b, loadBody(b, xt), b.context.m.cells[bodyOf(xt) >> 2], next);
}

/** `(catch)`, which `(uncatch)` follows. */
export function runCatching(b: Builder, after: Join): void {
  if (b.promise) refuse(Reason.Varies);
  prepareFor(b, Op.Catch);
  const xt = b.pop();
  const word = isConstant(xt) ? wordOf(b, xt.offset) : undefined;
  callCatching(b, xt, word && b.context.functionFor(word, Form.Open), after);
}

/** Afterwards either the code goes on as usual, or it is not reached. */
export function invoke(b: Builder, xt: number, op: Op | undefined, operand: number, next: Next): void {
  const { m } = b.context;
  if (op === undefined) refuse(Reason.NotCode);
  if (op > Op.Execute && op !== Op.Throw && op !== Op.QueryDup) {
    translatePrimitive(b, op, operand);
    return;
  }
  b.context.restOn(bodyOf(xt) + (op === Op.Docon ? CELL : 0));
  if (isColon(op)) {
    const word = wordOf(b, xt) ?? refuse(Reason.NotCode);
    if (shouldInline(b, word)) inline(b, word, next);
    else callWord(b, word, next);
    return;
  }
  prepareFor(b, op);
  if (op === Op.Dovar) b.push(constant(bodyOf(xt)));
  else if (op === Op.Docon) b.push(constant(m.cells[bodyOf(xt) >> 2]));
  else if (op === Op.Dovalue) b.push(loadBody(b, xt));
  else if (op === Op.Dofield) b.push(plus(b, b.pop(), doesOf(m, xt)));
  else if (op === Op.Dodefer) runDeferred(b, xt, next);
  else if (op === Op.Doservice) callService(b, xt);
  else if (op === Op.QueryDup) queryDup(b, next);
  else if (op === Op.Throw) throwIfSet(b, next.ip === RETURN_ADDRESS ? refuse(Reason.Throw) : next.ip);
  else if (op === Op.Dodoes) {
    b.push(constant(bodyOf(xt)));
    passTo(b, doesOf(m, xt), next);
  } else if (op === Op.Execute && !b.promise) execute(b, b.pop(), next);
  else refuse(Reason.Varies);
}
