// Files and places, as Forth knows them and as the editor does.

import { readFileSync, statSync } from "node:fs";
import { basename, isAbsolute, normalize } from "node:path";
import type { DebugProtocol } from "@vscode/debugprotocol";
import type { FileSystem } from "../index.ts";

type Place = Pick<DebugProtocol.StackFrame, "source" | "line" | "column">;

/** Undefined for what is no file that can be read. Reading a pipe would take the program's input. */
function linesOf(path: string): string[] | undefined {
  try {
    const isFile = isAbsolute(path) && statSync(path).isFile();
    return isFile
      ? readFileSync(path, "utf8")
          .replace(/^\ufeff/, "")
          .split(/\r\n?|\n/)
      : undefined;
  } catch {
    return undefined;
  }
}

export class Sources {
  /** What the editor calls the first line and the first column. */
  firstLine = 1;
  firstColumn = 1;
  /** The paths by which the editor has named files, by their full paths. They differ where there are links. */
  readonly #editorPaths = new Map<string, string>();

  constructor(private readonly files: FileSystem) {}

  /** The path that Forth has for a file of the editor's; undefined if there is no such file. */
  fullPath(path: string): string | undefined {
    try {
      const full = this.files.resolve(path);
      this.#editorPaths.set(full, path);
      return full;
    } catch {
      return undefined;
    }
  }

  lineCount(path: string): number {
    return linesOf(path)?.length ?? 0;
  }

  fromEditor(line: number): number {
    return line + 1 - this.firstLine;
  }

  toEditor(line: number): number {
    return line - 1 + this.firstLine;
  }

  /** Gives a function that reads each file only once. Forth's columns count bytes, and the editor's UTF-16 units. */
  locator(): (path: string, line: number, column: number) => Place {
    const read = new Map<string, string[] | undefined>();
    return (full, line, column) => {
      if (!read.has(full)) read.set(full, linesOf(full));
      const lines = read.get(full);
      if (!lines) return { line: 0, column: 0 };
      const before = Buffer.from(lines[line - 1] ?? "").toString("utf8", 0, column - 1);
      const path = this.#editorPaths.get(full) ?? normalize(full);
      return {
        source: { name: basename(path), path },
        line: this.toEditor(line),
        column: before.length + this.firstColumn,
      };
    };
  }
}
