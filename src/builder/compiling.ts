// Compiles a program ahead of time, with the translator of src/native.
//
// A word that is called in a loop gets a function, and one that runs once stays threaded, but for its loops. The code
// counts no steps, since a built program has no time slices. It can still hand back, so threaded code must find ways
// to enter it again: at the words that it calls, and at the heads of loops.

import { doesOf, isColon, NONE, opOf } from "../analysis/flow.ts";
import { type Word, Words } from "../analysis/words.ts";
import { Compilation, type Draft } from "../native/compilation.ts";
import { Form, Warmth } from "../native/convention.ts";
import { DATA_WORDS } from "../native/engine/single-steps.ts";
import { MAX_SLOTS } from "../native/tables.ts";
import type { SharedFunctions } from "../native/translate/builder.ts";
import { loopEntryOf } from "../native/translate/functions.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt } from "../vm/memory.ts";
import { Op, primitiveOf } from "../vm/primitives.ts";
import { Estimates, INDIRECT_DEPTH, loopDepthsOf } from "./estimates.ts";
import type { WasiHost } from "./host.ts";
import type { Parts } from "./parts.ts";
import type { Shaken } from "./shaking.ts";

/** In instructions. The deepest words come first; past the one only small words are inlined, and past the other none is compiled. */
const INLINING_BUDGET = 30_000;
const BUDGET = 120_000;

/** The primitives at which native code may hand back, for other reasons than a fault. */
const HANDING_BACK = /^(execute|dodefer|doservice|\(catch\)|\(try\)|[srf]p[@!]|n>r|nr>|\(local\))$/;

class AheadOfTime extends Compilation {
  override isMetered = false;

  override get isFull(): boolean {
    return this.size > BUDGET;
  }
}

class Planner {
  readonly compilation: Compilation;
  private readonly handingBack = new Map<number, boolean>();
  private slots = 1;

  constructor(
    private readonly m: Machine,
    private readonly words: Words,
    private readonly estimates: Estimates,
    private readonly fence: number,
    runtime: SharedFunctions,
  ) {
    this.compilation = new AheadOfTime(m, words, runtime, undefined, (xt) => this.warmthOf(xt));
  }

  compile(): void {
    const { depths, executed } = this.estimates;
    const deepestFirst = [...depths].sort(([a, aDepth], [b, bDepth]) => bDepth - aDepth || b - a);
    const entered = this.calledFromThreadedCode();
    for (const [xt, depth] of deepestFirst) {
      const word = this.words.get(xt);
      if (!word || this.staysThreaded(xt)) continue;
      if (depth > 0 && (executed.has(xt) || entered.has(xt))) this.include(Form.Open, xt);
      this.includeLoops(word, depth);
    }
    for (const xt of executed) {
      const op = opOf(this.m, xt) as Op;
      const needsNone = isColon(op) || DATA_WORDS.includes(op) || op === Op.Throw || op === Op.QueryDup;
      if (!needsNone) this.include(Form.Open, xt);
    }
  }

  /** One of the system's words that calls a hook would only hand back there. */
  private staysThreaded(xt: number): boolean {
    return (
      xt < this.fence && Boolean(this.words.get(xt)?.flow.some((step) => this.estimates.isIdleHook(step.xt)))
    );
  }

  /** The system's words are seldom worth inlining, and many are large. */
  private warmthOf(xt: number): Warmth {
    if (!this.estimates.depths.get(xt) || this.staysThreaded(xt)) return Warmth.Cold;
    return xt >= this.fence && this.compilation.size < INLINING_BUDGET ? Warmth.Hot : Warmth.Warm;
  }

  private codeOf(xt: number): number {
    return opOf(this.m, xt) === Op.Dodoes ? doesOf(this.m, xt) : xt;
  }

  /** A chain of calls that is too long to follow, or goes round, is judged by its other words. */
  private mayHandBack(word: Word, nesting = 0): boolean {
    const known = this.handingBack.get(word.xt);
    if (known !== undefined || nesting > 200) return known ?? true;
    this.handingBack.set(word.xt, false);
    const may =
      word.altersReturnStack ||
      word.flow.some(({ xt }) => {
        const op = opOf(this.m, this.codeOf(xt));
        if (!isColon(op)) return !op || HANDING_BACK.test(primitiveOf(op)?.name ?? "");
        const callee = this.words.get(this.codeOf(xt));
        return !callee || (!callee.effect.neverReturns && this.mayHandBack(callee, nesting + 1));
      });
    this.handingBack.set(word.xt, may);
    return may;
  }

  /** The words that have loops or recurse, and those that a word calls which may run threaded, unless they are tiny. */
  private calledFromThreadedCode(): Set<number> {
    const called = new Set<number>();
    for (const xt of this.estimates.depths.keys()) {
      const word = this.words.get(xt);
      if (word?.flow.some((step) => step.loopEnd !== NONE || step.xt === xt)) called.add(xt);
      if (!word || (this.warmthOf(xt) !== Warmth.Cold && !(xt >= this.fence && this.mayHandBack(word))))
        continue;
      for (const step of word.flow) called.add(this.codeOf(step.xt));
    }
    return called;
  }

  private includeLoops(word: Word, depth: number): void {
    const mayHandBack = word.xt >= this.fence && this.mayHandBack(word);
    const loopDepths = loopDepthsOf(word);
    for (const [head, { at, loopEnd }] of word.flow.entries()) {
      if (loopEnd === NONE || !(mayHandBack || (depth === 0 && loopDepths[head] === 1))) continue;
      const loop = loopEntryOf(word, head);
      if (loop) this.include(Form.Loop, at, loop);
    }
  }

  private include(form: Form.Open | Form.Loop, address: number, loop?: Draft["loop"]): void {
    const { compilation } = this;
    if (compilation.isFull || compilation.find(form, address) || this.slots >= MAX_SLOTS) return;
    this.slots++;
    compilation.include({ form, address, loop });
  }
}

/** Compiled code takes a constant to be fixed. One whose token the program has may be given to >BODY. */
function exposeConstants(m: Machine, executed: ReadonlySet<number>, fence: number): void {
  for (const xt of executed) {
    if (xt >= fence && addressAt(m, xt) === Op.Docon) m.view.setInt32(xt, Op.Dovalue, true);
  }
}

/** The functions that go into the engine's table. They call the others. */
export function compileProgram(
  m: Machine,
  parts: Parts,
  entry: number,
  host: WasiHost,
  { isOpen, held }: Shaken,
  runtime: SharedFunctions,
): Draft[] {
  const words = new Words(m);
  const estimates = new Estimates(m, parts, words, host);
  estimates.add(entry, 0, false);
  for (const xt of held) estimates.add(xt, INDIRECT_DEPTH, true);
  exposeConstants(m, estimates.executed, host.systemEnd);
  // Any word of an open program may be called by its name.
  const own = parts.all.filter(({ xt }) => isOpen && xt >= host.systemEnd && isColon(opOf(m, xt)));
  for (const { xt } of own) estimates.add(xt, 1, true);
  const planner = new Planner(m, new Words(m), estimates, host.systemEnd, runtime);
  planner.compile();
  return planner.compilation.functions.filter(({ form }) => form !== Form.Direct).slice(0, MAX_SLOTS - 1);
}
