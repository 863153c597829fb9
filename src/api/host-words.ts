// Services 112 to 127: Forth words that are JavaScript functions. forth/embedding.fs has the other half.
//
// A host word knows only its name, and its function is looked up by that at each call. So an image
// holds nothing of the process that made it.

import { drainAll } from "../host/draining.ts";
import { decode, encode } from "../host/text.ts";
import { type Call, type HostWordCall, wake } from "../jobs/call.ts";
import { cutSlice, type Engine } from "../jobs/engine.ts";
import { ForthError, isForthError } from "../jobs/forth-error.ts";
import { KeptArguments } from "../jobs/kept-arguments.ts";
import { enqueue, wakeNext } from "../jobs/state-machine.ts";
import type { Machine, Service } from "../vm/machine.ts";
import { popBytes, push } from "../vm/stacks.ts";
import { Throw } from "../vm/throw-codes.ts";
import { checkRoom, checkType, toCell, toTransient } from "./data.ts";

/** What `help` and the stack checker are to know of a host word. */
export interface Description {
  /** Its stack comments, such as "( c-addr u -- n ) ( F: r -- )". A single one needs no parentheses. */
  effect?: string;
  help?: string;
}

export interface Binding {
  readonly name: string;
  /** Whether it is known to return a promise, even before it is called. */
  readonly isAsync: boolean;
  readonly run: (word: HostWordCall) => unknown;
}

/** The functions of the host words, by `keyOf` their names. */
export type Bindings = Map<string, Binding>;

const MAX_NAME = 255;

/** A message is cut to this many characters; the exception itself is the error's `cause`. */
const MAX_DETAIL = 2000;

/** Names are the same if their bytes are, but for the case of ASCII letters. */
function keyOfBytes(name: Uint8Array): string {
  let key = "";
  for (const byte of name) key += String.fromCharCode(byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte);
  return key;
}

/** Throws if `name` is not one that Forth could parse. */
export function keyOf(name: string): string {
  const bytes = encode(name);
  if (bytes.length === 0 || bytes.length > MAX_NAME || bytes.some((byte) => byte <= 0x20)) {
    throw new RangeError(`a name has 1 to ${MAX_NAME} bytes and no white space: ${JSON.stringify(name)}`);
  }
  return keyOfBytes(bytes);
}

/** The texts that `Request.Define` takes after the name. */
export function textsOf(description: Description): [comments: string, help: string] {
  if (typeof description !== "object") throw new TypeError("a description must be { effect, help }");
  const { effect = "", help = "" } = description;
  checkType(effect, "string", "effect");
  checkType(help, "string", "help");
  const text = effect.replace(/\s+/g, " ").trim();
  const enclosed = text === "" || text.startsWith("(") ? text : `(${text})`;
  if (!/^(\([^()]*--[^()]*\) ?)*$/.test(enclosed)) {
    throw new RangeError(`an effect has a form such as "( n1 n2 -- flag )", not ${JSON.stringify(effect)}`);
  }
  const comments = [...enclosed.matchAll(/\((.*?)\)/g)].map(([, comment]) => `${comment.trim()} `);
  return [comments.join("\n"), help.replace(/\s+/g, " ").trim()];
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

export function describe(error: unknown): string {
  try {
    return error instanceof Error ? String(error.message) : String(error);
  } catch {
    return "an exception with no text";
  }
}

/** Gives 0 for anything but a ForthError whose code fits a cell. */
function codeOf(m: Machine, error: unknown): bigint {
  try {
    return isForthError(error) ? BigInt(toCell(m, error.bigIntCode)) : 0n;
  } catch {
    return 0n;
  }
}

/** The throw code and the message for an exception of the word `name`. */
function throwFor(m: Machine, name: string, error: unknown): [code: bigint, message: string] {
  const code = codeOf(m, error);
  return code === 0n ? [BigInt(Throw.HostError), `${name}: ${describe(error)}`] : [code, describe(error)];
}

/** For a service: pushes the message and the throw code for an exception of the word `name`. */
export function pushFailure({ calls, host, machine: m }: Engine, name: string, error: unknown): void {
  const [code, message] = throwFor(m, name, error);
  calls[calls.length - 1].thrown = { code, error };
  host.cause = undefined;
  checkRoom(m, 3);
  for (const x of [...toTransient(m, message.slice(0, MAX_DETAIL)), code]) push(m, x);
}

/** Whether JavaScript has ended the call that it was called from, or has used up its steps. */
const isOver = ({ calls }: Engine, call: Call): boolean =>
  Boolean(call.result) || calls.some(({ cancellation, stepsLeft }) => cancellation || stepsLeft <= 0);

/** For a service: runs JavaScript that may call Forth, but does not keep the stacks after it has returned. */
export function runAsHostWord<Result>(engine: Engine, name: string, action: () => Result): Result {
  const call = engine.calls[engine.calls.length - 1];
  drainAll(engine.host);
  call.hostWord = { name, state: "busy", arguments: new KeptArguments(engine.machine) };
  try {
    return action();
  } finally {
    for (const queued of call.hostWord?.queue ?? []) enqueue(engine, queued);
    call.hostWord = undefined;
    if (isOver(engine, call)) cutSlice(engine);
  }
}

const cannotWait = (name: string): ForthError => new ForthError(Throw.CannotWait, `${name} is asynchronous`);

export function hostWordServices(engine: Engine, bindings: Bindings): Service[] {
  const { calls, host } = engine;

  /** The calls that a word has asked for and left behind wait with everyone else's. */
  function settle(word: HostWordCall, failure?: HostWordCall["failure"]): void {
    if (word.state === "abandoned") return;
    word.state = "settled";
    word.failure = failure;
    for (const call of word.queue ?? []) enqueue(engine, call);
    word.queue = undefined;
  }

  function follow(call: Call, word: HostWordCall, promise: PromiseLike<unknown>): void {
    const finish = (failure?: HostWordCall["failure"]): void => {
      settle(word, failure);
      wake(call);
    };
    Promise.resolve(promise).then(
      () => finish(),
      (error) => finish({ error }),
    );
    if (call.canWait) {
      word.state = "pending";
      wakeNext(engine);
    } else {
      settle(word, { error: cannotWait(word.name) });
      word.state = "abandoned";
    }
  }

  function callHost(m: Machine): void {
    const call = calls[calls.length - 1];
    const kept = new KeptArguments(m);
    const name = popBytes(m).subarray(0, MAX_NAME);
    const binding = bindings.get(keyOfBytes(name));
    drainAll(host);
    const word: HostWordCall = {
      name: binding?.name ?? decode(name),
      state: "busy",
      arguments: kept,
    };
    call.hostWord = word;
    try {
      if (!binding) throw new Error("no function is bound to this host word");
      if (binding.isAsync && !call.canWait) throw cannotWait(word.name);
      const result = binding.run(word);
      if (isThenable(result)) follow(call, word, result);
      else settle(word);
    } catch (error) {
      settle(word, { error });
    }
    // Not one more step may run while the function has the stacks, or if it has ended the call.
    if (word.state === "pending" || isOver(engine, call)) cutSlice(engine);
  }

  function giveOutcome(m: Machine): void {
    const call = calls[calls.length - 1];
    const { hostWord } = call;
    call.hostWord = undefined;
    if (hostWord?.failure) pushFailure(engine, hostWord.name, hostWord.failure.error);
    else push(m, 0);
  }

  return [
    { number: 112, name: "(call-host)", run: callHost },
    { number: 113, name: "(host-outcome)", run: giveOutcome },
  ];
}
