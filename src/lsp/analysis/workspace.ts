// The open documents, and the program through which each file is seen.

import { basename } from "node:path";
import { fileError } from "../../host/file-system.ts";
import { errorsIn, type FileFacts } from "./facts.ts";
import { type LoadOptions, loadProgram, type Program } from "./program.ts";
import type { Files } from "./sandbox.ts";
import { type Installation, System } from "./system.ts";
import { decodeFile, SourceText } from "./text.ts";

export interface WorkspaceOptions {
  readonly installation?: Installation;
  /** By default there are only the open documents. */
  readonly files?: Files;
  /** The files that the programs start from. A file that one of them includes is seen through the first such. */
  readonly entries?: readonly string[];
  readonly includePath?: readonly string[];
  /** The folders that come after those for one program. */
  furtherPathOf?(entry: string): readonly string[];
  /** No checker is run, and no advice is given. */
  readonly isQuick?: boolean;
  /** How long a program may take to load, if not as long as in an editor. */
  readonly seconds?: number;
}

/** A file, and the program that it is a part of. */
export interface View {
  readonly system: System;
  readonly program: Program;
  readonly file: FileFacts;
}

function noSuchFile(path: string): never {
  throw fileError("ENOENT", path);
}

const NO_FILES: Files = {
  allows: () => true,
  isInWorkspace: () => true,
  resolve: noSuchFile,
  read: noSuchFile,
  resolveFolder: noSuchFile,
  readFolder: noSuchFile,
  sources: () => [],
};

/** How many files are loaded in search of one that includes a given file. */
const MAX_CANDIDATES = 12;

/** How many folders two paths have in common. */
function nearness(a: string, b: string): number {
  const [as, bs] = [a.split("/"), b.split("/")];
  return as.findIndex((part, i) => part !== bs[i]);
}

const errorCount = (program: Program, path: string): number => {
  const file = program.files.get(path);
  return file ? errorsIn(file).length : Infinity;
};

/** How many errors each file of a program has. */
type ErrorCounts = ReadonlyMap<string, number>;

const errorCounts = (program: Program): ErrorCounts =>
  new Map([...program.files.keys()].map((path) => [path, errorCount(program, path)]));

export class Workspace {
  readonly documents = new Map<string, SourceText>();
  /** The programs that open documents are seen through, by their entry files. */
  readonly #programs = new Map<string, Program>();
  /** The entry file of the program that each file was last seen through. */
  readonly #entries = new Map<string, string>();
  /** For each file that a better program has been sought for, the files that mentioned its name at the time. */
  readonly #searches = new Map<string, string>();
  /** The programs that have been tried in those searches since the last change, by their entry files. */
  #trials = new Map<string, ErrorCounts>();
  /** The texts of the workspace's files in lower case, for finding those that may be worth loading. */
  #texts?: Map<string, string>;
  /** How often the files that are not open may have changed. */
  #refreshes = 0;
  /** The last piece of work that has been asked for. Each waits for the one before. */
  #last: Promise<unknown> = Promise.resolve();

  private constructor(
    readonly system: System,
    readonly files: Files,
    private readonly options: WorkspaceOptions,
  ) {}

  static async create(options: WorkspaceOptions = {}): Promise<Workspace> {
    const { installation = {}, files = NO_FILES } = options;
    return new Workspace(await System.prepare(installation, files), files, options);
  }

