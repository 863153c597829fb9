// The files as a program that is being analysed sees them. It can only read the real ones; what it writes stays here.

import { type FileSystem, fileError, type OpenFile, type OpenMode } from "../../host/file-system.ts";
import { MemoryFiles, normalize } from "../../host/memory-files.ts";
import { MiB } from "../../vm/layout.ts";
import { decodeFile, SourceText } from "./text.ts";

/** The files that may be read. Paths are full ones, with forward slashes. A method fails as in `FileSystem`. */
export interface Files {
  /** Whether a file may be read if it lies at this path, which leads through no link. */
  allows(path: string): boolean;
  /** The same, without the include path. */
  isInWorkspace(path: string): boolean;
  /** The one name that all paths to a file share. Fails if there is no such file, or if it may not be read. */
  resolve(path: string): string;
  /** Takes a path that `resolve` has given. */
  read(path: string): Uint8Array;
  readFolder(path: string): string[];
  /** The Forth source files of the workspace. */
  sources(): string[];
}

/** The most that a program may write, and the most that it may read. */
const CAPACITY = 64 * MiB;

const ROOT = /^([a-z]:)?\//i;

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);
export const baseName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

function joined(folder: string, path: string): string {
  const whole = ROOT.test(path) ? path : `${folder}/${path}`;
  const [root = "/"] = ROOT.exec(whole) ?? [];
  return root + normalize(whole.replace(ROOT, "")).slice(1);
}

export function readText(files: FileSystem, path: string): SourceText {
  const file = files.open(path, { read: true, write: false, create: false });
  const bytes = new Uint8Array(file.size());
  file.read(bytes, 0);
  file.close();
  return new SourceText(decodeFile(bytes));
}

export class Sandbox implements FileSystem {
  /** The paths on which the program's fate has depended, whether or not there was a file. */
  readonly consulted = new Set<string>();
  /** Where a relative path is sought. A program may be run from its own folder, or from any above it. */
  readonly #folders: string[];
  readonly #originals = new MemoryFiles({}, CAPACITY);
  readonly #copied = new Set<string>();
  readonly #changes = new MemoryFiles({}, CAPACITY);
  /** The paths that the program has changed, and whether there is still a file. */
  readonly #changed = new Map<string, boolean>();

  constructor(
    private readonly files: Files,
    private readonly documents: ReadonlyMap<string, SourceText>,
    private readonly entry: string,
  ) {
    this.#folders = [joined(entry, "..")];
    for (let above = joined(entry, "../.."); files.allows(above) && !this.#folders.includes(above); ) {
      this.#folders.push(above);
      above = joined(above, "..");
    }
  }

  /** The open document that the program finds under a path that `resolve` has given. */
  documentAt(path: string): SourceText | undefined {
    return this.#changed.has(path) ? undefined : this.documents.get(path);
  }

  resolve(path: string): string {
    return this.#seek(path, (full) => {
      const isThere = this.#changed.get(full);
      if (isThere === false) throw fileError("ENOENT", path);
      if (isThere) return full;
      this.consulted.add(full);
      if (this.documents.has(full) && (full === this.entry || this.files.allows(full))) return full;
      const real = this.files.resolve(full);
      this.consulted.add(real);
      return real;
    });
  }

  open(path: string, mode: OpenMode): OpenFile {
    if (mode.create) this.replace(path, new Uint8Array(0));
    const name = this.resolve(path);
    if (mode.write && !this.#changed.has(name)) this.replace(name, this.#holderOf(name).read(name));
    return this.#holderOf(name).open(name, mode);
  }

  replace(path: string, bytes: Uint8Array): void {
    const name = joined(this.#folders[0], path);
    this.#changes.replace(name, bytes);
    this.#changed.set(name, true);
  }

  delete(path: string): void {
    const name = this.resolve(path);
    if (this.#changed.has(name)) this.#changes.delete(name);
    this.#changed.set(name, false);
  }

  rename(from: string, to: string): void {
    const name = this.resolve(from);
    const bytes = this.#holderOf(name).read(name);
    this.delete(name);
    this.replace(to, bytes);
  }

  resolveFolder(path: string): string {
    return this.#seek(path, (full) => {
      this.#namesIn(full);
      return full;
    });
  }

  readFolder(path: string): string[] {
    return this.#seek(path, (full) => this.#namesIn(full));
  }

  makeFolder(path: string): void {
    this.#changes.replace(`${joined(this.#folders[0], path)}/.folder`, new Uint8Array(0));
  }

  #namesIn(folder: string): string[] {
    try {
      return this.files.readFolder(folder);
    } catch {
      return this.#changes.readFolder(folder);
    }
  }

  /** Tries a path from each folder in turn. If all fail, it fails as the first did. */
  #seek<T>(path: string, use: (full: string) => T): T {
    const errors: unknown[] = [];
    for (const folder of ROOT.test(path) ? [""] : this.#folders) {
      try {
        return use(joined(folder, path));
      } catch (error) {
        errors.push(error);
      }
    }
    throw errors[0];
  }

  #holderOf(path: string): MemoryFiles {
    if (this.#changed.has(path)) return this.#changes;
    if (!this.#copied.has(path)) {
      this.#originals.replace(path, this.documents.get(path)?.bytes() ?? this.files.read(path));
      this.#copied.add(path);
    }
    return this.#originals;
  }
}
