// What the build gathers for the page. It is a module of its own, so that the page and its worker load it only once.

export interface Example {
  /** The name by which Forth includes it. */
  readonly file: string;
  readonly title: string;
  readonly text: string;
}

export declare const content: {
  readonly version: string;
  readonly examples: readonly Example[];
  /** The Forth that the page loads first, by the names of its files. */
  readonly pageWords: Readonly<Record<"canvas.fs" | "runs.fs", string>>;
  readonly canvasStandIns: string;
  /** Weft's own Forth source. */
  readonly sources: Readonly<Record<string, string>>;
};
