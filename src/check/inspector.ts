// Checks definitions as Forth hands them over, and collects or prints what comes of it.

import { bodyOf, isColon, opOf } from "../analysis/flow.ts";
import type { Machine } from "../vm/machine.ts";
import { Op } from "../vm/primitives.ts";
import { Checker } from "./checker.ts";
import type { Comment } from "./comment.ts";
import { Dictionary, declaredBy, isMarked, Mark, type Place } from "./dictionary.ts";
import { describeEffect } from "./notation.ts";
import { describeFault, type Source } from "./report.ts";
import { Results, type Run } from "./results.ts";
import { call } from "./summary.ts";
import { anyValue, startPath } from "./values.ts";

/** As in kernel/layout.fs. */
export enum Note {
  Place,
  Definition,
  Comment,
}

export class Inspector {
  run?: Run;
  readonly dictionary: Dictionary;
  private readonly checker: Checker;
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
    this.source = { file, entries: [], names: new Map(), code: [], lines: this.lines };
  }

  addPlace(kind: Note, address: number, place: Place): void {
    const entry = kind === Note.Definition ? this.dictionary.entries.get(address) : undefined;
    if (kind === Note.Place) this.source?.code.push({ address, ...place });
    if (!entry?.calls.length) return;
    // The newest part comes first.
    this.source?.entries.unshift(entry);
    this.source?.names.set(entry, place);
  }

  /** Takes the definition whose headers have come. True if the rest of its notes are needed. */
  needsNotes(): boolean {
    const { source, dictionary, checker } = this;
    if (!source) return false;
    for (const [address, comment] of this.remarks) {
      const entry = source.entries.find(({ xt }) => bodyOf(this.dictionary.m, xt) === address);
      if (entry) dictionary.addComment(entry, address, comment);
    }
    checker.hasTypes = this.run?.types ?? false;
    return checker.hasTypes || source.entries.some((entry) => checker.judge(entry).fault);
  }

  endDefinition(): void {
    const { source } = this;
    this.source = undefined;
    if (!source?.entries.length) return;
    const [main] = source.entries;
    const mayBecomeImmediate = main.name !== "" && !isMarked(main, Mark.System);
    if (mayBecomeImmediate && this.checker.hangsOnImmediacy(main)) this.held = source;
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
    this.checker.forget(held.entries[0].xt);
    this.results.add(held, this.run);
  }

  forget(address: number): void {
    this.releaseHeld();
    this.results.beforeForgetting(address, this.run);
    this.checker.forget(address);
    this.dictionary.forget(address);
  }

  /** Lets go of all that it has been told. */
  clear(): void {
    this.settle();
    this.forget(0);
    this.beginDefinition();
    this.source = undefined;
  }

  /** What `effect` prints. */
  describe(xt: number): string {
    const { m, entries } = this.dictionary;
    const entry = entries.get(xt);
    const op = opOf(m, xt);
    if (entry && isColon(op)) {
      const judgement = this.checker.judge(entry);
      const { verdict, reason, fault } = judgement;
      const remark = fault
        ? `faulty: ${describeFault(entry, fault, judgement)}`
        : reason
          ? `unchecked: ${reason}`
          : "";
      const declared = verdict === "verified" && !judgement.misleads ? undefined : declaredBy(entry)?.text;
      const remarks = [verdict === "trusted" ? verdict : remark, declared && `declared ${declared}`].filter(
        Boolean,
      );
      return describeEffect(judgement.found) + (remarks.length > 0 ? `  \\ ${remarks.join("; ")}` : "");
    }
    const path = startPath();
    if (op === Op.Dodoes) path.data.push(anyValue());
    const [summary] = this.checker.meaningsOf(xt);
    return describeEffect({ exits: op === Op.Dodoes ? call(path, summary) : summary.exits });
  }
}
