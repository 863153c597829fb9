// Runs the language server's analysis on a thread of its own, apart from the page and from the user's Forth.

import { type Formatting, type Indent, indents } from "../../format/index.ts";
import {
  diagnostics,
  hover,
  type Position,
  type TokenType,
  tokens,
  tokenType,
  Workspace,
} from "../../lsp/analysis/index.ts";
import { content } from "../content.js";

export interface Colour {
  readonly line: number;
  readonly start: number;
  readonly end: number;
  readonly type: TokenType;
  readonly isDefinition: boolean;
}

export interface Outline {
  readonly colours: readonly Colour[];
  /** By line. */
  readonly indents: readonly Indent[];
}

/** Each program is seen through this file, which first loads what the page's own Forth has. */
const ENTRY = "/<page>";

/** A bundle of its own, which is loaded at the first Format. */
const FORMATTER = new URL("formatter.js", location.href).href;

const pathOf = (file: string): string => `/${file}`;

const ready = Workspace.create({ installation: { sources: content.sources }, entries: [ENTRY] }).then(
  (workspace) => {
    workspace.setText("/canvas-stand-ins.fs", content.canvasStandIns);
    workspace.setText("/canvas.fs", content.pageWords["canvas.fs"]);
    return workspace;
  },
);

let entered: string | undefined;

/** Makes `file` the program, and gives its path. */
function enter(workspace: Workspace, file: string): string {
  if (file !== entered)
    workspace.setText(ENTRY, `include canvas-stand-ins.fs\ninclude canvas.fs\ninclude ${file}`);
  entered = file;
  return pathOf(file);
}

const services = {
  setText: (workspace: Workspace, file: string, text: string | undefined) =>
    workspace.setText(pathOf(file), text),
  diagnostics: (workspace: Workspace, file: string) => diagnostics(workspace, enter(workspace, file)),
  hover: (workspace: Workspace, file: string, position: Position) =>
    hover(workspace, enter(workspace, file), position),
  async outline(workspace: Workspace, file: string): Promise<Outline> {
    const path = enter(workspace, file);
    const found = await tokens(workspace, path);
    const colours = found.map((token) => {
      const { line, start, end, isDefinition } = token;
      return { line, start, end, type: tokenType(token), isDefinition };
    });
    return { colours, indents: await indents(workspace, path) };
  },
  async format(workspace: Workspace, file: string): Promise<Formatting | { failure: string }> {
    try {
      const { format }: typeof import("../../format/index.ts") = await import(FORMATTER);
      return await format(workspace, enter(workspace, file));
    } catch (error) {
      return { failure: (error as Error).message };
    }
  },
};

export type Services = typeof services;

export interface Question {
  readonly id: number;
  readonly service: keyof Services;
  readonly args: readonly unknown[];
}

export interface Answer {
  readonly id: number;
  readonly result?: unknown;
  readonly failure?: string;
}

addEventListener("message", async ({ data: { id, service, args } }: MessageEvent<Question>) => {
  try {
    const result = await Reflect.apply(services[service], undefined, [await ready, ...args]);
    postMessage({ id, result } satisfies Answer);
  } catch (error) {
    postMessage({ id, failure: `${error}` } satisfies Answer);
  }
});
