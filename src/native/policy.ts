// When to compile, and what.
//
// Compiling is paid for out of a budget, which counts in steps of threaded code. A small share of all that the
// program does goes into it, and most of what native code saves. So however a program is shaped, and whenever it
// ends, compiling has not made it much slower than threaded code would have been.

import { systemEndOf } from "../memory/ranges.ts";
import { Field } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt, fieldOf } from "../vm/memory.ts";
import { Form, Warmth, type WarmthOf } from "./convention.ts";
import type { Heat, Place } from "./heat.ts";

/** What things cost, in the time of a threaded step. That is 2 to 5 ns, and they all vary with the processor alike. */
enum Cost {
  /** The start of a process. */
  Start = 11_000_000,
  /** Loading the translator, and its first use. */
  Translator = 2_000_000,
  Module = 150_000,
  Function = 20_000,
  /** For each instruction of threaded code. */
  Reading = 700,
  Translating = 3000,
  /** For each cell of a word, before it is known what inlining makes of it. */
  Guess = 6000,
}

/** What goes into the budget: of the time that threaded code would have taken, and of the time that has been saved. */
const SHARE = 0.22;
const SHARE_OF_SAVINGS = 0.9;

/** The ticks that make a place hot: 8,192 visits. Running it has then cost about what compiling it will. */
const HOT_TICKS = 32;
const MAX_HOT_TICKS = 1024;

/** As shares of the line: the ticks at which a place is compiled along with those above it, and a callee's warmth. */
const ALONG = 1 / 4;
const HOT_CALLEE = 1 / 16;
const WARM_CALLEE = 1 / 32;

/** The size that a loop is taken to have, and beyond which the end of a word is not believed. */
const LOOP_CELLS = 30;
const MAX_CELLS = 20_000;

/** What making a module has taken: instructions, and functions. */
export interface Work {
  readonly read: number;
  readonly translated: number;
  readonly functions: number;
}

export interface Plan {
  /** Callers come before the words that they call. */
  readonly places: readonly Place[];
  readonly warmthOf: WarmthOf;
}

/**
 * The plan of `always`, which has no budget: a place that has just been reached, with all that it calls.
 * Weft's own words inline less than the program's, since each new instance compiles hundreds of them.
 */
export function eagerPlan(m: Machine, place: Place): Plan {
  const ofCallees = place.address < systemEndOf(m) ? Warmth.Warm : Warmth.Hot;
  return { places: [place], warmthOf: (form) => (form === Form.Loop ? Warmth.Cold : ofCallees) };
}

export class Policy {
  private budget = Cost.Start * SHARE - Cost.Translator;
  private hotTicks = HOT_TICKS;
  /** Making a plan takes time too, so there is none before `Heat.now` has reached this. */
  private nextPlan = 0;

  constructor(
    private readonly m: Machine,
    private readonly heat: Heat,
  ) {}

  /** The program has taken `steps`, and native code has saved the time of `saved` of them. */
  earn(steps: number, saved: number): void {
    this.budget += steps * SHARE + saved * SHARE_OF_SAVINGS;
  }

  pay({ read, translated, functions }: Work): void {
    this.budget -=
      Cost.Module + functions * Cost.Function + read * Cost.Reading + translated * Cost.Translating;
  }

  /** A program that forgets compiled code is likely to do so again. */
  becomeWary(): void {
    this.hotTicks = Math.min(2 * this.hotTicks, MAX_HOT_TICKS);
  }

  /** All that lies above a line of ticks is compiled, and the line is as low as the budget allows. */
  plan(hottest: Place): Plan | undefined {
    const { heat } = this;
    if (hottest.newTicks < this.hotTicks || this.budget < Cost.Module || heat.now < this.nextPlan)
      return undefined;
    this.nextPlan = heat.now + heat.placeCount;
    const running = heat.running();
    let line = this.hotTicks;
    while (this.costOf(running, line * ALONG) > this.budget) line *= 2;
    if (line > hottest.newTicks) return undefined;
    return {
      places: running
        .filter(({ newTicks }) => newTicks >= line * ALONG)
        .sort((a, b) => b.address - a.address),
      warmthOf(form, address) {
        const ticks = heat.ticksOf(form, address);
        return ticks >= line * HOT_CALLEE
          ? Warmth.Hot
          : ticks >= line * WARM_CALLEE
            ? Warmth.Warm
            : Warmth.Cold;
      },
    };
  }

  private costOf(places: readonly Place[], least: number): number {
    const cells = places.reduce(
      (sum, place) => (place.newTicks >= least ? sum + this.cellsOf(place) : sum),
      0,
    );
    return Cost.Module + cells * Cost.Guess;
  }

  private cellsOf({ form, address }: Place): number {
    const { m } = this;
    if (form === Form.Loop) return LOOP_CELLS;
    const cells = (addressAt(m, fieldOf(m, address, Field.End)) - address) / m.width.size;
    return cells > 0 && cells < MAX_CELLS ? cells : 1;
  }
}
