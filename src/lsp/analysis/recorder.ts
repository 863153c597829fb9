// Services 240 to 257: gathers what forth/editor tells while it loads a program.

import { popText, shown } from "../../host/text.ts";
import type { Engine } from "../../jobs/engine.ts";
import { Reg, Shared } from "../../vm/layout.ts";
import type { Machine, Service } from "../../vm/machine.ts";
import { getShared } from "../../vm/memory.ts";
import { depth, pop, push } from "../../vm/stacks.ts";
import {
  addDiagnostic,
  type Code,
  type Diagnostic,
  type FileFacts,
  Role,
  tokenOf,
  type Word,
} from "./facts.ts";
import { Layout, stackShape } from "./layout.ts";
import { Limits } from "./limits.ts";
import { addTokens, type Name, overlaps, stepOf, wordOf } from "./names.ts";
import { type Opener, Problems, summaryOf, UNDEFINED } from "./problems.ts";
import { readText, type Sandbox } from "./sandbox.ts";
import { Scopes } from "./scopes.ts";
import { stacksOf, stackText } from "./stacks.ts";
import { rangeOf, type Span } from "./text.ts";
import { Words } from "./words.ts";

/** Says whether an undefined word is to get advice. */
export type WantsAdvice = (file: FileFacts, span: Span) => boolean;

const FIRST_SERVICE = 240;

/** What `(unclosed)` is given in place of an item of the control-flow stack. */
const THE_DEFINITION = "0 0";

const popShown = (m: Machine): string => shown(popText(m));

export class Recorder {
  readonly files = new Map<string, FileFacts>();
  /** The same, by the names that Forth has for them. */
  readonly filesByName = new Map<string, FileFacts>();
  readonly limits: Limits;
  /** The first BYE or QUIT that stands in a file itself, and has been run. */
  farewell?: Name;

  readonly #m: Machine;
  readonly #words: Words;
  readonly #scopes: Scopes;
  readonly #problems = new Problems();
  /** The files and the names that are being interpreted, the innermost last. */
  readonly #openFiles: FileFacts[] = [];
  readonly #names: Name[] = [];
  /** The colon definition that is being compiled, and the newest word. */
  #open?: Word;
  #recent?: Word;
  readonly #code = new Map<number, Code>();
  /** The code that was open when the last name ended, and HERE at that time. */
  #defining = 0;
  #here = 0;
  /** The names that have left items on the control-flow stack, by the item. */
  readonly #openers = new Map<string, Opener>();
  /** The items that have been closed for the program, and are yet to be reported. */
  readonly #unclosed = new Set<string>();
  /** The diagnostic that waits for its advice. */
  #advised?: { file: FileFacts; diagnostic: Diagnostic; suggestions: string[] };

