// Walks the code of a word in the order of its addresses, and translates its branches, loops and exits.

import { traceDepths } from "../../analysis/depths.ts";
import { type Instruction, NONE } from "../../analysis/flow.ts";
import type { Word } from "../../analysis/words.ts";
import { Op } from "../../vm/primitives.ts";
import { Form, Param, RETURN_ADDRESS, Reason } from "../convention.ts";
import { Loop } from "../wasm/code.ts";
import { W } from "../wasm/opcodes.ts";
import { type Builder, refuse } from "./builder.ts";
import { countOf, stepLoop } from "./counting.ts";
import { FRAME_CELLS, frameIndex, frameOf } from "./frames.ts";
import { invoke, type Next, runCatching } from "./invoke.ts";
import { arrive, type Edge, follow, type Head, handBackOn, Join, leave, loopBack, loosen } from "./joins.ts";
import { prepareFor } from "./primitives.ts";
import type { Stack, State } from "./state.ts";
import { constant, emitTruth, isConstant, Kind, mayBeNegative, type Value } from "./values.ts";

const MAX_ITEMS = 64;
export const MAX_RETURNS = 200;
const MAX_SIZE = 8000;

/** Returns from the function. */
function finish(b: Builder): void {
  const { data, floats, steps } = b.state;
  const { code, promise } = b;
  if (b.form === Form.Loop || b.state.returns.length > 0) refuse(Reason.ReturnStack);
  if (promise && (b.neverReturns || data.depth !== promise.leaves - promise.takes)) refuse(Reason.Varies);
  b.paths.push(steps);
  floats.flush(code);
  if (b.form === Form.Open) data.flush(code);
  code.get(Param.Fuel);
  if (b.form === Form.Open) code.get(Param.Sp);
  else for (let n = (promise?.leaves ?? 0) - 1; n >= 0; n--) b.use(data.peek(n));
  code.op(W.Return);
  b.isReached = false;
}

/** Leaves the code for `next`. */
export function proceed(b: Builder, next: Next): void {
  const join = next.join();
  if (join) join.add(leave(b, false));
  else {
    // The interpreter would find the return address where this function's caller puts it.
    b.at(RETURN_ADDRESS);
    b.attempt(() => finish(b));
  }
}

/** How many items of the return stack are left when EXIT has taken off a frame of locals, if there is one. */
function beneathFrame({ returns }: State): number {
  const frame = returns.at(-1)?.kind === Kind.Unframe ? frameIndex(returns) : NONE;
  return frame === NONE ? returns.length : frame;
}

/** If EXIT returns to an inlined call, pops what it does and gives the place. */
function popResume(state: State): Join | undefined {
  const top = beneathFrame(state) - 1;
  const resume = state.returns[top]?.resume;
  if (!resume || resume.isPassed) return undefined;
  state.returns.length = top;
  return resume;
}

function exit(b: Builder): void {
  const { state } = b;
  const resume = popResume(state);
  if (resume) resume.add(leave(b, false));
  else if (b.form === Form.Loop) b.leaveBy(b.exit(Reason.LoopEnd));
  else if (beneathFrame(state) > 0) refuse(Reason.ReturnStack);
  else {
    state.returns = [];
    b.at(RETURN_ADDRESS);
    finish(b);
  }
}

/** A `?dup` whose flag no branch takes at once. */
export function queryDup(b: Builder, next: Next): void {
  const x = b.peek();
  if (!isConstant(x)) {
    const join = next.join() ?? refuse(Reason.Varies);
    emitTruth(b.code, x).op(W.Eqz);
    join.add(leave(b, true));
  }
  if (x.max > 0) b.push(x);
}

/** The translation of one call of a word, or of one of its loops. */
class Walk implements Next {
  ip = 0;
  private index = 0;
  private readonly joins: (Join | undefined)[] = [];
  private readonly heads: (Head | undefined)[] = [];

  constructor(
    private readonly b: Builder,
    private readonly word: Word,
    /** How much of the return stack belongs to callers. */
    private readonly base: number,
  ) {}

  join(): Join {
    return this.joinAt(this.index + 1);
  }

