// What the server keeps for its one client, and the order in which it makes changes, answers and sends diagnostics.

import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type FileEvent,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
} from "vscode-languageserver/node.js";
import { diagnosticsIn, type View, type Workspace } from "./analysis/index.ts";
import { realPath } from "./disk.ts";
import { type Document, Documents } from "./documents.ts";
import { createWorkspace, type Launch, planFor } from "./projects.ts";
import { diagnosticOf } from "./protocol.ts";
import { readSettings, type Settings } from "./settings.ts";
import { Watcher } from "./watching.ts";

/** The workspace and the documents as they were when a request came. */
export interface Moment {
  readonly workspace: Workspace;
  /** Aborted when the client cancels the request. */
  readonly signal: AbortSignal;
  uriOf(path: string): string;
  /** Null for a file that is not open. */
  versionOf(path: string): number | null;
}

/** What the client has been shown of an open document. */
interface Shown {
  /** The round in which its text came, and the one that `view` is from. */
  readonly typedIn: number;
  viewedIn?: number;
  view?: View;
  /** The diagnostics that the client has for this text, as JSON. */
  sent?: string;
}

interface Analysis {
  /** As JSON. */
  readonly plan: string;
  /** The document that it is for, if that has a twin. */
  readonly twin?: string;
  readonly workspace: Promise<Workspace>;
}

/** How long typing must pause before the program is loaded again. The next change cuts a load short. */
const PAUSE_MS = 5;

const ignore = (): void => {};

export class Session {
  readonly documents = new Documents();
  /** By URI. */
  readonly #shown = new Map<string, Shown>();
  readonly #watcher: Watcher;
  readonly #defaults: Settings;
  /** The settings that the client has sent, and the same with those that it has given when it was asked. */
  #pushed: Settings;
  #settings: Settings;
  /** How many reasons there are to send no diagnostics: open questions for the settings, and the shutdown. */
  #holds = 0;
  /** Each project is analysed apart, since it has settings of its own. So is each text of a file that is open twice. */
  readonly #analyses = new Map<string, Analysis>();
  /** What the user has been told. */
  readonly #complaints = new Set<string>();
  /** Settles when all the requests that have come are answered, and all the changes made. */
  #queue: Promise<unknown> = Promise.resolve();
  #timer?: NodeJS.Timeout;
  /** How often diagnostics have been called for. */
  #round = 0;
  /** Whether the client may hold hints or tokens that have changed while their text has not. */
  #needsRefresh = false;

  constructor(
    private readonly connection: Connection,
    private readonly launch: Launch,
    private readonly client: ClientCapabilities,
  ) {
    this.#watcher = new Watcher(connection, client, realPath(launch.home), () => this.documents.folders());
    this.#defaults = { cells: launch.cells, entries: [], includePath: [] };
    this.#pushed = this.#defaults;
    this.#settings = this.#defaults;
  }

  /** To be called once the client may be asked for things. */
  begin(): void {
    this.#watcher.watchWorkspace();
    this.pullSettings();
  }

  /** No more diagnostics are sent. */
  end(): void {
    this.#holds++;
    this.#schedule();
  }

