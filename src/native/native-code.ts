// The native code of one machine, and what making it has cost. Only this meets a host's refusal.

import { loadCompiler } from "#compiler";
import type { Machine } from "../vm/machine.ts";
import { Cache } from "./cache.ts";
import type { Compiler } from "./compiler.ts";
import type { Plan, Work } from "./policy.ts";
import { Runtime } from "./runtime.ts";

const NO_WORK: Work = { read: 0, translated: 0, functions: 0 };

/** A host may be short of memory or of stack. After so many modules have failed, no more are tried. */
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

  constructor(private readonly m: Machine) {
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
      this.cache?.forget(0);
      this.cache = new Cache(m, new Runtime(m));
    } catch (error) {
      this.cache = undefined;
      this.fail(error, MAX_FAILURES);
    }
    return this.cache;
  }

  /** Makes one module, and says how much work that was. */
  compile(plan: Plan): Work {
    const work = this.withCompiler((compiler, cache) => compiler.compile(cache, plan)) ?? NO_WORK;
    this.counts.words += work.functions;
    if (work.functions > 0) this.counts.modules++;
    return work;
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
    return this.cache?.forget(address) ?? false;
  }

  private withCompiler<T>(work: (compiler: Compiler, cache: Cache) => T): T | undefined {
    return this.attempt((cache) => {
      this.compiler ??= new (loadCompiler().Compiler)(this.m);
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
