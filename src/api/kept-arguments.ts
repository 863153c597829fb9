// What a host word found on the stacks, so that a snapshot taken while it waits can call it again.

import { Area, CELL, Reg } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";

/** The cells of one stack from `top` on, each copied just before it could be overwritten. */
export interface KeptStack {
  readonly register: Reg.Sp | Reg.Fsp;
  readonly top: number;
  readonly cells: number[];
}

export class Arguments {
  /** Where the threaded code goes on after the service that called the word. */
  readonly ip: number;
  readonly data: KeptStack;
  readonly floats: KeptStack;

  constructor(readonly machine: Machine) {
    const { cells } = machine;
    this.ip = cells[Reg.Ip];
    this.data = { register: Reg.Sp, top: cells[Reg.Sp], cells: [] };
    this.floats = { register: Reg.Fsp, top: cells[Reg.Fsp], cells: [] };
  }

  #keep({ top, cells }: KeptStack, end: number): void {
    for (let at = top / CELL + cells.length; at < end / CELL; at++) cells.push(this.machine.cells[at]);
  }

  /** To be called before a push. */
  keepPopped(): void {
    this.#keep(this.data, this.machine.cells[Reg.Sp]);
    this.#keep(this.floats, this.machine.cells[Reg.Fsp]);
  }

  /** To be called before any Forth runs. */
  keepAll(): void {
    this.#keep(this.data, Area.DataBase);
    this.#keep(this.floats, Area.FloatBase);
  }
}
