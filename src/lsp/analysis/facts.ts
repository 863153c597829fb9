// What is known of a program once it has been loaded.

import type { Layout } from "./layout.ts";
import type { Location, Position, Range, SourceText, Span } from "./text.ts";

/** What the recognizers have made of a name, as in forth/editor/services.fs. */
export enum Role {
  Word,
  Number,
  String,
  Comment,
  /** A word such as [IF], which may pass over text. */
  Skipping,
  Other,
}

export type WordKind =
  "colon" | "variable" | "constant" | "value" | "field" | "deferred" | "created" | "local";

export interface Word {
  readonly nt: number;
  /** The same in each program that has this word. */
  readonly key: string;
  /** Whether it is one of Weft's own. */
  readonly isSystem: boolean;
  kind: WordKind;
  /** Whether it does something else than to be compiled, as IF does. */
  isImmediate: boolean;
  /** What a constant holds. */
  value?: string;
  readonly definition?: Definition;
}

export interface Definition {
  readonly name: string;
  readonly file: FileFacts;
  /** Where the name stands. For a name that the program has made up, the text that it was made from. */
  readonly span: Span;
  readonly isMadeUp: boolean;
  /** The name whose interpretation has made the word, such as `:` or `variable`. */
  readonly definer: Span;
  end: Position;
  /** Whether a part of it could not be compiled. */
  isBroken?: boolean;
  isForgotten?: boolean;
}

export interface Token extends Span {
  readonly role: Role;
  readonly word?: Word;
  isDefinition: boolean;
  /** Whether it has defined a word here. */
  isDefiner: boolean;
  /** The path of the file that was included under this name. */
  readonly included?: string;
}

export type Severity = "error" | "warning" | "information";

export interface Diagnostic {
  readonly range: Range;
  readonly severity: Severity;
  readonly message: string;
  /** A throw code, or the kind of a report of the checker. */
  readonly code?: number | string;
  readonly related?: Location & { readonly message: string };
  /** What an undefined word may have been meant to be. Absent if that has not been worked out. */
  readonly suggestions?: readonly string[];
}

/** The place in the code that a line of a definition has led up to. */
export interface LineEnd {
  readonly line: number;
  readonly address: number;
  /** Whether a branch to there had been resolved by then. */
  readonly isJoined: boolean;
}

/** A colon definition, a quotation or a DOES> part. */
export interface Code {
  readonly xt: number;
  readonly lineEnds: LineEnd[];
  /** The stack after each of those lines, once that has been worked out. */
  stacks?: Map<number, string>;
}

/** A word under the name by which its wordlist has it. */
export interface Member {
  readonly name: string;
  readonly word: Word;
  readonly wordlist: number;
  /** Whether case counts in that wordlist. */
  readonly isExact: boolean;
}

/** Scopes share the words that they have in common. */
export interface MemberList {
  readonly member: Member;
  readonly older?: MemberList;
}

/** The search order, the locals and the program's words, as they were at some time. */
export interface Scope {
  readonly order: readonly number[];
  readonly locals: readonly Member[];
  readonly newest?: MemberList;
}

export interface FileFacts {
  readonly path: string;
  readonly text: SourceText;
  /** By line, in the order of the text. A line that was interpreted twice may have several at one place. */
  readonly tokens: (Token[] | undefined)[];
  readonly words: Word[];
  readonly code: Code[];
  /** In the order of the text. */
  readonly scopes: { readonly from: Position; readonly scope: Scope }[];
  /** What the stack held after each line outside definitions; "" for nothing, or if that is not known. */
  readonly stacks: Map<number, string>;
  readonly diagnostics: Diagnostic[];
  readonly layout: Layout;
  /** The name that first led to its being included. */
  readonly includedAt?: { readonly file: FileFacts; readonly span: Span };
}

/** All tokens have one shape, which makes them several times cheaper. */
export function tokenOf({ line, start, end }: Span, role: Role, word?: Word, included?: string): Token {
  return { line, start, end, role, word, isDefinition: false, isDefiner: false, included };
}

export function addToken({ tokens }: FileFacts, token: Token): void {
  if (token.end <= token.start) return;
  tokens[token.line] ??= [];
  const line = tokens[token.line] as Token[];
  const after = line.findLastIndex(({ start }) => start <= token.start);
  const isKnown = ({ start, role, word }: Token): boolean =>
    start === token.start && role === token.role && word?.key === token.word?.key;
  const known = after >= 0 && line[after].start === token.start ? line.findIndex(isKnown) : -1;
  if (known < 0) line.splice(after + 1, 0, token);
  else line[known] = token;
}

export function addDiagnostic({ diagnostics }: FileFacts, diagnostic: Diagnostic): void {
  const { line, character } = diagnostic.range.start;
  const isKnown = ({ range: { start }, code }: Diagnostic): boolean =>
    start.line === line && start.character === character && code === diagnostic.code;
  if (!diagnostics.some(isKnown)) diagnostics.push(diagnostic);
}

/** The token under a cursor, or else the one that ends there. */
export function tokenAt({ tokens }: FileFacts, { line, character }: Position): Token | undefined {
  const near = tokens[line]?.filter(({ start, end }) => start <= character && character <= end) ?? [];
  return near.find(({ end }) => character < end) ?? near[0];
}

export const errorsIn = ({ diagnostics }: FileFacts): Diagnostic[] =>
  diagnostics.filter(({ severity }) => severity === "error");
