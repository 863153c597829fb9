// Files for a program that is loaded only to be looked at, by --check or by the language server. It reads the
// originals, and sees its own changes to them, but those stay in memory.

import { basename, dirname, isAbsolute, sep } from "node:path";
import { type FileSystem, fileError, type OpenFile, type OpenMode } from "../host/file-system.ts";
import { MemoryFiles } from "../host/memory-files.ts";
import { joined } from "../host/path-names.ts";

/** All that an overlay can ask of the files beneath it, none of which changes one. The paths that they give have forward slashes. */
export interface Originals extends Pick<Required<FileSystem>, "resolve" | "resolveFolder" | "readFolder"> {
  openToRead(path: string, nonBlocking?: boolean): OpenFile;
}

export interface Overlay extends Required<FileSystem> {
  /** Whether the program has changed what is at a path that `resolve` has given. */
  isChanged(path: string): boolean;
}

function succeeds(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

/** The store holds only what has changed, so it cannot judge folders. To it, each path is one plain name. */
const keyOf = (name: string): string => name.replaceAll("/", "\0");

type Change = "file" | "folder" | "nothing";

const NO_BYTES = new Uint8Array(0);

/** The changes may take up `capacity` bytes. */
export function overlayOn(originals: Originals, capacity: number): Overlay {
  const store = new MemoryFiles({}, capacity);
  /** What is now at each full path that the program has changed. */
  const changes = new Map<string, Change>();
  /** The same paths, by their folders. */
  const changedIn = new Map<string, Set<string>>();

  /** With no `change`, the path is again as the originals have it. */
  function record(name: string, change?: Change): void {
    const folder = joined(name, "..");
    const names = changedIn.get(folder) ?? new Set();
    changedIn.set(folder, names);
    if (change) {
      changes.set(name, change);
      names.add(name);
    } else {
      changes.delete(name);
      names.delete(name);
    }
  }

  /** The full path, with the links among its folders followed. */
  function entryOf(path: string): string {
    if (path === "") throw fileError("ENOENT", path);
    const folder = dirname(path);
    try {
      return folder === path ? originals.resolveFolder(path) : joined(resolveFolder(folder), basename(path));
    } catch (error) {
      // Writing into a folder that may not be looked into does no harm here.
      if ((error as { code?: unknown }).code === "EACCES" && isAbsolute(path)) return joined("", path);
      throw error;
    }
  }

  /** The same, with a link at its end followed too. There need be no such file. */
  function targetOf(path: string): string {
    const entry = entryOf(path);
    try {
      return changes.has(entry) ? entry : originals.resolve(entry);
    } catch {
      return entry;
    }
  }

  function resolve(path: string): string {
    const name = targetOf(path);
    if (changes.get(name) === "nothing") throw fileError("ENOENT", path);
    return changes.has(name) ? name : originals.resolve(name);
  }

  function resolveFolder(path: string): string {
    const name = entryOf(path);
    const change = changes.get(name);
    if (change === "folder") return name;
    if (change) throw fileError(change === "file" ? "ENOTDIR" : "ENOENT", path);
    return originals.resolveFolder(name);
  }

  function refuseFolder(name: string): void {
    if (succeeds(() => resolveFolder(name))) throw fileError("EISDIR", name);
  }

  function put(name: string, bytes: Uint8Array): void {
    refuseFolder(name);
    store.replace(keyOf(name), bytes);
    record(name, "file");
  }

  function contentsOf(name: string): Uint8Array {
    const file = open(name, { read: true, write: false, create: false });
    try {
      if (file.size() > capacity) throw fileError("ENOSPC", name);
      const bytes = new Uint8Array(file.size());
      return bytes.subarray(0, bytes.length && file.read(bytes, 0));
    } finally {
      file.close();
    }
  }

  function open(path: string, mode: OpenMode): OpenFile {
    const name = targetOf(path);
    if (mode.create) put(name, NO_BYTES);
    else if (mode.write && !changes.has(name)) put(name, contentsOf(name));
    const change = changes.get(name);
    if (!change) return originals.openToRead(name, mode.nonBlocking);
    if (change !== "file") throw fileError(change === "folder" ? "EISDIR" : "ENOENT", path);
    return store.open(keyOf(name), mode);
  }

  /** Only an original has to be remembered as gone, so files that come and go take no room. */
  function forget(name: string): void {
    record(name, succeeds(() => originals.resolve(name)) ? "nothing" : undefined);
  }

  /** The entry of a file that is there. A folder can be neither deleted nor renamed. */
  function fileAt(path: string): string {
    const name = entryOf(path);
    refuseFolder(name);
    resolve(name);
    return name;
  }

  function remove(path: string): void {
    const name = fileAt(path);
    if (changes.has(name)) store.delete(keyOf(name));
    forget(name);
  }

  function rename(from: string, to: string): void {
    const [old, name] = [fileAt(from), entryOf(to)];
    if (old === name) return;
    refuseFolder(name);
    if (changes.has(old)) store.rename(keyOf(old), keyOf(name));
    else store.replace(keyOf(name), contentsOf(old));
    record(name, "file");
    forget(old);
  }

  function readFolder(path: string): string[] {
    const folder = resolveFolder(path);
    const names = new Set(changes.has(folder) ? [] : originals.readFolder(folder));
    for (const name of changedIn.get(folder) ?? []) {
      if (changes.get(name) === "nothing") names.delete(basename(name));
      else names.add(basename(name));
    }
    return [...names];
  }

  function makeFolder(path: string): void {
    const name = entryOf(path);
    if (succeeds(() => resolve(name)) || succeeds(() => resolveFolder(name))) throw fileError("EEXIST", path);
    // This counts it against the capacity.
    store.replace(keyOf(name), NO_BYTES);
    record(name, "folder");
  }

  return {
    separator: sep,
    open,
    delete: remove,
    rename,
    resolve,
    replace: (path, bytes) => put(targetOf(path), bytes),
    resolveFolder,
    readFolder,
    makeFolder,
    isChanged: (path) => changes.has(path),
  };
}
