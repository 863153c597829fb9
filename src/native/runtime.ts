// An instance of the engine. With it go the table through which native code executes an xt, and its way to
// the host's services.

import { loadEngine } from "#engine";
import { raise } from "../vm/interpreter.ts";
import { Reg } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { callService } from "../vm/service.ts";
import { Throw } from "../vm/throw-codes.ts";
import { ENGINE_EXPORTS, Exit, FIND_SLOT, onInts, Reason } from "./convention.ts";
import { EngineReg } from "./tables.ts";
import type { SharedFunctions } from "./translate/builder.ts";
import type { Callee } from "./wasm/code.ts";
import { type Imports, instantiate, isShared, moduleFor } from "./wasm/instance.ts";

/** V8 copies the table for each module that imports it, so it starts small and is doubled as needed. */
const FIRST_SLOTS = 64;

/** All machines of a kind share one module, and so the work of making it quick. */
const modules = new Map<string, WebAssembly.Module>();

function engineFor({ width }: Machine, memory: WebAssembly.Memory): WebAssembly.Module {
  const kind = `${width.bits} ${isShared(memory)}`;
  const module = modules.get(kind) ?? moduleFor(loadEngine(width.bits), memory);
  modules.set(kind, module);
  return module;
}

export class Runtime implements SharedFunctions {
  readonly table = new WebAssembly.Table({ element: "anyfunc", initial: FIRST_SLOTS });
  readonly imports: Imports;
  readonly restoreStacks: Callee;
  readonly move: Callee;
  readonly fill: Callee;
  readonly service: Callee = { type: onInts(2, 1), made: (number, fuel) => this.callService(number, fuel) };
  private readonly drive: (exit: Exit) => Exit;
  /** An exception of a service. It is kept, since native frames that it passed through would lose what they hold. */
  private failure: { error: unknown } | undefined = undefined;

  /** Throws if the host refuses to compile WebAssembly. */
  constructor(private readonly m: Machine) {
    const memory = m.store as WebAssembly.Memory;
    this.imports = { memory, table: this.table };
    const functions = instantiate(engineFor(m, memory), this.imports);
    const made = (name: (typeof ENGINE_EXPORTS)[number]): Callee["made"] =>
      functions[ENGINE_EXPORTS.indexOf(name)];
    this.restoreStacks = { type: onInts(2, 0), made: made("restoreStacks") };
    this.move = { type: onInts(3, 0), made: made("move") };
    this.fill = { type: onInts(3, 0), made: made("fill") };
    this.drive = made("drive") as (exit: Exit) => Exit;
    this.table.set(FIND_SLOT, made("find"));
  }

  /** See `defineDriver` in engine/driver.ts. */
  run(last: Exit): Exit {
    let exit = Exit.Paused;
    try {
      exit = this.drive(last);
    } catch (error) {
      // The host called Forth with little stack left. What the frames held is lost, so this is a THROW.
      if (!(error instanceof RangeError)) throw error;
      raise(this.m, Throw.ReturnStackOverflow);
    }
    if (!this.failure) return exit;
    const { error } = this.failure;
    this.failure = undefined;
    throw error;
  }

  /** If the service fails or asks for it, native code hands back, and the service is called again. */
  private callService(number: number, fuel: number): number {
    const { m } = this;
    m.registers[Reg.Fuel] = fuel;
    m.areStacksHidden = true;
    try {
      if (callService(m, number) === 0) {
        const left = Math.max(0, m.registers[Reg.Fuel]);
        // What the service has charged for, native code has not saved.
        m.registers[EngineReg.Saved] -= fuel - left;
        return left;
      }
    } catch (error) {
      this.failure = { error };
    } finally {
      m.areStacksHidden = false;
    }
    m.registers[EngineReg.Reason] = Reason.Service;
    return fuel;
  }
}
