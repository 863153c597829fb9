// What the server keeps for its one client: the settings, the open documents, and the diagnostics that it has sent.

import { existsSync } from "node:fs";
import { delimiter, dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  type CancellationToken,
  type Connection,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
} from "vscode-languageserver/node.js";
import { NO_PROJECT, type Project, ProjectError, projectAt } from "../project/settings.ts";
import type { CellBits } from "../vm/cell.ts";
import { diagnostics, type Files, Workspace } from "./analysis/index.ts";
import { diskFiles, realPath } from "./disk.ts";
import { diagnosticOf } from "./protocol.ts";
import { readSettings, type Settings } from "./settings.ts";

/** What the command knows of Weft. */
export interface Launch {
  readonly home: string;
  /** The width that the command was told to have, which comes before a project's. */
  readonly cells?: CellBits;
  readonly version: string;
  systemImage(cells: CellBits): Uint8Array;
}

interface Document {
  readonly uri: string;
  readonly text: string;
  readonly version: number;
  /** The diagnostics that the client has for it, as JSON. */
  sent?: string;
}

/** The workspace and the documents as they were when a request came. */
export interface Moment {
  readonly workspace: Workspace;
  uriOf(path: string): string;
  /** Null for a file that is not open. */
  versionOf(path: string): number | null;
}

/** How long typing must pause before the program is loaded again. The next change cuts a load short. */
const PAUSE_MS = 5;

/** The folder of the documents that are no files. */
const UNSAVED = "/<unsaved>/";

export class Session {
  /** By their paths, the one that was changed last at the end. */
  readonly #documents = new Map<string, Document>();
  #folders: string[] = [];
  readonly #defaults: Settings;
  #settings: Settings;
  /** Each project is analysed apart, since it has settings of its own. The key is its folder. */
  readonly #workspaces = new Map<string | undefined, { settings: string; workspace: Promise<Workspace> }>();
  /** The faults of projects that the user has been told of. */
  readonly #faults = new Set<string>();
  /** Settles when all the requests that have come are answered, and all the changes made. */
  #queue: Promise<unknown> = Promise.resolve();
  #timer?: NodeJS.Timeout;
  /** How often diagnostics have been called for. */
  #round = 0;

  constructor(
    private readonly connection: Connection,
    private readonly launch: Launch,
  ) {
    this.#defaults = { cells: launch.cells, entries: [], includePath: [] };
    this.#settings = this.#defaults;
  }

  /**
   * Answers a request from the texts as they are now: later changes reach the workspace only when it has been
   * answered, or when the client has cancelled it. With no `path`, it is about the document that was changed last.
   */
  answer<T>(
    path: string | undefined,
    token: CancellationToken,
    compute: (moment: Moment) => Promise<T>,
  ): Promise<T> {
    const documents = new Map(this.#documents);
    const uriOf = (path: string): string => this.#uriOf(path, documents);
    const versionOf = (path: string): number | null => documents.get(path)?.version ?? null;
    return this.#inTurn(
      this.#workspaceOf(path ?? [...documents.keys()].at(-1)),
      (workspace) =>
        new Promise((settle, fail) => {
          const cancel = (): void => fail(new ResponseError(LSPErrorCodes.RequestCancelled, "cancelled"));
          if (token.isCancellationRequested) return cancel();
          token.onCancellationRequested(cancel);
          compute({ workspace, uriOf, versionOf }).then(settle, fail);
        }),
    );
  }

  pathOf(uri: string): string {
    try {
      return realPath(fileURLToPath(uri));
    } catch {
      return UNSAVED + encodeURIComponent(uri);
    }
  }

