// The loop behind the prompt. Forth reads and runs each line, and words what is shown around it.

import { type Ending, meanwhile, Outcome, Request } from "../api/front-end.ts";
import { type Forth, ForthError } from "../index.ts";
import type { CellBits } from "../vm/cell.ts";
import { Throw } from "../vm/throw-codes.ts";
import type { Completer } from "./completion.ts";
import type { Foreground } from "./foreground.ts";

export interface Prompter {
  /** Says how to ask for the next line of source, and whether that goes on with a definition. */
  ask(prompt: string, complete: Completer, isContinued: boolean): void;
  /** Whether Ctrl-C dropped that line. */
  readonly wasCancelled: boolean;
  tell(status: string): void | Promise<void>;
  /** Drops what was pasted after the line that has failed, and gives the number of those lines. */
  dropPaste?(): Promise<number>;
  /** Called when the REPL ends. */
  tidy?(): void;
}

/** What forth/tools/prompt.fs does for the REPL. */
interface Advisor {
  prompt(): string;
  status(): string;
  complete: Completer;
  cancel(): void;
}

const STDIN_NAME = "<stdin>";

const BARE_KERNEL: Advisor = { prompt: () => "> ", status: () => "ok", complete: () => [], cancel() {} };

function advisorOf(forth: Forth): Advisor {
  function text(request: Request): string {
    forth.requestSync(request);
    return forth.popString();
  }

  function completions(prefix: string, before: string): string[] {
    forth.pushString(before);
    forth.pushString(prefix);
    const names = text(Request.Completions).match(/[^ ]+/g);
    forth.popString();
    return [...new Set(names)];
  }

  const stack = forth.bigIntStack;
  try {
    text(Request.Prompt);
  } catch (error) {
    if (!(error instanceof ForthError && error.code === Throw.Unsupported)) throw error;
    forth.push(...stack);
    return BARE_KERNEL;
  }
  return {
    prompt: () => text(Request.Prompt),
    status: () => text(Request.Status),
    cancel: () => forth.requestSync(Request.Cancel),
    // Tasks may be running while the prompt waits.
    complete: (prefix, before) => meanwhile(forth.engine, () => completions(prefix, before)) ?? [],
  };
}

export const banner = (version: string, cells: CellBits): string =>
  `Weft ${version} with ${cells}-bit cells. Type help for a start, bye to leave.\n`;

const droppedNotice = (count: number): string =>
  `the paste stops here: ${count === 1 ? "1 more line was" : `${count} more lines were`} dropped`;

/** Whether the REPL itself fails, and would for ever: errors in two lines differ in their place. */
function isStuck(error: ForthError, previous?: ForthError): boolean {
  const isOwn = error.code !== Throw.Interrupt && (error.location?.file ?? STDIN_NAME) === STDIN_NAME;
  return error.code === Throw.Wrecked || (isOwn && error.report === previous?.report);
}

/** Runs lines until BYE or the end of the input. It throws only an error that it cannot get past. */
export async function repl(
  foreground: Foreground,
  prompter: Prompter,
  showError: (error: ForthError) => void | Promise<void>,
): Promise<Ending> {
  const advisor = advisorOf(foreground.forth);
  let previous: ForthError | undefined;
  let isContinued = false;
  for (;;) {
    try {
      prompter.ask(advisor.prompt(), advisor.complete, isContinued);
      isContinued = false;
      const ending = await foreground.request(Request.Line);
      previous = undefined;
      if (ending.outcome === Outcome.Bye || ending.outcome === Outcome.EndOfInput) {
        prompter.tidy?.();
        return ending;
      }
      if (prompter.wasCancelled) advisor.cancel();
      else {
        const status = advisor.status();
        isContinued = status === "";
        if (status) await prompter.tell(status);
      }
    } catch (error) {
      if (!(error instanceof ForthError) || isStuck(error, previous)) throw error;
      previous = error;
      const dropped = await prompter.dropPaste?.();
      await showError(error);
      if (dropped) await prompter.tell(droppedNotice(dropped));
    }
  }
}
