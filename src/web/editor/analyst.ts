// The page's end of the worker that analyses programs.

import type { Text } from "@codemirror/state";
import type { Position } from "../../lsp/analysis/index.ts";
import type { Answer, Question, Services } from "./worker.ts";

type Arguments<Name extends keyof Services> =
  Parameters<Services[Name]> extends [unknown, ...infer Rest] ? Rest : never;
type Result<Name extends keyof Services> = Awaited<ReturnType<Services[Name]>>;

export class Analyst {
  readonly #worker: Worker;
  readonly #waiting = new Map<number, (result: unknown) => void>();
  #lastId = 0;

  constructor(address: string, complain: (cause: string) => void) {
    this.#worker = new Worker(address, { type: "module" });
    this.#worker.addEventListener("error", ({ message }) =>
      complain(message ?? `${address} cannot be loaded`),
    );
    this.#worker.addEventListener("message", ({ data: { id, result, failure } }: MessageEvent<Answer>) => {
      if (failure) complain(failure);
      this.#waiting.get(id)?.(result);
      this.#waiting.delete(id);
    });
  }

  /** The analysis can read, and so run, only the files that it has been given. With no text, it forgets one. */
  setText(file: string, text: string | undefined): void {
    this.ask("setText", file, text);
  }

  /** The answer is about the newest text, which may be newer than the question. Undefined after a failure. */
  ask<Name extends keyof Services>(
    service: Name,
    ...args: Arguments<Name>
  ): Promise<Result<Name> | undefined> {
    const id = ++this.#lastId;
    this.#worker.postMessage({ id, service, args } satisfies Question);
    return new Promise((answer) => this.#waiting.set(id, answer as (result: unknown) => void));
  }
}

/** A position beyond the end of a line or of the text stands for that end. */
export function offsetOf(doc: Text, { line, character }: Position): number {
  if (line >= doc.lines) return doc.length;
  const { from, to } = doc.line(line + 1);
  return Math.min(from + character, to);
}

export function positionOf(doc: Text, offset: number): Position {
  const { number, from } = doc.lineAt(offset);
  return { line: number - 1, character: offset - from };
}
