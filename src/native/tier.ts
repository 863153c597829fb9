// The native tier: decides what to compile, and when to run it.

import { raise } from "../vm/calls.ts";
import { interpret } from "../vm/interpreter.ts";
import { Area, Reg, Shared } from "../vm/layout.ts";
import { type Machine, Stop, type Tier } from "../vm/machine.ts";
import { getShared, setShared } from "../vm/memory.ts";
import { NEVER_HOT } from "../vm/run.ts";
import type { Cache, Compiled } from "./cache.ts";
import type { JitMode, NativeTier, Stats } from "./controls.ts";
import { ENTRY_STEPS, Exit, Form, MIN_FUEL, REASONS, Warmth } from "./convention.ts";
import { Heat } from "./heat.ts";
import { NativeCode } from "./native-code.ts";
import type { PrebuiltSystem } from "./prebuilt-system.ts";

/** The system's words, compiled ahead of time for the image with this checksum; read when first needed. */
export type SystemSource = () => PrebuiltSystem | undefined;

// The counts below follow one rule: code waits until running it threaded has cost about what compiling it will.

/**
 * The calls of a word, or the rounds of a loop, that make it hot. Each time that compiled code is forgotten,
 * twice as many are needed from then on, up to the limit.
 */
const THRESHOLD = 5000;
const MAX_THRESHOLD = 32_000;

/** The steps of threaded code before each stage begins. */
enum Steps {
  Stepper = 3500,
  PrebuiltSystem = 400_000,
  Compiler = 1_500_000,
  /** From here on, the system's other words are compiled for their own sake, and not only for a caller. */
  System = 20_000_000,
}

/** A miss is a call from native code to a word that has no function. After so many, the word is compiled. */
const MISSES = 512;
/** The words that have been missed so often go into the same module. */
const FEW_MISSES = MISSES / 16;
/** A word of the system needs more, since the text interpreter stops missing it at the end of the file. */
const MANY_MISSES = 16 * MISSES;

/** A program may make code as it runs, and call each piece once. Beyond so many words, the rare ones are dropped. */
const MAX_MISSED = 8192;

/** About what a miss costs, in steps, and so does a step that the stepper leaves to the interpreter. */
const DETOUR_STEPS = 100;

/** The bytes of `Area.Missed` that fill up between two looks at them. */
const MISSED_SIZE = 1024;

/** The most steps that the interpreter takes in a row, when the stepper declines again and again. */
const MAX_BURST = 10_000;

const FAILED = "a word that could not be compiled";

class WasmTier implements Tier, NativeTier {
  private mode: JitMode = "off";
  private readonly heat: Heat;
  private readonly code: NativeCode;
  private readonly systemEnd: number;
  private threadedSteps = 0;
  private burst = 1;
  /** The words that native code has called and found no function for, and how often. */
  private readonly missed = new Map<number, number>();

  constructor(
    private readonly m: Machine,
    /** Absent once it has been loaded, or cannot be. */
    private system: SystemSource | undefined,
  ) {
    this.systemEnd = getShared(m, Shared.Here);
    this.heat = new Heat(m);
    const warmthOf = (xt: number): Warmth =>
      (this.missed.get(xt) ?? 0) >= FEW_MISSES ? Warmth.Hot : this.heat.warmthOf(xt);
    this.code = new NativeCode(m, warmthOf);
    this.publishDependency();
  }

  setMode(mode: JitMode): void {
    if (this.mode !== "off") {
      this.m.heat.fill(0);
      this.forget(0);
    }
    this.mode = mode;
    this.heat.threshold = mode === "always" ? 0 : THRESHOLD;
    this.m.registers[Reg.MissedLimit] = mode === "always" ? 0 : MISSED_SIZE;
    this.m.tier = mode === "off" ? undefined : this;
    // Without a tier, nothing would note that the program has changed the system.
    if (mode !== "auto") this.system = undefined;
  }

  skipFirstSteps(): void {
    this.threadedSteps = Math.max(this.threadedSteps, Steps.Stepper);
  }

  compileNothing(): void {
    this.heat.threshold = NEVER_HOT;
    this.system = undefined;
    this.publishDependency();
  }

  stats(): Stats {
    const { counts, failures, cache } = this.code;
    const reasons = Object.values(REASONS)
      .map((text, reason) => [text, this.m.view.getUint32(Area.HandBacks + 4 * reason, true)])
      .filter(([, count]) => count);
    return {
      ...counts,
      handBacks: Object.fromEntries(failures && cache ? [...reasons, [FAILED, failures]] : reasons),
    };
  }

  statusOf(xt: number): string {
    const status = this.code.statusOf(xt);
    this.publishDependency();
    return status;
  }

  dependsOn(address: number): boolean {
    return address < this.dependsUpTo;
  }

  forget(address: number): void {
    const { code, heat } = this;
    if (address < this.systemEnd) this.system = undefined;
    this.m.registers[Reg.MissedUsed] = 0;
    for (const xt of this.missed.keys()) if (xt >= address) this.missed.delete(xt);
    if (code.forget(address)) heat.threshold = Math.min(2 * heat.threshold, MAX_THRESHOLD);
    this.publishDependency();
  }

  run(): Stop {
    const { m, code } = this;
    if (this.threadedSteps < Steps.Stepper && this.mode === "auto") return this.interpretFirstSteps();
    if (!code.cache && !code.start()) {
      m.tier = undefined;
      return Stop.Paused;
    }
    if (this.threadedSteps >= Steps.PrebuiltSystem && this.system) this.loadSystem();
    let stop = code.cache ? this.drive(0) : Stop.Paused;
    while (stop === Stop.HotWord || stop === Stop.HotLoop) stop = this.enterHot(stop);
    return stop;
  }

