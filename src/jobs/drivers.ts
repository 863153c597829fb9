// The loops that advance a call to its end: at once, or in slices between the turns of the event loop.

import { Reg } from "../vm/layout.ts";
import type { Service } from "../vm/machine.ts";
import type { Progress } from "../vm/run.ts";
import { type Call, type Ending, endingOf, type Work, whenWoken } from "./call.ts";
import { cutSlice, type Engine } from "./engine.ts";
import { advance, cancelCall, runToRest, startCall } from "./state-machine.ts";

// The clock is `Date.now`, because Node takes milliseconds to load `performance`.

/** How long Forth may keep the event loop waiting. A slice may run over it. */
const TURN_MS = 10;

/** Steps differ a hundredfold in cost, so a slice is kept far shorter than a turn. */
const SLICE_MS = 4;
const MIN_SLICE = 50_000;
const MAX_SLICE = 32_000_000;

/** A call of a service that costs fewer steps is quick. One in so many of those looks at the clock. */
const QUICK_STEPS = 256;
const QUICK_CALLS = 32;

/** The system's own requests are short. One that takes this many slices is not the system's. */
const SYSTEM_SLICES = 300;

const isTurnDue = ({ lastTurn }: Engine): boolean => Math.abs(Date.now() - lastTurn) >= TURN_MS;

/**
 * Has a service end the slice when a turn is due, since its steps say little of how long a file or a
 * callback takes. Looking at the clock would slow the quick calls, so most of those go without.
 */
export function withClock(engine: Engine, service: Service): Service {
  const { number, name, effect, needsInterpreter } = service;
  const isOpenEnded = effect === undefined;
  let count = 0;
  return {
    number,
    name,
    effect,
    needsInterpreter,
    run(m) {
      const fuel = m.registers[Reg.Fuel];
      let isQuick = false;
      try {
        service.run(m);
        count = (count + 1) % QUICK_CALLS;
        isQuick = !isOpenEnded && count !== 0 && fuel - m.registers[Reg.Fuel] < QUICK_STEPS;
      } finally {
        if (!isQuick && engine.calls.at(-1)?.isTimed && isTurnDue(engine)) cutSlice(engine);
      }
    },
  };
}

function timedSlice(engine: Engine, call: Call): Progress {
  const start = Date.now();
  const steps = Math.max(engine.sliceSteps, MIN_SLICE);
  const state = advance(engine, call, steps);
  if (state !== "running") return state;
  const ms = Date.now() - start;
  if (ms < SLICE_MS) engine.sliceSteps = Math.min(steps * 2, MAX_SLICE);
  else if (ms > 2 * SLICE_MS) engine.sliceSteps = Math.floor((steps * SLICE_MS) / ms);
  return state;
}

/** Whether a service is calling `output`, `input` or `files`. Native code may be in the middle of a word. */
export function isInCallback({ calls }: Engine): boolean {
  const call = calls.at(-1);
  return Boolean(call?.isInSlice) && call?.hostWord?.state !== "busy";
}

export function refuseCallback(engine: Engine): void {
  if (isInCallback(engine))
    throw new Error("a callback for input, output or files cannot do this to its own instance");
}

/** Whether a call can run now, on top of what the machine is doing. */
export function canNest(engine: Engine): boolean {
  const call = engine.calls.at(-1);
  return !call || (!isInCallback(engine) && Boolean(call.isWaiting || call.hostWord));
}

/** Lets `action` make calls even while a job is running, if that can be brought to rest. Otherwise it is left undone. */
export function meanwhile<T>(engine: Engine, action: () => T): T | undefined {
  const call = engine.calls.at(-1);
  if (!call || canNest(engine)) return action();
  if (!runToRest(engine, call)) return undefined;
  const { isWaiting } = call;
  call.isWaiting = true;
  try {
    return action();
  } finally {
    call.isWaiting = isWaiting;
  }
}

function startNested(engine: Engine, call: Call): void {
  refuseCallback(engine);
  if (!canNest(engine)) throw new Error("Forth is busy with a job: use run, which waits for its turn");
  startCall(engine, call);
}

/** Does `work` to its end. Whatever would have to wait throws in Forth. */
export function callSync(engine: Engine, work: Work, maxSteps = Infinity): Ending {
  const call: Call = { work, canWait: false, stepsLeft: maxSteps };
  startNested(engine, call);
  while (timedSlice(engine, call) !== "done");
  return endingOf(call);
}

/** Does work that neither waits nor takes long, unless the image or the program has subverted it. */
export function callSystem(engine: Engine, work: Work): Ending {
  const call: Call = { work, canWait: true, isTimed: true, stepsLeft: Infinity };
  startNested(engine, call);
  for (let slices = 0; !call.result; slices++) {
    engine.lastTurn = Date.now();
    if (timedSlice(engine, call) === "waiting" || slices === SYSTEM_SLICES) cancelCall(engine, call);
  }
  return endingOf(call);
}

/** A browser delays nested timers by 4 ms; it does not delay a message. */
export function nextTurn(): Promise<unknown> {
  return new Promise((go) => {
    if (typeof globalThis.setImmediate === "function") {
      globalThis.setImmediate(go);
      return;
    }
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => go(port1.close());
    port2.postMessage(0);
  });
}

/** Runs a call to its end, waiting where Forth waits and giving the event loop its turns. */
export async function callAsync(engine: Engine, call: Call, signal?: AbortSignal): Promise<Ending> {
  function abort(): void {
    // The report gets a whole turn, so that the instance is free when `abort()` returns.
    engine.lastTurn = Date.now();
    cancelCall(engine, call, signal?.reason);
  }
  call.isTimed = true;
  if (signal?.aborted) abort();
  signal?.addEventListener("abort", abort);
  if (engine.calls.length === 0 && engine.queue.size <= 1) engine.lastTurn = Date.now();
  try {
    for (let state = timedSlice(engine, call); state !== "done"; state = timedSlice(engine, call)) {
      if (state === "waiting") await whenWoken(call);
      if (!isTurnDue(engine)) continue;
      await nextTurn();
      engine.lastTurn = Date.now();
    }
  } finally {
    signal?.removeEventListener("abort", abort);
  }
  return endingOf(call);
}
