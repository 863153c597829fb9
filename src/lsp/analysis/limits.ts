// Stops a name that loops, waits or says BYE, so that the interpreter can go on with the next one.

import type { Call } from "../../jobs/call.ts";
import { nextTurn } from "../../jobs/drivers.ts";
import type { Engine } from "../../jobs/engine.ts";
import { isAtSafePoint } from "../../jobs/safe-points.ts";
import { advance, cancelCall, interruptCall } from "../../jobs/state-machine.ts";
import { CatchFrame, Reg } from "../../vm/layout.ts";
import type { Machine, Service } from "../../vm/machine.ts";
import { addressAt } from "../../vm/memory.ts";
import { Fault, Throw } from "../../vm/throw-codes.ts";
import { type FileFacts, Role } from "./facts.ts";
import { type Interruption, type Name, placeKey } from "./names.ts";
import type { Position } from "./text.ts";

const SLICE = 50_000;

/** The steps that one name may take. After so many names have been stopped for that, the others get fewer. */
const NAME_STEPS = 10_000_000;
const LONG_RUNS = 2;
const FEW_STEPS = 500_000;

/** A name is stopped in the program's own code if it gets there so soon. Else it may go on up to the second limit. */
const SAFE_POINT_STEPS = 200;
const SYSTEM_STEPS = 3 * NAME_STEPS;

/** After this, the whole analysis ends. The time in which others have their turn does not count. */
export const TOTAL_SECONDS = 5;

/** How often in all the input may be taken back, as [LOOP] does, and how often one file may be included. */
const REWINDS = 20_000;
const INCLUSIONS = 100;

/** How long the event loop may be kept waiting. */
const TURN_MS = 15;

export class Limits {
  /** The last name that has run and was no comment. If the analysis ends early, it is the likeliest cause. */
  suspect?: Name;
  /** Whether the analysis as a whole has taken too long. */
  isExhausted = false;
  /** About how many steps it has taken. */
  steps = 0;
  #longRuns = 0;
  #rewinds = 0;
  /** How many names have begun or ended. */
  #events = 0;
  readonly #inclusions = new Map<string, number>();
  /** The names that are not run, by their places. */
  readonly #refused = new Map<string, Interruption>();

  /** `names` are those that are being interpreted, the innermost last. */
  constructor(
    private readonly m: Machine,
    private readonly names: readonly Name[],
    fatal: ReadonlySet<string>,
  ) {
    for (const key of fatal) this.#refused.set(key, "fatal");
  }

  /** Takes the place of the service under BYE and QUIT, which no CATCH could take. */
  readonly abandon: Service = { number: 1, name: "(abandon)", run: () => this.#refuse("bye") };

  /** The innermost name is about to run. */
  begin(): void {
    const name = this.names[this.names.length - 1];
    name.handler = this.m.registers[Reg.Handler];
    this.#events++;
    const why = this.#refused.size > 0 && this.#refused.get(placeKey(name.file, name.span));
    if (why) this.#refuse(why);
  }

  /** The innermost name has left the input at `end`. */
  end({ line, character }: Position): void {
    const name = this.names[this.names.length - 1];
    const { file, span } = name;
    this.#events++;
    if (name.role !== Role.Comment && name.defined.length === 0) this.suspect = name;
    const isRewound = line < span.line || (line === span.line && character < span.end);
    if (isRewound && ++this.#rewinds > REWINDS) this.#refused.set(placeKey(file, span), "repeating");
  }

  /** A file that includes itself once may know when to stop. */
  include(path: string, open: readonly FileFacts[]): void {
    const count = (this.#inclusions.get(path) ?? 0) + 1;
    this.#inclusions.set(path, count);
    if (open.filter((file) => file.path === path).length > 1) this.#refuse("circle");
    if (count > INCLUSIONS) this.#refuse("repeating");
  }

  /** Runs a call until it ends or is no longer wanted. */
  async run(engine: Engine, call: Call, seconds: number, isWanted: () => boolean): Promise<void> {
    let spent = 0;
    for (let turn = Date.now(); !call.result; ) {
      this.#runSlice(engine, call);
      this.steps += SLICE;
      const elapsed = Date.now() - turn;
      if (call.result || elapsed < TURN_MS) continue;
      spent += elapsed;
      this.isExhausted = spent > 1000 * seconds;
      if (this.isExhausted) cancelCall(engine, call);
      await nextTurn();
      if (!isWanted()) return;
      turn = Date.now();
    }
    this.suspect = this.names.at(-1) ?? this.suspect;
  }

  #runSlice(engine: Engine, call: Call): void {
    const events = this.#events;
    const state = advance(engine, call, SLICE);
    const name = this.names.at(-1);
    if (state === "waiting") {
      this.#unwind("waiting");
      interruptCall(engine);
    }
    if (state !== "running" || events !== this.#events || !name?.handler) return;
    name.steps += SLICE;
    if (name.steps < (this.#longRuns < LONG_RUNS ? NAME_STEPS : FEW_STEPS)) return;
    for (let steps = 0; steps < SAFE_POINT_STEPS && !isAtSafePoint(this.m); steps++) {
      if (advance(engine, call, 1) !== "running" || events !== this.#events) return;
    }
    if (!isAtSafePoint(this.m) && name.steps < SYSTEM_STEPS) return;
    this.#longRuns++;
    this.#unwind("steps");
    interruptCall(engine);
  }

  #refuse(why: Interruption): never {
    this.#unwind(why);
    throw new Fault(Throw.Interrupt);
  }

  /** Has the next throw end the innermost name, past the program's own catch frames. */
  #unwind(why: Interruption): void {
    const { m } = this;
    const name = this.names.at(-1);
    if (!name?.handler) return;
    name.interruption = why;
    // In another task the name's frame is not on the return stack. The throw then ends that task.
    let frame = m.registers[Reg.Handler];
    while (frame > 0 && frame < name.handler) {
      const outer = addressAt(m, frame + CatchFrame.Handler * m.width.size);
      frame = outer > frame ? outer : 0;
    }
    if (frame === name.handler) m.registers[Reg.Handler] = frame;
  }
}