  /**
   * Answers a request from the texts as they are now: later changes reach the workspace only when it has been
   * answered, or when the client has cancelled it. With no `uri`, it is about the document that was changed last.
   */
  answer<T>(
    uri: string | undefined,
    token: CancellationToken,
    compute: (moment: Moment) => Promise<T>,
  ): Promise<T> {
    const documents = this.documents.byPath(uri);
    const uriOf = (path: string): string => this.documents.uriOf(path, documents);
    const versionOf = (path: string): number | null => documents.get(path)?.version ?? null;
    const controller = new AbortController();
    const { signal } = controller;
    const cancelled = new Promise<never>((_, fail) => {
      const cancel = (): void => {
        controller.abort(new ResponseError(LSPErrorCodes.RequestCancelled, "cancelled"));
        fail(signal.reason);
      };
      if (token.isCancellationRequested) cancel();
      else token.onCancellationRequested(cancel);
    });
    const answered = this.#inTurn(this.#workspaceOf(uri ?? this.documents.all()[0]?.uri), (workspace) =>
      signal.aborted
        ? cancelled
        : Promise.race([cancelled, compute({ workspace, signal, uriOf, versionOf })]),
    );
    return Promise.race([cancelled, answered]);
  }

  /** The last that is known of an open document, without waiting. It may be of an earlier text. */
  lastViewOf(uri: string): { view: View; isOutdated: boolean } | undefined {
    const { view, viewedIn } = this.#shown.get(uri) ?? {};
    return view && { view, isOutdated: viewedIn !== this.#round };
  }

  changeFolders(added: readonly string[], removed: readonly string[] = []): void {
    this.documents.changeFolders(added, removed);
    this.#startAfresh();
  }

  configure(given: unknown): void {
    this.#pushed = this.#read(given);
    this.#adopt(this.#pushed);
  }

  /** Asks the client for its settings, if it can be asked. What it leaves out stays as it has been sent. */
  async pullSettings(): Promise<void> {
    if (!this.client.workspace?.configuration) return;
    this.#holds++;
    this.#adopt(this.#read(await this.connection.workspace.getConfiguration("weft").catch(ignore)));
    this.#holds--;
    this.#schedule();
  }

  setText(uri: string, text: string, version: number): void {
    this.documents.set(uri, text, version);
    this.#passOn(this.documents.pathOf(uri));
    // Without the checker, the instance's memory is not kept either.
    const last = this.#shown.get(uri)?.view;
    const view = last && { ...last, program: { ...last.program, inspector: undefined } };
    this.#shown.set(uri, { typedIn: this.#round, view });
  }

  close(uri: string): void {
    const path = this.documents.pathOf(uri);
    this.documents.close(uri);
    this.#shown.delete(uri);
    for (const [key, { twin }] of this.#analyses)
      if (twin && !this.documents.hasTwin(twin)) this.#analyses.delete(key);
    this.connection.sendDiagnostics({ uri, diagnostics: [] });
    this.#passOn(path);
  }

  noteChanges(changes: readonly FileEvent[]): void {
    if (changes.some((change) => this.#watcher.matters(change))) this.refresh();
  }

  refresh(): void {
    for (const { workspace } of this.#analyses.values()) this.#inTurn(workspace, (ready) => ready.refresh());
    this.#schedule();
  }

  readonly #complain = (message: string): void => {
    if (this.#complaints.has(message)) return;
    this.#complaints.add(message);
    this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  };

  #read(given: unknown): Settings {
    return readSettings(given, this.#pushed, this.#defaults, this.#complain);
  }

  #adopt(settings: Settings): void {
    if (JSON.stringify(settings) === JSON.stringify(this.#settings)) return;
    this.#settings = settings;
    this.#startAfresh();
  }

  #startAfresh(): void {
    this.#analyses.clear();
    this.#schedule();
  }

  /** The workspace of a document's project, with the settings as they are now. */
  #workspaceOf(uri: string | undefined): Promise<Workspace> {
    const { documents } = this;
    const plan = planFor(uri && documents.pathOf(uri), documents.folders(), this.#settings, this.#complain);
    const twin = uri && documents.hasTwin(uri) ? uri : undefined;
    const key = JSON.stringify([plan.projectFolder, twin]);
    const known = this.#analyses.get(key);
    if (known?.plan === JSON.stringify(plan)) return known.workspace;
    const texts = documents.byPath(twin);
    const workspace = createWorkspace(plan, this.launch, this.#watcher).then((created) => {
      for (const [path, { text }] of texts) created.setText(path, text);
      return created;
    });
    this.#analyses.set(key, { plan: JSON.stringify(plan), twin, workspace });
    return workspace;
  }

  /** Runs `action` after all that was asked for before. If a workspace could not be made, the diagnostics say so. */
  #inTurn<T>(workspace: Promise<Workspace>, action: (workspace: Workspace) => T | Promise<T>): Promise<T> {
    const done = Promise.all([workspace, this.#queue]).then(([ready]) => action(ready));
    this.#queue = done.catch(ignore);
    return done;
  }

  /** Gives each workspace the text that a path now has for it. */
  #passOn(path: string): void {
    for (const { twin, workspace } of this.#analyses.values()) {
      const text = this.documents.byPath(twin).get(path)?.text;
      this.#inTurn(workspace, (ready) => ready.setText(path, text));
    }
    this.#schedule();
  }

  #schedule(): void {
    const round = ++this.#round;
    clearTimeout(this.#timer);
    if (this.#holds > 0) return;
    this.#timer = setTimeout(
      () => this.#publish(round).catch((error) => this.#complain(`weft: ${error}`)),
      PAUSE_MS,
    );
  }

  async #publish(round: number): Promise<void> {
    for (const document of this.documents.all()) {
      // No change waits for diagnostics: it cuts their load short, and they are dropped.
      const workspace = await this.#inTurn(this.#workspaceOf(document.uri), (current) => current);
      if (round !== this.#round) return;
      const view = await workspace.view(document.path);
      if (round !== this.#round) return;
      this.#show(document, view);
    }
    if (!this.#needsRefresh) return;
    this.#needsRefresh = false;
    const { semanticTokens, inlayHint } = this.client.workspace ?? {};
    const { languages } = this.connection;
    if (semanticTokens?.refreshSupport) Promise.resolve(languages.semanticTokens.refresh()).catch(ignore);
    if (inlayHint?.refreshSupport) languages.inlayHint.refresh().catch(ignore);
  }

  #show({ uri, version }: Document, view: View | undefined): void {
    const shown = this.#shown.get(uri) as Shown;
    // The client asks anew by itself only for the document that has been typed in.
    this.#needsRefresh ||= shown.typedIn !== this.#round && shown.view?.program !== view?.program;
    shown.view = view;
    shown.viewedIn = this.#round;
    const documents = this.documents.byPath(uri);
    const uriOf = (path: string): string => this.documents.uriOf(path, documents);
    const diagnostics = diagnosticsIn(view).map((each) => diagnosticOf(each, uriOf, this.client));
    const json = JSON.stringify(diagnostics);
    if (json !== shown.sent) this.connection.sendDiagnostics({ uri, version, diagnostics });
    shown.sent = json;
  }
}
