// A name while Forth interprets it, and the tokens that it has made of the text by the time it ends.

import { addToken, type FileFacts, Role, type Token, tokenOf, type Word } from "./facts.ts";
import type { Outcome, Step } from "./layout.ts";
import type { Position, Span } from "./text.ts";

export interface Name {
  readonly file: FileFacts;
  readonly span: Span;
  /** Absent until it has been recognized. */
  role?: Role;
  /** The words that have been found or defined in the text, from the name itself on. */
  tokens: Token[];
  readonly defined: Word[];
  /** The file that it has included. */
  included?: string;
  /** The catch frame that it runs under. Absent once it has failed, while the failure is being dealt with. */
  handler?: number;
  /** How it has failed, in a few words. */
  failure?: string;
  /** The steps that it has taken, apart from those of the names in the files that it includes. */
  steps: number;
  /** Why the host has stopped it. */
  interruption?: Interruption;
  /** The mark of the last item of the control-flow stack that it has made. */
  item?: number;
  outcome?: Outcome;
}

export type Interruption = "steps" | "waiting" | "repeating" | "circle" | "fatal" | "bye";

/** Tells a name from any other in a program. */
export const placeKey = ({ path }: FileFacts, { line, start }: Span): string => `${line}:${start}:${path}`;

export const overlaps = (a: Span, b: Span): boolean =>
  a.line === b.line && a.start < b.end && b.start < a.end;

/** The word that the name itself stands for. */
export const wordOf = ({ tokens, span }: Name): Word | undefined =>
  tokens.findLast((token) => overlaps(token, span) && !token.isDefinition)?.word;

function addText(
  file: FileFacts,
  from: Position,
  to: Position,
  role: Role,
  word?: Word,
  included?: string,
): void {
  for (let line = from.line; line <= to.line; line++) {
    const start = line === from.line ? from.character : 0;
    const end = line === to.line ? to.character : Infinity;
    addToken(file, tokenOf(file.text.trimmed({ line, start, end }), role, word, included));
  }
}

/** What the text that a word has parsed is, or undefined if it is a mixture, as a declaration of locals is. */
function roleOfText(name: Name, hasNames: boolean, hasCompiled: boolean): Role | undefined {
  if (name.role === Role.Skipping) return Role.Comment;
  if (hasNames || name.failure) return undefined;
  const word = wordOf(name);
  const isOwnComment = word?.isImmediate && !word.isSystem && !hasCompiled;
  return isOwnComment ? Role.Comment : Role.String;
}

/** Adds the tokens of a name that has parsed up to `end`. */
export function addTokens(name: Name, end: Position, hasCompiled: boolean): void {
  const { file, span, role, tokens, included } = name;
  if (role === Role.Comment || role === Role.String) {
    addText(file, { line: span.line, character: span.start }, end, role, wordOf(name));
    return;
  }
  for (const token of tokens) {
    token.isDefiner = name.defined.length > 0 && overlaps(token, span);
    addToken(file, token);
  }
  if (role !== undefined && role !== Role.Word && !tokens.some((token) => overlaps(token, span))) {
    if (!name.failure) addToken(file, tokenOf(span, role));
  }
  const last = tokens.findLast((token) => !overlaps(token, span)) ?? span;
  if (end.line === last.line && end.character <= last.end + 1) return;
  const textRole = roleOfText(name, last !== span, hasCompiled);
  if (textRole !== undefined)
    addText(file, { line: last.line, character: last.end }, end, textRole, undefined, included);
}

const STEP_KINDS: Readonly<Partial<Record<Role, Step["kind"]>>> = {
  [Role.Comment]: "comment",
  [Role.Number]: "number",
  [Role.Skipping]: "skipping",
};

/** What a name that has ended means for the layout. */
export function stepOf(name: Name, endLine: number, isDefining: boolean, hasCompiled: boolean): Step {
  const { span, role = Role.Other, defined, included } = name;
  const { stack, top, isCompiling, hasTakenRest, isBodyEmpty } = name.outcome as Outcome;
  const word = wordOf(name);
  const isData = defined.length > 0 ? isBodyEmpty : hasCompiled && role === Role.Word && !included;
  const kind = STEP_KINDS[role] ?? "other";
  return {
    stack,
    top,
    isCompiling,
    hasTakenRest,
    isBodyEmpty,
    span,
    endLine,
    kind,
    isDefining,
    item: name.item,
    isSystemDefiner: word?.isSystem === true && defined[0]?.definition?.isMadeUp === false,
    mayBeginBlock:
      kind === "other" && (isData || (word !== undefined && (!word.isSystem || word.isImmediate))),
    failure: name.failure,
  };
}
