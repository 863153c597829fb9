// The native code of one machine, and what making it has cost. Only this meets a host's refusal.

import { loadCompiler } from "#compiler";
import type { Summaries } from "../analysis/words.ts";
import type { Machine } from "../vm/machine.ts";
import { Cache } from "./cache.ts";
import type { Compiler } from "./compiler.ts";
import type { Warmth } from "./convention.ts";
import type { Root } from "./hot-spots.ts";
import { loadSystem, type PrebuiltSystem } from "./prebuilt-system.ts";
import { prebuiltRuntime, Runtime } from "./runtime.ts";

/** An engine may be short of memory or of stack. After so many modules have failed, no more are tried. */
const MAX_FAILURES = 8;

/**
 * Whether the host has refused or the translator has a bug, the program goes on with threaded code and
 * loses only time. So that no bug hides there, the tests define this global, and fail on one.
 */
declare const onWeftCompileFailure: ((error: unknown) => void) | undefined;

export class NativeCode {
  readonly counts = { words: 0, modules: 0, compileMs: 0 };
  failures = 0;
  /** Absent until `start`, and again once all native code has been dropped. */
  cache: Cache | undefined;
  private compiler: Compiler | undefined;
  private readonly summaries: Summaries = new Map();

  constructor(
    private readonly m: Machine,
    private readonly warmthOf: (xt: number) => Warmth,
  ) {
    if (typeof WebAssembly !== "object" || !(m.store instanceof WebAssembly.Memory)) {
      this.failures = MAX_FAILURES;
    }
  }

  /** All that is known or compiled depends on the dictionary below this address. */
  get dependsUpTo(): number {
    return Math.max(this.compiler?.words.dependsUpTo ?? 0, this.cache?.dependsUpTo ?? 0);
  }

  /** Gives a cache that has room for a module, with its runtime; undefined if the host refuses. */
  start(): Cache | undefined {
    const { m } = this;
    if (this.failures >= MAX_FAILURES) return undefined;
    if (this.cache && !this.cache.isFull) return this.cache;
    try {
      this.summaries.clear();
      this.cache = new Cache(m, new Runtime(m, prebuiltRuntime(m) ?? loadCompiler().encodeRuntime(m)));
    } catch (error) {
      this.cache = undefined;
      this.fail(error, MAX_FAILURES);
    }
    return this.cache;
  }

  load(system: PrebuiltSystem): void {
    this.attempt((cache) => loadSystem(this.m, cache, system, this.summaries));
  }

  /** Makes one module of the roots that `choose` gives. */
  compile(choose: (compiler: Compiler, cache: Cache) => readonly Root[]): void {
    this.withCompiler((compiler, cache) => {
      const roots = choose(compiler, cache);
      const count = roots.length > 0 ? compiler.compile(cache, roots) : 0;
      this.counts.words += count;
      if (count > 0) this.counts.modules++;
    });
  }

  statusOf(xt: number): string {
    return (
      this.withCompiler((compiler, cache) => compiler.statusOf(cache, xt)) ??
      "threaded: WebAssembly is refused"
    );
  }

  /** Drops what depends on the dictionary from `address` up, and returns whether any of it was compiled code. */
  forget(address: number): boolean {
    this.compiler?.words.forget(address);
    const [summary] = this.summaries.values();
    if (summary && summary.dependsUpTo > address) this.summaries.clear();
    if (address === 0) this.cache = undefined;
    return this.cache?.forget(address) ?? false;
  }

  private withCompiler<T>(work: (compiler: Compiler, cache: Cache) => T): T | undefined {
    return this.attempt((cache) => {
      this.compiler ??= new (loadCompiler().Compiler)(this.m, this.warmthOf, this.summaries);
      return work(this.compiler, cache);
    });
  }

  private attempt<T>(work: (cache: Cache) => T): T | undefined {
    const cache = this.start();
    const start = Date.now();
    try {
      return cache && work(cache);
    } catch (error) {
      this.fail(error, 1);
      return undefined;
    } finally {
      this.counts.compileMs += Date.now() - start;
    }
  }

  private fail(error: unknown, weight: number): void {
    this.failures += weight;
    if (typeof onWeftCompileFailure === "function") onWeftCompileFailure(error);
  }
}
