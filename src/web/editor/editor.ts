// The editor pane: CodeMirror, and the menu of the programs that it can show.

import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { element, keep, onKeptByOtherTab, recallForTab } from "../dom.ts";
import { showLastingProblem, showNotice } from "../notice.ts";
import { type Program, Programs } from "../programs.ts";
import type { Analyst } from "./analyst.ts";
import { editing } from "./editing.ts";
import { formatText } from "./formatting.ts";
import { indenting } from "./indenting.ts";
import { outlining } from "./outlining.ts";
import { tooltips } from "./tooltips.ts";

const NOT_TRUSTED =
  "This program came in a link. Nothing of it runs until you edit, run, format or download it, so it is not yet coloured or checked.";
const CHANGED_LINK =
  "You have opened this link before, and changed its program. Revert brings back the link's own text.";
const notKept = (files: string[]): string =>
  `This browser will not keep your text: its storage is full, or turned off. A reload loses your changes to ${files.join(", ")}.`;

/** Holds all that makes use of the analysis, and is empty for a program that is not trusted. */
const analysis = new Compartment();

export class Editor {
  readonly #programs = new Programs();
  readonly #view = new EditorView({ parent: element("editor") });
  readonly #menu = element<HTMLSelectElement>("programs");
  readonly #revert = element<HTMLButtonElement>("revert");
  /** The cursor and the undo history of the programs that are not shown. */
  readonly #states = new Map<Program, EditorState>();
  #shown: Program;

  /** `save` is given each program's text, at the start and whenever it changes. */
  constructor(
    private readonly analyst: Analyst,
    private readonly save: (file: string, text: string) => void,
  ) {
    const { all } = this.#programs;
    for (const program of all) this.#publish(program);
    this.#shown = this.#programs.find(recallForTab("program")) ?? all[0];
    this.#show(this.#shown);
    this.#menu.addEventListener("change", () => this.#open(this.#programs.find(this.#menu.value) ?? all[0]));
    this.#revert.addEventListener("click", () => (this.#isRemovable ? this.#remove() : this.#revertText()));
    element("format").addEventListener("click", () => this.#format());
    onKeptByOtherTab((key) => this.#catchUp(key));
  }

  get file(): string {
    return this.#shown.file;
  }

  get text(): string {
    return this.#shown.text;
  }

  get unkeptFiles(): string[] {
    return [...this.#programs.unkept].map(({ file }) => file);
  }

  /** Puts the cursor at the start of a line, from 1. Returns false if the editor has no such file. */
  goTo(file: string, line: number): boolean {
    const program = this.#programs.find(file);
    if (!program) return false;
    this.#open(program);
    const { doc } = this.#view.state;
    const { from } = doc.line(Math.max(1, Math.min(line, doc.lines)));
    this.#view.dispatch({
      selection: { anchor: from },
      effects: EditorView.scrollIntoView(from, { y: "center" }),
    });
    this.#view.focus();
    return true;
  }

  /** Shows a program that has come in a link. Returns false if the browser will not keep it. */
  openLinked(text: string): boolean {
    const { program, isKept } = this.#programs.addLinked(text);
    // Those that other tabs have added are now in the menu too.
    for (const each of this.#programs.all) if (each.isLinked) this.#publish(each);
    this.#open(program);
    if (program.text !== text) showNotice(CHANGED_LINK);
    return isKept;
  }

  /** The user has edited the program that is shown, or asked for something that loads it. */
  trust(): void {
    const program = this.#shown;
    if (program.isTrusted) return;
    this.#programs.trust(program);
    this.#publish(program);
    this.#view.dispatch({ effects: analysis.reconfigure(this.#analysisOf(program)) });
    showNotice();
  }

  get #isRemovable(): boolean {
    return this.#shown.isLinked && this.#shown.text === this.#shown.original;
  }

  #publish({ file, text, isTrusted }: Program): void {
    this.save(file, text);
    if (isTrusted) this.analyst.setText(file, text);
  }

  #analysisOf({ file, isTrusted }: Program): Extension {
    return isTrusted ? [outlining(this.analyst, file), tooltips(this.analyst, file)] : [];
  }

  #newState(program: Program): EditorState {
    const onEdit = EditorView.updateListener.of(({ docChanged }) => docChanged && this.#edited());
    const formatKey = keymap.of([{ key: "Shift-Alt-f", run: () => this.#format() }]);
    const extensions = [indenting, editing, formatKey, analysis.of(this.#analysisOf(program)), onEdit];
    return EditorState.create({ doc: program.text, extensions });
  }

  #format(): true {
    this.trust();
    formatText(this.#view, this.analyst, this.file);
    return true;
  }

  #open(program: Program): void {
    this.#states.set(this.#shown, this.#view.state);
    this.#show(program);
    keep("program", program.file);
    keep("program", program.file, "sessionStorage");
  }

  #show(program: Program): void {
    this.#shown = program;
    this.#view.setState(this.#states.get(program) ?? this.#newState(program));
    this.#states.delete(program);
    this.#view.dispatch({
      effects: EditorView.scrollIntoView(this.#view.state.selection.main.head, { y: "center" }),
    });
    this.#menu.replaceChildren(...this.#programs.all.map(({ title, file }) => new Option(title, file)));
    this.#menu.value = program.file;
    showNotice(program.isTrusted ? "" : NOT_TRUSTED);
    this.#labelRevert();
  }

  #edited(): void {
    this.#programs.setText(this.#shown, this.#view.state.doc.toString());
    this.trust();
    this.#publish(this.#shown);
    showNotice();
    showLastingProblem(this.unkeptFiles.length > 0 ? notKept(this.unkeptFiles) : "");
    this.#labelRevert();
  }

  /** Without this, an edit here would undo all that has been written in the other tab. */
  #catchUp(key: string): void {
    const program = this.#programs.catchUp(key);
    if (!program) return;
    this.#publish(program);
    this.#states.delete(program);
    if (program === this.#shown) this.#show(program);
  }

  #revertText(): void {
    if (!confirm(`Discard your changes to ${this.file}?`)) return;
    this.#view.dispatch({
      changes: { from: 0, to: this.#view.state.doc.length, insert: this.#shown.original },
    });
    this.#view.focus();
  }

  #remove(): void {
    if (!confirm(`Remove ${this.file} from the menu?`)) return;
    this.#programs.remove(this.#shown);
    this.analyst.setText(this.file, undefined);
    this.#open(this.#programs.all[0]);
  }

  #labelRevert(): void {
    const { text, original, isLinked } = this.#shown;
    this.#revert.textContent = this.#isRemovable ? "Remove" : "Revert";
    this.#revert.title = this.#isRemovable ? "Take this program out of the menu" : "Discard your changes";
    this.#revert.disabled = text === original && !isLinked;
  }
}
