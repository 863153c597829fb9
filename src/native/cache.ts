// The functions that have been made, and the slots of the table that lead to them.

import { Area } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { bucketOf, Dispatch, Form } from "./convention.ts";
import type { Runtime } from "./runtime.ts";
import type { Callee } from "./wasm/code.ts";

export interface Compiled extends Callee {
  readonly form: Form;
  /** The xt of its word, or the address of its loop. */
  readonly address: number;
  /** It depends on the dictionary below this address. */
  dependsUpTo: number;
  /** Its place in the table; a direct function has none. */
  slot: number;
  /** The words whose code it holds: first its own, then those that are inlined. */
  words?: readonly number[];
}

/** An engine keeps every module that imports a table for as long as the table, so that is renewed in time. */
const MAX_MODULES = 1000;
export const MAX_FUNCTIONS_IN_MODULE = 1024;

export class Cache {
  /** All the code depends on the dictionary below this address. */
  dependsUpTo = 0;
  private readonly byForm = [Form.Direct, Form.Open, Form.Loop].map(() => new Map<number, Compiled>());
  private readonly freeSlots: number[] = [];
  private slots = 1;
  private modules = 0;

  constructor(
    private readonly m: Machine,
    readonly runtime: Runtime,
  ) {
    this.rebind();
  }

  get isFull(): boolean {
    return this.modules >= MAX_MODULES || this.slots + MAX_FUNCTIONS_IN_MODULE > Dispatch.MaxSlots;
  }

  get(form: Form, address: number): Compiled | undefined {
    return this.byForm[form].get(address);
  }

  /** The functions that hold code of the word `xt`. */
  holdersOf(xt: number): Compiled[] {
    return this.byForm.flatMap((functions) =>
      [...functions.values()].filter(({ words }) => words?.includes(xt)),
    );
  }

  /** Takes in the functions of one module. */
  add(functions: readonly Compiled[]): void {
    const { table } = this.runtime;
    this.modules++;
    for (const compiled of functions) {
      this.byForm[compiled.form].set(compiled.address, compiled);
      this.dependsUpTo = Math.max(this.dependsUpTo, compiled.dependsUpTo);
      if (compiled.form === Form.Direct) continue;
      compiled.slot = this.freeSlots.pop() ?? this.slots++;
      if (compiled.slot >= table.length) table.grow(table.length);
      table.set(compiled.slot, compiled.made);
      this.bind(compiled);
    }
  }

  /** Drops what depends on the dictionary from `address` up, and returns whether there was any. */
  forget(address: number): boolean {
    if (address >= this.dependsUpTo) return false;
    this.dependsUpTo = 0;
    for (const functions of this.byForm) {
      for (const compiled of functions.values()) {
        if (compiled.dependsUpTo <= address)
          this.dependsUpTo = Math.max(this.dependsUpTo, compiled.dependsUpTo);
        else {
          functions.delete(compiled.address);
          if (compiled.slot) this.freeSlots.push(compiled.slot);
        }
      }
    }
    this.rebind();
    return true;
  }

  private bind({ form, address, slot }: Compiled): void {
    const { view, width } = this.m;
    const bucket = bucketOf(width, address, form === Form.Loop ? Dispatch.Loops : Dispatch.Words);
    const entry = Dispatch.Slots + (slot << Dispatch.SlotShift);
    view.setInt32(entry, address, true);
    view.setInt32(entry + Dispatch.Next, view.getUint16(bucket, true), true);
    view.setUint16(bucket, slot, true);
  }

  private rebind(): void {
    this.m.bytes.fill(0, Area.Dispatch, Dispatch.Slots);
    for (const form of [Form.Open, Form.Loop])
      for (const compiled of this.byForm[form].values()) this.bind(compiled);
  }
}
