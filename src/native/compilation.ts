// One module under construction: the hot code that was asked for, and the warm words that it calls.

import { doesOf, isColon } from "../analysis/flow.ts";
import type { Word, Words } from "../analysis/words.ts";
import type { Machine } from "../vm/machine.ts";
import { Op } from "../vm/primitives.ts";
import { type Cache, type Compiled, MAX_FUNCTIONS_IN_MODULE } from "./cache.ts";
import { Form, Warmth } from "./convention.ts";
import { nameOf } from "./names.ts";
import type { Root } from "./roots.ts";
import type { Builder, Context, SharedFunctions } from "./translate/builder.ts";
import { buildLoop, buildWord, type LoopEntry, typeOf } from "./translate/functions.ts";
import { Code } from "./wasm/code.ts";
import type { Definition } from "./wasm/linking.ts";

/** No size beyond this matters, and so no deeper call. */
const HUGE = 1000;
const MAX_DEPTH = 16;

/** A function that is still to be made. */
export interface Draft extends Compiled, Definition {
  readonly loop?: LoopEntry;
}

export class Compilation implements Context {
  readonly functions: Draft[] = [];
  isMetered = true;
  private readonly sizes = new Map<Word, number>();
  /** How many instructions have been translated. */
  size = 0;
  /** By the address plus the form. */
  private readonly drafts = new Map<number, Draft>();
  private readonly held = new Set<number>();
  /** What the root that is being translated depends on. */
  private dependsUpTo = 0;

  constructor(
    readonly m: Machine,
    readonly words: Words,
    readonly runtime: SharedFunctions,
    /** What has been compiled before. */
    private readonly cache: Cache | undefined,
    readonly warmthOf: (xt: number) => Warmth,
  ) {}

  get isFull(): boolean {
    return this.functions.length >= MAX_FUNCTIONS_IN_MODULE;
  }

  dependOn(address: number): void {
    if (address > this.dependsUpTo) this.dependsUpTo = address;
  }

  sizeOf(word: Word, depth = 0): number {
    let size = this.sizes.get(word);
    if (size !== undefined || depth > MAX_DEPTH) return size ?? HUGE;
    this.sizes.set(word, HUGE);
    size = word.flow.length - 1;
    for (const { xt, op } of word.flow) {
      const code = op === Op.Dodoes ? doesOf(this.m, xt) : xt;
      const callee = op === Op.Dodoes || isColon(op) ? this.words.get(code) : undefined;
      if (callee && size < HUGE && this.warmthOf(code) !== Warmth.Cold)
        size += this.sizeOf(callee, depth + 1) - 1;
    }
    this.sizes.set(word, size);
    return size;
  }

  hasDirectFunction(xt: number): boolean {
    return this.find(Form.Direct, xt) !== undefined;
  }

  functionFor(word: Word, form: Form): Compiled | undefined {
    const known = this.find(form, word.xt);
    if (known) this.dependOn(known.dependsUpTo);
    return (
      known ?? (this.isFull || this.warmthOf(word.xt) === Warmth.Cold ? undefined : this.add(form, word.xt))
    );
  }

  find(form: Form, address: number): Compiled | undefined {
    return this.cache?.get(form, address) ?? this.drafts.get(address + form);
  }

  add(form: Form, address: number, loop?: LoopEntry): Draft {
    const word = loop?.word ?? this.words.get(address);
    const name = nameOf(this.m, word?.xt ?? address) + (form === Form.Direct ? "" : loop ? "/loop" : "/open");
    const type = typeOf(this.m, word, form);
    const compiled = {
      form,
      address,
      loop,
      name,
      type,
      locals: [],
      code: new Code(this.m.width),
      dependsUpTo: 0,
      slot: 0,
      words: [],
      made: undefined,
    };
    this.functions.push(compiled);
    this.drafts.set(address + form, compiled);
    return compiled;
  }

  translate(compiled: Draft): Builder {
    const { form, address, loop, type } = compiled;
    const b = loop ? buildLoop(this, loop) : buildWord(this, address, this.words.get(address), form);
    compiled.code = b.code;
    compiled.words = [...b.words];
    compiled.locals = b.locals.types.slice(type.params.length);
    return b;
  }

  /** Whether all the code of the word `xt` is in this module, perhaps inlined. */
  holds(xt: number): boolean {
    return this.held.has(xt);
  }

  /** Translates a root, and the functions that are added on the way. */
  include({ form, address, loop }: Root): void {
    const { functions } = this;
    const first = functions.length;
    this.add(form, address, loop);
    for (let index = first; index < functions.length; index++) {
      const draft = functions[index];
      const b = this.translate(draft);
      this.size += b.size;
      for (const xt of b.words) if (xt !== draft.loop?.word.xt) this.held.add(xt);
    }
    // They may call each other, so they are dropped together.
    for (const draft of functions.slice(first)) draft.dependsUpTo = this.dependsUpTo;
    this.dependsUpTo = 0;
  }
}