  /** `opened` is a loop's head whose loop has been begun. */
  run(first: number, last: number, opened = NONE): void {
    const { b } = this;
    const { flow } = this.word;
    for (let index = first; index <= last; index++) {
      const instruction = flow[index];
      if (instruction.loopEnd !== NONE && index !== opened) {
        this.loop(index, instruction.loopEnd);
        index = instruction.loopEnd;
        continue;
      }
      if (this.joins[index] && index !== opened) {
        this.thread(index);
        this.arrive(index);
      }
      if (!b.isReached) continue;
      this.index = index;
      this.ip = instruction.next;
      b.at(instruction.at);
      b.attempt(() => this.step(instruction));
    }
  }

  /** Hands back on every path that has left the part that was walked. */
  abandon(next: number): void {
    if (this.b.isReached) this.joinAt(next).add(leave(this.b, false));
    for (const join of this.joins) {
      for (const edge of join?.edges ?? []) handBackOn(this.b, edge, Reason.LoopEnd, join?.ip ?? 0);
    }
  }

  private joinAt(index: number): Join {
    this.joins[index] ??= new Join(this.word.flow[index].at);
    return this.joins[index];
  }

  private arrive(index: number): void {
    const join = this.joins[index];
    this.joins[index] = undefined;
    if (join) arrive(this.b, join);
  }

  /** Sends paths straight on where it is known what the instruction does with them, so that they need not meet. */
  private thread(index: number): void {
    const { b } = this;
    const { op, target } = this.word.flow[index];
    const join = this.joinAt(index);
    if (op !== Op.Exit && !((op === Op.Branch || op === Op.ZeroBranch) && target > index)) return;
    if (b.isReached) join.add(leave(b, false));
    join.edges = join.edges.filter((edge) => {
      const { data } = edge.state;
      const flag = op === Op.ZeroBranch && data.has > 0 ? data.peek() : undefined;
      if (op === Op.Exit) popResume(edge.state)?.add(edge);
      else if (op === Op.Branch) this.joinAt(target).add(edge);
      else if (flag && isConstant(flag)) {
        data.drop(1);
        this.joinAt(flag.offset ? index + 1 : target).add(edge);
      }
      return edge.jump.label === join.label;
    });
  }

  private loop(head: number, end: number): void {
    const { b, joins, word } = this;
    // WebAssembly cannot enter a loop in its middle, so such a first round gets code of its own.
    if (joins.some((join, index) => index > head && index <= end && join?.edges.length)) {
      if (b.isReached) this.joinAt(head).add(leave(b, false));
      this.run(head + 1, end);
      if (b.isReached) this.joinAt(end + 1).add(leave(b, false));
    }
    this.arrive(head);
    if (!b.isReached) return;
    const ip = word.flow[head].at;
    const { before, lowest } = traceDepths(word.flow, (index) => word.effects[index], head, end);
    b.at(ip);
    this.settle(b.state.data, !!b.promise || before[head]?.data === 0, -lowest.data, true);
    const usesFloats = lowest.floats < 0 || before.some((depths) => depths && depths.floats > 0);
    this.settle(b.state.floats, before[head]?.floats === 0, -lowest.floats, usesFloats);
    const { code } = b;
    const loop = new Loop(code.another());
    const count = b.state.returns.length >= this.base + 2 ? countOf(b, word.flow, head, before) : undefined;
    this.heads[head] = { ip, loop, count, base: this.base, state: loosen(b, this.base, count) };
    b.code = loop.body;
    b.loops++;
    this.run(head, end, head);
    b.loops--;
    if (count) b.counters.splice(-2);
    b.code = code.add(loop);
    this.heads[head] = undefined;
  }

  /** Before a loop: the items that it works on go into locals, unless their number changes. */
  private settle(stack: Stack, isBalanced: boolean, reach: number, grows: boolean): void {
    const { b } = this;
    if (isBalanced) {
      b.prepare(stack, Math.min(reach, MAX_ITEMS / 2), grows ? Infinity : 0);
    } else {
      stack.flush(b.code);
      stack.forget();
    }
  }

  private branch(edge: Edge, target: number, isRound = false): void {
    const head = this.heads[target];
    if (head) loopBack(this.b, edge, head, isRound);
    else this.joinAt(target).add(edge);
  }