  /** All that is known, compiled or still to be loaded depends on the dictionary below this address. */
  private get dependsUpTo(): number {
    return Math.max(this.code.dependsUpTo, this.system ? this.systemEnd : 0);
  }

  /** Tells the kernel, so that it need not ask before each new word. */
  private publishDependency(): void {
    setShared(this.m, Shared.NativeEnd, this.dependsUpTo);
  }

  private loadSystem(): void {
    const system = this.system?.();
    this.system = undefined;
    if (system?.memorySize === this.m.bytes.length) this.code.load(system);
    this.publishDependency();
  }

  /**
   * This spares a one-liner the 3 ms and 4 MiB that WebAssembly's start costs. A longer run pays for it: V8 begins
   * to optimize the interpreter, which takes 35 ms, and Node does not exit until that is done.
   */
  private interpretFirstSteps(): Stop {
    const stop = this.interpret(Steps.Stepper - this.threadedSteps);
    return stop === Stop.Service ? stop : Stop.Paused;
  }

  private interpret(maxSteps: number): Stop {
    const { registers } = this.m;
    const fuel = registers[Reg.Fuel];
    registers[Reg.Threshold] = this.heat.threshold;
    const stop = interpret(this.m, maxSteps);
    this.threadedSteps += fuel - registers[Reg.Fuel];
    return stop;
  }

  /** Runs the stepper and native code; first the function in `slot`, unless that is 0. */
  private drive(slot: number): Stop {
    const { m } = this;
    const { registers } = m;
    const { runtime } = this.code.cache as Cache;
    const fuel = registers[Reg.Fuel];
    registers[Reg.Threshold] = this.heat.threshold;
    const exit = runtime.run(slot);
    const steps = fuel - registers[Reg.Fuel];
    this.threadedSteps += registers[Reg.Stepped];
    registers[Reg.Stepped] = 0;
    switch (exit) {
      case Exit.Declined:
        this.threadedSteps += DETOUR_STEPS;
        return this.interpret(1);
      case Exit.FailedCheck:
        this.burst = steps < ENTRY_STEPS ? Math.min(2 * this.burst, MAX_BURST) : 1;
        return this.interpret(this.burst);
      case Exit.Missed:
        this.compileMissed();
        return Stop.Paused;
      case Exit.Thrown:
        raise(m, runtime.takeThrown());
        return Stop.Paused;
      default:
        return exit as Stop;
    }
  }

  /** Runs the hot code at which threaded code has stopped, or else has it go on past that. */
  private enterHot(stop: Stop.HotWord | Stop.HotLoop): Stop {
    const { registers, width } = this.m;
    const form = stop === Stop.HotLoop ? Form.Loop : Form.Open;
    const address = form === Form.Loop ? registers[Reg.Ip] : registers[Reg.W] << width.shift;
    this.heat.letPass(address);
    if (registers[Reg.Fuel] < MIN_FUEL) return Stop.Paused;
    const compiled = this.code.cache?.get(form, address) ?? this.compileHot(form, address);
    return compiled ? this.drive(compiled.slot) : Stop.Paused;
  }

  /** Words that are executed tend to come in sets, so those that have been missed are compiled together. */
  private compileMissed(): void {
    const { m, missed, code } = this;
    const [few, enough] = this.mode === "auto" ? [FEW_MISSES, MISSES] : [1, 1];
    if (missed.size > MAX_MISSED) for (const [xt, count] of missed) if (count < few) missed.delete(xt);
    let isDue = false;
    for (let at = 0; at < m.registers[Reg.MissedUsed]; at += 4) {
      const xt = m.view.getInt32(Area.Missed + at, true);
      const count = (missed.get(xt) ?? 0) + 1;
      missed.set(xt, count);
      this.threadedSteps += DETOUR_STEPS;
      isDue ||=
        count >= enough &&
        (this.mayCompile(xt) || (count >= MANY_MISSES && this.threadedSteps >= Steps.Compiler));
    }
    m.registers[Reg.MissedUsed] = 0;
    if (!isDue) return;
    const xts = [...missed].filter(([, count]) => count >= few).map(([xt]) => xt);
    code.compile((compiler) => compiler.rootsOf(xts));
    for (const xt of xts) missed.delete(xt);
    this.publishDependency();
  }

  private mayCompile(address: number): boolean {
    return (
      this.mode === "always" ||
      this.threadedSteps >= (address < this.systemEnd ? Steps.System : Steps.Compiler)
    );
  }

  private compileHot(form: Form, address: number): Compiled | undefined {
    const { heat, code } = this;
    const isAuto = this.mode === "auto";
    if (isAuto && this.threadedSteps < Steps.Compiler) {
      heat.stopAfter(address, heat.threshold / 2);
      return undefined;
    }
    if (this.mayCompile(address)) {
      code.compile((compiler, cache) => {
        const hot = compiler.rootAt(form, address);
        const root = hot && isAuto ? compiler.bestRootFor(cache, hot) : hot;
        return root ? [root] : [];
      });
    }
    const compiled = code.cache?.get(form, address);
    if (!compiled) heat.postpone(address);
    this.publishDependency();
    return compiled;
  }
}

export function createTier(m: Machine, system?: SystemSource): NativeTier {
  return new WasmTier(m, system);
}
