// Chooses what to compile, and makes modules of it. The command loads this, with all that it imports, only
// when it is first needed; see ../cli/parts.ts.

import { isColon, opOf } from "../analysis/flow.ts";
import { Words } from "../analysis/words.ts";
import type { Machine } from "../vm/machine.ts";
import type { Cache } from "./cache.ts";
import { Compilation } from "./compilation.ts";
import { Form, REASONS, Reason, Warmth } from "./convention.ts";
import type { Plan, Work } from "./policy.ts";
import { Roots } from "./roots.ts";
import { makeFunctions } from "./wasm/module.ts";

export class Compiler {
  readonly words: Words;

  constructor(private readonly m: Machine) {
    this.words = new Words(m);
  }

  /** Makes one module, of as many of the places as fit. */
  compile(cache: Cache, { places, warmthOf }: Plan): Work {
    const readBefore = this.words.instructionsRead;
    const compilation = this.begin(cache, (xt) => warmthOf(Form.Open, xt));
    const roots = new Roots(this.m, this.words, warmthOf);
    for (const place of places) {
      if (compilation.isFull) break;
      const hot = place.form === Form.Open && compilation.holds(place.address) ? undefined : roots.at(place);
      if (!hot || (hot.loop && compilation.holds(hot.loop.word.xt))) continue;
      const outer = roots.outermost(hot);
      // If the outer one has been compiled before, this is hot for a reason of its own.
      const root = cache.get(outer.form, outer.address) ? hot : outer;
      if (!compilation.find(root.form, root.address)) compilation.include(root);
    }
    const { functions, size } = compilation;
    if (functions.length > 0) {
      makeFunctions(functions, cache.runtime.imports);
      cache.add(functions);
    }
    return { read: this.words.instructionsRead - readBefore, translated: size, functions: functions.length };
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
    if (holders.some(({ form }) => form === Form.Loop) && holders.every(({ words }) => words[0] === xt))
      return "native in a hot loop";
    return holders.length > 0 ? "native, inlined in a caller" : "threaded so far: native once it is hot";
  }

  private begin(cache: Cache, warmthOf: (xt: number) => Warmth): Compilation {
    return new Compilation(this.m, this.words, cache.runtime, cache, warmthOf);
  }
}

export const loadCompiler = () => ({ Compiler });
