// What forth/check has told the checker about the words: their names, flags and comments.

import { bodyOf, doesOf, type Flow, isColon, opOf, readFlow } from "../analysis/flow.ts";
import { WordFlag } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt } from "../vm/memory.ts";
import { Op } from "../vm/primitives.ts";
import { isAnnotation } from "./comments/annotations.ts";
import { type Comment, Style } from "./comments/comment.ts";
import { type Declaration, declarationOf } from "./comments/declaration.ts";

export interface Place {
  readonly line: number;
  /** It counts bytes, from 1. */
  readonly column: number;
}

/** What the checker knows of one word. */
export interface WordInfo {
  readonly xt: number;
  readonly name: string;
  readonly flags: number;
  /** The address of its flags. They have to be read again, since IMMEDIATE comes after a word has been described. */
  readonly flagsAt: number;
  /** The definition that a quotation or a DOES> part is written in. */
  readonly parent?: WordInfo;
  readonly comments: Comment[];
  /** The widths that have been learned for the names in the program's comments. Weft's own words have none. */
  readonly widths?: ReadonlyMap<string, number>;
  /** The Assert and Cast comments, by the address of the code that follows them. */
  annotations?: Map<number, string[]>;
  /** The code of a colon definition. It is dropped once the word has been judged, and `reopen` reads it again. */
  flow: Flow;
  /** The execution tokens in its code. */
  readonly calls: readonly number[];
  declared?: { readonly declaration: Declaration | undefined };
  traits?: Traits;
}

/** What a word does, itself or through other words. */
interface Traits {
  compiles: boolean;
  prints: boolean;
  stores: boolean;
}

/** Calls that are nested deeper than this are not looked into, so that JavaScript's stack is safe. */
const MAX_NESTING = 60;

export const hasFlag = ({ flags }: WordInfo, mark: WordFlag): boolean => (flags & mark) !== 0;

/** Whether `word` is Weft's own word of that name. */
export const isSystemWord = (word: WordInfo | undefined, name: string): boolean =>
  word?.name === name && hasFlag(word, WordFlag.System);

export function declaredBy(word: WordInfo | undefined): Declaration | undefined {
  if (!word) return undefined;
  word.declared ??= { declaration: declarationOf(word.comments) };
  return word.declared.declaration;
}

export function nameOf(word: WordInfo): string {
  if (!word.parent) return word.name || ":noname";
  return `${hasFlag(word, WordFlag.DoesPart) ? "the DOES> part of" : "a quotation in"} ${nameOf(word.parent)}`;
}

export class Dictionary {
  readonly words: Map<number, WordInfo> = new Map();
  /** What widths.ts has learned. */
  readonly widths: Map<string, number> = new Map();
  private readonly wanted = new Set<number>();

  constructor(readonly m: Machine) {}

  /** Adds a word, and notes the words that its code names as wanted. Returns how many instructions it has. */
  add(xt: number, name: string, flagsAt: number, isSystem: boolean, parent: number): number {
    if (this.words.has(xt)) return 0;
    const flags = (addressAt(this.m, flagsAt) & ~WordFlag.System) | (isSystem ? WordFlag.System : 0);
    const flow = isColon(opOf(this.m, xt)) ? readFlow(this.m, xt) : [];
    const calls = [...new Set(flow.map((instruction) => instruction.xt))];
    this.words.set(xt, {
      xt,
      name,
      flags,
      flagsAt,
      flow,
      calls,
      parent: this.words.get(parent),
      comments: [],
      widths: isSystem ? undefined : this.widths,
    });
    if (opOf(this.m, xt) === Op.Dodoes) this.want(doesOf(this.m, xt));
    for (const { xt, op, operand } of flow) this.want(op === Op.Lit ? operand : xt);
    return flow.length;
  }

  /** Drops the code of a word that has been judged, since code takes most of the checker's memory. */
  close(word: WordInfo): void {
    word.flow = [];
  }

  reopen(word: WordInfo): void {
    if (word.flow.length === 0 && word.calls.length > 0) word.flow = readFlow(this.m, word.xt);
  }

  /** The next word that Forth should describe, or 0 if there is none. */
  nextWanted(): number {
    const [xt = 0] = this.wanted;
    this.wanted.delete(xt);
    return xt;
  }

  private want(xt: number): void {
    if (!this.words.has(xt) && opOf(this.m, xt) !== undefined) this.wanted.add(xt);
  }

  isImmediate({ flagsAt }: WordInfo): boolean {
    return (addressAt(this.m, flagsAt) & WordFlag.Immediate) !== 0;
  }

  /** Takes a comment that stands before the code at `address`. */
  addComment(word: WordInfo, address: number, comment: Comment): void {
    const { text, style } = comment;
    if (style === Style.Parentheses && isAnnotation(text)) {
      word.annotations ??= new Map();
      const texts = word.annotations.get(address) ?? [];
      if (!texts.includes(text)) word.annotations.set(address, [...texts, text]);
    } else if (address === bodyOf(this.m, word.xt) || word.calls.length === 0) {
      if (word.comments.some((known) => known.text === text)) return;
      word.comments.push(comment);
      word.declared = undefined;
    }
  }

  /** The words that `word` calls. For a DOES> child, its DOES> part is among them too. */
  calleesOf({ calls }: WordInfo): WordInfo[] {
    const actions = calls.filter((xt) => opOf(this.m, xt) === Op.Dodoes).map((xt) => doesOf(this.m, xt));
    return calls
      .concat(actions)
      .map((xt) => this.words.get(xt))
      .filter((callee) => callee !== undefined);
  }

  /** Whether `word` uses one of Weft's words `names`, itself or through a word of the program's that it calls. */
  uses(word: WordInfo, ...names: string[]): boolean {
    const own = this.calleesOf(word).filter((callee) => !hasFlag(callee, WordFlag.System));
    const callees = [word, ...own].flatMap((each) => this.calleesOf(each));
    return callees.some((callee) => names.some((name) => isSystemWord(callee, name)));
  }

  traitsOf(word: WordInfo, nesting = 0): Traits {
    if (word.traits) return word.traits;
    const own = {
      compiles: isSystemWord(word, "compile,"),
      prints: isSystemWord(word, "emit") || isSystemWord(word, "type"),
      stores: /^.?!$/.test(word.name),
    };
    word.traits = own;
    for (const callee of nesting < MAX_NESTING ? this.calleesOf(word) : []) {
      const { compiles, prints, stores } = this.traitsOf(callee, nesting + 1);
      // A word that calls an immediate word has postponed it.
      own.compiles ||= compiles || this.isImmediate(callee);
      own.prints ||= prints;
      own.stores ||= stores;
    }
    return own;
  }

  forget(address: number): void {
    this.widths.clear();
    for (const xt of this.words.keys()) if (xt >= address) this.words.delete(xt);
  }
}
