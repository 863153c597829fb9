// Runs the slices of a machine in shorter pieces, and takes a sample after each.
//
// When its fuel runs out, native code hands back with the return stack that threaded code would have had, inlined
// words included. But it only looks at its fuel at calls and loops, where a small inlined word is never seen. So threaded
// code takes a random number of steps from there, and the sample is where those end:
//
//   │ native code and the engine, for about a millisecond │ 0 to 511 steps │ sample
//
// Each sample stands for the time that its piece has taken. Steps say nothing of how long a service or a wait takes,
// so those are timed apart, and have samples of their own.

import type { NativeTier } from "../native/controls.ts";
import type { interpret } from "../vm/interpreter.ts";
import { Reg } from "../vm/layout.ts";
import { type Machine, type Service, Stop } from "../vm/machine.ts";
import type { Progress, runSlice } from "../vm/run.ts";
import { type Stack, Stacks } from "./stacks.ts";

export interface Profile {
  readonly stacks: Stack[];
  /** The milliseconds that each of those samples stands for. */
  readonly times: number[];
  /** The time that the native tier has taken to compile, which is in no sample. */
  compilingMs: number;
}

/** What the sampler uses of an engine; see ../jobs/engine.ts. */
interface Engine {
  readonly machine: Machine;
  readonly tier: NativeTier;
  readonly unspentSteps: number;
  sampler?: Sampler;
}

/** The VM's own functions. Copies in the profiler's bundle would not know the faults that services throw. */
export interface Runners {
  readonly runSlice: typeof runSlice;
  readonly interpret: typeof interpret;
}

/** A short run needs samples close together. The gap grows with the time so far, from the first figure to the second. */
const MIN_GAP_MS = 0.05;
const MAX_GAP_MS = 1;
const GAP_SHARE = 1 / 50;

/** A deep stack takes long to hand back and to read. The next gap is at least so many times as long as the reading. */
const GAP_PER_READING = 40;

const MIN_STEPS = 64;
const MAX_STEPS = 1 << 28;
const MAX_EXACT_STEPS = 512;

/** With no more fuel than this, the engine enters no native code. It runs on to the next jump, as a rule in fewer steps. */
const THREADED_STEPS = 60;
const INTERPRETED_STEPS = 24;

export class Sampler {
  readonly stacks: Stacks;
  /** The profiles that are being recorded, each with what says that its owner has gone. */
  readonly #open = new Map<Profile, () => boolean>();
  readonly #plainServices: readonly (Service | undefined)[];
  #gapMs = MIN_GAP_MS;
  #sampledMs = 0;
  /** About how many steps take that gap, and how many are left of this piece. */
  #stepsPerGap = MIN_STEPS;
  #stepsToGo = MIN_STEPS;
  /** The time of steps and of services that no sample stands for yet. */
  #stepsMs = 0;
  #servicesMs = 0;
  /** All the time that `#timed` has given out. It is left out of any measurement around it. */
  #timedMs = 0;
  #compiledMs: number;
  /** The fuel that a service has taken from the piece, so as to end it. */
  #takenFuel = 0;
  #wait?: { readonly stack: Stack; readonly since: number };

  constructor(
    private readonly engine: Engine,
    private readonly runners: Runners,
  ) {
    const { machine, tier } = engine;
    this.stacks = new Stacks(machine);
    this.#compiledMs = tier.stats().compileMs;
    this.#plainServices = [...machine.services];
    for (const service of this.#plainServices) {
      if (service) machine.services[service.number] = this.#withTiming(service);
    }
  }

  /** Starts a profile, which is dropped once it `isAbandoned`. */
  begin(isAbandoned = (): boolean => false): Profile {
    const profile = { stacks: [], times: [], compilingMs: 0 };
    this.#open.set(profile, isAbandoned);
    return profile;
  }

