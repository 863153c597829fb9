// Decides when the verdict on a definition is final, and then shows and collects its reports.
//
// Most reports are shown as the definition ends. But a defect has to wait until the whole program has been seen if
// the width of a name might put it right. The reports after it wait too, so that they come in order.

import type { Checker } from "./checker.ts";
import { suspectNames } from "./comments/widths.ts";
import { nameOf } from "./dictionary.ts";
import {
  type CheckedDefinition,
  type CheckReport,
  type CheckResult,
  locate,
  reportOf,
  type Source,
} from "./report.ts";

/** A check of everything that is compiled until it ends: `--check`, or a call of the API. */
export interface Run extends CheckResult {
  readonly types: boolean;
  /** Takes the text of each report. */
  readonly show: (text: string) => void;
  /** Whether someone is typing the program, so that no report can wait for the rest of it. */
  isInteractive?: boolean;
}

interface Result {
  readonly definition: CheckedDefinition;
  readonly reports: readonly CheckReport[];
}

interface Pending {
  readonly source: Source;
  /** Absent while the verdict may still change. */
  final?: Result;
  isShown?: boolean;
}

export class Results {
  private readonly pending: Pending[] = [];
  private isWaiting = false;

  /** `warn` takes the reports that are made outside a run, after `checking on`. */
  constructor(
    private readonly checker: Checker,
    private readonly warn: (text: string) => void,
  ) {}

  /** Takes a definition that has ended. */
  add(source: Source, run: Run | undefined): void {
    const { checker } = this;
    const item = { source };
    this.pending.push(item);
    this.isWaiting ||= source.words.some((word) => suspectNames(word, checker.judge(word)).length > 0);
    if (!run || run.isInteractive) this.flush(run);
    else if (!this.isWaiting && source.words.some((word) => checker.judge(word).defect)) this.show(item, run);
  }

  /** The code from `address` up is about to go, so the verdicts on it cannot wait. */
  beforeForgetting(address: number, run: Run | undefined): void {
    const doomed = this.pending.filter(({ source, final }) => !final && source.words[0].xt >= address);
    if (doomed.length > 0) this.learnFromProgram();
    for (const item of doomed) this.finalise(item, run);
  }

  /** Shows every report that is waiting, and adds the definitions so far to the results of the run. */
  flush(run: Run | undefined): void {
    this.learnFromProgram();
    this.isWaiting = false;
    for (const item of this.pending.splice(0)) {
      const { definition, reports } = this.show(item, run);
      run?.definitions.push(definition);
      run?.reports.push(...reports);
    }
  }

  private learnFromProgram(): void {
    if (!this.isWaiting) return;
    const open = this.pending.flatMap(({ source, final }) => (final ? [] : source));
    this.checker.learnWidths(open.flatMap((source) => source.words));
    for (const file of new Set(open.map((source) => source.file)))
      this.checker.excuseConventions(open.flatMap((source) => (source.file === file ? source.words : [])));
  }

  private show(item: Pending, run: Run | undefined): Result {
    const result = this.finalise(item, run);
    for (const { text } of item.isShown ? [] : result.reports) (run?.show ?? this.warn)(text);
    item.isShown = true;
    return result;
  }

  private finalise(item: Pending, run: Run | undefined): Result {
    item.final ??= this.resultOf(item.source, run ? "error" : "warning");
    return item.final;
  }

  private resultOf(source: Source, label: string): Result {
    const reports = source.words.flatMap((word) => {
      const judgement = this.checker.judge(word);
      return judgement.defect ? reportOf(source, word, judgement, judgement.defect, label) : [];
    });
    const [main] = source.words;
    const { verdict, reason } =
      reports.length > 0 ? { verdict: "faulty" as const } : this.checker.judge(main);
    const location = locate(source, source.names.get(main));
    return { reports, definition: { word: nameOf(main), location, verdict, ...(reason && { reason }) } };
  }
}
