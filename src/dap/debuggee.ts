// A program under the debugger, as forth/dap presents it: running it, stopping it, and asking about it.

import { Outcome } from "../host/host.ts";
import type { Forth } from "../index.ts";
import { wake } from "../jobs/call.ts";
import { isForthError } from "../jobs/forth-error.ts";
import { Request } from "../jobs/requests.ts";
import { SAVED } from "../vm/calls.ts";
import { NO_WORD, Reg } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { setCell } from "../vm/memory.ts";
import { push } from "../vm/stacks.ts";

/** How a program goes on, as in forth/dap/stepping.fs. `ByName` is added to a step. */
export enum Resumption {
  Into,
  Over,
  Out,
  RunOn,
  ByName,
}

/** Why it has stopped, as in forth/dap/stops.fs. A positive reason is the id of a mark. */
export enum Reason {
  Step = 0,
  Pause = -1,
  Throw = -2,
  Request = -3,
}

/** A breakpoint of the editor's: a line of the file with this full path, or with line 0 the word of this name. */
export interface Mark {
  readonly id: number;
  readonly name: string;
  readonly line: number;
  readonly condition: string;
}

export interface Listener {
  marks(): readonly Mark[];
  placed(id: number, line: number): void;
  stopped(reason: Reason): void;
  /** A breakpoint was met where the program cannot stop. */
  passed(): void;
}

type Argument = string | number;

const EVALUATION_MS = 5000;

/** How soon to ask again for the attention of a program that was not in a state to be asked. */
const ATTENTION_MS = 5;

/**
 * An uncaught throw empties the stacks only down to where they stood when an inner call began. So the program runs as an
 * inner call, and `keepStacksAtThrows` then says that they were full.
 */
function feignOuterCall({ registers, width }: Machine): void {
  registers[Reg.Rp] -= width.size;
  registers[Reg.Base] = registers[Reg.Rp];
}

function keepStacksAtThrows(m: Machine): void {
  const placeOf = (register: Reg): number =>
    m.registers[Reg.Base] + (SAVED.length - 1 - SAVED.indexOf(register)) * m.width.size;
  setCell(m, placeOf(Reg.Sp), m.layout.dataLimit);
  setCell(m, placeOf(Reg.Fsp), m.layout.floatLimit);
}

function pushAll(forth: Forth, items: readonly Argument[]): void {
  for (const item of items) {
    if (typeof item === "string") forth.pushString(item);
    else forth.push(item);
  }
}

export class Debuggee {
  /** The uncaught throw that it has stopped at. */
  failure?: { readonly message: string; readonly report: string };
  /** Present while it is stopped. Calls made through `handle` run on top of the program. */
  #stop?: { readonly handle: Forth; resume(resumption: Resumption): void };
  #told: string[] = [];
  #wantsPause = false;
  #hasStaleMarks = true;
  #timer?: NodeJS.Timeout;
  readonly #landmarks: { attention: number; attend: number; attendWaiting: number };

