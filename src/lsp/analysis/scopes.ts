// Which words each place of a file has within reach. Forth tells of them as it loads, so completion needs no load.

import { popText, shown } from "../../host/text.ts";
import type { Machine } from "../../vm/machine.ts";
import { addressAt } from "../../vm/memory.ts";
import { pop } from "../../vm/stacks.ts";
import type { FileFacts, Member, Scope } from "./facts.ts";
import { comparePositions, type Position } from "./text.ts";
import type { Words } from "./words.ts";

/** What stands for the wordlist of a local. */
const LOCALS = 0;

/** A program that has overwritten the search order may have left any length there. */
const MAX_ORDER = 256;

/** Takes what the service `(visible)` is given. */
export function popMember(m: Machine, words: Words): Member {
  const [isExact, wordlist, word] = [pop(m) !== 0, pop(m), words.at(pop(m))];
  return { name: shown(popText(m)), word, wordlist, isExact };
}

export class Scopes {
  #current: Scope = { order: [], locals: [] };
  /** What Forth has told of since the last name, the newest first. */
  #told: Member[] = [];

  constructor(
    private readonly m: Machine,
    private readonly words: Words,
  ) {}

  addMember(): void {
    this.#told.push(popMember(this.m, this.words));
  }

  forget(address: number): void {
    let { newest } = this.#current;
    while (newest && newest.member.word.nt >= address) newest = newest.older;
    this.#current = { ...this.#current, newest };
  }

  /** Takes what `tell-scope` leaves on the stack. */
  update(): void {
    const { m } = this;
    const [address, hasOtherLocals] = [pop(m), pop(m) !== 0];
    let { order, locals, newest } = this.#current;
    const cell = (i: number): number => addressAt(m, address + i * m.width.size);
    const isSameOrder = cell(0) === order.length && order.every((wordlist, i) => wordlist === cell(i + 1));
    if (isSameOrder && !hasOtherLocals && this.#told.length === 0) return;
    if (!isSameOrder) order = Array.from({ length: Math.min(cell(0), MAX_ORDER) }, (_, i) => cell(i + 1));
    if (hasOtherLocals) locals = this.#told.filter(({ wordlist }) => wordlist === LOCALS);
    for (const member of this.#told.reverse())
      if (member.wordlist !== LOCALS) newest = { member, older: newest };
    this.#told = [];
    this.#current = { order, locals, newest };
  }

  /** The present scope holds from this place on. Of text that is interpreted twice, the first time counts. */
  mark({ scopes }: FileFacts, from: Position): void {
    const last = scopes.at(-1);
    if (last && (last.scope === this.#current || comparePositions(from, last.from) < 0)) return;
    scopes.push({ from, scope: this.#current });
  }
}

/** The locals and the words within reach at a place, the newest first. `builtIn` are Weft's own. */
export function membersAt({ scopes }: FileFacts, position: Position, builtIn: readonly Member[]): Member[] {
  const scope = scopes.findLast(({ from }) => comparePositions(from, position) <= 0)?.scope;
  if (!scope) return [];
  const defined: Member[] = [];
  for (let link = scope.newest; link; link = link.older) defined.push(link.member);
  const all = [...scope.locals, ...defined, ...builtIn];
  const byName = new Map<string, Member>();
  for (const wordlist of [LOCALS, ...scope.order]) {
    for (const member of all.filter((each) => each.wordlist === wordlist)) {
      const key = member.isExact ? member.name : member.name.replace(/[A-Z]+/g, (text) => text.toLowerCase());
      if (!byName.has(key)) byName.set(key, member);
    }
  }
  const unhidden = new Set(byName.values());
  return all.filter((member) => unhidden.has(member));
}
