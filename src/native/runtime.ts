// The module that all native code rests on: the stepper, the driver and the shared functions. With it go the
// table through which native code executes an xt, and its way to the host's services.

import { Words } from "../analysis/words.ts";
import type { Cell, CellBits } from "../vm/cell.ts";
import { Area, Reg } from "../vm/layout.ts";
import type { Machine, Service, Stop } from "../vm/machine.ts";
import { cellAt, setCell } from "../vm/memory.ts";
import { callService } from "../vm/service.ts";
import { Throw } from "../vm/throw-codes.ts";
import { Compilation } from "./compilation.ts";
import { Exit, FIND_SLOT, functionType, onInts, openType, Reason, repeat, THROWN } from "./convention.ts";
import { buildDriver, Local } from "./driver.ts";
import { buildCaught, buildFill, buildFind, buildMove } from "./shared-functions.ts";
import { buildStepper } from "./stepper.ts";
import { type SharedFunctions, Warmth } from "./translate/builder.ts";
import { type Callee, Code, cellType, type FunctionType } from "./wasm/code.ts";
import { type Definition, type Encoded, encode, type Imports, instantiate } from "./wasm/module.ts";
import { Type } from "./wasm/opcodes.ts";

/** The module for one cell width. Its bytes are JSON text, which costs a run that does not need them nothing. */
export interface PrebuiltRuntime {
  readonly bytes: string;
  readonly limitsAt: number;
}

/** The build defines this; see ../build/stepper.js. */
declare const PREBUILT_STEPPERS: Partial<Record<CellBits, PrebuiltRuntime>> | undefined;

const FIRST_SLOTS = 512;

/** The module's first functions, in order. */
const SHARED = ["find", "caught", "move", "fill"] as const;

function typesOf({ width }: Machine): Record<(typeof SHARED)[number], FunctionType> {
  const caught = functionType([Type.I32, Type.I32], [cellType(width)]);
  return { find: openType(), caught, move: onInts(3, 0), fill: onInts(3, 0) };
}

export function encodeRuntime(m: Machine): Encoded {
  const types = typesOf(m);
  function define(
    name: string,
    type: FunctionType,
    locals: Type[],
    build: (code: Code, m: Machine) => void,
  ): Definition {
    const code = new Code(m.width);
    build(code, m);
    return { name, type, locals, code };
  }
  const shared = {
    find: define("find", types.find, [Type.I32, Type.I32, cellType(m.width)], buildFind),
    caught: define("caught", types.caught, [], buildCaught),
    move: define("move", types.move, [], buildMove),
    fill: define("fill", types.fill, [], buildFill),
  };
  // The stepper leaves services to JavaScript, so it needs no way to call them.
  const context = new Compilation(
    m,
    new Words(m),
    shared as unknown as SharedFunctions,
    undefined,
    () => Warmth.Cold,
  );
  const step = buildStepper(context);
  const drive = define("drive", onInts(1, 1), repeat(Type.I32, Local.Count - 1), (code) =>
    buildDriver(code, m, step, shared.move),
  );
  return encode([...SHARED.map((name) => shared[name]), drive, step]);
}

function prebuiltFor({ width }: Machine): Encoded | undefined {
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
  constructor(private readonly m: Machine) {
    this.imports = { memory: m.store as WebAssembly.Memory, table: this.table };
    const made = instantiate(prebuiltFor(m) ?? encodeRuntime(m), this.imports);
    const types = typesOf(m);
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
