// Loads a program in an instance of its own, and gives what that has shown.

import { basename } from "node:path";
import { beginCheck } from "../../api/check.ts";
import { toTransient } from "../../api/data.ts";
import type { Inspector } from "../../check/inspector.ts";
import type { CheckReport } from "../../check/report.ts";
import { nextTurn } from "../../jobs/drivers.ts";
import type { ForthError } from "../../jobs/forth-error.ts";
import { enqueue } from "../../jobs/state-machine.ts";
import { addServices } from "../../vm/service.ts";
import { Throw } from "../../vm/throw-codes.ts";
import { addDiagnostic, type Definition, type Diagnostic, errorsIn, type FileFacts } from "./facts.ts";
import { TOTAL_SECONDS } from "./limits.ts";
import { type Name, placeKey } from "./names.ts";
import { Recorder, type WantsAdvice } from "./recorder.ts";
import { type Files, Sandbox } from "./sandbox.ts";
import { LOAD, type System } from "./system.ts";
import { rangeOf, type SourceText, type Span } from "./text.ts";

export interface Program {
  readonly entry: string;
  readonly files: ReadonlyMap<string, FileFacts>;
  /** A change to any other file makes no difference to it. */
  readonly consulted: ReadonlySet<string>;
  /** About how many steps it has taken to load. */
  readonly steps: number;
  /** Why it was not loaded to its end, if it was not. */
  readonly whyCutShort?: string;
  /** It knows the code of the program's words. Absent if the program has wrecked its instance. */
  readonly inspector?: Inspector;
}

export interface Surroundings {
  readonly system: System;
  readonly files: Files;
  readonly documents: ReadonlyMap<string, SourceText>;
  readonly includePath: readonly string[];
  readonly seconds?: number;
}

export interface LoadOptions {
  /** No checker is run, and no advice is given unasked. */
  readonly isQuick?: boolean;
  /** A place that gets advice, if the name there is undefined. */
  readonly probe?: { readonly path: string; readonly span: Span };
  /** Ends the load, which then fails with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Once this holds for the files that the program has consulted, it is left half loaded. */
  isOutdated?(consulted: ReadonlySet<string>): boolean;
}

/** Finding the names that are closest to an undefined one takes long, so only so many in a document get it unasked. */
const ADVISED = 5;

/** Fewer errors than these after a BYE are taken for mistakes in code. */
const ERRORS_OF_NOTES = 8;

/** How often a program is loaded again without a name that has wrecked it. */
const MAX_RETRIES = 2;

const UNREADABLE: readonly number[] = [
  Throw.NoSuchFile,
  Throw.AccessDenied,
  Throw.IsADirectory,
  Throw.DiskFull,
];

function adviceFor({ documents }: Surroundings, { isQuick, probe }: LoadOptions): WantsAdvice {
  return (file, { line, start }) => {
    if (file.path === probe?.path && line === probe.span.line && start === probe.span.start) return true;
    return !isQuick && documents.has(file.path) && file.diagnostics.length < ADVISED;
  };
}

function holds({ definer, end }: Definition, { line, start }: Span): boolean {
  const isAfterStart = line > definer.line || (line === definer.line && start >= definer.start);
  return isAfterStart && (line < end.line || (line === end.line && start < end.character));
}

function addReport(file: FileFacts, { location, message, declared, found, kind }: CheckReport): void {
  const span = file.text.spanAtColumn(location.line, location.column);
  if (file.words.some(({ definition }) => definition?.isBroken && holds(definition, span))) return;
  const effects = [declared && `declared ${declared}`, `found ${found}`].filter(Boolean).join(", ");
  addDiagnostic(file, {
    range: rangeOf(span),
    severity: "warning",
    code: kind,
    message: `${message}\n${effects}`,
  });
}

