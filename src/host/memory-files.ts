// A file system in memory. A folder is there if it was made, or has a file in it. No name is both a file and a folder.

import { posix } from "node:path";
import { MiB } from "../vm/layout.ts";
import { type FileSystem, fileError, type OpenFile, type OpenMode } from "./file-system.ts";
import { encode } from "./text.ts";

interface Stored {
  /** Zero beyond `size`. */
  bytes: Uint8Array;
  size: number;
  /** How many names and open files lead to it. Its bytes count against the capacity until none does. */
  links: number;
}

interface Folder {
  /** The paths of the files and folders that it holds. */
  readonly paths: Set<string>;
  /** A folder that was made stays when it is empty. */
  readonly wasMade: boolean;
}

const newFolder = (wasMade: boolean): Folder => ({ paths: new Set(), wasMade });

/** What the bookkeeping of a file or a folder counts for against the capacity. */
const ENTRY_COST = 256;

/** The path from the root, with no `.`, `..` or empty part. */
export const normalize = (path: string): string => posix.resolve("/", path);

const costOf = (name: string): number => ENTRY_COST + name.length;

export class MemoryFiles implements FileSystem {
  readonly #files = new Map<string, Stored>();
  readonly #folders = new Map([["/", newFolder(true)]]);
  #free: number;

  /** Starts with `contents`, by path, and takes up to `capacity` more bytes. */
  constructor(contents: Readonly<Record<string, string | Uint8Array>> = {}, capacity: number = 256 * MiB) {
    this.#free = Infinity;
    for (const [path, content] of Object.entries(contents)) {
      this.replace(path, typeof content === "string" ? encode(content) : content);
    }
    this.#free = capacity;
  }

  /** A copy of a file's bytes. */
  read(path: string): Uint8Array {
    const { bytes, size } = this.#find(path);
    return bytes.slice(0, size);
  }

  list(): string[] {
    return [...this.#files.keys()];
  }

  open(path: string, { create }: OpenMode): OpenFile {
    if (create) this.replace(path, new Uint8Array(0));
    const file = this.#find(path);
    file.links++;
    return {
      read: (into, position) => {
        const bytes = file.bytes.subarray(position, Math.min(file.size, position + into.length));
        into.set(bytes);
        return bytes.length;
      },
      write: (bytes, position) => {
        this.#resize(file, Math.max(file.size, position + bytes.length), path);
        file.bytes.set(bytes, position);
      },
      size: () => file.size,
      resize: (size) => this.#resize(file, size, path),
      close: () => this.#unlink(file),
    };
  }

  delete(path: string): void {
    this.#unlink(this.#find(path));
    this.#files.delete(normalize(path));
    this.#dropName(normalize(path));
  }

  rename(from: string, to: string): void {
    const file = this.#find(from);
    const [oldName, name] = [normalize(from), normalize(to)];
    if (oldName === name) return;
    const replaced = this.#files.get(name);
    if (replaced) this.#unlink(replaced);
    else this.#addName(name, 0, to);
    this.#files.set(name, file).delete(oldName);
    this.#dropName(oldName);
  }

  resolve(path: string): string {
    this.#find(path);
    return normalize(path);
  }

  replace(path: string, bytes: Uint8Array): void {
    const name = normalize(path);
    if (name === "/") throw fileError("ENOENT", path);
    const old = this.#files.get(name);
    if (old) this.#claim(bytes.length - old.size, path);
    else this.#addName(name, bytes.length, path);
    this.#files.set(
      name,
      Object.assign(old ?? { links: 1 }, { bytes: new Uint8Array(bytes), size: bytes.length }),
    );
  }

  resolveFolder(path: string): string {
    const name = normalize(path);
    if (path !== "" && this.#folders.has(name)) return name;
    throw fileError(this.#files.has(name) ? "ENOTDIR" : "ENOENT", path);
  }

  readFolder(path: string): string[] {
    return Array.from(this.#folder(this.resolveFolder(path)).paths, (name) => posix.basename(name));
  }

  makeFolder(path: string): void {
    const name = normalize(path);
    if (this.#files.has(name) || this.#folders.has(name)) throw fileError("EEXIST", path);
    this.resolveFolder(`${name}/..`);
    this.#addName(name, 0, path);
    this.#folders.set(name, newFolder(true));
  }

  /** The folder of this name, which comes into being if it is not there. */
  #folder(name: string): Folder {
    const folder = this.#folders.get(name) ?? newFolder(false);
    this.#folders.set(name, folder);
    return folder;
  }

  /** Enters a new name in its folder, with the folders that it implies, and claims `size` bytes for it. */
  #addName(name: string, size: number, path: string): void {
    if (this.#folders.has(name)) throw fileError("EISDIR", path);
    const added = [name];
    for (let folder = posix.dirname(name); !this.#folders.has(folder); folder = posix.dirname(folder)) {
      if (this.#files.has(folder)) throw fileError("ENOTDIR", path);
      added.push(folder);
    }
    this.#claim(
      added.reduce((sum, each) => sum + costOf(each), size),
      path,
    );
    for (const each of added) this.#folder(posix.dirname(each)).paths.add(each);
  }

  /** Takes a name out of its folder. A folder that only this name implied goes with it. */
  #dropName(name: string): void {
    this.#free += costOf(name);
    const folder = posix.dirname(name);
    const { paths, wasMade } = this.#folder(folder);
    paths.delete(name);
    if (paths.size > 0 || wasMade) return;
    this.#folders.delete(folder);
    this.#dropName(folder);
  }

  #unlink(file: Stored): void {
    if (--file.links === 0) this.#free += file.size;
  }

  #find(path: string): Stored {
    const file = this.#files.get(normalize(path));
    if (!file) throw fileError("ENOENT", path);
    return file;
  }

  #claim(count: number, path: string): void {
    if (count > this.#free) throw fileError("ENOSPC", path);
    this.#free -= count;
  }

  #resize(file: Stored, size: number, path: string): void {
    this.#claim(size - file.size, path);
    if (size < file.bytes.length / 2) file.bytes = file.bytes.slice(0, size);
    else if (size < file.size) file.bytes.fill(0, size, file.size);
    if (size > file.bytes.length) {
      const larger = new Uint8Array(Math.max(size, Math.min(file.bytes.length * 2, size + this.#free)));
      larger.set(file.bytes);
      file.bytes = larger;
    }
    file.size = size;
  }
}
