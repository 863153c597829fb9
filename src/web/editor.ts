// The editor pane. Each program in its menu has a text of its own, which is kept between visits.

import { element, keep, recall } from "./dom.ts";

export interface Program {
  /** The name by which Forth includes it. */
  readonly file: string;
  readonly title: string;
  readonly text: string;
}

export class Editor {
  readonly #area = element<HTMLTextAreaElement>("editor");
  readonly #menu = element<HTMLSelectElement>("programs");
  readonly #revert = element<HTMLButtonElement>("revert");
  readonly #numbers = element("line-numbers");
  readonly #texts = new Map<string, string>();

  /** `save` is given each program's text, at the start and whenever it changes. */
  constructor(
    readonly programs: readonly Program[],
    readonly save: (file: string, text: string) => void,
  ) {
    for (const { file, title, text } of programs) {
      this.#menu.add(new Option(title, file));
      this.#texts.set(file, recall(`text:${file}`) ?? text);
    }
    for (const [file, text] of this.#texts) save(file, text);
    const last = recall("program");
    this.#open(last !== undefined && this.#texts.has(last) ? last : programs[0].file);
    this.#menu.addEventListener("change", () => this.#open(this.file));
    this.#area.addEventListener("input", () => this.#edited());
    this.#area.addEventListener("scroll", () => this.#numbers.scrollTo(0, this.#area.scrollTop));
    this.#revert.addEventListener("click", () => this.#revertText());
  }

  get file(): string {
    return this.#menu.value;
  }

  get #original(): string {
    return this.programs[this.#menu.selectedIndex].text;
  }

  /** Puts the cursor at the start of a line, from 1. Returns false if the editor has no such file. */
  goTo(file: string, line: number): boolean {
    if (!this.#texts.has(file)) return false;
    this.#open(file);
    const before = this.#area.value.split("\n").slice(0, line - 1);
    const start = before.reduce((sum, text) => sum + text.length + 1, 0);
    this.#area.setSelectionRange(start, start);
    this.#area.focus();
    const lineHeight = Number.parseFloat(getComputedStyle(this.#area).lineHeight);
    this.#area.scrollTo(0, line * lineHeight - this.#area.clientHeight / 2);
    return true;
  }

  #open(file: string): void {
    this.#menu.value = file;
    this.#area.value = this.#texts.get(file) ?? "";
    this.#area.scrollTo(0, 0);
    keep("program", file);
    this.#refresh();
  }

  #edited(): void {
    const text = this.#area.value;
    this.#texts.set(this.file, text);
    this.save(this.file, text);
    const isKept = keep(`text:${this.file}`, text === this.#original ? undefined : text);
    element("notice").textContent = isKept ? "" : "This browser will not keep your text.";
    this.#refresh();
  }

  #revertText(): void {
    if (!confirm(`Discard your changes to ${this.file}?`)) return;
    this.#area.value = this.#original;
    this.#edited();
  }

  #refresh(): void {
    const lines = this.#area.value.split("\n");
    this.#numbers.textContent = lines.map((_, index) => index + 1).join("\n");
    this.#revert.disabled = this.#area.value === this.#original;
  }
}
