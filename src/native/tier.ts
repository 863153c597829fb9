// The native tier: decides what to compile, and when to run it.

import { isColon, NONE, opOf } from "../analysis/flow.ts";
import { Words } from "../analysis/words.ts";
import { Stop } from "../vm/interpreter.ts";
import { Area, CELL, Mask, Reg } from "../vm/layout.ts";
import type { Machine, Tier } from "../vm/machine.ts";
import { Op } from "../vm/primitives.ts";
import { Cache, type Compiled } from "./cache.ts";
import { Compilation } from "./compilation.ts";
import { REASONS, Reason } from "./convention.ts";
import { Entry } from "./entry.ts";
import { createRuntime } from "./runtime.ts";
import { Form, Warmth } from "./translate/builder.ts";
import { type LoopEntry, loopEntryOf } from "./translate/functions.ts";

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

/** Calls or rounds of a loop. The threshold doubles when compiled code is forgotten, up to the limit. */
enum Heat {
  Threshold = 1000,
  MaxThreshold = 16_000,
  /** So many more go by before code that has been turned down is looked at again. */
  Rest = -30_000,
}

/** The first compilation loads the compiler, which a short run would not earn back. */
const IGNORED_STOPS = 40;

/** About what it costs to enter native code, in steps. */
const ENTRY_STEPS = 24;
const MAX_CREDIT = 100_000;
const MAX_DEBT = 2000;

/** A slice with fewer steps left is left to the interpreter, which counts them exactly. */
const MIN_FUEL = 64;

/** How often native code executes a word and has to hand back, before that word is compiled. */
const MISSES = 16;

/** How far before a loop its word may start, in cells. */
const MAX_WORD_CELLS = 20_000;

/** After so many modules have failed, the tier gives up. */
const MAX_FAILURES = 8;
const FAILED = "a word that could not be compiled";

class WasmTier implements Tier, NativeTier {
  threshold = 0;
  private mode: JitMode | "refused" = "off";
  private readonly words: Words;
  private readonly entry: Entry;
  private cache?: Cache;
  private stopsToIgnore = IGNORED_STOPS;
  /** The words that native code has executed and found no function for, and how often. */
  private readonly missed = new Map<number, number>();
  private readonly counts = { words: 0, modules: 0, compileMs: 0, failures: 0 };
  private readonly handBacks: number[] = [];

  constructor(private readonly m: Machine) {
    this.words = new Words(m);
    this.entry = new Entry(m);
  }

  setMode(mode: JitMode): void {
    if (this.mode !== "off") this.m.heat.fill(0);
    this.forget(0);
    this.mode = mode;
    this.threshold = mode === "always" ? 0 : Heat.Threshold;
    this.m.tier = mode === "off" ? undefined : this;
  }

  stats(): Stats {
    const { failures, ...counts } = this.counts;
    const reasons = this.handBacks.map((count, reason) => [REASONS[reason as Reason], count]).filter(Boolean);
    return {
      ...counts,
      handBacks: Object.fromEntries(failures ? [...reasons, [FAILED, failures]] : reasons),
    };
  }

  dependsOn(address: number): boolean {
    return address < this.words.reach || address < (this.cache?.reach ?? 0);
  }

  forget(address: number): void {
    this.words.forget(address);
    this.missed.clear();
    if (address === 0) this.cache = undefined;
    else if (this.cache?.forget(address)) this.threshold = Math.min(2 * this.threshold, Heat.MaxThreshold);
  }

  statusOf(xt: number): string {
    const cache = this.mode === "off" ? undefined : this.openCache();
    if (!cache)
      return `threaded: ${this.mode === "off" ? "the native tier is off" : "WebAssembly is refused"}`;
    const op = opOf(this.m, xt);
    if (!isColon(op)) return op ? "native, as part of its callers" : "threaded: not a word";
    if (!this.words.get(xt)) return `threaded: ${REASONS[Reason.NotCode]}`;
    const trial = new Compilation(this.m, this.words, cache, () => Warmth.Cold);
    const { refused } = trial.translate(trial.add(Form.Open, xt));
    if (refused !== undefined) return `hands back for ${REASONS[refused]}`;
    return cache.get(Form.Open, xt) || cache.get(Form.Direct, xt) ? "native" : "native when hot, or inlined";
  }

  enter(stop: Stop.HotWord | Stop.HotLoop): number | Promise<unknown> {
    const { m, entry } = this;
    const { cells, heat } = m;
    const isLoop = stop === Stop.HotLoop;
    const address = isLoop ? cells[Reg.Ip] : cells[Reg.W] << 2;
    const counter = (address >> 2) & Mask.Heat;
    const fuel = cells[Reg.Fuel];
    // Unless native code runs, the interpreter has to get past this stop.
    heat[counter] = this.threshold - 1;
    if (fuel < MIN_FUEL) return 0;
    const compiled =
      this.cache?.get(isLoop ? Form.Loop : Form.Open, address) ?? this.compileHot(address, isLoop);
    const runtime = this.cache?.runtime;
    if (!compiled || !runtime) return 0;
    if (!compiled.loop) entry.callWord(runtime, compiled.slot);
    else if (!entry.callLoop(runtime, compiled.slot, compiled.loop)) return 0;
    heat[counter] = this.threshold;
    compiled.credit = Math.min(MAX_CREDIT, compiled.credit + fuel - cells[Reg.Fuel] - ENTRY_STEPS);
    if (entry.reason !== undefined) this.handedBack(entry.reason);
    if (compiled.credit < -MAX_DEBT && this.mode === "auto") {
      compiled.credit = 0;
      heat[counter] = Heat.Rest;
    }
    return entry.outcome;
  }

