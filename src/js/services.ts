// What the services of forth/lib/js.fs do. A call is started by one service, and its outcome is collected by another.
// So the wait for a promise can be taken up again at any time, and never calls the function twice.

import {
  bytesAt,
  chargeFor,
  decode,
  describe,
  Fault,
  ForthError,
  isThenable,
  pop,
  popBytes,
  push,
  pushFailure,
  pushFlag,
  runAsHostWord,
  waitFor,
} from "../api/for-rooms.ts";
import type { Modules } from "../host/world.ts";
import type { Engine } from "../jobs/engine.ts";
import type { Machine } from "../vm/machine.ts";
import { Throw } from "../vm/throw-codes.ts";
import { Callbacks } from "./callbacks.ts";
import { type Declaration, declarationIn, perform } from "./declarations.ts";
import { copyOf, type Signature, type Type, Values } from "./values.ts";

/** The result of an action, which has to be waited for as long as `pending` is there. */
interface Outcome {
  pending?: Promise<unknown>;
  value?: unknown;
  failure?: { error: unknown };
}

/** A buffer of which JavaScript has a copy. If it changes that, the buffer is changed too. */
interface Loan {
  readonly address: number;
  readonly before: Uint8Array;
  readonly copy: Uint8Array;
}

interface StartedCall {
  readonly declaration: Declaration;
  readonly loans: readonly Loan[];
  readonly outcome: Outcome;
}

/** Declarations are kept as they were read, up to this many. */
const MAX_DECLARATIONS = 10_000;

/** A promise that is kept may be rejected before the program has come to wait for it, and that is no error yet. */
function outcomeOf(action: () => unknown, keepsPromise = false): Outcome {
  const outcome: Outcome = {};
  const settle = (result: Outcome): unknown => Object.assign(outcome, result, { pending: undefined });
  try {
    const result = action();
    if (!isThenable(result)) return { value: result };
    const promise = Promise.resolve(result);
    outcome.pending = promise.then(
      (value) => settle({ value }),
      (error) => settle({ failure: { error } }),
    );
    if (keepsPromise) return { value: promise };
  } catch (error) {
    if (error instanceof Fault) throw error;
    outcome.failure = { error };
  }
  return outcome;
}

/** `fetch`, for one, tells only in the cause what has gone wrong. */
function withCause(error: unknown): unknown {
  const hasCause = error instanceof Error && error.name !== "ForthError" && error.cause instanceof Error;
  return hasCause ? new Error(`${describe(error)}: ${describe(error.cause)}`, { cause: error }) : error;
}

export function jsActions(engine: Engine, modules: Modules) {
  const { host } = engine;
  const values = new Values(engine.machine);
  const callbacks = new Callbacks(engine, values);
  const declarations = new Map<string, Declaration>();
  const loaded = new Map<string, Outcome>();
  const started = new Map<number, StartedCall>();
  let lastCall = 0;

  function popDeclaration(m: Machine): Declaration {
    const text = decode(popBytes(m));
    if (declarations.size >= MAX_DECLARATIONS) declarations.clear();
    const known = declarations.get(text) ?? outcomeOf(() => declarationIn(text)).value;
    if (!known) throw new Fault(Throw.InvalidArgument);
    declarations.set(text, known as Declaration);
    return known as Declaration;
  }

  /** Waits for it. One that has failed is tried again the next time. */
  function moduleOf({ module, file }: Declaration): Outcome {
    if (!module) return {};
    const key = `${module}\0${file}`;
    const outcome = loaded.get(key) ?? outcomeOf(() => modules.load(module, file || undefined));
    loaded.set(key, outcome);
    if (outcome.pending) waitFor(host, outcome.pending);
    if (outcome.failure) loaded.delete(key);
    return outcome;
  }

  function popArguments(m: Machine, { signature, name }: Declaration, loans: Loan[]): unknown[] {
    function popArgument(type: Type | Signature): unknown {
      if (typeof type !== "string") return callbacks.functionFor(pop(m), type, name);
      if (type !== "b") return values.pop(type, name);
      const bytes = popBytes(m);
      const loan = { address: bytes.byteOffset, before: bytes.slice(), copy: copyOf(bytes) };
      chargeFor(m, bytes.length);
      loans.push(loan);
      return loan.copy;
    }
    return signature.slice(0, -1).reverse().map(popArgument).reverse();
  }

  function start(m: Machine): void {
    const declaration = popDeclaration(m);
    const module = moduleOf(declaration);
    const loans: Loan[] = [];
    function call(): unknown {
      const args = popArguments(m, declaration, loans);
      return runAsHostWord(engine, declaration.name, () => perform(declaration, module.value, args));
    }
    const outcome = module.failure ? module : outcomeOf(call, declaration.signature.at(-1) === "p");
    lastCall = (lastCall + 1) | 0;
    push(m, lastCall);
    started.set(lastCall, { declaration, loans, outcome });
  }

  function pushResult(m: Machine, { declaration: { name, signature }, loans, outcome }: StartedCall): void {
    if (outcome.failure) throw outcome.failure.error;
    for (const { address, before, copy } of loans) {
      if (copy.some((byte, i) => byte !== before[i])) bytesAt(m, address, copy.length).set(copy);
    }
    values.push(signature.at(-1) as Type, outcome.value, `${name} gave`);
  }

  function finish(m: Machine): void {
    const id = pop(m);
    const call = started.get(id);
    const pending = call?.outcome.pending;
    if (pending && host.canWait) waitFor(host, pending, () => started.delete(id));
    started.delete(id);
    const name = call ? call.declaration.name || call.declaration.module : "JavaScript";
    try {
      if (!call) throw new Error("the call was made before this image was saved");
      if (pending) throw new ForthError(Throw.CannotWait, `${name} is asynchronous`);
      pushResult(m, call);
      push(m, 0);
    } catch (error) {
      if (error instanceof Fault) throw error;
      pushFailure(engine, name, withCause(error));
    }
  }

  return {
    "(js-start)": start,
    "(js-finish)": finish,
    "(js-free)": (m: Machine) => pushFlag(m, values.free(pop(m))),
  };
}
