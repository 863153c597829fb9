// The embedding API. docs/embedding.md is its manual.

import { defaultCells, systemImage } from "#system";
import type { CheckResult } from "../check/report.ts";
import { encodingNamed } from "../host/encodings.ts";
import { decode } from "../host/text.ts";
import type { Call, Ending, HostWordCall, Work } from "../jobs/call.ts";
import { callAsync, callSync, refuseCallback } from "../jobs/drivers.ts";
import type { Engine } from "../jobs/engine.ts";
import { errorFor } from "../jobs/forth-error.ts";
import { Request } from "../jobs/requests.ts";
import { advance, enqueue, interruptCall } from "../jobs/state-machine.ts";
import type { JitMode, Stats } from "../native/controls.ts";
import type { CellBits } from "../vm/cell.ts";
import { Reg } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { bytesAt, checkRange } from "../vm/memory.ts";
import { depth, popBytes, popFloat, push, pushFloat } from "../vm/stacks.ts";
import { Fault } from "../vm/throw-codes.ts";
import { type CheckOptions, checkedWork } from "./check.ts";
import {
  type CellValue,
  checkRoom,
  checkType,
  dataStack,
  floatStack,
  popLent,
  toCell,
  toNumber,
  toSize,
  toTransient,
} from "./data.ts";
import type { Description } from "./host-words.ts";
import { bind, close, createInstance, type Instance, textWork, workOf } from "./instance.ts";
import { checkSteps, exitStatusOf, type Job, jobOf } from "./job.ts";
import { checkCells, checkJit, type ForthOptions } from "./options.ts";
import { takeSnapshot } from "./snapshot.ts";

export interface SourceOptions {
  /** The file name that errors show. */
  name?: string;
  /** After about this many steps the call ends with -263. */
  maxSteps?: number;
}

export interface RunOptions extends SourceOptions {
  /** When this is aborted the call ends with -28. */
  signal?: AbortSignal;
}

/** Takes its arguments from `forth` and leaves its results there. Forth waits for a promise that it returns. */
export type HostWord = (forth: Forth) => unknown;

const stepsOf = ({ maxSteps = Infinity }: SourceOptions): number => checkSteps(maxSteps, "maxSteps");

export class Forth {
  readonly #instance: Instance;
  /** Set in the handle that a host word is given. */
  readonly #word?: HostWordCall;

  private constructor(instance: Instance, word?: HostWordCall) {
    this.#instance = instance;
    this.#word = word;
  }

  /** Makes an instance that shares nothing with any other. Rejects with an ImageError if `image` is unfit. */
  static async create(options: ForthOptions = {}): Promise<Forth> {
    const { image, verify, cells = defaultCells() } = options;
    checkCells(cells);
    const isTrusted = image === undefined || verify === false;
    const instance = createInstance(
      image === undefined ? await systemImage(cells) : image,
      isTrusted,
      options,
    );
    if (options.encoding !== undefined) instance.engine.host.encoding = await encodingNamed(options.encoding);
    return new Forth(instance);
  }

  /** Interprets `source` at once, line by line. Returns the exit status if `bye` ended it. */
  evaluate(source: string, options: SourceOptions = {}): number | undefined {
    const engine = this.#readyEngine();
    return exitStatusOf(callSync(engine, textWork(engine, source, options.name), stepsOf(options)));
  }

