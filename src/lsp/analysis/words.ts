// The words that Forth has told of, by their name tokens.

import { bodyOf, opOf } from "../../analysis/flow.ts";
import { Field, Shared, WordFlag } from "../../vm/layout.ts";
import type { Machine } from "../../vm/machine.ts";
import { addressAt, cellAt, fieldOf, getShared } from "../../vm/memory.ts";
import { Op } from "../../vm/primitives.ts";
import type { Definition, Word, WordKind } from "./facts.ts";
import { placeKey } from "./names.ts";

const KINDS = new Map<Op | undefined, WordKind>([
  [Op.Dovar, "variable"],
  [Op.Docon, "constant"],
  [Op.Dovalue, "value"],
  [Op.Dofield, "field"],
  [Op.Dodefer, "deferred"],
  [Op.Dodoes, "created"],
]);

const systemKey = (nt: number): string => `system ${nt}`;

export class Words {
  readonly #words = new Map<number, Word>();
  /** Every word below this address is Weft's own. */
  readonly #systemEnd: number;

  constructor(private readonly m: Machine) {
    this.#systemEnd = getShared(m, Shared.Here);
  }

  at(nt: number): Word {
    return this.#words.get(nt) ?? this.#add(nt, systemKey(nt), nt < this.#systemEnd);
  }

  /** `twin` is the word of Weft's that this is a copy of, or 0. */
  define(nt: number, definition: Definition, twin: number): Word {
    const { file, span, name } = definition;
    const key = twin ? systemKey(twin) : `${name} ${placeKey(file, span)}`;
    const word = this.#add(nt, key, twin !== 0, definition);
    if (twin) this.#words.set(twin, word);
    return word;
  }

  /** Reads again what kind of word it is, which DOES> and IMMEDIATE change. */
  review(word: Word): void {
    const { m } = this;
    const { nt } = word;
    if (word.definition?.isForgotten) return;
    const field = (which: Field): number => addressAt(m, fieldOf(m, nt, which));
    const isLocal = (field(Field.Flags) & WordFlag.Local) !== 0;
    const hasTwoActions = field(Field.Interpretation) !== 0;
    word.kind = isLocal ? "local" : hasTwoActions ? "colon" : (KINDS.get(opOf(m, nt)) ?? "colon");
    word.isImmediate = field(Field.Compilation) !== 0;
    if (word.kind === "constant") word.value = `${cellAt(m, bodyOf(m, nt))}`;
  }

  forget(address: number): void {
    for (const { nt, definition } of this.#words.values()) {
      if (definition && nt >= address) definition.isForgotten = true;
    }
  }

  #add(nt: number, key: string, isSystem: boolean, definition?: Definition): Word {
    const word: Word = { nt, key, isSystem, kind: "colon", isImmediate: false, definition };
    this.review(word);
    this.#words.set(nt, word);
    return word;
  }
}