  /** The client knows a file by the path that it has itself used, which may lead through a link. */
  #uriOf(path: string, documents: ReadonlyMap<string, Document>): string {
    const open = documents.get(path);
    if (open) return open.uri;
    const folder = this.#folders.find((each) => path.startsWith(`${realPath(each)}/`));
    return pathToFileURL(folder ? folder + path.slice(realPath(folder).length) : path).href;
  }

  changeFolders(added: readonly string[], removed: readonly string[] = []): void {
    const pathsOf = (uris: readonly string[]): string[] =>
      uris.filter((uri) => uri.startsWith("file:")).map((uri) => resolve(fileURLToPath(uri)));
    const gone = pathsOf(removed);
    this.#folders = [...this.#folders.filter((folder) => !gone.includes(folder)), ...pathsOf(added)];
    this.#startAfresh();
  }

  configure(given: unknown): void {
    const settings = readSettings(given, this.#settings, this.#defaults, (message) =>
      this.#complain(message),
    );
    if (JSON.stringify(settings) === JSON.stringify(this.#settings)) return;
    this.#settings = settings;
    this.#startAfresh();
  }

  setText(uri: string, text: string, version: number): void {
    const path = this.pathOf(uri);
    this.#documents.delete(path);
    this.#documents.set(path, { uri, text, version });
    this.#change((workspace) => workspace.setText(path, text));
  }

  close(uri: string): void {
    const path = this.pathOf(uri);
    this.#documents.delete(path);
    this.connection.sendDiagnostics({ uri, diagnostics: [] });
    this.#change((workspace) => workspace.setText(path, undefined));
  }

  refresh(): void {
    this.#change((workspace) => workspace.refresh());
  }

  /** Called when diagnostics have been sent because of another document, which changes more than those. */
  onOthersChanged = (): void => {};

  #complain(message: string): void {
    this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  }

  #startAfresh(): void {
    this.#workspaces.clear();
    this.#schedule();
  }

  /** What is no file belongs to the project of the workspace's folder. */
  #projectOf(path: string | undefined): Project {
    const place = path === undefined || path.startsWith(UNSAVED) ? this.#folders[0] : path;
    try {
      return place === undefined ? NO_PROJECT : projectAt(realPath(place));
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      if (!this.#faults.has(error.message)) this.#complain(`weft: ${error.message}`);
      this.#faults.add(error.message);
      return NO_PROJECT;
    }
  }

  /** The workspace of a file's project, with the settings as they are now. */
  #workspaceOf(path: string | undefined): Promise<Workspace> {
    const project = this.#projectOf(path);
    const settings = JSON.stringify(project);
    const known = this.#workspaces.get(project.folder);
    if (known?.settings === settings) return known.workspace;
    const workspace = this.#createWorkspace(project);
    this.#workspaces.set(project.folder, { settings, workspace });
    return workspace;
  }

  /** Runs `action` after all that was asked for before. */
  #inTurn<T>(workspace: Promise<Workspace>, action: (workspace: Workspace) => T | Promise<T>): Promise<T> {
    const done = Promise.all([workspace, this.#queue]).then(([ready]) => action(ready));
    this.#queue = done.catch(() => {});
    return done;
  }

  #change(action: (workspace: Workspace) => void): void {
    // If a workspace could not be made, the diagnostics will say so.
    for (const { workspace } of this.#workspaces.values()) this.#inTurn(workspace, action);
    this.#schedule();
  }

  #schedule(): void {
    const round = ++this.#round;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(
      () => this.#publish(round).catch((error) => this.#complain(`weft: ${error}`)),
      PAUSE_MS,
    );
  }

  async #publish(round: number): Promise<void> {
    let haveOthersChanged = false;
    for (const [path, document] of [...this.#documents].reverse()) {
      // No change waits for diagnostics: it cuts their load short, and they are dropped.
      const workspace = await this.#inTurn(this.#workspaceOf(path), (current) => current);
      if (round !== this.#round) return;
      const found = await diagnostics(workspace, path);
      if (round !== this.#round) return;
      const list = found.map((diagnostic) =>
        diagnosticOf(diagnostic, (other) => this.#uriOf(other, this.#documents)),
      );
      const json = JSON.stringify(list);
      if (json === document.sent) continue;
      haveOthersChanged ||= document.sent !== undefined;
      document.sent = json;
      this.connection.sendDiagnostics({ uri: document.uri, version: document.version, diagnostics: list });
    }
    if (haveOthersChanged) this.onOthersChanged();
  }

  #files(documents: () => Iterable<string>, others: readonly string[]): Files {
    const folders = this.#folders.map(realPath);
    // An editor that names no workspace has opened single files, each of which brings its folder.
    const ofDocuments = (): string[] =>
      [...documents()].filter((path) => !path.startsWith(UNSAVED)).map(dirname);
    return diskFiles(folders.length > 0 ? () => folders : ofDocuments, others);
  }

  async #createWorkspace(project: Project): Promise<Workspace> {
    const cells = this.#settings.cells ?? project.cells ?? 64;
    const bases = this.#folders.length > 0 ? this.#folders : ["."];
    const located = (path: string): string[] => [
      ...new Set(bases.map((base) => realPath(resolve(base, path)))),
    ];
    const ofEnvironment = (process.env.WEFT_PATH ?? "").split(delimiter).filter(Boolean);
    const ofUser = [...this.#settings.includePath, ...ofEnvironment].flatMap(located);
    const includePath = [...this.#settings.includePath, ...project.includePath, ...ofEnvironment].flatMap(
      located,
    );
    const home = realPath(this.launch.home);
    let workspace: Workspace | undefined;
    // A package.json may be a stranger's, so its include path makes nothing readable beyond its own folder.
    const ofProject = project.folder === undefined ? [] : [realPath(project.folder)];
    const files = this.#files(
      () => workspace?.documents.keys() ?? [],
      [...ofUser, ...ofProject, `${home}/forth`, `${home}/kernel`],
    );
    const entries = [...this.#settings.entries, ...project.entries].flatMap((entry) => {
      const paths = located(entry).filter((path) => existsSync(path));
      if (paths.length === 0) this.#complain(`weft: the entry file ${entry} is not there`);
      return paths;
    });
    const installation = { cells, home, image: new Uint8Array(this.launch.systemImage(cells)) };
    const texts = [...this.#documents];
    workspace = await Workspace.create({ installation, files, entries, includePath });
    for (const [path, { text }] of texts) workspace.setText(path, text);
    return workspace;
  }
}
