// What is shown of a word: its stack effect and its help.

import { basename } from "node:path";
import { Style } from "../../check/comments/comment.ts";
import { declaredBy } from "../../check/dictionary.ts";
import { type Definition, type FileFacts, Role, type Token, tokenAt, type Word } from "./facts.ts";
import type { Program } from "./program.ts";
import type { System } from "./system.ts";
import { type Position, type Range, rangeOf } from "./text.ts";
import type { Workspace } from "./workspace.ts";

export interface Description {
  /** Forth source: the name with its stack comments. */
  readonly title: string;
  /** What the code does, if there is no comment or it says something else. */
  readonly found?: string;
  /** Plain text. */
  readonly help: string;
  /** What kind of word it is, and where it comes from. */
  readonly origin: string;
}

/** A heading that is drawn with one character is no help text. */
const RULE = /^(\W)\1{3,}$/;

const isInParentheses = (file: FileFacts, token: Token): boolean =>
  token.role === Role.Comment && file.text.slice(token).startsWith("(");

/** The text of a comment, without the word that began it. */
function remarkOf(file: FileFacts, token: Token): string {
  const text = file.text.slice(token);
  const { end } = file.text.runAround({ line: token.line, character: token.start });
  return text
    .slice(end - token.start, isInParentheses(file, token) && text.endsWith(")") ? -1 : undefined)
    .trim();
}

/** The comment that is alone on a line. */
function commentOn({ tokens }: FileFacts, line: number): Token | undefined {
  const [first, second] = tokens[line] ?? [];
  return first?.role === Role.Comment && first.word && !second ? first : undefined;
}

/** The comments in parentheses that directly follow the name. */
function stackComments({ file, span }: Definition): string {
  const after = file.tokens[span.line]?.filter(({ start }) => start >= span.end) ?? [];
  const count = after.findIndex((token) => !isInParentheses(file, token));
  return (count < 0 ? after : after.slice(0, count)).map((token) => file.text.slice(token)).join(" ");
}

/** The comment at the end of the name's line and the indented ones beneath; else those directly above. */
function helpOf({ file, span }: Definition): string {
  const isRemark = (token: Token | undefined): token is Token =>
    token?.role === Role.Comment && token.word !== undefined && !isInParentheses(file, token);
  const comments = [file.tokens[span.line]?.at(-1)].filter(isRemark);
  for (let token = commentOn(file, span.line + 1); isRemark(token) && token.start > 0; ) {
    comments.push(token);
    token = commentOn(file, token.line + 1);
  }
  for (let token = comments.length > 0 ? undefined : commentOn(file, span.line - 1); token; ) {
    comments.unshift(token);
    token = commentOn(file, token.line - 1);
  }
  const lines = comments.map((token) => remarkOf(file, token)).filter((line) => !RULE.test(line));
  return lines.join("\n").trim();
}

/** What a word's comments say of its effect, or else what the checker has found. */
export function effectOf(
  { inspector }: Program,
  { nt, kind, definition }: Word,
): { declared: string; found?: string } {
  const written = definition && kind !== "local" ? stackComments(definition) : "";
  const info = definition?.isForgotten || kind === "local" ? undefined : inspector?.dictionary.words.get(nt);
  if (!inspector || !info) return { declared: written };
  const isRead = info.comments.some(({ style }) => style !== Style.Line) || declaredBy(info)?.isPlain;
  const declared = written || (isRead ? declaredBy(info)?.text : undefined) || "";
  const found = inspector.describe(nt);
  const isFaulty = inspector.checker.judgementOf(nt)?.verdict === "faulty" && !definition?.isBroken;
  return declared.includes("--") && !isFaulty
    ? { declared }
    : { declared, found: found.replace(/ {2}\\ .*/s, "") };
}

export function describe(system: System, program: Program, word: Word): Description {
  const { nt, definition, kind, value, isImmediate } = word;
  const traits = [value !== undefined && `constant ${value}`, isImmediate && "immediate"];
  if (!definition) {
    if (!word.isSystem) return { title: "", help: "", origin: "" };
    const { text, wordSet } = system.helpOn(nt);
    const origin = [wordSet ? `${wordSet} word set` : "Weft", ...traits].filter(Boolean).join(", ");
    return { title: system.titleOf(nt), help: text, origin };
  }
  const { name, file, span, definer } = definition;
  if (kind === "local") return { title: name, help: "", origin: `local, line ${span.line + 1}` };
  const { declared, found } = effectOf(program, word);
  const maker = file.text.slice(definer);
  const isPlain = maker === ":" || maker.toLowerCase() === "constant";
  const origin = [!isPlain && `made by ${maker}`, ...traits, `${basename(file.path)}:${span.line + 1}`];
  return {
    title: `${name} ${declared || found || ""}`.trim(),
    found: declared ? found : undefined,
    help: helpOf(definition),
    origin: origin.filter(Boolean).join(", "),
  };
}

export async function hover(
  workspace: Workspace,
  path: string,
  position: Position,
): Promise<(Description & { range: Range }) | undefined> {
  const view = await workspace.view(path);
  const token = view && tokenAt(view.file, position);
  if (!view || !token?.word) return undefined;
  // A comment is one token, but only its first name is a word.
  const span = token.role === Role.Word ? token : view.file.text.runAround(rangeOf(token).start);
  if (position.character > span.end) return undefined;
  return { ...describe(workspace.system, view.program, token.word), range: rangeOf(span) };
}
