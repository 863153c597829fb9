// Has the client watch the files that programs have read or sought, and tells which of its news matter.

import { statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { pathToFileURL } from "node:url";
import {
  type ClientCapabilities,
  type Connection,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type FileEvent,
  type GlobPattern,
} from "vscode-languageserver/node.js";
import { SOURCE_NAME } from "../project/sources.ts";
import { isWithin, realPath } from "./disk.ts";
import { fileOf } from "./documents.ts";

/** A program may read a file of any name, and a folder that is moved or deleted is reported by its own. */
const EVERYTHING = "**/*";

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export class Watcher {
  /** The paths that have been read or sought. */
  readonly #sought = new Set<string>();
  /** Outside the workspace: the folders that are watched with all beneath them, and those that are watched alone. */
  readonly #trees: string[] = [];
  readonly #folders = new Set<string>();

  /** `home` is Weft's own, which does not change. */
  constructor(
    private readonly connection: Connection,
    private readonly client: ClientCapabilities,
    private readonly home: string,
    private readonly workspace: () => readonly string[],
  ) {}

  watchWorkspace(): void {
    this.#register(EVERYTHING);
  }

  watchTree(folder: string): void {
    if (this.#isCovered(folder) || !isFolder(folder)) return;
    this.#trees.push(folder);
    this.#register(this.#patternIn(folder, EVERYTHING));
  }

  /** The file need not be there. */
  watchFile(path: string): void {
    if (this.#sought.has(path)) return;
    this.#sought.add(path);
    const folder = isFolder(path) ? path : dirname(path);
    if (this.#folders.has(folder) || this.#isCovered(folder) || !isFolder(folder)) return;
    this.#folders.add(folder);
    this.#register(this.#patternIn(folder, "*"));
  }

  /** Whether the change may make a difference to a program, or to the search for programs. */
  matters({ uri, type }: FileEvent): boolean {
    const file = fileOf(uri);
    if (file === undefined) return false;
    const path = realPath(file);
    if (SOURCE_NAME.test(file) || basename(file) === "package.json" || this.#sought.has(path)) return true;
    if (type === FileChangeType.Changed) return false;
    if (this.#sought.has(dirname(path))) return true;
    if (type === FileChangeType.Created) return !path.includes("/.git/") && isFolder(path);
    return [...this.#sought].some((sought) => isWithin([path], sought));
  }

  #isCovered(folder: string): boolean {
    return isWithin(
      [...this.workspace(), ...this.#trees, `${this.home}/forth`, `${this.home}/kernel`],
      folder,
    );
  }

  #patternIn(folder: string, pattern: string): GlobPattern {
    if (this.client.workspace?.didChangeWatchedFiles?.relativePatternSupport)
      return { baseUri: pathToFileURL(folder).href, pattern };
    // A pattern has no escapes, but a question mark stands for any character.
    return `${folder.replace(/[*[\]{}]/g, "?")}/${pattern}`;
  }

  #register(globPattern: GlobPattern): void {
    if (!this.client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const options = { watchers: [{ globPattern }] };
    this.connection.client.register(DidChangeWatchedFilesNotification.type, options).catch(() => {});
  }
}
