// Turns what went wrong while a program was loaded into diagnostics, and keeps quiet about mere consequences.

import { Throw } from "../../vm/throw-codes.ts";
import { addDiagnostic, type Definition, type Diagnostic, type FileFacts } from "./facts.ts";
import { type Interruption, type Name, overlaps, wordOf } from "./names.ts";
import { isBefore, rangeOf, type Span } from "./text.ts";

export const UNDEFINED = -13;
const MISMATCH = -22;
const INCLUDED_TOO_DEEPLY = -258;

/** Thrown by code that could not be compiled, as in forth/editor/services.fs. */
const UNKNOWN_CODE = -299;

/** Whatever has happened before, one of Weft's own words throws these only because of the text. */
const FAULTS_OF_TEXT = new Set([-14, -16, -18, -19, MISMATCH, -29, -32, -38, -39, -280, -281, -525]);

/** The program might not get these outside the editor. */
const LIMITS = new Map<number, string>([
  [-8, "needs more memory than a program has in the editor"],
  [-59, "needs more memory than a program has in the editor"],
  [Throw.NoShell, "needs a shell, which a program does not have in the editor"],
  [Throw.NoTerminal, "needs a terminal, which a program does not have in the editor"],
  [Throw.NoSockets, "needs sockets, which a program does not have in the editor"],
  [Throw.NoModules, "needs JavaScript, which a program does not have in the editor"],
  [Throw.AccessDenied, "needs a file outside the workspace and the include path"],
  [Throw.DiskFull, "needs more room for files than a program has in the editor"],
]);

const INTERRUPTIONS: Readonly<Partial<Record<Interruption, string>>> = {
  steps: "takes longer than a program may in the editor",
  waiting: "waits for input or for time to pass",
  repeating: "repeats more often than a program may in the editor",
  fatal: "has damaged the system, or does not end",
};

export interface Failure {
  readonly name: Name;
  readonly code: number;
  readonly message: string;
  /** The name that was parsed last. */
  readonly last: Span;
  readonly isInDefinition: boolean;
}

/** A name that has begun a control structure. */
export interface Opener {
  readonly file: FileFacts;
  readonly span: Span;
}

/** A failure in a few words, which are never held back as a diagnostic may be. */
export function summaryOf({ file, span, interruption }: Name, code: number, message: string): string {
  const text = file.text.slice(span);
  if (interruption === "bye") return `${text} ends the program`;
  if (interruption) return `${text} was not run to its end`;
  if (code === UNKNOWN_CODE) return `${text} runs a word that could not be compiled`;
  return code === UNDEFINED ? message : `${text} fails: ${message.split("\n")[0]}`;
}

export class Problems {
  /** Whether something has not run as it would have. What fails at run time after that proves nothing. */
  isUnsound = false;

  /** The diagnostic for a failure, if it deserves one. */
  diagnose(failure: Failure): Diagnostic | undefined {
    const { name, code, isInDefinition } = failure;
    const diagnostic = this.#ofText(failure) ?? (this.isUnsound ? undefined : this.#atRunTime(failure));
    if (!isInDefinition || code === UNKNOWN_CODE || name.interruption) this.isUnsound = true;
    return diagnostic;
  }

  /** Reports the structures that `closer` has found open, innermost first. */
  unclosed(openers: readonly Opener[], closer: Name | undefined): void {
    let inner: Opener | undefined;
    for (const opener of openers) {
      // A WHILE comes after its BEGIN, and is the same mistake.
      if (inner && isBefore(inner.span, opener.span)) continue;
      inner = opener;
      const { file, span } = opener;
      const before = closer
        ? ` before ${closer.file.text.slice(closer.span)} on line ${closer.span.line + 1}`
        : "";
      const message = `${file.text.slice(span)} is not closed${before}`;
      const related = closer && {
        path: closer.file.path,
        range: rangeOf(closer.span),
        message: "it is open here",
      };
      addDiagnostic(file, { range: rangeOf(span), severity: "error", code: MISMATCH, message, related });
    }
  }

  /** `closer` has found something on the stack that is no control structure. */
  leftOver({ file, span }: Name): void {
    const message = `control structure mismatch: compiling has left items on the stack before ${file.text.slice(span)}`;
    addDiagnostic(file, { range: rangeOf(span), severity: "error", code: MISMATCH, message });
  }

  unfinished({ file, span, name }: Definition): void {
    const message = `the definition of ${name || "a nameless word"} has no ;`;
    addDiagnostic(file, { range: rangeOf(span), severity: "error", code: MISMATCH, message });
  }

  #ofText({ name, code, message, last }: Failure): Diagnostic | undefined {
    const { file, span, interruption } = name;
    const error = (at: Span, text = message): Diagnostic => ({
      range: rangeOf(at),
      severity: "error",
      code,
      message: text,
    });
    if (interruption === "circle") {
      return {
        ...error(last, "this file is being included already; use require"),
        code: INCLUDED_TOO_DEEPLY,
      };
    }
    if (interruption) return undefined;
    if (code === UNDEFINED) return message.endsWith(`: ${file.text.slice(last)}`) ? error(last) : undefined;
    if (!FAULTS_OF_TEXT.has(code) || wordOf(name)?.isSystem === false) return undefined;
    if (code === MISMATCH)
      return error(span, `${message}: nothing is open that ${file.text.slice(span)} goes with`);
    if (code === Throw.AccessDenied)
      return error(last, `${message}; it is outside the workspace and the include path`);
    return error(code === Throw.EndOfFile || overlaps(last, span) ? span : last);
  }

  #atRunTime({ name, code, message }: Failure): Diagnostic | undefined {
    if (code === UNKNOWN_CODE || name.interruption === "bye") return undefined;
    const range = rangeOf(name.span);
    const text = name.file.text.slice(name.span);
    const limit = name.interruption ? INTERRUPTIONS[name.interruption] : LIMITS.get(code);
    if (limit)
      return { range, severity: "information", message: `${text} was not run to its end: it ${limit}` };
    if (wordOf(name)?.isSystem !== false) return { range, severity: "error", code, message };
    // The program has been given no arguments, environment or input, which may be the cause.
    return { range, severity: "warning", code, message: `${text} fails when the file is loaded: ${message}` };
  }
}
