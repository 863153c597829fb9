// Makes native code, and keeps count of that. It is the only part that meets a host's refusal.

import { isColon, opOf } from "../analysis/flow.ts";
import type { Words } from "../analysis/words.ts";
import type { CellBits } from "../vm/cell.ts";
import type { Machine, Stop } from "../vm/machine.ts";
import { Op } from "../vm/primitives.ts";
import { Cache } from "./cache.ts";
import { Compilation } from "./compilation.ts";
import { REASONS, Reason } from "./convention.ts";
import type { Entry } from "./entry.ts";
import type { Root } from "./hot-spots.ts";
import { createRuntime, memoryOf } from "./runtime.ts";
import { buildStepper, type Declined } from "./stepper.ts";
import { Form, Warmth } from "./translate/builder.ts";
import { Code } from "./wasm/code.ts";
import { type Definition, makeFunctions } from "./wasm/module.ts";

/** An engine may be short of memory or of stack. After so many modules have failed, no more are tried. */
const MAX_FAILURES = 8;

/** The stepper. Its bytes are JSON text, which costs a run that does not need them nothing. */
export type Prebuilt = Omit<Definition, "code"> & { readonly memorySize: number; readonly code: string };

/** The build defines this; see ../build/stepper.js. */
declare const PREBUILT_STEPPERS: Partial<Record<CellBits, Prebuilt>> | undefined;

function prebuiltFor({ bytes, width }: Machine): Definition | undefined {
  const prebuilt = typeof PREBUILT_STEPPERS === "undefined" ? undefined : PREBUILT_STEPPERS[width.bits];
  if (prebuilt?.memorySize !== bytes.length) return undefined;
  const { code, ...rest } = prebuilt;
  return { ...rest, code: new Code(width).add(new Uint8Array(JSON.parse(code))) };
}

/**
 * Whether the host has refused or the translator has a bug, the program goes on with threaded code and
 * loses only time. So that no bug hides there, the tests define this global, and fail on one.
 */
declare const onWeftCompileFailure: ((error: unknown) => void) | undefined;

export class Compiler {
  readonly counts = { words: 0, modules: 0, compileMs: 0 };
  failures = 0;
  cache: Cache | undefined;
  /** See stepper.ts. */
  step: (() => Stop | Declined) | undefined;

  constructor(
    private readonly m: Machine,
    private readonly words: Words,
    private readonly entry: Entry,
    private readonly warmthOf: (xt: number) => Warmth,
  ) {
    if (typeof WebAssembly !== "object" || !(m.store instanceof WebAssembly.Memory)) {
      this.failures = MAX_FAILURES;
    }
  }

  get isRefused(): boolean {
    return this.failures >= MAX_FAILURES;
  }

  /** Whether `xt` can have an open function. */
  canCompile(xt: number): boolean {
    const op = opOf(this.m, xt);
    if (op === Op.Throw || op === Op.QueryDup) return false;
    return isColon(op) ? !!this.words.get(xt) : op !== undefined;
  }

  /** Makes one module, which has as many of `roots` as fit. */
  compile(roots: readonly Root[]): void {
    this.attempt(this.warmthOf, (compilation) => {
      for (const { form, address, loop } of roots) {
        if (!compilation.isFull && !compilation.find(form, address)) compilation.add(form, address, loop);
      }
      if (compilation.functions.length === 0) return;
      compilation.finish();
      this.counts.words += compilation.functions.length;
      this.counts.modules++;
    });
  }

  makeStepper(): void {
    if (this.isRefused) return;
    const stepper = prebuiltFor(this.m) ?? this.attempt(this.warmthOf, buildStepper);
    try {
      if (stepper) makeFunctions([stepper], { memory: memoryOf(this.m) });
      this.step = stepper?.made as Compiler["step"];
    } catch (error) {
      this.fail(error, true);
    }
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
    return this.cache?.get(Form.Open, xt) || this.cache?.get(Form.Direct, xt)
      ? "native"
      : "native when hot, or inlined";
  }

  private fail(error: unknown, isFinal: boolean): void {
    this.failures = isFinal ? MAX_FAILURES : this.failures + 1;
    if (typeof onWeftCompileFailure === "function") onWeftCompileFailure(error);
  }

  private attempt<T>(warmthOf: (xt: number) => Warmth, work: (compilation: Compilation) => T): T | undefined {
    if (this.isRefused) return undefined;
    const start = Date.now();
    try {
      if (!this.cache || this.cache.isFull)
        this.cache = new Cache(this.m, createRuntime(this.m, this.entry.service));
      return work(new Compilation(this.m, this.words, this.cache, warmthOf));
    } catch (error) {
      this.fail(error, !this.cache);
      return undefined;
    } finally {
      this.counts.compileMs += Date.now() - start;
    }
  }
}
