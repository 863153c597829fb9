// The programs in the editor's menu: the examples, the user's own, and those that have come in links. What differs from
// a first visit is kept in the browser's storage, which all tabs of the page share.

import { content } from "./content.js";
import { keep, keptKeys, recall } from "./dom.ts";

export interface Program {
  /** The name by which Forth includes it. */
  readonly file: string;
  readonly title: string;
  /** Its text before any edit. */
  readonly original: string;
  readonly isLinked: boolean;
  text: string;
  /** False for one that has come in a link, until the user edits or runs it. Till then it is not even analysed. */
  isTrusted: boolean;
}

const LINK_KEY = /^original:link(\d+)\.fs$/;

function recalled(file: string, title: string, original: string, isLinked: boolean): Program {
  const isTrusted = !isLinked || recall(`trusted:${file}`) !== undefined;
  return { file, title, original, isLinked, text: recall(`text:${file}`) ?? original, isTrusted };
}

const linked = (file: string, original: string): Program =>
  recalled(file, `${file}, from a link`, original, true);

export class Programs {
  readonly #byFile = new Map<string, Program>();
  /** The number in the name of the newest linked program. No name is used twice, since another tab may still have it. */
  #lastLink = 0;
  /** Those whose texts the browser has refused to keep. */
  readonly unkept = new Set<Program>();

  constructor() {
    for (const { file, title, text } of content.examples) this.#add(recalled(file, title, text, false));
    this.#recallLinked();
  }

  get all(): Program[] {
    return [...this.#byFile.values()];
  }

  find(file: string | undefined): Program | undefined {
    return file === undefined ? undefined : this.#byFile.get(file);
  }

  /** Each linked text gets a file of its own, so that none takes the place of what the user has written. */
  addLinked(text: string): { program: Program; isKept: boolean } {
    this.#recallLinked();
    const known = this.all.find(({ isLinked, original }) => isLinked && original === text);
    const program = known ?? this.#add(linked(`link${++this.#lastLink}.fs`, text));
    return {
      program,
      isKept: keep("last-link", `${this.#lastLink}`) && keep(`original:${program.file}`, text),
    };
  }

  remove(program: Program): void {
    const { file } = program;
    this.unkept.delete(program);
    this.#byFile.delete(file);
    for (const kind of ["original", "text", "trusted"]) keep(`${kind}:${file}`, undefined);
  }

  /** There may now be room for the texts that were refused before, too. */
  setText(program: Program, text: string): void {
    program.text = text;
    this.unkept.add(program);
    for (const each of this.unkept) if (this.#keepText(each)) this.unkept.delete(each);
  }

  trust(program: Program): void {
    program.isTrusted = true;
    keep(`trusted:${program.file}`, "yes");
  }

  /** Takes over what another tab has stored under `key`. Gives the program whose text that is, if any. */
  catchUp(key: string): Program | undefined {
    const program = this.all.find(({ file }) => key === `text:${file}`);
    // A text that could not be kept is nowhere else.
    if (!program || this.unkept.has(program)) return undefined;
    program.text = recall(key) ?? program.original;
    return program;
  }

  #keepText({ file, text, original, isLinked }: Program): boolean {
    // Another tab may have removed the program.
    if (isLinked && !keep(`original:${file}`, original)) return false;
    return keep(`text:${file}`, text === original ? undefined : text);
  }

  #recallLinked(): void {
    const numbers = keptKeys()
      .flatMap((key) => LINK_KEY.exec(key)?.[1] ?? [])
      .map(Number);
    this.#lastLink = Math.max(this.#lastLink, Number(recall("last-link")) || 0, ...numbers);
    for (const file of numbers.sort((a, b) => a - b).map((number) => `link${number}.fs`))
      if (!this.find(file)) this.#add(linked(file, recall(`original:${file}`) ?? ""));
  }

  #add(program: Program): Program {
    this.#byFile.set(program.file, program);
    return program;
  }
}
