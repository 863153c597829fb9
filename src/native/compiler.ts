// Chooses what to compile, and makes modules of it. The command loads this, with all that it imports, only
// when it is first needed; see ../cli/parts.ts.

import { isColon, NONE, opOf } from "../analysis/flow.ts";
import { type Summaries, Words } from "../analysis/words.ts";
import type { Machine } from "../vm/machine.ts";
import { Op } from "../vm/primitives.ts";
import type { Cache } from "./cache.ts";
import { Compilation } from "./compilation.ts";
import { ENTRY_STEPS, Form, REASONS, Reason, Warmth } from "./convention.ts";
import { HotSpots, type Root, wordRoot } from "./hot-spots.ts";
import { encodeRuntime } from "./runtime-module.ts";
import { makeFunctions } from "./wasm/module.ts";

export class Compiler {
  readonly words: Words;
  private readonly spots: HotSpots;

  constructor(
    private readonly m: Machine,
    private readonly warmthOf: (xt: number) => Warmth,
    summaries?: Summaries,
  ) {
    this.words = new Words(m, summaries);
    this.spots = new HotSpots(m, this.words, warmthOf);
  }

  /** The word or the loop at `address`, if it can be compiled. */
  rootAt(form: Form, address: number): Root | undefined {
    return form === Form.Loop ? this.spots.loopAt(address) : this.words.get(address) && wordRoot(address);
  }

  /** What to compile now that `hot` has become hot, if anything. */
  bestRootFor(cache: Cache, hot: Root): Root | undefined {
    const outer = this.spots.outermost(hot);
    // If the outer one has been compiled, this is hot for a reason of its own.
    const root = cache.get(outer.form, outer.address) ? hot : outer;
    return this.isWorthCompiling(cache, root) ? root : undefined;
  }

  /** Those of the words `xts` that can have an open function. */
  rootsOf(xts: readonly number[]): Root[] {
    const canCompile = (xt: number): boolean => {
      const op = opOf(this.m, xt);
      if (op === Op.Throw || op === Op.QueryDup) return false;
      return isColon(op) ? !!this.words.get(xt) : op !== undefined;
    };
    return xts.filter(canCompile).map(wordRoot);
  }

  /** Makes one module, which has as many of `roots` as fit. Returns how many functions that has. */
  compile(cache: Cache, roots: readonly Root[]): number {
    const compilation = this.begin(cache);
    for (const { form, address, loop } of roots) {
      if (!compilation.isFull && !compilation.find(form, address)) compilation.add(form, address, loop);
    }
    const functions = compilation.finish();
    if (functions.length === 0) return 0;
    makeFunctions(functions, cache.runtime.imports);
    cache.add(functions);
    return functions.length;
  }

  statusOf(cache: Cache, xt: number): string {
    const op = opOf(this.m, xt);
    if (!isColon(op)) return op ? "native, as part of its callers" : "threaded: not a word";
    if (!this.words.get(xt)) return `threaded: ${REASONS[Reason.NotCode]}`;
    const trial = this.begin(cache, () => Warmth.Cold);
    const { firstRefusal } = trial.translate(trial.add(Form.Open, xt));
    if (firstRefusal !== undefined) return `hands back for ${REASONS[firstRefusal]}`;
    if (cache.get(Form.Open, xt) || cache.get(Form.Direct, xt)) return "native";
    const holders = cache.holdersOf(xt);
    if (holders.some(({ form }) => form === Form.Loop) && holders.every(({ words }) => words?.[0] === xt))
      return "native in a hot loop";
    return holders.length > 0 ? "native, inlined in a caller" : "threaded so far: native once it is hot";
  }

  private begin(cache: Cache, warmthOf = this.warmthOf): Compilation {
    return new Compilation(this.m, this.words, cache.runtime, cache, warmthOf);
  }

  /**
   * A word that is over in a few steps waits for its caller to become hot. So does one that alters the return stack,
   * which could only hand back.
   */
  private isWorthCompiling(cache: Cache, { loop, address }: Root): boolean {
    const word = loop ? undefined : this.words.get(address);
    if (!word || word.flow.some(({ loopEnd }) => loopEnd !== NONE)) return true;
    return !word.altersReturnStack && this.begin(cache).sizeOf(word) > ENTRY_STEPS;
  }
}

export const loadCompiler = () => ({ Compiler, encodeRuntime });
