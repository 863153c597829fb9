// What forth/check has told the checker about the words: their names, comments and places.

import { bodyOf, doesOf, type Flow, isColon, opOf, readFlow } from "../analysis/flow.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt } from "../vm/memory.ts";
import { Op } from "../vm/primitives.ts";
import { type Comment, isAnnotation, Style } from "./comment.ts";
import { type Declaration, declarationOf } from "./declaration.ts";
import { PARSED_TEXT, type Traits } from "./names.ts";
import type { Reading } from "./readings.ts";

/** Bits of a word's flags, as in kernel/layout.fs, and one for Weft's own words. */
export enum Mark {
  Immediate = 0x0200,
  DoesPart = 0x1000,
  Quotation = 0x2000,
  System = 0x8000,
}

export interface Place {
  readonly line: number;
  /** From 1, in bytes. */
  readonly column: number;
}

export interface Entry {
  readonly xt: number;
  readonly name: string;
  readonly marks: number;
  /** Where its flags are kept, since IMMEDIATE comes only after a word has been described. */
  readonly flagsAt: number;
  /** The definition that a quotation or a DOES> part is written in. */
  readonly parent?: Entry;
  readonly comments: Comment[];
  /** The widths that have been learned for the names in the program's comments. Weft's own words have none. */
  readonly widths?: ReadonlyMap<string, number>;
  /** The Assert and Cast comments, by the address of the code that follows them. */
  annotations?: Map<number, string[]>;
  /** Empty unless it is a colon definition, and once it has been judged: `reopen` reads it again. */
  flow: Flow;
  /** The execution tokens in its code. */
  readonly calls: readonly number[];
  declared?: { readonly declaration: Declaration | undefined };
  /** All readings of its comment, kept for further attempts, by what its code does with floats. */
  readings?: Map<string, Reading[]>;
  /** Whether it compiles code or parses text, itself or through other words. */
  reaches?: { compiles: boolean; parses: boolean };
}

const MAX_NESTING = 60;

export const isMarked = ({ marks }: Entry, mark: Mark): boolean => (marks & mark) !== 0;

/** Whether `entry` is Weft's own word of that name. */
export const isSystemWord = (entry: Entry | undefined, name: string): boolean =>
  entry?.name === name && isMarked(entry, Mark.System);

export function declaredBy(entry: Entry | undefined): Declaration | undefined {
  if (!entry) return undefined;
  entry.declared ??= { declaration: declarationOf(entry.comments) };
  return entry.declared.declaration;
}

export function nameOf(entry: Entry): string {
  if (!entry.parent) return entry.name || ":noname";
  return `${isMarked(entry, Mark.DoesPart) ? "the DOES> part of" : "a quotation in"} ${nameOf(entry.parent)}`;
}

export class Dictionary {
  readonly entries = new Map<number, Entry>();
  /** What widths.ts has learned. */
  readonly widths = new Map<string, number>();
  private readonly wanted = new Set<number>();

  constructor(readonly m: Machine) {}

  /** Takes a word, and has the words that its code names asked for. Returns how many instructions it read. */
  add(xt: number, name: string, flagsAt: number, isSystem: boolean, parent: number): number {
    if (this.entries.has(xt)) return 0;
    const marks = (addressAt(this.m, flagsAt) & ~Mark.System) | (isSystem ? Mark.System : 0);
    const flow = isColon(opOf(this.m, xt)) ? readFlow(this.m, xt) : [];
    const calls = [...new Set(flow.map((instruction) => instruction.xt))];
    this.entries.set(xt, {
      xt,
      name,
      marks,
      flagsAt,
      flow,
      calls,
      parent: this.entries.get(parent),
      comments: [],
      widths: isSystem ? undefined : this.widths,
    });
    if (opOf(this.m, xt) === Op.Dodoes) this.want(doesOf(this.m, xt));
    for (const { xt, op, operand } of flow) this.want(op === Op.Lit ? operand : xt);
    return flow.length;
  }

  /** Lets go of what is needed only while a word is judged, which is most of the checker's memory. */
  close(entry: Entry): void {
    entry.flow = [];
  }

  reopen(entry: Entry): void {
    if (entry.flow.length === 0 && entry.calls.length > 0) entry.flow = readFlow(this.m, entry.xt);
  }

  /** A word that is needed and has not been described, or 0. */
  nextWanted(): number {
    const [xt = 0] = this.wanted;
    this.wanted.delete(xt);
    return xt;
  }

  private want(xt: number): void {
    if (!this.entries.has(xt) && opOf(this.m, xt) !== undefined) this.wanted.add(xt);
  }

  isImmediate({ flagsAt }: Entry): boolean {
    return (addressAt(this.m, flagsAt) & Mark.Immediate) !== 0;
  }

  /** Takes a comment that stands before the code at `address`. */
  addComment(entry: Entry, address: number, comment: Comment): void {
    const { text, style } = comment;
    if (style === Style.Parentheses && isAnnotation(text)) {
      entry.annotations ??= new Map();
      const texts = entry.annotations.get(address) ?? [];
      if (!texts.includes(text)) entry.annotations.set(address, [...texts, text]);
    } else if (address === bodyOf(this.m, entry.xt) || entry.calls.length === 0) {
      if (entry.comments.some((known) => known.text === text)) return;
      entry.comments.push(comment);
      entry.declared = undefined;
    }
  }

  /** The words that `entry` calls, a DOES> child standing for its action too. */
  calleesOf({ calls }: Entry): Entry[] {
    const actions = calls.filter((xt) => opOf(this.m, xt) === Op.Dodoes).map((xt) => doesOf(this.m, xt));
    return calls
      .concat(actions)
      .map((xt) => this.entries.get(xt))
      .filter((callee) => callee !== undefined);
  }

  reachesOf(entry: Entry, nesting = 0): NonNullable<Entry["reaches"]> {
    if (entry.reaches) return entry.reaches;
    const reaches = {
      compiles: isSystemWord(entry, "compile,"),
      parses: entry.comments.some(({ text }) => PARSED_TEXT.test(text)),
    };
    entry.reaches = reaches;

    for (const callee of nesting < MAX_NESTING ? this.calleesOf(entry) : []) {
      const { compiles, parses } = this.reachesOf(callee, nesting + 1);
      reaches.compiles ||= compiles || this.isImmediate(callee);
      reaches.parses ||= parses;
    }
    return reaches;
  }

  /** What the comments of the words that `entry` calls show it to deal in. */
  traitsOf(entry: Entry): Traits {
    const texts = this.calleesOf(entry).map((callee) => `${callee.name} ${callee.comments[0]?.text ?? ""}`);
    return {
      doubles: texts.some((text) => /\s[ux]?d\d?(\s|$)/.test(text)),
      pairs: texts.some((text) => /^2[a-z@!>]|ad?dr\d? (u|len|n)/i.test(text)),
      ...this.reachesOf(entry),
    };
  }

  forget(address: number): void {
    this.widths.clear();
    for (const xt of this.entries.keys()) if (xt >= address) this.entries.delete(xt);
  }
}
