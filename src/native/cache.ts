// The functions that have been made, and the slots of the table that lead to them.

import type { Machine } from "../vm/machine.ts";
import { Form } from "./convention.ts";
import type { Runtime } from "./runtime.ts";
import { hashOf, MAX_SLOTS, Mask, Slot, Table, Visit } from "./tables.ts";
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
  words: readonly number[];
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
  ) {}

  get isFull(): boolean {
    return this.modules >= MAX_MODULES || this.slots + MAX_FUNCTIONS_IN_MODULE > MAX_SLOTS;
  }

  get(form: Form, address: number): Compiled | undefined {
    return this.byForm[form].get(address);
  }

  /** The functions that hold code of the word `xt`. */
  holdersOf(xt: number): Compiled[] {
    return this.byForm.flatMap((functions) =>
      [...functions.values()].filter(({ words }) => words.includes(xt)),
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
          if (compiled.slot) this.free(compiled);
        }
      }
    }
    this.rebind();
    return true;
  }

  /** Puts a function in the chain of its bucket, and has threaded code enter it. */
  private bind({ form, address, slot }: Compiled): void {
    const { view } = this.m;
    const bucket = this.bucketOf(form, address);
    const entry = Table.Slots + slot * Slot.Size;
    view.setInt32(entry + Slot.Address, address, true);
    view.setInt32(entry + Slot.Next, view.getUint16(bucket, true), true);
    view.setUint16(bucket, slot, true);
    this.mark(address, Visit.Native);
  }

  private free({ form, address, slot }: Compiled): void {
    this.freeSlots.push(slot);
    this.m.view.setUint16(this.bucketOf(form, address), 0, true);
    this.mark(address, 0);
  }

  /** The chains are made anew, since those of the functions that are left may lead through freed slots. */
  private rebind(): void {
    const bound = [Form.Open, Form.Loop].flatMap((form) => [...this.byForm[form].values()]);
    for (const { form, address } of bound) this.m.view.setUint16(this.bucketOf(form, address), 0, true);
    for (const compiled of bound) this.bind(compiled);
  }

  private bucketOf(form: Form, address: number): number {
    return (form === Form.Loop ? Table.Loops : Table.Words) + hashOf(this.m.width, address, Mask.Bucket);
  }

  private mark(address: number, flag: Visit.Native | 0): void {
    const { view, width } = this.m;
    const visits = Table.Visits + hashOf(width, address, Mask.Visit);
    view.setUint16(visits, (view.getUint16(visits, true) & ~Visit.Native) | flag, true);
  }
}
