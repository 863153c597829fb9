// Walks the code of a word in the order of its addresses, and translates its branches and loops.
//
// A branch forward leaves an edge with the `Join` at its target, and the walk picks up all the edges when it
// gets there. A branch backward goes to a `LoopHead`, whose state was fixed before the body was walked.

import { traceDepths } from "../../analysis/depths.ts";
import { type Instruction, NONE } from "../../analysis/flow.ts";
import type { Word } from "../../analysis/words.ts";
import { Op } from "../../vm/primitives.ts";
import { Reason } from "../convention.ts";
import { Loop } from "../wasm/code.ts";
import { W } from "../wasm/opcodes.ts";
import { type Builder, refuse } from "./builder.ts";
import { stepLoop, tripCountOf } from "./counting.ts";
import { FRAME_CELLS, frameOf } from "./frames.ts";
import { invoke, runCatching } from "./invoke.ts";
import {
  arriveAt,
  assignLoopLocals,
  continueAlong,
  type Edge,
  handBackOn,
  Join,
  jumpOut,
  type LoopHead,
  loopBack,
} from "./joins.ts";
import { prepareFor } from "./primitives.ts";
import { type CallSite, exit, popResume } from "./returning.ts";
import type { Stack } from "./state.ts";
import { constant, emitTruth, isConstant, mayBeNegative, type Value } from "./values.ts";

/** The most items of a stack that may be in locals at once, and the most instructions in a function. */
const MAX_ITEMS = 64;
export const MAX_RETURN_ITEMS = 200;
const MAX_SIZE = 8000;

/** The most loops in a function. The time that V8 takes to optimize one grows with the square of their number. */
const MAX_LOOPS = 100;

/** The translation of one call of a word, or of one of its loops. Its maps go by the index of an instruction. */
class Walk implements CallSite {
  ip = 0;
  private index = 0;
  private readonly joins = new Map<number, Join>();
  private readonly heads = new Map<number, LoopHead>();

  constructor(
    private readonly b: Builder,
    private readonly word: Word,
    /** How much of the return stack belongs to callers. */
    private readonly base: number,
  ) {}

  get isLast(): boolean {
    const { flow } = this.word;
    const { op, target } = flow[this.index + 1];
    return (op === Op.Branch ? flow[target].op : op) === Op.Exit;
  }

  join(): Join {
    return this.joinAt(this.index + 1);
  }

  inline(word: Word): void {
    inline(this.b, word, this);
  }

