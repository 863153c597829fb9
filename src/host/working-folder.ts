// A file system as one instance sees it. SET-DIR changes only this, and not the process's own folder.

import { parse } from "node:path";
import { fail, Throw } from "../vm/throw-codes.ts";
import type { FileSystem, OpenFile, OpenMode } from "./file-system.ts";

export class WorkingFolder implements FileSystem {
  /** The full name of the folder that relative paths start from, once one has been chosen. */
  folder?: string;

  constructor(readonly files: FileSystem) {}

  get separator(): string {
    return this.files.separator ?? "/";
  }

  /** A `..` is left to the file system, since what it means after a link is not in the name. */
  #within(path: string): string {
    if (this.folder === undefined || path === "") return path;
    const { root } = parse(path);
    // On Windows, a path that starts with one slash stays on the folder's drive.
    if (root.length > 1) return path;
    const start = root === "" ? this.folder : parse(this.folder).root;
    return `${start.replace(/\/$/, "")}/${path.slice(root.length)}`;
  }

  open(path: string, mode: OpenMode): OpenFile {
    return this.files.open(this.#within(path), mode);
  }

  delete(path: string): void {
    this.files.delete(this.#within(path));
  }

  rename(from: string, to: string): void {
    this.files.rename(this.#within(from), this.#within(to));
  }

  resolve(path: string): string {
    return this.files.resolve(this.#within(path));
  }

  replace(path: string, bytes: Uint8Array, isExecutable: boolean): void {
    this.files.replace(this.#within(path), bytes, isExecutable);
  }

  resolveFolder(path: string): string {
    return this.files.resolveFolder?.(this.#within(path)) ?? fail(Throw.Unsupported);
  }

  readFolder(path: string): string[] {
    return this.files.readFolder?.(this.#within(path)) ?? fail(Throw.Unsupported);
  }

  makeFolder(path: string, mode: number): void {
    if (!this.files.makeFolder) fail(Throw.Unsupported);
    this.files.makeFolder(this.#within(path), mode);
  }
}
