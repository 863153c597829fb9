// The call that Ctrl-C is meant for.

import type { Ending, Request } from "../api/front-end.ts";
import type { Forth } from "../index.ts";

/** A Ctrl-C that follows another this closely is not for the program to catch. */
export const INSISTENT_MS = 2000;

export class Foreground {
  #controller?: AbortController;
  #interruptedAt = -Infinity;

  constructor(readonly forth: Forth) {}

  /** Makes a call that `interrupt` and `stop` can end. */
  call<T>(start: (signal: AbortSignal) => Promise<T>): Promise<T> {
    this.#controller = new AbortController();
    this.#interruptedAt = -Infinity;
    return start(this.#controller.signal);
  }

  request(request: Request, args: readonly number[] = []): Promise<Ending> {
    return this.call((signal) => this.forth.request(request, args, { signal }));
  }

  /** THROW -28, which the program may catch, unless it has just done so. */
  interrupt(): void {
    const now = Date.now();
    if (now - this.#interruptedAt < INSISTENT_MS) this.stop();
    else this.forth.interrupt();
    this.#interruptedAt = now;
  }

  /** Ends the call with -28, past any CATCH. */
  stop(): void {
    this.#controller?.abort();
  }
}