  constructor(
    private readonly engine: Engine,
    private readonly sandbox: Sandbox,
    private readonly wantsAdvice: WantsAdvice,
    fatal: ReadonlySet<string>,
  ) {
    this.#m = engine.machine;
    this.#words = new Words(this.#m);
    this.#scopes = new Scopes(this.#m, this.#words);
    this.limits = new Limits(this.#m, this.#names, fatal);
  }

  services(): Service[] {
    const actions: [name: string, effect: string | undefined, run: (m: Machine) => void][] = [
      ["(file-begins)", undefined, () => this.#beginFile()],
      ["(file-ends)", "--", () => this.#openFiles.pop()?.layout.end()],
      ["(name-begins)", "line offset u --", () => this.#beginName(this.#popSpan())],
      ["(name-runs)", undefined, () => this.limits.begin()],
      ["(recognized)", "role --", (m) => this.#recognize(pop(m))],
      ["(name-ends)", undefined, () => this.#endName()],
      ["(found)", "line offset u nt --", (m) => this.#find(pop(m))],
      ["(defined)", "line offset u flag addr u nt nt --", () => this.#define()],
      ["(opened)", "x tag --", () => this.#noteOpener()],
      ["(unclosed)", "x tag --", () => this.#noteUnclosed(this.#popItem())],
      ["(failed)", "line offset u addr u n -- flag", (m) => push(m, this.#fail() ? -1 : 0)],
      ["(advice)", "addr u --", (m) => this.#advise(popShown(m))],
      ["(suggestion)", "addr u --", (m) => this.#suggest(popShown(m))],
      ["(visible)", "addr u nt wid flag --", () => this.#scopes.addMember()],
      ["(warned)", "addr u line column --", () => this.#warn()],
      ["(forgetting)", "addr --", (m) => this.#forget(pop(m))],
      ["(layout)", undefined, () => this.#noteLayout()],
      ["(seen)", "line flag --", () => this.#noteSeen()],
    ];
    return actions.map(([name, effect, run], i) => ({ number: FIRST_SERVICE + i, name, effect, run }));
  }

  get #file(): FileFacts {
    return this.#openFiles[this.#openFiles.length - 1];
  }

  get #name(): Name {
    return this.#names[this.#names.length - 1];
  }

  #popSpan(): Span {
    const length = pop(this.#m);
    const offset = pop(this.#m);
    return this.#file.text.span(pop(this.#m), offset, length);
  }

  #popItem(): string {
    return `${pop(this.#m)} ${pop(this.#m)}`;
  }

  #beginFile(): void {
    this.#scopes.update();
    const name = popText(this.#m);
    const path = this.engine.host.files.resolve(name);
    const includer = this.#names.at(-1);
    this.limits.include(path, this.#openFiles);
    const file = this.files.get(path) ?? {
      path,
      text: this.sandbox.documentAt(path) ?? readText(this.engine.host.files, path),
      tokens: [],
      words: [],
      code: [],
      scopes: [],
      stacks: new Map(),
      diagnostics: [],
      layout: new Layout(),
      includedAt: includer && { file: includer.file, span: includer.span },
    };
    if (includer) includer.included ??= path;
    this.files.set(path, file);
    this.filesByName.set(name, file);
    this.#openFiles.push(file);
    this.#scopes.mark(file, { line: 0, character: 0 });
  }

  #beginName(span: Span): void {
    this.#names.push({ file: this.#file, span, tokens: [], defined: [], steps: 0 });
    this.#file.layout.beginName(stackShape(this.#m), this.#defining !== 0);
  }

  #recognize(role: Role): void {
    this.#name.role = role;
  }

  #find(nt: number): void {
    const span = this.#popSpan();
    const name = this.#names.at(-1);
    if (name?.file !== this.#file) return;
    // Once the name has been recognized, it is only by chance that a search is for the same string.
    if (name.role !== undefined && overlaps(span, name.span)) return;
    const known = name.tokens.findLastIndex((token) => overlaps(token, span));
    const token = tokenOf(span, Role.Word, this.#words.at(nt));
    if (known < 0) name.tokens.push(token);
    else if (!name.tokens[known].isDefinition) name.tokens[known] = token;
  }

  #define(): void {
    const m = this.#m;
    const [twin, nt, text, isMadeUp] = [pop(m), pop(m), popShown(m), pop(m) === 0];
    const span = this.#popSpan();
    const name = this.#names.at(-1);
    const file = this.#file;
    const end = { line: span.line, character: span.end };
    const definition = {
      name: text,
      file,
      span,
      isMadeUp: isMadeUp || !text,
      definer: name?.span ?? span,
      end,
    };
    const word = this.#words.define(nt, definition, twin);
    if (word.kind === "colon" && !this.#defining) this.#open = word;
    if (word.kind !== "local" && text) this.#recent = word;
    // Weft's own source does not run as it does when Weft is built.
    if (twin) this.#problems.isUnsound = true;
    file.words.push(word);
    name?.defined.push(word);
    if (definition.isMadeUp || !name) return;
    name.tokens = name.tokens.filter((token) => token.isDefinition || !overlaps(token, span));
    name.tokens.push(Object.assign(tokenOf(span, Role.Word, word), { isDefinition: true }));
  }

  #endName(): void {
    const m = this.#m;
    this.#scopes.update();
    const [isJoined, defining, offset, line] = [pop(m) !== 0, pop(m), pop(m), pop(m)];
    const name = this.#name;
    const { file } = name;
    const end = rangeOf(file.text.span(line, offset < 0 ? Infinity : offset, 0)).end;
    const here = getShared(m, Shared.Here);
    for (const word of name.defined) this.#words.review(word);
    if (this.#recent && !defining) this.#words.review(this.#recent);
    addTokens(name, end, here !== this.#here);
    if (this.#unclosed.size > 0) this.#reportUnclosed(name);
    file.layout.endName(stepOf(name, end.line, defining !== 0, here !== this.#here));
    if (name.role !== Role.Comment) this.#noteStack(name, defining, here, isJoined);
    if (this.#open?.definition?.file === file) this.#open.definition.end = rangeOf(name.span).end;
    if (!defining) this.#open = undefined;
    if (!defining && this.#openers.size > 0) this.#openers.clear();
    this.#defining = defining;
    this.#here = here;
    this.#scopes.mark(file, end);
    this.limits.end(end);
    this.#names.pop();
  }

  /** A later name on the same line takes the place of this one. */
  #noteStack({ file, span: { line } }: Name, defining: number, here: number, isJoined: boolean): void {
    const m = this.#m;
    const xt = defining || this.#defining;
    if (!xt) {
      const isEmpty = depth(m) === 0 && m.registers[Reg.Fsp] === m.layout.floatBase;
      file.stacks.set(line, isEmpty || this.#problems.isUnsound ? "" : stackText(m));
      return;
    }
    // The code of a word that has just ended leads up to its EXIT.
    const lineEnd = defining
      ? { line, address: here, isJoined }
      : { line, address: here - m.width.size, isJoined: true };
    if (defining && !this.#defining) return;
    const outer = this.#code.get(this.#defining)?.lineEnds;
    if (outer?.at(-1)?.line === line) outer.pop();
    let code = this.#code.get(xt);
    if (!code) {
      code = { xt, lineEnds: [] };
      this.#code.set(xt, code);
      file.code.push(code);
    }
    code.lineEnds.push(lineEnd);
  }

  #noteLayout(): void {
    const m = this.#m;
    const [isBodyEmpty, hasTakenRest, isCompiling, top] = [pop(m) !== 0, pop(m) !== 0, pop(m) !== 0, pop(m)];
    this.#name.outcome = { stack: stackShape(m), top, isCompiling, hasTakenRest, isBodyEmpty };
  }

  #noteSeen(): void {
    const isWholeFile = pop(this.#m) !== 0;
    const line = pop(this.#m) - 1;
    this.#openFiles.at(-1)?.layout.see(line, isWholeFile);
  }

  #noteOpener(): void {
    this.#name.item = stackShape(this.#m).mark;
    const item = this.#popItem();
    if (!this.#openers.has(item)) this.#openers.set(item, { file: this.#file, span: this.#name.span });
  }

  #noteUnclosed(item: string): void {
    const definition = this.#open?.definition;
    this.#file.layout.noteUnclosed();
    if (item !== THE_DEFINITION) {
      this.#unclosed.add(item);
      return;
    }
    this.#reportUnclosed(undefined);
    if (definition) this.#problems.unfinished(definition);
    // If a name has shown that the next definition begins, that will be interpreted again.
    const name = this.#names.at(-1);
    this.#file.layout.abandonDefinition(name?.file === this.#file ? name.span.line : undefined);
    if (name?.file === this.#file) {
      const lineEnds = this.#code.get(this.#defining)?.lineEnds;
      if (lineEnds?.at(-1)?.line === name.span.line) lineEnds.pop();
      name.role = Role.Word;
    }
    this.#open = undefined;
    this.#defining = 0;
  }

  #reportUnclosed(closer: Name | undefined): void {
    const openers = [...this.#unclosed].flatMap((item) => this.#openers.get(item) ?? []);
    const definition = this.#open?.definition;
    this.#problems.unclosed(openers, closer);
    if (closer && openers.length === 0 && !definition?.isBroken) this.#problems.leftOver(closer);
    if (definition) definition.isBroken = true;
    this.#unclosed.clear();
  }

  /** Returns whether advice is wanted. */
  #fail(): boolean {
    const [code, message, last] = [pop(this.#m), popShown(this.#m), this.#popSpan()];
    const name = this.#name;
    const { file } = name;
    name.failure = summaryOf(name, code, message);
    name.handler = undefined;
    this.#unclosed.clear();
    if (name.interruption === "bye" && wordOf(name)?.isSystem) this.farewell ??= name;
    if (code === UNDEFINED) name.tokens = name.tokens.filter((token) => !overlaps(token, last));
    if (this.#open?.definition) this.#open.definition.isBroken = true;
    const diagnostic = this.#problems.diagnose({
      name,
      code,
      message,
      last,
      isInDefinition: this.#defining !== 0,
    });
    if (!diagnostic) return false;
    const isAdvised = code === UNDEFINED && this.wantsAdvice(file, last);
    if (isAdvised) this.#advised = { file, diagnostic, suggestions: [] };
    else addDiagnostic(file, diagnostic);
    return isAdvised;
  }

  #suggest(text: string): void {
    this.#advised?.suggestions.push(text);
  }

  #advise(advice: string): void {
    if (!this.#advised) return;
    const { file, diagnostic, suggestions } = this.#advised;
    addDiagnostic(file, {
      ...diagnostic,
      message: `${diagnostic.message}\n${advice}`.trimEnd(),
      suggestions,
    });
  }

  #warn(): void {
    const [column, line, message] = [pop(this.#m), pop(this.#m), popShown(this.#m)];
    const file = this.#openFiles.at(-1);
    if (file)
      addDiagnostic(file, {
        range: rangeOf(file.text.spanAtColumn(line, column)),
        severity: "warning",
        message,
      });
  }

  /** The stacks in code that is about to go have to be worked out now. */
  #forget(address: number): void {
    for (const code of this.#code.values()) {
      if (code.xt < address) continue;
      stacksOf(this.engine.checks.inspector().checker, code);
      this.#code.delete(code.xt);
    }
    this.#words.forget(address);
    this.#scopes.forget(address);
  }
}