  /** Translates the instructions from `first` to `last`. `opened` is a loop's head whose loop has been begun. */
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
      if (this.joins.has(index) && index !== opened) {
        this.threadJumps(index);
        this.arrive(index);
      }
      if (!b.isReachable) continue;
      this.index = index;
      this.ip = instruction.next;
      b.at(instruction.at);
      b.attempt(() => this.step(instruction));
    }
  }

  /** Hands back on every path that has left the part that was walked. */
  handBackAtExits(next: number): void {
    if (this.b.isReachable) this.joinAt(next).add(jumpOut(this.b, false));
    for (const join of this.joins.values()) {
      for (const edge of join.edges) handBackOn(this.b, edge, Reason.LoopEnd, join.ip);
    }
  }

  private joinAt(index: number): Join {
    const join = this.joins.get(index) ?? new Join(this.word.flow[index].at);
    this.joins.set(index, join);
    return join;
  }

  private arrive(index: number): void {
    const join = this.joins.get(index);
    this.joins.delete(index);
    if (join) arriveAt(this.b, join);
  }

  /** Sends paths straight on where it is known what the instruction does with them, so that they need not meet. */
  private threadJumps(index: number): void {
    const { b } = this;
    const { op, target } = this.word.flow[index];
    const join = this.joinAt(index);
    if (op !== Op.Exit && !((op === Op.Branch || op === Op.ZeroBranch) && target > index)) return;
    if (b.isReachable) join.add(jumpOut(b, false));
    join.edges = join.edges.filter((edge) => {
      const { data } = edge.state;
      const flag = op === Op.ZeroBranch && data.knownDepth > 0 ? data.peek() : undefined;
      if (op === Op.Exit) popResume(edge.state)?.add(edge);
      else if (op === Op.Branch) this.joinAt(target).add(edge);
      else if (flag && isConstant(flag)) {
        data.drop(1);
        this.joinAt(flag.offset ? index + 1 : target).add(edge);
      }
      return edge.jump.label === join.label;
    });
  }

  private hasEdgeInto(first: number, last: number): boolean {
    for (let index = first; index <= last; index++) if (this.joins.get(index)?.edges.length) return true;
    return false;
  }

  private loop(head: number, end: number): void {
    const { b, word } = this;
    // WebAssembly cannot enter a loop in its middle, so such a first round gets code of its own.
    if (this.hasEdgeInto(head + 1, end)) {
      if (b.isReachable) this.joinAt(head).add(jumpOut(b, false));
      this.run(head + 1, end);
      if (b.isReachable) this.joinAt(end + 1).add(jumpOut(b, false));
    }
    this.arrive(head);
    if (!b.isReachable) return;
    const ip = word.flow[head].at;
    b.at(ip);
    if (++b.loopCount > MAX_LOOPS) {
      b.leaveBy(b.exit(Reason.TooBig));
      return;
    }
    const { before, lowest } = traceDepths(word.flow, (index) => word.effects[index], head, end);
    this.prepareForLoop(b.state.data, !!b.declaredEffect || before[0]?.data === 0, -lowest.data, true);
    const usesFloats = lowest.floats < 0 || before.some((depths) => depths && depths.floats > 0);
    this.prepareForLoop(b.state.floats, before[0]?.floats === 0, -lowest.floats, usesFloats);
    const { code } = b;
    const loop = new Loop(code.another());
    const count =
      b.state.returns.length >= this.base + 2 ? tripCountOf(b, word.flow, head, before) : undefined;
    this.heads.set(head, { ip, loop, count, base: this.base, state: assignLoopLocals(b, this.base, count) });
    b.code = loop.body;
    b.loops++;
    this.run(head, end, head);
    b.loops--;
    if (count) b.counters.splice(-2);
    b.code = code.add(loop);
    this.heads.delete(head);
  }

  /** Before a loop: the items that it works on go into locals, unless their number changes. */
  private prepareForLoop(stack: Stack, isBalanced: boolean, itemsUsed: number, grows: boolean): void {
    const { b } = this;
    if (isBalanced) {
      b.prepare(stack, Math.min(itemsUsed, MAX_ITEMS / 2), grows ? Infinity : 0);
    } else {
      stack.flush(b.code);
      stack.forget();
    }
  }

  private branch(edge: Edge, target: number, isRound = false): void {
    const head = this.heads.get(target);
    if (head) loopBack(this.b, edge, head, isRound);
    else this.joinAt(target).add(edge);
  }

  /** Branches if `flag` is zero, or if it is not. The code goes on unless the branch is certain. */
  private fork(flag: Value, onZero: boolean): Edge | undefined {
    const { b } = this;
    if (isConstant(flag)) return (flag.offset === 0n) === onZero ? jumpOut(b, false) : undefined;
    emitTruth(b.code, flag);
    if (onZero) b.code.op(W.Eqz);
    return jumpOut(b, true);
  }

  private conditionalBranch({ op, operand, target }: Instruction): void {
    const { b } = this;
    const onZero = op === Op.ZeroBranch || operand !== 0;
    const edge = this.fork(op === Op.ZeroBranch ? b.pop() : b.peek(), onZero);
    if (op === Op.QueryDup && onZero) edge?.state.data.drop(1);
    else if (op === Op.QueryDup && b.isReachable) b.pop();
    if (edge) this.branch(edge, target);
  }

  private startLoop({ target }: Instruction): void {
    const { b } = this;
    const index = b.pop();
    const limit = b.pop();
    const isKnown = isConstant(index) && isConstant(limit);
    if (!isKnown) b.use(index, limit).cellOp(W.Eq);
    if (!isKnown || index.offset === limit.offset) this.branch(jumpOut(b, !isKnown), target);
    if (!b.isReachable) return;
    b.pushReturn(limit);
    b.pushReturn(index);
  }

  private endLoop({ op, target }: Instruction, isDownward?: boolean): void {
    const { b } = this;
    const isRound = stepLoop(b, op as Op, isDownward);
    this.branch(jumpOut(b, true), target, isRound);
    b.state.returns.length -= 2;
  }

  /** The sign of a step seldom changes, so a branch on it costs less than a test that serves for both. */
  private endLoopEitherWay(instruction: Instruction): void {
    const { b } = this;
    if (mayBeNegative(b.peek())) {
      b.use(b.peek()).withCell(W.Ge, 0);
      const upward = jumpOut(b, true);
      this.endLoop(instruction, true);
      this.join().add(jumpOut(b, false));
      continueAlong(b, upward);
      b.at(instruction.at);
    }
    this.endLoop(instruction, false);
  }

  private step(instruction: Instruction): void {
    const { b } = this;
    const { op, xt, operand, target } = instruction;
    const { data, floats, returns } = b.state;
    b.state.steps++;
    if (++b.size > MAX_SIZE || returns.length > MAX_RETURN_ITEMS) refuse(Reason.TooBig);
    if (data.items.length > MAX_ITEMS || floats.items.length > MAX_ITEMS) refuse(Reason.TooBig);
    if (op === Op.Exit) exit(b);
    else if (op === Op.Catch) {
      if (this.word.flow[this.index + 1].op !== Op.Uncatch) refuse(Reason.ReturnStack);
      runCatching(b, this.joinAt(this.index + 2));
    } else if (op === undefined || target === NONE) invoke(b, xt, op, operand, this);
    else {
      prepareFor(b, op);
      if (op === Op.Branch) this.branch(jumpOut(b, false), target);
      else if (op === Op.QueryDo) this.startLoop(instruction);
      else if (op === Op.ZeroBranch || op === Op.QueryDup) this.conditionalBranch(instruction);
      else if (op === Op.PlusLoop && !isConstant(b.peek())) this.endLoopEitherWay(instruction);
      else this.endLoop(instruction);
    }
  }
}

/** Translates a call of `word` in its place. */
export function inline(b: Builder, word: Word, next: CallSite): void {
  const resume = next.join();
  if (word.slots + FRAME_CELLS > MAX_RETURN_ITEMS - b.state.returns.length) refuse(Reason.TooBig);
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
  walk.handBackAtExits(end + 1);
}
