// From a name to its definition and its other uses, and renaming them all.

import { basename } from "node:path";
import { type Diagnostic, type FileFacts, Role, type Token, tokenAt, type Word } from "./facts.ts";
import { placeKey } from "./names.ts";
import { UNDEFINED } from "./problems.ts";
import type { Program } from "./program.ts";
import { type Location, type Position, type Range, rangeOf } from "./text.ts";
import type { View, Workspace } from "./workspace.ts";

/** Says why a word cannot be renamed. */
export class RenameError extends Error {}

/** How many programs are loaded to find the uses of a word. */
const MAX_PROGRAMS = 200;

interface Use {
  readonly file: FileFacts;
  readonly token: Token;
}

interface Subject extends View {
  readonly token: Token;
  readonly word: Word;
}

const locationOf = ({ file, token }: Use): Location => ({ path: file.path, range: rangeOf(token) });

async function subjectAt(
  workspace: Workspace,
  path: string,
  position: Position,
): Promise<Subject | undefined> {
  const view = await workspace.view(path);
  const token = view && tokenAt(view.file, position);
  return view && token?.word && token.role === Role.Word ? { ...view, token, word: token.word } : undefined;
}

function usesIn(file: FileFacts, isSought: (word: Word) => boolean): Use[] {
  const tokens = file.tokens.flatMap((line) => line ?? []);
  return tokens
    .filter(({ role, word }) => role === Role.Word && word && isSought(word))
    .map((token) => ({ file, token }));
}

const usesInProgram = ({ files }: Program, key: string): Use[] =>
  [...files.values()].flatMap((file) => usesIn(file, (word) => word.key === key));

/** Enough programs to cover each file of the workspace that holds `text`, and whether there were more. */
export async function programsMentioning(
  workspace: Workspace,
  text: string,
  first: View | undefined,
  signal: AbortSignal | undefined,
  limit = MAX_PROGRAMS,
): Promise<{ programs: Program[]; isComplete: boolean }> {
  const programs = first ? [first.program] : [];
  for (const path of workspace.mentioning(text, first?.file.path ?? "")) {
    if (programs.some(({ files }) => files.has(path))) continue;
    if (programs.length >= limit) return { programs, isComplete: false };
    const view = await workspace.view(path, signal);
    // Without the checker, the instance's memory is not kept either.
    if (view) programs.push({ ...view.program, inspector: undefined });
  }
  return { programs, isComplete: true };
}

async function findUses(workspace: Workspace, subject: Subject, signal?: AbortSignal) {
  const { program, file, token, word } = subject;
  const isWithinProgram = word.kind === "local" || !word.definition;
  const { programs, isComplete } = isWithinProgram
    ? { programs: [program], isComplete: true }
    : await programsMentioning(workspace, file.text.slice(token), subject, signal);
  const uses = new Map<string, Use>();
  for (const use of programs.flatMap((each) => usesInProgram(each, word.key))) {
    uses.set(placeKey(use.file, use.token), use);
  }
  return { uses: [...uses.values()], programs, isComplete };
}

export async function definition(
  workspace: Workspace,
  path: string,
  position: Position,
): Promise<Location | undefined> {
  const view = await workspace.view(path);
  const token = view && tokenAt(view.file, position);
  if (token?.included) return { path: token.included, range: rangeOf({ line: 0, start: 0, end: 0 }) };
  const word = token?.role === Role.Word ? token.word : undefined;
  if (word?.definition) return { path: word.definition.file.path, range: rangeOf(word.definition.span) };
  return word?.isSystem ? workspace.system.helpOn(word.nt).location : undefined;
}

export async function references(
  workspace: Workspace,
  path: string,
  position: Position,
  withDefinition: boolean,
  signal?: AbortSignal,
): Promise<Location[]> {
  const subject = await subjectAt(workspace, path, position);
  const uses = subject ? (await findUses(workspace, subject, signal)).uses : [];
  return uses.filter(({ token }) => withDefinition || !token.isDefinition).map(locationOf);
}

/** The uses in one file. */
export async function occurrences(workspace: Workspace, path: string, position: Position): Promise<Range[]> {
  const subject = await subjectAt(workspace, path, position);
  return subject
    ? usesIn(subject.file, ({ key }) => key === subject.word.key).map(({ token }) => rangeOf(token))
    : [];
}

