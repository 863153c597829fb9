// A file system in memory. Any path can be created: a folder is there if it was made, or has a file in it.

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

/** What a file's name and bookkeeping count for against the capacity. */
const ENTRY_COST = 256;

/** The path from the root, with no `.`, `..` or empty part. */
export function normalize(path: string): string {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return `/${parts.join("/")}`;
}

export class MemoryFiles implements FileSystem {
  readonly #files = new Map<string, Stored>();
  readonly #madeFolders = new Set<string>();
  #free: number;

  /** Starts with `contents`, by path, and takes up to `capacity` more bytes. */
  constructor(contents: Readonly<Record<string, string | Uint8Array>> = {}, capacity = 256 * MiB) {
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
    this.#free += ENTRY_COST + normalize(path).length;
  }

  rename(from: string, to: string): void {
    const file = this.#find(from);
    if (normalize(from) === normalize(to)) return;
    this.#claim(normalize(to).length - normalize(from).length, to);
    if (this.#files.has(normalize(to))) this.delete(to);
    this.#files.delete(normalize(from));
    this.#files.set(normalize(to), file);
  }

  resolve(path: string): string {
    this.#find(path);
    return normalize(path);
  }

  replace(path: string, bytes: Uint8Array): void {
    const name = normalize(path);
    if (name === "/") throw fileError("ENOENT", path);
    if (this.#madeFolders.has(name)) throw fileError("EISDIR", path);
    const old = this.#files.get(name);
    this.#claim(bytes.length - (old ? old.size : -ENTRY_COST - name.length), path);
    this.#files.set(
      name,
      Object.assign(old ?? { links: 1 }, { bytes: new Uint8Array(bytes), size: bytes.length }),
    );
  }

  resolveFolder(path: string): string {
    const name = normalize(path);
    if (path !== "" && this.#isFolder(name)) return name;
    throw fileError(this.#files.has(name) ? "ENOTDIR" : "ENOENT", path);
  }

  readFolder(path: string): string[] {
    return [...new Set(this.#pathsIn(this.resolveFolder(path)).map((rest) => rest.split("/")[0]))];
  }

  makeFolder(path: string): void {
    const name = normalize(path);
    if (this.#files.has(name) || this.#isFolder(name)) throw fileError("EEXIST", path);
    this.resolveFolder(`${name}/..`);
    this.#claim(ENTRY_COST + name.length, path);
    this.#madeFolders.add(name);
  }

  #isFolder(name: string): boolean {
    return name === "/" || this.#madeFolders.has(name) || this.#pathsIn(name).length > 0;
  }

  /** The paths of all that lies in a folder at any depth, from that folder on. */
  #pathsIn(folder: string): string[] {
    const start = folder === "/" ? folder : `${folder}/`;
    const names = [...this.#files.keys(), ...this.#madeFolders];
    return names.filter((name) => name.startsWith(start)).map((name) => name.slice(start.length));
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
