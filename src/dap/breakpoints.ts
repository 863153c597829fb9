// The breakpoints that the editor has set, and what it has been told of them.

import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Mark } from "./debuggee.ts";
import type { Sources } from "./sources.ts";

interface Entry {
  /** Undefined if it can never be met. */
  readonly mark?: Mark;
  readonly shown: DebugProtocol.Breakpoint;
}

/** The key of the breakpoints on words, among the paths of files. */
const WORDS = "";

export class Breakpoints {
  readonly #entries = new Map<string, Entry[]>();
  #lastId = 0;

  constructor(private readonly sources: Sources) {}

  get marks(): Mark[] {
    return [...this.#entries.values()].flat().flatMap(({ mark }) => mark ?? []);
  }

  /** A line counts as verified before its file is loaded, since any name can be stopped at. */
  setInFile({ source, breakpoints = [] }: DebugProtocol.SetBreakpointsArguments): DebugProtocol.Breakpoint[] {
    if (!source?.path) throw new Error("a breakpoint needs a file that has been saved");
    const name = this.sources.fullPath(source.path);
    const lineCount = name === undefined ? 0 : this.sources.lineCount(name);
    const entries = breakpoints.map(({ line: shownLine, condition }): Entry => {
      const id = ++this.#lastId;
      const line = this.sources.fromEditor(shownLine);
      const shown = { id, source, line: shownLine };
      if (name && Number.isInteger(line) && line >= 1 && line <= lineCount)
        return {
          mark: { id, name, line, condition: condition?.trim() ?? "" },
          shown: { ...shown, verified: true },
        };
      return { shown: { ...shown, verified: false, message: `there is no such ${name ? "line" : "file"}` } };
    });
    return this.#replace(name ?? source.path, entries);
  }

  setOnWords({
    breakpoints = [],
  }: DebugProtocol.SetFunctionBreakpointsArguments): DebugProtocol.Breakpoint[] {
    const entries = breakpoints.map(({ name, condition }): Entry => {
      const id = ++this.#lastId;
      return {
        mark: name.trim()
          ? { id, name: name.trim(), line: 0, condition: condition?.trim() ?? "" }
          : undefined,
        shown: { id, verified: false, message: "the program has no colon definition of that name yet" },
      };
    });
    return this.#replace(WORDS, entries);
  }

  isOnWord(id: number): boolean {
    return this.#entries.get(WORDS)?.some(({ shown }) => shown.id === id) ?? false;
  }

  /** Gives the breakpoint, if it is news to the editor that it stands on this line. */
  place(id: number, line: number): DebugProtocol.Breakpoint | undefined {
    const shown = [...this.#entries.values()].flat().find((entry) => entry.shown.id === id)?.shown;
    const news = { verified: true, message: undefined, line: shown?.source && this.sources.toEditor(line) };
    return !shown || (shown.verified && shown.line === news.line) ? undefined : Object.assign(shown, news);
  }

  #replace(key: string, entries: Entry[]): DebugProtocol.Breakpoint[] {
    this.#entries.set(key, entries);
    return entries.map(({ shown }) => shown);
  }
}