/** What has not been loaded may hold uses of any word. */
function refuseIfCutShort({ entry, whyCutShort }: Program): void {
  if (whyCutShort)
    throw new RenameError(
      `not all uses can be found, since ${basename(entry)} was not loaded to its end: ${whyCutShort}`,
    );
}

async function renamedAt(workspace: Workspace, path: string, position: Position): Promise<Subject> {
  const view = await workspace.view(path);
  if (view) refuseIfCutShort(view.program);
  const subject = await subjectAt(workspace, path, position);
  if (!subject) throw new RenameError("there is no word here to rename");
  const { definition, isSystem } = subject.word;
  const name = subject.file.text.slice(subject.token);
  if (isSystem || !definition) throw new RenameError(`${name} is one of Weft's own words`);
  if (definition.isMadeUp) throw new RenameError(`${name} is not spelled out where it is defined`);
  if (!workspace.mayChange(definition.file)) {
    throw new RenameError(`${name} is defined outside the workspace, in ${definition.file.path}`);
  }
  return subject;
}

/** The name that `rename` would change. Both throw a RenameError if they cannot. */
export async function prepareRename(workspace: Workspace, path: string, position: Position): Promise<Range> {
  return rangeOf((await renamedAt(workspace, path, position)).token);
}

/** Loads a program with the new name. Each name in it must then stand for the same word as before. */
async function checkRenamed(
  workspace: Workspace,
  before: Program,
  uses: readonly Use[],
  name: string,
  signal?: AbortSignal,
): Promise<void> {
  const spansIn = (path: string): Token[] =>
    uses.filter(({ file }) => file.path === path).map(({ token }) => token);
  const changed = [...before.files.values()].filter(({ path }) => spansIn(path).length > 0);
  if (changed.length === 0) return;
  const texts = new Map(changed.map(({ path, text }) => [path, text.replaced(spansIn(path), name)]));
  const after = await workspace.reload(before.entry, texts, { isQuick: true, signal });
  refuseIfCutShort(after);

  // Columns move with the length of the name, so a word is told by its place among those of its file.
  function meanings({ tokens }: FileFacts, line: number, numbers: Map<string, string>): string {
    return (tokens[line] ?? [])
      .map(({ role, word }) => (word ? (numbers.get(word.key) ?? word.key) : role))
      .join();
  }
  const [oldNumbers, newNumbers] = [before, after].map(
    ({ files }) =>
      new Map(
        [...files.values()].flatMap(({ path, words }) =>
          words.map(({ key }, i) => [key, `${i} ${path}`] as const),
        ),
      ),
  );
  for (const file of before.files.values()) {
    const other = after.files.get(file.path);
    const differs = (_: string, i: number): boolean =>
      !other || meanings(file, i, oldNumbers) !== meanings(other, i, newNumbers);
    // A string that is evaluated has no tokens, but may now fail.
    const isNew = ({ code, range }: Diagnostic): boolean =>
      code === UNDEFINED &&
      !file.diagnostics.some((old) => old.code === code && old.range.start.line === range.start.line);
    const line = other?.diagnostics.find(isNew)?.range.start.line ?? file.text.lines.findIndex(differs);
    if (line >= 0)
      throw new RenameError(
        `the name ${name} would change the meaning of ${basename(file.path)}:${line + 1}`,
      );
  }
}

/** The places at which `name` has to be put. */
export async function rename(
  workspace: Workspace,
  path: string,
  position: Position,
  name: string,
  signal?: AbortSignal,
): Promise<Location[]> {
  if (!/^[^\0- ]+$/.test(name)) throw new RenameError("a name cannot be empty, or have a space in it");
  const subject = await renamedAt(workspace, path, position);
  const { uses, programs, isComplete } = await findUses(workspace, subject, signal);
  if (!isComplete) throw new RenameError(`more than ${MAX_PROGRAMS} programs would have to be searched`);
  for (const program of programs) refuseIfCutShort(program);
  const old = subject.file.text.slice(subject.token).toLowerCase();
  for (const { file, token } of uses) {
    const place = `${basename(file.path)}:${token.line + 1}`;
    if (file.text.slice(token).toLowerCase() !== old)
      throw new RenameError(`the use at ${place} cannot be placed`);
    if (!workspace.mayChange(file)) throw new RenameError(`it is used outside the workspace, at ${place}`);
  }
  for (const program of programs) await checkRenamed(workspace, program, uses, name, signal);
  return uses.map(locationOf);
}
