// Puts the engine's module together. The build does this for each cell width: once as it is, and once as the
// checking engine, which ../../memcheck/monitor.ts runs. A built program gets an engine of its own.

import { Words } from "../../analysis/words.ts";
import { MIN_MEMORY } from "../../image/load.ts";
import { type CellBits, WIDTHS } from "../../vm/cell.ts";
import { createMachine, type Machine } from "../../vm/machine.ts";
import { Compilation } from "../compilation.ts";
import { ENGINE_EXPORTS, MAX_ROOM, onInts, Warmth } from "../convention.ts";
import type { SharedFunctions } from "../translate/builder.ts";
import type { Encoded } from "../wasm/instance.ts";
import type { Definition } from "../wasm/linking.ts";
import { encode } from "../wasm/module.ts";
import { defineBulk } from "./bulk.ts";
import { defineDriver } from "./driver.ts";
import { defineFind } from "./find.ts";
import { defineEnter } from "./hand-back.ts";
import { InnerLoop } from "./inner-loop.ts";
import { pointerSteps } from "./pointer-steps.ts";
import { defineSingleStep } from "./single-steps.ts";
import { defineThrowing } from "./throwing.ts";

export interface EngineOptions {
  readonly isChecking?: boolean;
  /** Whether native code is entered only for as long as that pays, which takes code that counts its steps. */
  readonly keepsAccount?: boolean;
  /** See `MAX_ROOM`. */
  readonly maxRoom?: number;
}

export function defineEngine(
  m: Machine,
  { isChecking = false, keepsAccount = true, maxRoom = MAX_ROOM }: EngineOptions,
): Record<(typeof ENGINE_EXPORTS)[number], Definition> {
  const bulk = defineBulk(m.width);
  const throwing = defineThrowing(m, bulk);
  // The primitives need no other shared functions than those for bulk work.
  const context = new Compilation(
    m,
    new Words(m),
    bulk as unknown as SharedFunctions,
    undefined,
    () => Warmth.Cold,
  );
  if (isChecking) Object.assign(context, { isSuspect: { type: onInts(3, 1), made: () => 0 } });
  const singleStep = defineSingleStep(context, pointerSteps(m, bulk, throwing));
  const innerLoop = new InnerLoop(context).build();
  const drive = defineDriver(m, {
    innerLoop,
    singleStep,
    enter: defineEnter(m, bulk, maxRoom),
    raise: throwing.raise,
    keepsAccount,
  });
  return { drive, find: defineFind(m, singleStep), ...throwing, ...bulk };
}

export function encodeEngine(bits: CellBits, isChecking = false): Encoded {
  const functions = defineEngine(createMachine(WIDTHS[bits], MIN_MEMORY), { isChecking });
  return encode(ENGINE_EXPORTS.map((name) => functions[name]));
}
