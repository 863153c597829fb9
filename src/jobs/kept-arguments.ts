// What a host word found on the stacks, so that a snapshot taken while it waits can call it again.

import { Reg } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";

/** The bytes of one stack from `top` on, each copied just before it could be overwritten. */
export interface KeptStack {
  readonly register: Reg.Sp | Reg.Fsp;
  readonly top: number;
  /** Four bytes in each. */
  readonly pieces: number[];
}

export class KeptArguments {
  /** Where the threaded code goes on after the service that called the word. */
  readonly ip: number;
  readonly data: KeptStack;
  readonly floats: KeptStack;

  constructor(readonly machine: Machine) {
    const { registers } = machine;
    this.ip = registers[Reg.Ip];
    this.data = { register: Reg.Sp, top: registers[Reg.Sp], pieces: [] };
    this.floats = { register: Reg.Fsp, top: registers[Reg.Fsp], pieces: [] };
  }

  #keep({ top, pieces }: KeptStack, end: number): void {
    for (let at = top + 4 * pieces.length; at < end; at += 4)
      pieces.push(this.machine.view.getInt32(at, true));
  }

  /** To be called before a push. */
  keepPopped(): void {
    this.#keep(this.data, this.machine.registers[Reg.Sp]);
    this.#keep(this.floats, this.machine.registers[Reg.Fsp]);
  }

  /** To be called before any Forth runs. */
  keepAll(): void {
    this.#keep(this.data, this.machine.layout.dataBase);
    this.#keep(this.floats, this.machine.layout.floatBase);
  }
}
