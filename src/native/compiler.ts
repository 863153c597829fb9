// Makes native code, and keeps count of that. It is the only part that meets a host's refusal.

import { isColon, opOf } from "../analysis/flow.ts";
import type { Words } from "../analysis/words.ts";
import type { Machine } from "../vm/machine.ts";
import { Op } from "../vm/primitives.ts";
import { Cache } from "./cache.ts";
import { Compilation } from "./compilation.ts";
import { REASONS, Reason } from "./convention.ts";
import type { Root } from "./hot-spots.ts";
import { loadSystem, type PrebuiltSystem } from "./prebuilt-system.ts";
import { Runtime } from "./runtime.ts";
import { Form, Warmth } from "./translate/builder.ts";
import { makeFunctions } from "./wasm/module.ts";

/** An engine may be short of memory or of stack. After so many modules have failed, no more are tried. */
const MAX_FAILURES = 8;

/**
 * Whether the host has refused or the translator has a bug, the program goes on with threaded code and
 * loses only time. So that no bug hides there, the tests define this global, and fail on one.
 */
declare const onWeftCompileFailure: ((error: unknown) => void) | undefined;

export class Compiler {
  readonly counts = { words: 0, modules: 0, compileMs: 0 };
  failures = 0;
  /** Absent until `start`, and again once all native code has been dropped. */
  cache: Cache | undefined;

  constructor(
    private readonly m: Machine,
    private readonly words: Words,
    private readonly warmthOf: (xt: number) => Warmth,
  ) {
    if (typeof WebAssembly !== "object" || !(m.store instanceof WebAssembly.Memory)) {
      this.failures = MAX_FAILURES;
    }
  }

  get isRefused(): boolean {
    return this.failures >= MAX_FAILURES;
  }

  /** Gives a cache that has room for a module, with its runtime; undefined if the host refuses. */
  start(): Cache | undefined {
    if (this.isRefused) return undefined;
    try {
      if (!this.cache || this.cache.isFull) this.cache = new Cache(this.m, new Runtime(this.m));
    } catch (error) {
      this.cache = undefined;
      this.fail(error, true);
    }
    return this.cache;
  }

  load(system: PrebuiltSystem): void {
    this.attempt(this.warmthOf, (_, cache) => loadSystem(this.m, cache, system));
  }

  /** Whether `xt` can have an open function. */
  canCompile(xt: number): boolean {
    const op = opOf(this.m, xt);
    if (op === Op.Throw || op === Op.QueryDup) return false;
    return isColon(op) ? !!this.words.get(xt) : op !== undefined;
  }

  /** Makes one module, which has as many of `roots` as fit. */
  compile(roots: readonly Root[]): void {
    this.attempt(this.warmthOf, (compilation, cache) => {
      for (const { form, address, loop } of roots) {
        if (!compilation.isFull && !compilation.find(form, address)) compilation.add(form, address, loop);
      }
      const functions = compilation.finish();
      if (functions.length === 0) return;
      makeFunctions(functions, cache.runtime.imports);
      cache.add(functions);
      this.counts.words += functions.length;
      this.counts.modules++;
    });
  }

  /** How many instructions the colon definition `xt` has, with what it calls. */
  sizeOf(xt: number): number {
    const word = this.words.get(xt);
    return (word && this.attempt(this.warmthOf, (compilation) => compilation.sizeOf(word))) ?? 0;
  }

  statusOf(xt: number): string {
    const op = opOf(this.m, xt);
    if (!isColon(op)) return op ? "native, as part of its callers" : "threaded: not a word";
    if (!this.words.get(xt)) return `threaded: ${REASONS[Reason.NotCode]}`;
    const trial = this.attempt(
      () => Warmth.Cold,
      (compilation) => compilation.translate(compilation.add(Form.Open, xt)),
    );
    if (!trial) return "threaded: WebAssembly is refused";
    if (trial.refused !== undefined) return `hands back for ${REASONS[trial.refused]}`;
    if (this.cache?.get(Form.Open, xt) || this.cache?.get(Form.Direct, xt)) return "native";
    const holders = this.cache?.holdersOf(xt) ?? [];
    if (holders.some(({ form }) => form === Form.Loop) && holders.every(({ words }) => words?.[0] === xt))
      return "native in a hot loop";
    return holders.length > 0 ? "native, inlined in a caller" : "threaded so far: native once it is hot";
  }

  private fail(error: unknown, isFinal: boolean): void {
    this.failures = isFinal ? MAX_FAILURES : this.failures + 1;
    if (typeof onWeftCompileFailure === "function") onWeftCompileFailure(error);
  }

  private attempt<T>(
    warmthOf: (xt: number) => Warmth,
    work: (compilation: Compilation, cache: Cache) => T,
  ): T | undefined {
    const cache = this.start();
    if (!cache) return undefined;
    const start = Date.now();
    try {
      return work(new Compilation(this.m, this.words, cache.runtime, cache, warmthOf), cache);
    } catch (error) {
      this.fail(error, false);
      return undefined;
    } finally {
      this.counts.compileMs += Date.now() - start;
    }
  }
}