  /** Branches if `flag` is zero, or if it is not. The code goes on unless the branch is certain. */
  private fork(flag: Value, onZero: boolean): Edge | undefined {
    const { b } = this;
    if (isConstant(flag)) return (flag.offset === 0n) === onZero ? leave(b, false) : undefined;
    emitTruth(b.code, flag);
    if (onZero) b.code.op(W.Eqz);
    return leave(b, true);
  }

  private test({ op, operand, target }: Instruction): void {
    const { b } = this;
    const onZero = op === Op.ZeroBranch || operand !== 0;
    const edge = this.fork(op === Op.ZeroBranch ? b.pop() : b.peek(), onZero);
    if (op === Op.QueryDup && onZero) edge?.state.data.drop(1);
    else if (op === Op.QueryDup && b.isReached) b.pop();
    if (edge) this.branch(edge, target);
  }

  private startLoop({ target }: Instruction): void {
    const { b } = this;
    const index = b.pop();
    const limit = b.pop();
    const isKnown = isConstant(index) && isConstant(limit);
    if (!isKnown) b.use(index, limit).cellOp(W.Eq);
    if (!isKnown || index.offset === limit.offset) this.branch(leave(b, !isKnown), target);
    if (!b.isReached) return;
    b.pushReturn(limit);
    b.pushReturn(index);
  }

  private endLoop({ op, target }: Instruction, isDownward?: boolean): void {
    const { b } = this;
    const isRound = stepLoop(b, op as Op, isDownward);
    this.branch(leave(b, true), target, isRound);
    b.state.returns.length -= 2;
  }

  /** The sign of a step seldom changes, so a branch on it costs less than a test that serves for both. */
  private endLoopEitherWay(instruction: Instruction): void {
    const { b } = this;
    if (mayBeNegative(b.peek())) {
      b.use(b.peek()).withCell(W.Ge, 0);
      const upward = leave(b, true);
      this.endLoop(instruction, true);
      this.join().add(leave(b, false));
      follow(b, upward);
      b.at(instruction.at);
    }
    this.endLoop(instruction, false);
  }

  private step(instruction: Instruction): void {
    const { b } = this;
    const { op, xt, operand, target } = instruction;
    const { data, floats, returns } = b.state;
    b.state.steps++;
    if (++b.size > MAX_SIZE || returns.length > MAX_RETURNS) refuse(Reason.TooBig);
    if (data.items.length > MAX_ITEMS || floats.items.length > MAX_ITEMS) refuse(Reason.TooBig);
    if (op === Op.Exit) exit(b);
    else if (op === Op.Catch) {
      if (this.word.flow[this.index + 1].op !== Op.Uncatch) refuse(Reason.ReturnStack);
      runCatching(b, this.joinAt(this.index + 2));
    } else if (op === undefined || target === NONE) invoke(b, xt, op, operand, this);
    else {
      prepareFor(b, op);
      if (op === Op.Branch) this.branch(leave(b, false), target);
      else if (op === Op.QueryDo) this.startLoop(instruction);
      else if (op === Op.ZeroBranch || op === Op.QueryDup) this.test(instruction);
      else if (op === Op.PlusLoop && !isConstant(b.peek())) this.endLoopEitherWay(instruction);
      else this.endLoop(instruction);
    }
  }
}

/** Translates a call of `word` in its place. */
export function inline(b: Builder, word: Word, next: Next): void {
  const resume = next.join();
  if (word.slots + FRAME_CELLS > MAX_RETURNS - b.state.returns.length) refuse(Reason.TooBig);
  if (resume) b.pushReturn(constant(next.ip, resume));
  const base = b.state.returns.length;
  if (word.slots !== NONE) for (const value of frameOf(b, word)) b.pushReturn(value);
  b.inlining.push(word.xt);
  b.words.add(word.xt);
  new Walk(b, word, base).run(0, word.flow.length - 1);
  b.inlining.pop();
}

/** Translates the loop of `word` that starts at instruction `head`, and hands back wherever that ends. */
export function translateLoop(b: Builder, word: Word, head: number): void {
  const walk = new Walk(b, word, 0);
  const end = word.flow[head].loopEnd;
  b.inlining.push(word.xt);
  b.words.add(word.xt);
  walk.run(head, end);
  walk.abandon(end + 1);
}
