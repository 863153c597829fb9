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
  readonly canvasWords: string;
  readonly canvasStandIns: string;
  /** Weft's own Forth source. */
  readonly sources: Readonly<Record<string, string>>;
};
