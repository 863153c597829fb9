// Forth words as JavaScript functions. Each runs as a call on top of what the machine is doing, and so only at a time
// when Forth expects that:
//
//   Forth is in a call of JavaScript   The word runs at once, and cannot wait.
//   Forth waits, or has ended          The word runs at once. If it has to wait, JavaScript gets a promise.
//   Forth is computing                 The word runs when Forth next waits, and JavaScript gets a promise.

import { advance, callAsync, cancelCall, endingOf, startCall } from "../api/for-rooms.ts";
import { Outcome } from "../host/host.ts";
import type { Call, Ending } from "../jobs/call.ts";
import type { Engine } from "../jobs/engine.ts";
import { Request } from "../jobs/requests.ts";
import { FLOAT, Reg } from "../vm/layout.ts";
import { Throw } from "../vm/throw-codes.ts";
import { mismatch, type Signature, type Type, type Values } from "./values.ts";

const SLICE = 100_000;

/** A service may end a slice early, so it takes several to be sure of some progress. */
const CATCH_UP_SLICES = 100;

/** So many callbacks may wait on top of each other. Each counts towards the limit of nested sources. */
const MAX_WAITING = 64;

/** How many cells each type takes on the data stack. */
const CELLS: Readonly<Record<Type, number>> = { n: 1, f: 1, r: 0, s: 2, b: 2, o: 1, p: 1, void: 0 };

interface Callback {
  readonly xt: number;
  readonly signature: Signature;
  /** As messages call it. */
  readonly name: string;
}

export class Callbacks {
  /** Each starts a callback that came while Forth was computing. */
  readonly #postponed: (() => void)[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly values: Values,
  ) {
    engine.onRest = () => {
      if (this.#postponed.length > 0) queueMicrotask(() => this.#runPostponed());
    };
  }

  /** `receiver` is the name of the function that it is given to. */
  functionFor(xt: number, signature: Signature, receiver: string): (...args: unknown[]) => unknown {
    const callback = { xt, signature, name: `the callback of ${receiver}` };
    // Some libraries count a function's parameters.
    const length = { value: signature.length - 1 };
    return Object.defineProperty((...args: unknown[]) => this.#call(callback, args), "length", length);
  }

  get #isResting(): boolean {
    const { calls } = this.engine;
    const top = calls.at(-1);
    return !top || (Boolean(top.letsOthersRun) && !top.cancellation && calls.length <= MAX_WAITING);
  }

  #runPostponed(): void {
    while (this.#postponed.length > 0 && this.#isResting && !this.engine.failure) this.#postponed.shift()?.();
  }

  /** Forth may be only a few steps short of its wait, and a promise is a poor stand-in for a result. */
  #catchUp(call: Call): void {
    const isComputing = (): boolean => !call.isInSlice && !call.isWaiting && !call.result;
    for (let i = 0; i < CATCH_UP_SLICES && isComputing(); i++)
      advance(this.engine, call, SLICE / CATCH_UP_SLICES);
  }

  #call(callback: Callback, args: unknown[]): unknown {
    const { engine } = this;
    const top = engine.calls.at(-1);
    // A timer or a server may outlast the program.
    if (engine.failure || top?.cancellation) return undefined;
    if (top?.hostWord?.state === "busy") return this.#run(callback, args, false);
    if (top?.isTimed && callback.signature.at(-1) !== "void") this.#catchUp(top);
    this.#runPostponed();
    if (this.#isResting) return this.#run(callback, args, true);
    return new Promise<unknown>((resolve, reject) => {
      this.#postponed.push(() => {
        try {
          resolve(this.#run(callback, args, true));
        } catch (error) {
          reject(error);
        }
      });
    });
  }

  #run({ xt, signature, name }: Callback, args: unknown[], canWait: boolean): unknown {
    const { engine, values } = this;
    const { registers } = engine.machine;
    const [sp, fsp] = [registers[Reg.Sp], registers[Reg.Fsp]];
    const resultType = signature.at(-1) as Type;
    let outcome: { value: unknown } | { error: unknown };

    function prepare(): number[] {
      for (const [i, type] of signature.slice(0, -1).entries())
        values.push(type as Type, args[i], `${name} is given`);
      return [xt];
    }

    const takeResult = (): unknown => {
      const ending = endingOf(call);
      if (ending.outcome !== Outcome.Done) return this.#endProgram(ending);
      const isBalanced =
        registers[Reg.Sp] === sp - CELLS[resultType] * engine.machine.width.size &&
        registers[Reg.Fsp] === fsp - (resultType === "r" ? FLOAT : 0);
      if (!isBalanced) mismatch(`${name} does not have the stack effect that its types give`);
      return values.pop(resultType, name);
    };

    /** The call beneath may go on at any moment after this, so the stacks are put in order here. */
    function release(): void {
      try {
        outcome = { value: takeResult() };
      } catch (error) {
        outcome = { error };
      }
      // An error has emptied the stacks if no call lies beneath.
      if (engine.calls.length > 0 || registers[Reg.Sp] < sp) registers[Reg.Sp] = sp;
      if (engine.calls.length > 0 || registers[Reg.Fsp] < fsp) registers[Reg.Fsp] = fsp;
    }

    function result(): unknown {
      if ("value" in outcome) return outcome.value;
      if (engine.failure || call.cancellation) return undefined;
      throw outcome.error;
    }

    const call: Call = { work: { request: Request.Execute, prepare, release }, canWait, stepsLeft: Infinity };
    startCall(engine, call);
    // Unless JavaScript is waiting for the result, a long callback gives the event loop its turns.
    const isUrgent = !canWait || resultType !== "void";
    while (advance(engine, call, SLICE) === "running" && isUrgent);
    return call.result ? result() : callAsync(engine, call).then(result, result);
  }

  /** BYE or QUIT in a callback is meant for the whole program. */
  #endProgram(ending: Ending): undefined {
    const [outermost] = this.engine.calls;
    if (!outermost) return;
    outermost.cancellation ??= { code: Throw.Quit, ending };
    queueMicrotask(() => cancelCall(this.engine, outermost));
  }
}
