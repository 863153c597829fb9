// Gathers each definition as Forth hands it over, and has it judged when it ends.

import { bodyOf, isColon, opOf } from "../analysis/flow.ts";
import { NoteKind, WordFlag } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { Op } from "../vm/primitives.ts";
import { Checker } from "./checker.ts";
import type { Comment } from "./comments/comment.ts";
import { counted, isAboutReturns } from "./defects.ts";
import { Dictionary, hasFlag, type Place } from "./dictionary.ts";
import { describeEffect } from "./notation.ts";
import { call } from "./paths/summary.ts";
import { anyValue, returnDepth, startPath } from "./paths/values.ts";
import { describeJudgement, type Source } from "./report.ts";
import { Results, type Run } from "./results.ts";

export class Inspector {
  run?: Run;
  readonly dictionary: Dictionary;
  readonly checker: Checker;
  /** The lines, `\` comments and declarations of locals of the definition that is being compiled. */
  private lines = new Map<number, Uint8Array>();
  private remarks: [address: number, comment: Comment][] = [];
  private source?: Source;
  /** A definition whose report waits until it is known whether IMMEDIATE follows. */
  private held?: Source;
  private readonly results: Results;

  constructor(m: Machine, warn: (text: string) => void) {
    this.dictionary = new Dictionary(m);
    this.checker = new Checker(this.dictionary);
    this.results = new Results(this.checker, warn);
  }

  beginDefinition(): void {
    this.releaseHeld();
    this.lines = new Map();
    this.remarks = [];
  }

  addLine(line: number, bytes: Uint8Array): void {
    this.lines.set(line, bytes);
  }

  /** Takes a `\` comment or a declaration of locals that stands before the code at `address`. */
  addRemark(address: number, comment: Comment): void {
    this.remarks.push([address, comment]);
  }

  beginNotes(file: string): void {
    this.source = { file, words: [], names: new Map(), code: [], lines: this.lines };
  }

  addPlace(kind: NoteKind, address: number, place: Place): void {
    const word = kind === NoteKind.Definition ? this.dictionary.words.get(address) : undefined;
    if (kind === NoteKind.Place) this.source?.code.push({ address, ...place });
    if (!word?.calls.length) return;
    // The newest part comes first.
    this.source?.words.unshift(word);
    this.source?.names.set(word, place);
  }

  /**
   * Judges the definition whose headers have come. Returns whether the places of its calls and its inner
   * comments are needed, which they are for a report and for checking types.
   */
  needsNotes(): boolean {
    const { source, dictionary, checker } = this;
    if (!source) return false;
    for (const [address, comment] of this.remarks) {
      const word = source.words.find(({ xt }) => bodyOf(this.dictionary.m, xt) === address);
      if (word) dictionary.addComment(word, address, comment);
    }
    checker.hasTypes = this.run?.types ?? false;
    return checker.hasTypes || source.words.some((word) => checker.judge(word).defect);
  }

  endDefinition(): void {
    const { source } = this;
    this.source = undefined;
    if (!source?.words.length) return;
    const [main] = source.words;
    const mayBecomeImmediate = main.name !== "" && !hasFlag(main, WordFlag.System);
    if (mayBecomeImmediate && this.checker.dependsOnImmediacy(main)) this.held = source;
    else this.results.add(source, this.run);
  }

  /** Makes every report that is waiting, and adds the definitions so far to the results of the run. */
  settle(): void {
    this.releaseHeld();
    this.results.flush(this.run);
  }

  private releaseHeld(): void {
    const { held } = this;
    if (!held) return;
    this.held = undefined;
    this.checker.forget(held.words[0].xt);
    this.results.add(held, this.run);
  }

  forget(address: number): void {
    this.releaseHeld();
    this.results.beforeForgetting(address, this.run);
    this.checker.forget(address);
    this.dictionary.forget(address);
  }

  /** Forgets everything that Forth has told it. */
  clear(): void {
    this.settle();
    this.forget(0);
    this.beginDefinition();
    this.source = undefined;
  }

  /** The text that `effect` prints for a word. */
  describe(xt: number): string {
    const { m, words } = this.dictionary;
    const word = words.get(xt);
    const op = opOf(m, xt);
    if (word && isColon(op)) return describeJudgement(word, this.checker.judge(word));
    const path = startPath();
    if (op === Op.Dodoes) path.data.push(anyValue());
    const [summary] = this.checker.effectsOf(xt);
    return describeEffect({ exits: op === Op.Dodoes ? call(path, summary) : summary.exits });
  }

  /** What is wrong with the way that the word uses the return stack; empty if nothing is known to be. */
  describeReturns(xt: number): string {
    const word = this.dictionary.words.get(xt);
    if (!word || !isColon(opOf(this.dictionary.m, xt))) return "";
    const { defect, found } = this.checker.judge(word);
    if (defect && isAboutReturns(defect)) return defect.describe("it");
    // The checker takes a word that ends with `>r` to call an address on purpose.
    const left = Math.max(0, ...found.exits.map((path) => (path.returnDepthUnknown ? 0 : returnDepth(path))));
    return left > 0 ? `it leaves ${counted(left)} on the return stack` : "";
  }
}