  /** Gives a document a new text. With none, it is closed. */
  setText(path: string, text: string | undefined): void {
    if (text === undefined) this.documents.delete(path);
    else this.documents.set(path, new SourceText(text));
    this.#trials = new Map();
    for (const { entry, consulted } of this.#programs.values())
      if (consulted.has(path)) this.#programs.delete(entry);
  }

  /** To be called when files may have changed that are not open. */
  refresh(): void {
    this.#refreshes++;
    this.#programs.clear();
    this.#searches.clear();
    this.#trials = new Map();
    this.#texts = undefined;
  }

  /** Undefined if the file cannot be read. A load that the diagnostics will need anyway should have no `signal`. */
  view(path: string, signal?: AbortSignal): Promise<View | undefined> {
    const viewed = this.#last.then(async () => {
      const program = await this.#programFor(path, signal);
      this.#entries.set(path, program.entry);
      const inUse = [...this.documents.keys()]
        .map((open) => this.#entries.get(open))
        .concat(this.options.entries, program.entry);
      for (const entry of this.#programs.keys()) if (!inUse.includes(entry)) this.#programs.delete(entry);
      const file = program.files.get(path);
      return file && { system: this.system, program, file };
    });
    this.#last = viewed.catch(() => {});
    return viewed;
  }

  /** False too for a file that the program has written itself. */
  mayChange({ path, text }: FileFacts): boolean {
    if (this.documents.has(path)) return true;
    return (
      this.files.isInWorkspace(path) && new SourceText(this.#read(path)).lines.join() === text.lines.join()
    );
  }

  /** Loads a program anew, with other texts for some of its files. */
  reload(entry: string, texts: ReadonlyMap<string, SourceText>, how: LoadOptions): Promise<Program> {
    const { system, files, options } = this;
    const documents = new Map([...this.documents, ...texts]);
    const includePath = [...(options.includePath ?? []), ...(options.furtherPathOf?.(entry) ?? [])];
    return loadProgram({ system, files, documents, includePath, seconds: options.seconds }, entry, how);
  }

  /** The files whose text holds `text` in either case, those nearest to `path` first. */
  mentioning(text: string, path: string): string[] {
    const texts = this.#sourceTexts();
    const sought = text.toLowerCase();
    const mentions = (source: string): boolean | undefined =>
      this.documents.get(source)?.lines.some((line) => line.toLowerCase().includes(sought)) ??
      texts.get(source)?.includes(sought);
    const paths = [...new Set([...this.documents.keys(), ...texts.keys()])].filter(mentions);
    return paths.sort((a, b) => nearness(b, path) - nearness(a, path));
  }

  #sourceTexts(): Map<string, string> {
    this.#texts ??= new Map(this.files.sources().map((source) => [source, this.#read(source).toLowerCase()]));
    return this.#texts;
  }

  #read(path: string): string {
    try {
      return decodeFile(this.files.read(this.files.resolve(path)));
    } catch {
      return "";
    }
  }

  async #load(entry: string, signal?: AbortSignal): Promise<Program> {
    const known = this.#programs.get(entry);
    if (known) return known;
    const before = new Map(this.documents);
    const refreshes = this.#refreshes;
    const isOutdated = (consulted: ReadonlySet<string>): boolean =>
      refreshes !== this.#refreshes ||
      [...consulted].some((path) => before.get(path) !== this.documents.get(path));
    const program = await this.reload(entry, before, { isOutdated, signal, isQuick: this.options.isQuick });
    if (isOutdated(program.consulted)) return this.#load(entry, signal);
    this.#programs.set(entry, program);
    return program;
  }

  async #programFor(path: string, signal?: AbortSignal): Promise<Program> {
    for (const entry of this.options.entries ?? []) {
      const program = await this.#load(entry, signal);
      if (program.files.has(path)) return program;
    }
    const last = await this.#load(this.#entries.get(path) ?? path, signal);
    const program = last.files.has(path) ? last : await this.#load(path, signal);
    const file = program.files.get(path);
    // A file of Weft's own system finds all that it needs in that.
    if (!file || errorsIn(file).length === 0 || file.words.some(({ isSystem }) => isSystem)) return program;
    const loaded = [...this.#programs.values()].find((other) => errorCount(other, path) === 0);
    if (loaded) return loaded;
    const mentions = this.mentioning(basename(path), path).join();
    if (this.#searches.get(path) === mentions) return program;
    const refreshes = this.#refreshes;
    const entry = await this.#bestEntry(path, program, signal);
    if (refreshes === this.#refreshes) this.#searches.set(path, mentions);
    return entry === program.entry ? program : this.#load(entry, signal);
  }

  /**
   * Tries the files that mention this one's name, then those that mention theirs, and so on. Only loading one shows
   * whether it does include the file. The one that leaves the fewest errors in it wins.
   */
  async #bestEntry(path: string, current: Program, signal?: AbortSignal): Promise<string> {
    let best = { entry: current.entry, errors: errorCount(current, path) };
    const candidates = new Set([path]);
    let tries = 0;
    for (const entry of candidates) {
      if (best.errors === 0 || tries++ > MAX_CANDIDATES) break;
      const counts = entry === current.entry ? errorCounts(current) : await this.#tryOut(entry, signal);
      const errors = counts.get(path);
      if (errors === undefined) continue;
      // A word that is typed later may need the includer, though none does yet.
      if (errors < best.errors || (errors === best.errors && best.entry === path)) best = { entry, errors };
      for (const includer of this.mentioning(basename(entry), path)) candidates.add(includer);
    }
    return best.entry;
  }

  async #tryOut(entry: string, signal?: AbortSignal): Promise<ErrorCounts> {
    const trials = this.#trials;
    const counts =
      trials.get(entry) ?? errorCounts(await this.reload(entry, new Map(), { isQuick: true, signal }));
    trials.set(entry, counts);
    return counts;
  }
}
