// Which words each place of a file has within reach. Forth tells of them as it loads, so completion needs no load.

import { popText, shown } from "../../host/text.ts";
import { Field } from "../../vm/layout.ts";
import type { Machine } from "../../vm/machine.ts";
import { addressAt, fieldOf } from "../../vm/memory.ts";
import { pop } from "../../vm/stacks.ts";
import type { FileFacts, Member, Scope } from "./facts.ts";
import { comparePositions, type Position } from "./text.ts";
import type { Words } from "./words.ts";

/** What stands for the wordlist of a local. */
const LOCALS = 0;

/** No more recognizers are looked at, since a program may have put a sequence into itself, or overwritten one. */
const MAX_RECOGNIZERS = 256;

/** The wordlists of the search order, whose body is at `address`, with those of any sequences in it. */
function orderAt(m: Machine, address: number): number[] {
  const actionOf = (xt: number): number => addressAt(m, fieldOf(m, xt, Field.Does));
  const searchOrder = address - Field.Body * m.width.size;
  const order: number[] = [];
  let seen = 0;
  function add(xt: number): void {
    if (actionOf(xt) !== actionOf(searchOrder)) {
      order.push(xt);
      return;
    }
    const body = fieldOf(m, xt, Field.Body);
    for (let i = 1; i <= addressAt(m, body) && seen++ < MAX_RECOGNIZERS; i++)
      add(addressAt(m, body + i * m.width.size));
  }
  add(searchOrder);
  return order;
}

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
    const [order, hasOtherLocals] = [orderAt(m, pop(m)), pop(m) !== 0];
    let { order: old, locals, newest } = this.#current;
    const isSameOrder = order.length === old.length && order.every((wordlist, i) => wordlist === old[i]);
    if (isSameOrder && !hasOtherLocals && this.#told.length === 0) return;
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
