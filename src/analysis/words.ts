// What is known about colon definitions: their flows, and effects inferred across calls.

import { EXPOSED, Field, SLOT_MASK } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt, fieldOf } from "../vm/memory.ts";
import { Op } from "../vm/primitives.ts";
import { altersReturnStack, effectOfTrace, type Trace, traceDepths } from "./depths.ts";
import {
  afterPush,
  type Effect,
  effectInPlace,
  NEVER_RETURNS,
  plainEffect,
  type StackChange,
  UNKNOWN,
} from "./effect.ts";
import { doesOf, endOfFixedPart, type Flow, isColon, NONE, opOf, readFlow } from "./flow.ts";

export interface Word {
  readonly xt: number;
  readonly flow: Flow;
  /** How many cells of locals it has, or `NONE` if it has no frame. */
  readonly slots: number;
  /** The effect of each instruction. */
  readonly effects: readonly Effect[];
  readonly trace: Trace;
  /** The effect of a call. */
  readonly effect: Effect;
  /** See `altersReturnStack` in depths.ts. */
  readonly altersReturnStack: boolean;
  /** All this depends on the dictionary below this address. */
  readonly dependsUpTo: number;
}

/** Deeper chains of calls are taken to have unknown effects, so that JavaScript's stack is safe. */
const MAX_NESTING = 60;
const MAX_ROUNDS = 4;

const sameChange = (a: StackChange | undefined, b: StackChange | undefined): boolean =>
  a?.takes === b?.takes && a?.leaves === b?.leaves;

const sameEffect = (a: Effect, b: Effect): boolean =>
  a.neverReturns === b.neverReturns && sameChange(a.data, b.data) && sameChange(a.floats, b.floats);

/** Infers a word's effect; calls of itself are at first taken never to return, then to do what was found. */
function traceRecursively(xt: number, flow: Flow, effects: Effect[]): { trace: Trace; effect: Effect } {
  const selfCalls = [...flow.keys()].filter((index) => flow[index].xt === xt);
  let assumed = NEVER_RETURNS;
  for (let round = 1; ; round++) {
    for (const index of selfCalls) effects[index] = assumed;
    const trace = traceDepths(flow, (index) => effects[index]);
    const effect = effectOfTrace(trace);
    if (selfCalls.length === 0 || sameEffect(effect, assumed)) return { trace, effect };
    if (round > MAX_ROUNDS) return { trace, effect: UNKNOWN };
    assumed = round < MAX_ROUNDS ? effect : UNKNOWN;
  }
}

export class Words {
  /** Everything known depends on the dictionary below this address. */
  dependsUpTo = 0;
  /** How many instructions have been read so far. */
  instructionsRead = 0;
  private readonly known = new Map<number, Word>();
  private readonly inProgress: { xt: number; dependsUpTo: number }[] = [];

  constructor(private readonly m: Machine) {}

  /** The colon definition `xt`, unless its code may change: it is unfinished, or has been exposed. */
  get(xt: number): Word | undefined {
    const known = this.known.get(xt);
    if (known) return known;
    const { m, inProgress } = this;
    if (!isColon(opOf(m, xt)) || doesOf(m, xt) & EXPOSED) return undefined;
    if (addressAt(m, fieldOf(m, xt, Field.End)) <= xt) return undefined;
    if (inProgress.length >= MAX_NESTING || inProgress.some((word) => word.xt === xt)) return undefined;
    const word = this.analyse(xt);
    this.known.set(xt, word);
    this.dependsUpTo = Math.max(this.dependsUpTo, word.dependsUpTo);
    return word;
  }

  /** The effect of executing `xt`. */
  effectOf(xt: number, op = opOf(this.m, xt)): Effect {
    if (op !== undefined) this.dependOn(endOfFixedPart(this.m, xt, op));
    if (op === Op.Dodoes) {
      const action = doesOf(this.m, xt);
      return isColon(opOf(this.m, action)) ? afterPush(this.effectOf(action)) : UNKNOWN;
    }
    if (!isColon(op)) return plainEffect(this.m, xt, op);
    const word = this.get(xt);
    this.dependOn(word?.dependsUpTo ?? 0);
    return word?.effect ?? UNKNOWN;
  }

  /** Drops what depends on the dictionary from `address` up. */
  forget(address: number): void {
    this.dependsUpTo = 0;
    for (const { xt, dependsUpTo } of this.known.values()) {
      if (dependsUpTo > address) this.known.delete(xt);
      else this.dependsUpTo = Math.max(this.dependsUpTo, dependsUpTo);
    }
  }

  private dependOn(dependsUpTo: number): void {
    const word = this.inProgress.at(-1);
    if (word && dependsUpTo > word.dependsUpTo) word.dependsUpTo = dependsUpTo;
  }

  private analyse(xt: number): Word {
    const { m } = this;
    const flow = readFlow(m, xt);
    this.instructionsRead += flow.length;
    const pending = { xt, dependsUpTo: flow[flow.length - 1].at + m.width.size };
    this.inProgress.push(pending);
    const effects = flow.map(
      ({ xt, op }, index) => effectInPlace(m, flow, index) ?? (op ? this.effectOf(xt, op) : UNKNOWN),
    );
    this.inProgress.pop();
    const { trace, effect } = traceRecursively(xt, flow, effects);
    const slots = opOf(m, xt) === Op.Doframe ? doesOf(m, xt) & SLOT_MASK : NONE;
    return {
      xt,
      flow,
      slots,
      effects,
      trace,
      effect,
      altersReturnStack: altersReturnStack(trace),
      dependsUpTo: pending.dependsUpTo,
    };
  }
}
