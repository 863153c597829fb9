// Running a machine so that each access to memory is seen, for --memcheck and for WATCH.
//
// The reference interpreter and the services ask `allows`. The checking engine only asks whether an access is
// suspect, and leaves such a step to the interpreter. So what happens then is written once.

import { Exit } from "../native/convention.ts";
import { EngineReg } from "../native/tables.ts";
import { type Encoded, instantiate, moduleFor } from "../native/wasm/instance.ts";
import { isInCall, Wrecked } from "../vm/calls.ts";
import type { CellBits } from "../vm/cell.ts";
import { interpret } from "../vm/interpreter.ts";
import { Access, Reg } from "../vm/layout.ts";
import { type Machine, type Service, Stop } from "../vm/machine.ts";
import { checkBounds } from "../vm/memory.ts";
import { popCell, popToken } from "../vm/stacks.ts";
import { saveBadAccess } from "../vm/trace.ts";
import type { Checker } from "./checker.ts";

/** Only the command has the checking engine. Elsewhere the interpreter runs alone while a range is watched. */
export type EngineLoader = ((cells: CellBits) => Encoded) | undefined;

/** After a store from `start` up to `end`, the word `trap` interrupts the program. */
interface Watch {
  readonly start: number;
  readonly end: number;
  readonly trap: number;
}

export class Monitor {
  checker: Checker | undefined = undefined;
  watch: Watch | undefined = undefined;
  private drive: ((exit: Exit) => Exit) | undefined = undefined;

  constructor(
    private readonly m: Machine,
    private readonly loadEngine: EngineLoader,
  ) {}

  /** Takes over the machine if there is anything to look for, and else gives it back. */
  update(): void {
    const { m, checker, watch } = this;
    m.monitor = checker || watch ? this : undefined;
    m.registers[EngineReg.Unchecked] = Math.min(checker?.start ?? m.limit, watch?.start ?? m.limit);
    if (m.monitor) m.tier?.forget(0);
  }

  run(): Stop {
    const { m, loadEngine } = this;
    if (!m.tier || !loadEngine) return interpret(m, 1);
    this.drive ??= this.start(loadEngine(m.width.bits));
    const exit = this.drive(Exit.Paused);
    m.registers[EngineReg.TicksUsed] = 0;
    if (exit === Exit.Wrecked) throw new Wrecked();
    if (exit === Exit.Suspect) return interpret(m, 1);
    return exit === Exit.Service ? Stop.Service : Stop.Paused;
  }

  allows(address: number, length: number, access: Access): boolean {
    const { m, checker, watch } = this;
    if (!isInCall(m) || m.registers[Reg.Reporting]) return true;
    if (checker && this.isUnsound(address, length, access)) {
      checker.explain(address, length);
      // No CATCH is to hide this.
      m.registers[Reg.Handler] = 0;
      return false;
    }
    if (watch && this.isWatched(address, length, access)) {
      saveBadAccess(m, [access, address, length]);
      m.registers[Reg.TrapXt] = watch.trap;
      m.registers[Reg.TrapSteps] = 0;
    }
    return true;
  }

  private isUnsound(address: number, length: number, access: Access): boolean {
    return !this.m.registers[Reg.Reporting] && this.checker?.isSound(address, length, access) === false;
  }

  private isWatched(address: number, length: number, access: Access): boolean {
    const { watch } = this;
    return (
      watch !== undefined && access === Access.Store && address < watch.end && address + length > watch.start
    );
  }

  private start(engine: Encoded): (exit: Exit) => Exit {
    const memory = this.m.store as WebAssembly.Memory;
    const table = new WebAssembly.Table({ element: "anyfunc", initial: 1 });
    const isSuspect = (address: number, length: number, access: Access): number =>
      this.isUnsound(address, length, access) || this.isWatched(address, length, access) ? 1 : 0;
    const [drive] = instantiate(moduleFor(engine, memory), { memory, table, 0: isSuspect });
    return drive as (exit: Exit) => Exit;
  }
}

/** Service 136. */
export function watchService(monitor: Monitor): Service {
  function run(m: Machine): void {
    const trap = popToken(m);
    const length = popCell(m);
    const start = checkBounds(m, popCell(m), length, Access.Store);
    monitor.watch = length ? { start, end: start + Number(length), trap } : undefined;
    monitor.update();
  }
  return { number: 136, name: "(watch)", effect: "addr u xt --", needsInterpreter: true, run };
}