  constructor(
    private readonly forth: Forth,
    private readonly listener: Listener,
  ) {
    forth.pushString(`${forth.engine.host.home}/forth/dap/all.fs`);
    forth.evaluate("included");
    forth.define("(dap-tell)", (word) => void this.#told.push(word.popString()));
    forth.define("(dap-starting)", () => keepStacksAtThrows(forth.engine.machine));
    forth.define("(dap-stopped)", (word) =>
      word.engine.calls.at(-1)?.canWait ? this.#waitForUser(word) : this.#passStop(word),
    );
    forth.define("(dap-attend)", (word) => {
      this.#renewMarks(word);
      word.push(this.#wantsPause);
    });
    forth.define("(dap-placed)", (word) => {
      const line = word.pop();
      listener.placed(word.pop(), line);
    });
    const [attention, attend, attendWaiting] = this.#askThrough(forth, "tell-landmarks").map(Number);
    this.#landmarks = { attention, attend, attendWaiting };
  }

  get isStopped(): boolean {
    return this.#stop !== undefined;
  }

  /** Gives the exit status. */
  async run(isAttached: boolean, stopsOnEntry: boolean): Promise<number> {
    const { forth } = this;
    this.#renewMarks(forth);
    feignOuterCall(forth.engine.machine);
    pushAll(forth, [-isAttached, -stopsOnEntry, "run-debugged"]);
    const { status } = await forth.request(Request.Adapter);
    return Number(BigInt.asIntN(32, status));
  }

  /** Ends the program where it is, and writes out its files. It throws if that fails. */
  close(): void {
    clearTimeout(this.#timer);
    this.#stop = undefined;
    this.forth.close();
  }

  resume(resumption: Resumption): void {
    const { resume } = this.#stopped();
    this.#stop = undefined;
    // The editor is to have its response before the next stop.
    setImmediate(resume, resumption);
  }

  pause(): void {
    this.#wantsPause = !this.#stop;
    this.#seekAttention();
  }

  marksChanged(): void {
    this.#hasStaleMarks = true;
    if (this.#stop) this.#renewMarks(this.#stop.handle);
    else this.#seekAttention();
  }

  /** Executes a word of forth/dap/requests.fs, and gives the texts that it has told. */
  ask(name: string, ...items: Argument[]): string[] {
    return this.#askThrough(this.#stopped().handle, name, ...items);
  }

  /** The same for a word that runs the user's text, which may wait, fail or never end. */
  async evaluate(name: string, ...items: Argument[]): Promise<string[]> {
    const { handle } = this.#stopped();
    const signal = AbortSignal.timeout(EVALUATION_MS);
    this.#told = [];
    pushAll(handle, [...items, name]);
    try {
      const { outcome } = await handle.request(Request.Adapter, [], { signal });
      if (outcome !== Outcome.Done) throw new Error("bye and quit do nothing here: end the session instead");
      return this.#told;
    } catch (error) {
      throw signal.aborted ? new Error(`it has not ended after ${EVALUATION_MS / 1000} seconds`) : error;
    } finally {
      if (this.#stop) this.ask("settle");
    }
  }

  #stopped() {
    if (!this.#stop) throw new Error("the program has not stopped");
    return this.#stop;
  }

  #askThrough(handle: Forth, name: string, ...items: Argument[]): string[] {
    this.#told = [];
    pushAll(handle, [...items, name]);
    handle.requestSync(Request.Adapter);
    return this.#told;
  }

  #renewMarks(handle: Forth): void {
    if (!this.#hasStaleMarks) return;
    this.#hasStaleMarks = false;
    this.#askThrough(handle, "clear-marks");
    for (const { name, condition, line, id } of this.listener.marks())
      this.#askThrough(handle, "add-mark", name, condition, line, id);
    this.#askThrough(handle, "renew-breakpoints");
  }

  /** JavaScript is waiting for a callback's result, and holds up the event loop. A step ends in the caller instead. */
  #passStop(handle: Forth): void {
    const reason = handle.pop();
    if (reason > 0) this.listener.passed();
    handle.push(reason === Reason.Step ? Resumption.Out : Resumption.RunOn);
  }

  async #waitForUser(handle: Forth): Promise<void> {
    const reason = handle.pop();
    if (reason === Reason.Throw) {
      const { host } = handle.engine;
      this.failure = { message: host.report.message ?? "", report: host.report.text ?? "" };
      host.report = { frames: [] };
    }
    this.#wantsPause = false;
    const resumption = await new Promise<Resumption>((resume) => {
      this.#stop = { handle, resume };
      this.listener.stopped(reason);
      this.#renewMarks(handle);
    });
    handle.push(resumption);
  }

  /** Has the program call `(dap-attend)`: by a trap if it runs, and in place of its service if it waits. */
  #seekAttention(): void {
    clearTimeout(this.#timer);
    const { machine: m, calls } = this.forth.engine;
    const call = calls.at(-1);
    if (!call || this.#stop || !(this.#wantsPause || this.#hasStaleMarks)) return;
    const { attention, attend, attendWaiting } = this.#landmarks;
    const { registers, width } = m;
    setCell(m, attention, -1);
    if (call.isWaiting && registers[Reg.W] !== NO_WORD) {
      push(m, registers[Reg.W] * width.size);
      registers[Reg.W] = attendWaiting / width.size;
      m.retry = undefined;
      call.isWaiting = false;
      wake(call);
    } else if (!registers[Reg.TrapXt] && !call.hostWord) {
      registers[Reg.TrapXt] = attend;
      registers[Reg.TrapSteps] = 0;
    }
    this.#timer = setTimeout(() => this.#seekAttention(), ATTENTION_MS);
  }
}

export function reportOf(error: unknown): string {
  return isForthError(error) ? error.report : `error: ${error}\n`;
}
