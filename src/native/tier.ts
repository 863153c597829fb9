// The native tier: decides what to compile, and when to run it.

import { NONE } from "../analysis/flow.ts";
import { Words } from "../analysis/words.ts";
import type { Cell } from "../vm/cell.ts";
import { interpret } from "../vm/interpreter.ts";
import { NO_WORD, Reg, Shared } from "../vm/layout.ts";
import { type Machine, Stop, type Tier } from "../vm/machine.ts";
import { getShared } from "../vm/memory.ts";
import type { Compiled } from "./cache.ts";
import { Compiler } from "./compiler.ts";
import { REASONS, Reason } from "./convention.ts";
import { Entry } from "./entry.ts";
import { HotSpots, type Root, wordRoot } from "./hot-spots.ts";
import { Declined } from "./stepper.ts";
import { Form, Warmth } from "./translate/builder.ts";

export type JitMode = "off" | "auto" | "always";

export interface Stats {
  /** The functions that have been compiled, and the modules that they came in. */
  words: number;
  modules: number;
  compileMs: number;
  /** How often native code has handed back to the interpreter, by the reason. */
  handBacks: Record<string, number>;
}

export interface NativeTier {
  setMode(mode: JitMode): void;
  stats(): Stats;
  statusOf(xt: number): string;
}

// Compiling an instruction costs about as much as interpreting it ten thousand times. Each of these
// counts has code wait until it has cost about what compiling it will.

/** Calls or rounds of a loop. The threshold doubles when compiled code is forgotten, up to the limit. */
const THRESHOLD = 5000;
const MAX_THRESHOLD = 32_000;

/**
 * The steps before the stepper takes over, before anything is compiled, and before the code that was
 * there at the start is compiled for its own sake. That is mostly the text interpreter, whose work
 * is soon over.
 */
const STEPS_FOR_STEPPER = 3500;
const STEPS_FOR_COMPILER = 1_500_000;
const STEPS_FOR_SYSTEM = 20_000_000;

/** How often native code finds no function for a word, or reaches the end of a loop, before more is compiled. */
const MISSES = 160;
const FEW_MISSES = MISSES / 8;
const LOOP_ENDS = 1000;

/** About what it costs to enter native code, in steps. */
const ENTRY_STEPS = 40;
const MAX_CREDIT = 100_000;
const MAX_DEBT = 20_000;

/** A slice with fewer steps left is left to the interpreter, which counts them exactly. */
const MIN_FUEL = 64;

/** The most steps that the interpreter takes in a row, when the stepper declines again and again. */
const MAX_BURST = 10_000;

const FAILED = "a word that could not be compiled";

class WasmTier implements Tier, NativeTier {
  private mode: JitMode = "off";
  private readonly words: Words;
  private readonly entry: Entry;
  private readonly spots: HotSpots;
  private readonly compiler: Compiler;
  private readonly systemEnd: number;
  private interpreted = 0;
  private burst = 1;
  /** The words that native code has executed and found no function for, and how often. */
  private readonly missed = new Map<number, number>();
  private readonly handBacks: number[] = [];

  constructor(private readonly m: Machine) {
    this.systemEnd = getShared(m, Shared.Here);
    this.words = new Words(m);
    this.entry = new Entry(m);
    this.spots = new HotSpots(m, this.words);
    const warmthOf = (xt: number): Warmth =>
      (this.missed.get(xt) ?? 0) >= FEW_MISSES ? Warmth.Hot : this.spots.warmthOf(xt);
    this.compiler = new Compiler(m, this.words, this.entry, warmthOf);
  }

  get threshold(): number {
    return this.spots.threshold;
  }

  setMode(mode: JitMode): void {
    if (this.mode !== "off") this.m.heat.fill(0);
    this.forget(0);
    this.mode = mode;
    this.spots.threshold = mode === "always" ? 0 : THRESHOLD;
    this.m.tier = mode === "off" ? undefined : this;
  }

  stats(): Stats {
    const { counts, failures, cache } = this.compiler;
    const reasons = this.handBacks.map((count, reason) => [REASONS[reason as Reason], count]).filter(Boolean);
    return {
      ...counts,
      handBacks: Object.fromEntries(failures && cache ? [...reasons, [FAILED, failures]] : reasons),
    };
  }

  statusOf(xt: number): string {
    return this.mode === "off" ? "threaded: the native tier is off" : this.compiler.statusOf(xt);
  }

  dependsOn(address: number): boolean {
    return address < this.words.reach || address < (this.compiler.cache?.reach ?? 0);
  }

  forget(address: number): void {
    const { compiler, spots } = this;
    this.words.forget(address);
    for (const xt of this.missed.keys()) if (xt >= address) this.missed.delete(xt);
    if (address === 0) compiler.cache = compiler.step = undefined;
    else if (compiler.cache?.forget(address)) spots.threshold = Math.min(2 * spots.threshold, MAX_THRESHOLD);
  }