/** Some authors write notes after BYE. Text that has so many errors there, and so few words, is not meant to load. */
function forgiveNotes({ file, span }: Name): void {
  const isBefore = ({ range }: Diagnostic): boolean => range.start.line <= span.line;
  const before = file.diagnostics.filter(isBefore);
  const errors = file.diagnostics.length - before.length;
  const tokens = file.tokens.slice(span.line + 1).flat().length;
  if (errors >= ERRORS_OF_NOTES && 2 * errors > tokens) file.diagnostics.splice(0, Infinity, ...before);
}

/** An error in an included file is shown where that is included, too. */
function addIncludedErrors(files: Iterable<FileFacts>): void {
  for (const file of [...files].reverse()) {
    const [first, ...others] = errorsIn(file);
    if (!first || !file.includedAt) continue;
    const [headline] = first.message.split("\n");
    const place = `${basename(file.path)}:${first.range.start.line + 1}`;
    addDiagnostic(file.includedAt.file, {
      range: rangeOf(file.includedAt.span),
      severity: "error",
      message: `${place}: ${headline}${others.length > 0 ? ` (and ${others.length} more)` : ""}`,
      related: { path: file.path, range: first.range, message: headline },
    });
  }
}

/** The rest of each file that has led to this name is lost too, and the user may have only one of those open. */
function addCutShort(name: Name, why: string): void {
  const message = `the rest of the program was not looked at: ${why}`;
  for (let at: FileFacts["includedAt"] = name; at; at = at.file.includedAt)
    addDiagnostic(at.file, { range: rangeOf(at.span), severity: "warning", message });
}

/** `fatal` holds the places of the names that have ended an earlier attempt. */
export async function loadProgram(
  surroundings: Surroundings,
  entry: string,
  options: LoadOptions,
  fatal: ReadonlySet<string> = new Set(),
): Promise<Program> {
  const { system, files, documents, includePath } = surroundings;
  const { signal } = options;
  // A row of short loads must not keep the news of a cancellation out.
  if (signal) await nextTurn();
  signal?.throwIfAborted();
  const sandbox = new Sandbox(files, documents, entry);
  const engine = await system.start(sandbox, includePath);
  const recorder = new Recorder(engine, sandbox, adviceFor(surroundings, options), fatal);
  addServices(engine.machine, [...recorder.services(), recorder.limits.abandon]);

  const check = options.isQuick ? undefined : beginCheck(engine, {});
  const prepare = (): number[] =>
    [entry, system.nameAtHome(entry)].flatMap((text) => toTransient(engine.machine, text));
  const call = enqueue(engine, { work: { request: LOAD, prepare }, canWait: true, stepsLeft: Infinity });
  const { seconds = TOTAL_SECONDS } = surroundings;
  await recorder.limits.run(
    engine,
    call,
    seconds,
    () => !signal?.aborted && !options.isOutdated?.(sandbox.consulted),
  );
  signal?.throwIfAborted();

  const { suspect, isExhausted, steps } = recorder.limits;
  const error = call.result && "error" in call.result ? (call.result.error as ForthError) : undefined;
  // An entry file that cannot be read makes an empty program. Any other failure so early is Weft's own.
  if (error && !suspect && !UNREADABLE.includes(error.code)) throw error;
  let whyCutShort: string | undefined;
  if (error && suspect) {
    const key = placeKey(suspect.file, suspect.span);
    const mayHelp = !isExhausted && !fatal.has(key) && fatal.size < MAX_RETRIES;
    if (mayHelp) return loadProgram(surroundings, entry, options, new Set([...fatal, key]));
    whyCutShort = isExhausted ? `a program has ${seconds} seconds to load in the editor` : error.message;
    addCutShort(suspect, whyCutShort);
  }
  // A load that has been left unfinished is not worth checking.
  const inspector = engine.failure || !call.result ? undefined : engine.checks.inspector();
  for (const report of (inspector && check?.end().reports) ?? []) {
    const file = recorder.filesByName.get(report.location.file);
    if (file) addReport(file, report);
  }
  if (recorder.farewell) forgiveNotes(recorder.farewell);
  addIncludedErrors(recorder.files.values());
  return { entry, files: recorder.files, consulted: sandbox.consulted, steps, whyCutShort, inspector };
}
