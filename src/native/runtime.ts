// The module that all native code depends on: the stepper, the driver and the shared functions. With it go the
// table through which native code executes an xt, and its way to the host's services.

import type { Cell, CellBits } from "../vm/cell.ts";
import { Area, Reg } from "../vm/layout.ts";
import type { Machine, Service, Stop } from "../vm/machine.ts";
import { cellAt, setCell } from "../vm/memory.ts";
import { callService } from "../vm/service.ts";
import { Throw } from "../vm/throw-codes.ts";
import { Exit, FIND_SLOT, functionType, onInts, openType, Reason, repeat, THROWN } from "./convention.ts";
import type { SharedFunctions } from "./translate/builder.ts";
import { type Callee, cellType, type FunctionType } from "./wasm/code.ts";
import { type Encoded, type Imports, instantiate } from "./wasm/module.ts";
import { Type } from "./wasm/opcodes.ts";

/** The module for one cell width. Its bytes are JSON text, which costs a run that does not need them nothing. */
export interface PrebuiltRuntime {
  readonly bytes: string;
  readonly limitsAt: number;
}

/** The build defines this; see ../build/stepper.js. */
declare const PREBUILT_STEPPERS: Partial<Record<CellBits, PrebuiltRuntime>> | undefined;

/** An engine copies the table for each module that imports it, so it starts small and is doubled as needed. */
const FIRST_SLOTS = 64;

/** The module's first functions, in order. */
export const SHARED = ["find", "caught", "move", "fill"] as const;

export function sharedTypes({ width }: Machine): Record<(typeof SHARED)[number], FunctionType> {
  const caught = functionType([Type.I32, Type.I32], [cellType(width)]);
  return { find: openType(), caught, move: onInts(3, 0), fill: onInts(3, 0) };
}

export function prebuiltRuntime({ width }: Machine): Encoded | undefined {
  const prebuilt = typeof PREBUILT_STEPPERS === "undefined" ? undefined : PREBUILT_STEPPERS[width.bits];
  return prebuilt && { bytes: new Uint8Array(JSON.parse(prebuilt.bytes)), limitsAt: prebuilt.limitsAt };
}

export class Runtime implements SharedFunctions {
  readonly table = new WebAssembly.Table({ element: "anyfunc", initial: FIRST_SLOTS });
  readonly imports: Imports;
  readonly caught: Callee;
  readonly move: Callee;
  readonly fill: Callee;
  readonly service: Callee;
  private readonly drive: (slot: number) => Stop | Exit;
  /** An exception of a service. It is kept, since native frames that it passed through would lose what they hold. */
  private failure: { error: unknown } | undefined = undefined;
  private readonly floatFunctions: Callee[] = [];

  /** Throws if the host refuses to compile WebAssembly. */
  constructor(
    private readonly m: Machine,
    module: Encoded,
  ) {
    this.imports = { memory: m.store as WebAssembly.Memory, table: this.table };
    const made = instantiate(module, this.imports);
    const types = sharedTypes(m);
    [, this.caught, this.move, this.fill] = SHARED.map((name, index) =>
      this.offer(name, types[name], made[index]),
    );
    this.drive = made[SHARED.length] as (slot: number) => Stop | Exit;
    this.service = this.offer("service", onInts(2, 1), (number, fuel) => this.callService(number, fuel));
    this.table.set(FIND_SLOT, made[0]);
  }

  /** See `buildDriver`. */
  run(slot: number): Stop | Exit {
    const { m } = this;
    let exit: Stop | Exit = Exit.Thrown;
    try {
      exit = this.drive(slot);
    } catch (error) {
      // The host called Forth with little stack left. What the frames held is lost, so this is a THROW.
      if (!(error instanceof RangeError)) throw error;
      m.registers[Reg.Lowest] = Area.FirstValid;
      setCell(m, THROWN, Throw.ReturnStackOverflow);
    }
    if (!this.failure) return exit;
    const { error } = this.failure;
    this.failure = undefined;
    throw error;
  }

  /** After `Exit.Thrown`. */
  takeThrown(): Cell {
    const code = cellAt(this.m, THROWN);
    setCell(this.m, THROWN, 0);
    return code;
  }

  floatFunction({ number, compute }: Service, count: number): Callee {
    this.floatFunctions[number] ??= this.offer(
      `float${number}`,
      functionType(repeat(Type.F64, count), [Type.F64]),
      compute,
    );
    return this.floatFunctions[number];
  }

  /** What a module that was made ahead of time may import. */
  allImports(): Imports {
    const imports = { ...this.imports };
    for (const service of this.m.services)
      if (service?.compute) imports[`float${service.number}`] = service.compute;
    return imports;
  }

  private offer(importName: string, type: FunctionType, made: Callee["made"]): Callee {
    this.imports[importName] = made;
    return { importName, type, made };
  }

  /** If the service fails or asks for it, native code hands back, and the service is called again. */
  private callService(number: number, fuel: number): number {
    const { m } = this;
    m.registers[Reg.Fuel] = fuel;
    try {
      if (callService(m, number) === 0) return Math.max(0, m.registers[Reg.Fuel]);
    } catch (error) {
      this.failure = { error };
    }
    m.registers[Reg.Reason] = Reason.Service;
    return fuel;
  }
}
