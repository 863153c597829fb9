// The workspace's folders and the open documents, and the way between the client's URIs and the paths of the analysis.

import { dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { joined } from "../host/path-names.ts";
import { realPath } from "./disk.ts";

export interface Document {
  readonly uri: string;
  readonly path: string;
  readonly text: string;
  readonly version: number;
}

/** Undefined for a URI that names no file of this machine. */
export function fileOf(uri: string): string | undefined {
  try {
    return resolve(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

/** A document that is no file has its URI for a name, in angle brackets. */
export const isUnsaved = (path: string): boolean => /\/<[^/]*>$/.test(path);

export class Documents {
  /** As the client spells them, which may be through a link. */
  #folders: string[] = [];
  /** By their URIs, the one that was changed last at the end. */
  readonly #open = new Map<string, Document>();

  /** The one that was changed last comes first. */
  all(): Document[] {
    return [...this.#open.values()].reverse();
  }

  /** The real paths of the workspace's folders. */
  folders(): string[] {
    return this.#folders.map(realPath);
  }

  changeFolders(added: readonly string[], removed: readonly string[]): void {
    const gone = removed.map(fileOf);
    const kept = this.#folders.filter((folder) => !gone.includes(folder));
    this.#folders = [...kept, ...added.flatMap((uri) => fileOf(uri) ?? [])];
    for (const [uri, document] of this.#open) this.#open.set(uri, { ...document, path: this.#locate(uri) });
  }

  set(uri: string, text: string, version: number): void {
    const path = this.pathOf(uri);
    this.#open.delete(uri);
    this.#open.set(uri, { uri, path, text, version });
  }

  get(uri: string): Document | undefined {
    return this.#open.get(uri);
  }

  close(uri: string): void {
    this.#open.delete(uri);
  }

  pathOf(uri: string): string {
    return this.#open.get(uri)?.path ?? this.#locate(uri);
  }

  /** Whether its file is open under another URI too, as through a link. */
  hasTwin(uri: string): boolean {
    const path = this.#open.get(uri)?.path;
    return this.all().some((other) => other.path === path && other.uri !== uri);
  }

  /** One document for each path. Of twins, that is the one with `uri`, or else the one that was changed last. */
  byPath(uri?: string): Map<string, Document> {
    const documents = new Map([...this.#open.values()].map((document) => [document.path, document]));
    const own = uri === undefined ? undefined : this.#open.get(uri);
    return own ? documents.set(own.path, own) : documents;
  }

  /** The client knows a file by the path that it has itself used. */
  uriOf(path: string, documents: ReadonlyMap<string, Document>): string {
    const open = documents.get(path);
    if (open) return open.uri;
    const folder = this.#folders.find((each) => path.startsWith(`${realPath(each)}/`));
    return pathToFileURL(folder ? folder + path.slice(realPath(folder).length) : path).href;
  }

  /** What is no file is taken to lie in the workspace's first folder, or else beside an open file. */
  #locate(uri: string): string {
    const file = fileOf(uri);
    if (file !== undefined) return realPath(file);
    const neighbour = this.all().find(({ path }) => !isUnsaved(path));
    const folder = this.folders()[0] ?? (neighbour ? dirname(neighbour.path) : "/<unsaved>");
    return joined(folder, `<${encodeURIComponent(uri)}>`);
  }
}