  /** With the last profile, the sampler leaves the engine. */
  end(profile: Profile): void {
    this.#open.delete(profile);
    if (this.#open.size > 0) return;
    for (const service of this.#plainServices) {
      if (service) this.engine.machine.services[service.number] = service;
    }
    this.engine.sampler = undefined;
  }

  /** Does what `runSlice` of ../vm/run.ts does. */
  runSlice(steps: number): Progress {
    const { registers } = this.engine.machine;
    for (const [profile, isAbandoned] of this.#open) if (isAbandoned()) this.end(profile);
    this.#endWait();
    registers[Reg.Fuel] = steps;
    let progress: Progress = "running";
    while (this.#goesOn(progress)) {
      const fuel = registers[Reg.Fuel];
      const start = this.#clock();
      progress = this.#runPiece(Math.min(fuel, this.#stepsToGo));
      this.#stepsMs += this.#since(start);
      this.#stepsToGo -= fuel - registers[Reg.Fuel];
      if (this.#stepsToGo > 0 || progress !== "running") continue;
      // A long MOVE overdraws its fuel, and the sample then stays with it.
      const exact = Math.floor(Math.random() * Math.min(this.#stepsPerGap, MAX_EXACT_STEPS));
      progress = this.#runExactly(exact + this.#stepsToGo);
      this.#sampleSteps();
    }
    if (progress === "waiting") this.#wait = { stack: this.stacks.current(), since: performance.now() };
    return progress;
  }

  #goesOn(progress: Progress): boolean {
    const { machine, unspentSteps } = this.engine;
    return progress === "running" && machine.registers[Reg.Fuel] > 0 && unspentSteps === 0;
  }

  /** Runs so many steps of the slice, or up to a service that is due a sample. */
  #runPiece(steps: number): Progress {
    const { machine } = this.engine;
    const rest = machine.registers[Reg.Fuel] - steps;
    const progress = this.runners.runSlice(machine, steps);
    machine.registers[Reg.Fuel] += rest + this.#takenFuel;
    this.#takenFuel = 0;
    if (this.#servicesMs >= this.#gapMs) this.#sampleServices();
    return progress;
  }

  /** Takes exactly so many steps of threaded code. The interpreter is slow, so it takes only the last few. */
  #runExactly(steps: number): Progress {
    const { machine } = this.engine;
    const end = machine.registers[Reg.Fuel] - steps;
    let progress: Progress = "running";
    for (let left = steps; left > 0 && this.#goesOn(progress); left = machine.registers[Reg.Fuel] - end) {
      // The debugger counts steps itself, and must see every one.
      const mayInterpret = left <= INTERPRETED_STEPS && !machine.registers[Reg.TrapXt];
      if (mayInterpret && this.runners.interpret(machine, 1) !== Stop.Service) continue;
      progress = this.#runPiece(Math.max(Math.min(left - INTERPRETED_STEPS, THREADED_STEPS), 1));
    }
    return progress;
  }

  /** A service ends the piece once services have taken the time of a sample. */
  #withTiming(service: Service): Service {
    const run: Service["run"] = (m) => {
      const start = this.#clock();
      try {
        service.run(m);
      } finally {
        this.#servicesMs += this.#since(start);
        if (this.#servicesMs >= this.#gapMs) {
          this.#takenFuel += m.registers[Reg.Fuel];
          m.registers[Reg.Fuel] = 0;
        }
      }
    };
    return { ...service, run };
  }

  #clock(): number {
    return performance.now() - this.#timedMs;
  }

  #since(start: number): number {
    const ms = this.#clock() - start;
    this.#timedMs += ms;
    return ms;
  }

  #sampleSteps(): void {
    const { compileMs } = this.engine.tier.stats();
    const compilingMs = Math.min(compileMs - this.#compiledMs, this.#stepsMs);
    const ms = this.#stepsMs - compilingMs;
    for (const profile of this.#open.keys()) profile.compilingMs += compilingMs;
    this.#compiledMs = compileMs;
    this.#stepsMs = 0;
    this.#sample(ms);
    const steps = this.#stepsPerGap * Math.min(this.#gapMs / ms, 2);
    this.#stepsPerGap = Math.min(Math.max(steps, MIN_STEPS), MAX_STEPS);
    // The pieces vary, so as not to keep time with a loop.
    this.#stepsToGo = Math.ceil(this.#stepsPerGap * (0.5 + Math.random()));
  }

  #sampleServices(): void {
    this.#sample(this.#servicesMs);
    this.#servicesMs = 0;
  }

  #sample(ms: number): void {
    const start = performance.now();
    this.#record(this.stacks.current(), ms);
    this.#sampledMs += ms;
    const usual = Math.min(Math.max(this.#sampledMs * GAP_SHARE, MIN_GAP_MS), MAX_GAP_MS);
    // One slow reading, as when V8 collects garbage, must not leave a long time without samples.
    this.#gapMs = Math.max(usual, Math.min((performance.now() - start) * GAP_PER_READING, 2 * this.#gapMs));
  }

  /** Waiting outside the program's words, as at the prompt, does not count. */
  #endWait(): void {
    if (this.#wait?.stack.word) this.#record(this.#wait.stack, performance.now() - this.#wait.since);
    this.#wait = undefined;
  }

  #record(stack: Stack, ms: number): void {
    for (const { stacks, times } of this.#open.keys()) {
      stacks.push(stack);
      times.push(ms);
    }
  }
}