  /** Executes the word `name` at once with these cells, and pops those that it leaves in their place. */
  call(name: string, ...items: CellValue[]): number[] {
    checkType(name, "string", "a name");
    const engine = this.#readyEngine();
    const { machine } = engine;
    const cells = items.map((x) => toCell(machine, x));
    const before = depth(machine);
    callSync(engine, { request: Request.Call, prepare: () => [...cells, ...toTransient(machine, name)] });
    return this.#change((m) => {
      const count = Math.max(depth(m) - before, 0);
      return Array.from({ length: count }, () => toNumber(popLent(m), "popBigInt")).reverse();
    });
  }

  /** Like `evaluate`, but waits for its turn, for promises and for input, and lets the event loop go on. */
  async run(source: string, options: RunOptions = {}): Promise<number | undefined> {
    return exitStatusOf(await this.#run(textWork(this.engine, source, options.name), options));
  }

  /** Like `run`, and checks the stack effect of each word that `source` defines. */
  async check(source: string, options: RunOptions & CheckOptions = {}): Promise<CheckResult> {
    const { work, result } = checkedWork(this.engine, textWork(this.engine, source, options.name), options);
    await this.#run(work, options);
    return result;
  }

  /** Like `run`, but nothing happens until the job is stepped. */
  start(source: string, options: SourceOptions = {}): Job {
    if (this.#runningWord()) throw new Error("a host word cannot start a job: use evaluate or run");
    return jobOf(this.engine, this.#enqueue(textWork(this.engine, source, options.name), options));
  }

  /** The job that the snapshot was taken in, until it has ended or `resume` has taken it over. */
  get job(): Job | undefined {
    const { paused, engine } = this.#instance;
    if (!paused || paused.call.result) return undefined;
    paused.job ??= jobOf(engine, paused.call);
    return paused.job;
  }

  /** Whether the image was made by `save-program`. */
  get isProgram(): boolean {
    return this.#instance.engine.isProgram;
  }

  /** Runs what the image holds: the job of a snapshot, or the word of `save-program`. */
  async resume(options: Omit<RunOptions, "name"> = {}): Promise<number | undefined> {
    const ending = await this.runImage(options);
    return ending && exitStatusOf(ending);
  }

  /** Has the running job throw -28, which CATCH can take, even while it waits. */
  interrupt(): void {
    interruptCall(this.#instance.engine);
  }

  /** Defines a word that calls `action`, or gives the host word of that name a new one. */
  define(name: string, action: HostWord, description: Description = {}): void {
    checkType(name, "string", "a name");
    checkType(action, "function", "a host word");
    this.#checkUsable();
    const instance = this.#instance;
    const isAsync = Object.prototype.toString.call(action) === "[object AsyncFunction]";
    bind(instance, { name, isAsync, run: (word) => action(new Forth(instance, word)) }, description);
  }

  /** How many bits a cell has. */
  get cells(): CellBits {
    return this.#instance.engine.machine.width.bits;
  }

  /** Pushes cells: whole numbers and bigints that fit one, signed or not, and booleans as flags. */
  push(...items: CellValue[]): void {
    this.#change((m) => {
      const cells = items.map((x) => toCell(m, x));
      checkRoom(m, cells.length);
      for (const x of cells) push(m, x);
    });
  }

  /** Pops a cell, as a signed number. If no number holds it exactly, it throws and the cell stays. */
  pop(): number {
    return this.#change((m) => toNumber(popLent(m), "popBigInt"));
  }

  /** Pops a cell, as a signed bigint. */
  popBigInt(): bigint {
    return this.#change((m) => BigInt(popLent(m)));
  }

  /** Pushes ( c-addr u ) of a copy in UTF-8, which lasts for as long as Forth points to it. */
  pushString(text: string): void {
    checkType(text, "string", "the text");
    this.#change((m) => {
      checkRoom(m, 2);
      for (const x of toTransient(m, text)) push(m, x);
    });
  }

  /** Pops ( c-addr u ) and reads it as UTF-8. */
  popString(): string {
    return this.#change((m) => decode(popBytes(m)));
  }

  pushFloat(r: number): void {
    checkType(r, "number", "a float");
    this.#change((m) => pushFloat(m, r));
  }

  popFloat(): number {
    return this.#change(popFloat);
  }

  /** A copy of the data stack, with the top item last. */
  get stack(): number[] {
    return this.#access(dataStack).map((cell) => toNumber(cell, "bigIntStack"));
  }

  /** The same, as bigints. */
  get bigIntStack(): bigint[] {
    return this.#access(dataStack).map(BigInt);
  }

  /** A copy of the float stack, with the top item last. */
  get floatStack(): number[] {
    return this.#access(floatStack);
  }

  readCell(address: number): number {
    return toNumber(this.readBigInt(address), "readBigInt");
  }

  /** Reads a cell, as a signed bigint. */
  readBigInt(address: number): bigint {
    return this.#access((m) => BigInt(m.width.load(m.view, addressOfCell(m, address))));
  }

  writeCell(address: number, x: CellValue): void {
    this.#change((m) => m.width.store(m.view, addressOfCell(m, address), toCell(m, x)));
  }

  /** A copy of `length` bytes of Forth's memory. */
  readBytes(address: number, length: number): Uint8Array {
    return this.#access((m) => bytesAt(m, toSize(m, address), toSize(m, length)).slice());
  }

  writeBytes(address: number, bytes: Uint8Array): void {
    if (!(bytes instanceof Uint8Array)) throw new TypeError("the bytes must be a Uint8Array");
    this.#change((m) => bytesAt(m, toSize(m, address), bytes.length).set(bytes));
  }

  /** An image of the instance as it is now, with the job that it is in. */
  snapshot(): Uint8Array {
    const { engine, texts } = this.#instance;
    const [first] = engine.queue;
    if (first && engine.calls.length === 0) advance(engine, first, 0);
    return this.#change(() => takeSnapshot(engine, texts, this.#word));
  }

  setJit(mode: JitMode): void {
    this.#change(() => this.engine.tier.setMode(checkJit(mode)));
  }

  /** What the native tier has done so far. */
  stats(): Stats {
    return this.#instance.engine.tier.stats();
  }

  /**
   * Ends every job, saves the updated blocks and closes every file. The instance cannot be used afterwards.
   * It then throws a ForthError if a write has failed and nothing has reported that.
   */
  close(): void {
    close(this.#instance);
  }

  /** @internal For Weft's own front ends: like `run`, for any request. */
  async request(request: Request, args?: readonly number[], options: RunOptions = {}): Promise<Ending> {
    return this.#run(workOf(request, args), options);
  }

  /** @internal Like `resume`, and tells how it ended. */
  async runImage(options: Omit<RunOptions, "name">): Promise<Ending | undefined> {
    const { paused } = this.#instance;
    if (!paused || paused.call.result) {
      return this.isProgram ? this.#run(workOf(Request.Program), options) : undefined;
    }
    paused.call.stepsLeft = stepsOf(options);
    this.#instance.paused = undefined;
    return callAsync(this.engine, paused.call, options.signal);
  }

  /** @internal Like `evaluate`, for any request. */
  requestSync(request: Request, args?: readonly number[]): Ending {
    return callSync(this.#readyEngine(), workOf(request, args));
  }

  /** @internal */
  get engine(): Engine {
    this.#checkUsable();
    return this.#instance.engine;
  }

  #checkUsable(): void {
    const { failure } = this.#instance.engine;
    if (failure) throw failure;
    if (this.#word?.state === "abandoned") {
      throw new Error(`Forth has stopped waiting for this call of ${this.#word.name}`);
    }
  }

  #readyEngine(): Engine {
    // Nobody would ever run the job that the call has to wait for.
    const call = this.#instance.paused?.call;
    if (call && !call.result && call.isInSlice === undefined) {
      throw new Error("the snapshot was taken in a job: resume that, or stop it, first");
    }
    return this.engine;
  }

  /** The host word on whose behalf this handle is being used, if any. */
  #runningWord(): HostWordCall | undefined {
    if (this.#word?.state === "pending") return this.#word;
    const word = this.#instance.engine.calls.at(-1)?.hostWord;
    return word?.state === "busy" ? word : undefined;
  }

  #enqueue(work: Work, options: SourceOptions): Call {
    return enqueue(
      this.#readyEngine(),
      { work, canWait: true, stepsLeft: stepsOf(options) },
      this.#runningWord(),
    );
  }

  #run(work: Work, options: RunOptions): Promise<Ending> {
    const { signal } = options;
    if (signal !== undefined) checkType(signal?.addEventListener, "function", "signal.addEventListener");
    return callAsync(this.engine, this.#enqueue(work, options), signal);
  }

  /** A fault becomes a ForthError, and leaves the stack as it was. */
  #access<T>(action: (m: Machine) => T): T {
    const { machine } = this.engine;
    const sp = machine.registers[Reg.Sp];
    try {
      return action(machine);
    } catch (error) {
      machine.registers[Reg.Sp] = sp;
      throw error instanceof Fault ? errorFor(error.code) : error;
    }
  }

  #change<T>(action: (m: Machine) => T): T {
    const { engine } = this;
    refuseCallback(engine);
    engine.calls.at(-1)?.hostWord?.arguments.keepPopped();
    return this.#access(action);
  }
}

function addressOfCell(m: Machine, given: number): number {
  const address = toSize(m, given);
  checkRange(m, address, m.width.size);
  return address;
}