  interpret(): Stop {
    const { m, compiler } = this;
    const fuel = m.registers[Reg.Fuel];
    if (!compiler.step && this.interpreted >= STEPS_FOR_STEPPER) compiler.makeStepper();
    if (compiler.isRefused) m.tier = undefined;
    const stop = compiler.step?.() ?? interpret(m, Math.max(1, STEPS_FOR_STEPPER - this.interpreted));
    const steps = Math.max(0, fuel - m.registers[Reg.Fuel]);
    this.interpreted += steps;
    if (stop === Declined.Once) return interpret(m, 1);
    if (stop !== Declined.ForNow) return stop;
    this.burst = steps < ENTRY_STEPS ? Math.min(2 * this.burst, MAX_BURST) : 1;
    this.interpreted += this.burst;
    return interpret(m, this.burst);
  }

  enter(stop: Stop.HotWord | Stop.HotLoop): Cell | number {
    const { entry, spots, compiler } = this;
    const { registers, width } = this.m;
    const form = stop === Stop.HotLoop ? Form.Loop : Form.Open;
    const address = form === Form.Loop ? registers[Reg.Ip] : registers[Reg.W] << width.shift;
    const fuel = registers[Reg.Fuel];
    spots.letPass(address);
    if (fuel < MIN_FUEL) return 0;
    const compiled = compiler.cache?.get(form, address) ?? this.compileHot(form, address);
    const runtime = compiler.cache?.runtime;
    if (!compiled || !runtime) return 0;
    if (!compiled.loop) entry.callWord(runtime, compiled.slot);
    else if (!entry.callLoop(runtime, compiled.slot, compiled.loop)) return 0;
    spots.stopAfter(address, 0);
    compiled.credit = Math.min(MAX_CREDIT, compiled.credit + fuel - registers[Reg.Fuel] - ENTRY_STEPS);
    if (entry.reason !== undefined) this.handedBack(entry.reason, compiled);
    if (compiled.credit < -MAX_DEBT && this.mode === "auto") {
      compiled.credit = 0;
      spots.rest(address);
    }
    return entry.outcome;
  }

  private handedBack(reason: Reason, from: Compiled): void {
    const w = this.m.registers[Reg.W];
    const xt = w << this.m.width.shift;
    this.handBacks[reason] = (this.handBacks[reason] ?? 0) + 1;
    // The word that is still to be called may be the very one that has just handed back.
    if (w !== NO_WORD) this.spots.letPass(xt);
    if (reason === Reason.Missed) this.miss(xt);
    else if (reason === Reason.LoopEnd && from.loop && ++from.ends === LOOP_ENDS) {
      this.compile([this.spots.around(from.loop)]);
    }
  }

  /** Words that are executed tend to come in sets, so those that have been missed are compiled together. */
  private miss(xt: number): void {
    const { missed, compiler } = this;
    const count = (missed.get(xt) ?? 0) + 1;
    if (!compiler.canCompile(xt)) return;
    missed.set(xt, count);
    if (count < MISSES && this.mode === "auto") return;
    const others = [...missed].filter(
      ([other, misses]) => misses >= FEW_MISSES && compiler.canCompile(other),
    );
    const xts = [xt, ...others.map(([other]) => other)];
    this.compile(xts.map(wordRoot));
    for (const done of xts) missed.delete(done);
  }

  private compile(roots: readonly Root[]): void {
    this.compiler.compile(roots);
    for (const { form, address } of roots) {
      if (this.compiler.cache?.get(form, address)) this.spots.stopAfter(address, 0);
    }
  }

  private compileHot(form: Form, address: number): Compiled | undefined {
    const { spots, compiler } = this;
    const isAuto = this.mode === "auto";
    if (isAuto && this.interpreted < STEPS_FOR_COMPILER) {
      spots.stopAfter(address, this.threshold / 2);
      return undefined;
    }
    const hot = form === Form.Loop ? spots.loopAt(address) : this.words.get(address) && wordRoot(address);
    const outer = hot && isAuto ? spots.outermost(hot) : hot;
    // If the outer one has been compiled, this is hot for a reason of its own.
    const root = outer && compiler.cache?.get(outer.form, outer.address) ? hot : outer;
    if (root && (!isAuto || this.isWorthCompiling(root))) this.compile([root]);
    const compiled = compiler.cache?.get(form, address);
    if (!compiled) spots.rest(address);
    return compiled;
  }

  /** A word that is over in a few steps waits for its caller to become hot. */
  private isWorthCompiling({ loop, address }: Root): boolean {
    if (address < this.systemEnd && this.interpreted < STEPS_FOR_SYSTEM) return false;
    const hasLoop = this.words.get(address)?.flow.some(({ loopEnd }) => loopEnd !== NONE);
    return !!loop || hasLoop || this.compiler.sizeOf(address) > ENTRY_STEPS;
  }
}

export function createTier(m: Machine): NativeTier {
  return new WasmTier(m);
}