  private handedBack(reason: Reason): void {
    const { cells, heat } = this.m;
    const xt = cells[Reg.W] << 2;
    this.handBacks[reason] = (this.handBacks[reason] ?? 0) + 1;
    if (reason === Reason.Missed) this.miss(xt);
    else if (reason === Reason.LoopEnd) this.warm(cells[Reg.Ip]);
    // The word that is still to be called may be the very one that has just handed back.
    if (xt > 0 && (reason !== Reason.Missed || !this.cache?.get(Form.Open, xt))) {
      heat[cells[Reg.W] & Mask.Heat] = Math.min(heat[cells[Reg.W] & Mask.Heat], this.threshold - 1);
    }
  }

  /** The interpreter counts no round of a loop whose last branch was taken in native code. */
  private warm(address: number): void {
    const counter = (address >> 2) & Mask.Heat;
    if (this.m.heat[counter] < this.threshold) this.m.heat[counter]++;
  }

  private readonly warmthOf = (xt: number): Warmth => {
    const heat = this.m.heat[(xt >> 2) & Mask.Heat];
    if (heat < 0 || heat >= this.threshold / 16 || this.missed.has(xt)) return Warmth.Hot;
    return heat > 0 ? Warmth.Warm : Warmth.Cold;
  };

  private canCompile(xt: number): boolean {
    const op = opOf(this.m, xt);
    return isColon(op) ? !!this.words.get(xt) : op !== undefined && op >= Op.Doservice;
  }

  /** Words that are executed tend to come in sets, so those that have been missed are compiled together. */
  private miss(xt: number): void {
    const count = (this.missed.get(xt) ?? 0) + 1;
    if (this.cache?.get(Form.Open, xt) || !opOf(this.m, xt)) return;
    this.missed.set(xt, count);
    if ((count < MISSES && this.mode === "auto") || !this.canCompile(xt)) return;
    this.compile((compilation) => {
      compilation.add(Form.Open, xt);
      for (const [other, misses] of this.missed) {
        const isWanted = misses > 1 && !compilation.isFull && !compilation.find(Form.Open, other);
        if (isWanted && this.canCompile(other)) compilation.add(Form.Open, other);
      }
    });
    for (const other of this.missed.keys()) if (this.cache?.get(Form.Open, other)) this.missed.delete(other);
  }

  private findLoop(ip: number): LoopEntry | undefined {
    const { cells } = this.m;
    const first = Math.max(Area.Dictionary, ip - MAX_WORD_CELLS * CELL);
    for (let xt = ip - 2 * CELL; xt >= first; xt -= CELL) {
      const word = isColon(cells[xt >> 2]) ? this.words.get(xt) : undefined;
      const head = word?.flow.findIndex(({ at, loopEnd }) => at === ip && loopEnd !== NONE) ?? NONE;
      if (word && head !== NONE) return loopEntryOf(word, head);
    }
    return undefined;
  }

  private compileHot(address: number, isLoop: boolean): Compiled | undefined {
    const { heat } = this.m;
    const counter = (address >> 2) & Mask.Heat;
    if (this.mode === "auto" && this.stopsToIgnore > 0) {
      this.stopsToIgnore--;
      heat[counter] = this.threshold / 16;
      return undefined;
    }
    const loop = isLoop ? this.findLoop(address) : undefined;
    const form = isLoop ? Form.Loop : Form.Open;
    if (isLoop ? loop : this.isWorthEntering(address)) {
      this.compile((compilation) => compilation.add(form, address, loop));
    }
    const compiled = this.cache?.get(form, address);
    if (!compiled) heat[counter] = this.mode === "always" ? -1 : Heat.Rest;
    return compiled;
  }

  /** A word that is over in a few steps waits for its caller to become hot. */
  private isWorthEntering(xt: number): boolean {
    const word = this.words.get(xt);
    const cache = word && this.openCache();
    if (!word || !cache || this.mode === "always") return !!cache;
    if (word.flow.some(({ loopEnd }) => loopEnd !== NONE)) return true;
    return new Compilation(this.m, this.words, cache, this.warmthOf).sizeOf(word) > 2 * ENTRY_STEPS;
  }

  private openCache(): Cache | undefined {
    if (this.cache?.isFull) this.cache = undefined;
    try {
      if (this.mode !== "refused")
        this.cache ??= new Cache(this.m, createRuntime(this.m, this.entry.service));
    } catch {
      this.refuse();
    }
    return this.cache;
  }

  private refuse(): void {
    this.mode = "refused";
    this.cache = this.m.tier = undefined;
  }

  private compile(choose: (compilation: Compilation) => unknown): void {
    const start = Date.now();
    const cache = this.openCache();
    if (!cache) return;
    const compilation = new Compilation(this.m, this.words, cache, this.warmthOf);
    try {
      choose(compilation);
      compilation.finish();
      this.counts.words += compilation.functions.length;
      this.counts.modules++;
    } catch {
      // The engine may be short of memory or of stack. Threaded code does the same work.
      this.counts.failures++;
      if (this.counts.failures >= MAX_FAILURES) this.refuse();
    }
    this.counts.compileMs += Date.now() - start;
  }
}

export function createTier(m: Machine): NativeTier {
  return new WasmTier(m);
}
