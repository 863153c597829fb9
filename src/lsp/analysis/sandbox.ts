// The files as a program that is being analysed sees them. The open documents stand in for the real ones,
// and what it writes stays in an overlay.

import { isAbsolute, sep } from "node:path";
import type { FileSystem, OpenFile, OpenMode } from "../../host/file-system.ts";
import { MemoryFiles } from "../../host/memory-files.ts";
import { joined } from "../../host/path-names.ts";
import { overlayOn } from "../../isolation/overlay.ts";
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
  resolveFolder(path: string): string;
  readFolder(path: string): string[];
  /** The Forth source files of the workspace. */
  sources(): string[];
}

/** The most that a program may write, and the most that it may read. */
const CAPACITY = 64 * MiB;

export function readText(files: FileSystem, path: string): SourceText {
  const file = files.open(path, { read: true, write: false, create: false });
  const bytes = new Uint8Array(file.size());
  file.read(bytes, 0);
  file.close();
  return new SourceText(decodeFile(bytes));
}

export class Sandbox implements FileSystem {
  readonly separator = sep;
  /** The paths on which the program's fate has depended, whether or not there was a file. */
  readonly consulted = new Set<string>();
  /** Where a relative path is sought. A program may be run from its own folder, or from any above it. */
  readonly #folders: string[];
  readonly #originals = new MemoryFiles({}, CAPACITY);
  readonly #copied = new Set<string>();
  readonly #overlay = overlayOn(
    {
      openToRead: (path) => this.#openOriginal(path),
      resolve: (path) => this.#resolveOriginal(path),
      resolveFolder: (path) => this.#resolveOriginalFolder(path),
      readFolder: (path) => this.files.readFolder(path),
    },
    CAPACITY,
  );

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
    return this.#overlay.isChanged(path) ? undefined : this.documents.get(path);
  }

  resolve(path: string): string {
    return this.#seek(path, this.#overlay.resolve);
  }

  open(path: string, mode: OpenMode): OpenFile {
    return this.#seek(path, (full) => this.#overlay.open(full, mode));
  }

  replace(path: string, bytes: Uint8Array): void {
    this.#seek(path, (full) => this.#overlay.replace(full, bytes, false));
  }

  delete(path: string): void {
    this.#seek(path, this.#overlay.delete);
  }

  rename(from: string, to: string): void {
    this.#seek(from, (old) => this.#seek(to, (full) => this.#overlay.rename(old, full)));
  }

  resolveFolder(path: string): string {
    return this.#seek(path, this.#overlay.resolveFolder);
  }

  readFolder(path: string): string[] {
    return this.#seek(path, this.#overlay.readFolder);
  }

  makeFolder(path: string, mode: number): void {
    this.#overlay.makeFolder(joined(this.#folders[0], path), mode);
  }

  /** Tries a path from each folder in turn. If all fail, it fails as the first did. */
  #seek<T>(path: string, use: (full: string) => T): T {
    const errors: unknown[] = [];
    for (const folder of isAbsolute(path) ? [""] : this.#folders) {
      const full = joined(folder, path);
      this.consulted.add(full);
      try {
        return use(full);
      } catch (error) {
        errors.push(error);
      }
    }
    throw errors[0];
  }

  #resolveOriginal(path: string): string {
    this.consulted.add(path);
    if (this.documents.has(path) && (path === this.entry || this.files.allows(path))) return path;
    const real = this.files.resolve(path);
    this.consulted.add(real);
    return real;
  }

  /** An open document need not have been saved, so its folders need not be on the disk. */
  #resolveOriginalFolder(path: string): string {
    const start = path.endsWith("/") ? path : `${path}/`;
    const holdsDocument = [...this.documents.keys()].some((document) => document.startsWith(start));
    return holdsDocument && this.files.allows(path) ? path : this.files.resolveFolder(path);
  }

  #openOriginal(path: string): OpenFile {
    const name = this.#resolveOriginal(path);
    if (!this.#copied.has(name)) {
      this.#originals.replace(name, this.documents.get(name)?.bytes() ?? this.files.read(name));
      this.#copied.add(name);
    }
    return this.#originals.open(name, { read: true, write: false, create: false });
  }
}
