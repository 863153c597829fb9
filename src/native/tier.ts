// The native tier: runs the engine, and decides what to compile and when.

import { Wrecked } from "../vm/calls.ts";
import { Reg, Shared } from "../vm/layout.ts";
import { type Machine, Stop, type Tier } from "../vm/machine.ts";
import { setShared } from "../vm/memory.ts";
import type { JitMode, NativeTier, Stats } from "./controls.ts";
import { Exit, REASONS } from "./convention.ts";
import { Heat } from "./heat.ts";
import { NativeCode } from "./native-code.ts";
import { eagerPlan, type Plan, Policy } from "./policy.ts";
import { EngineReg, Table } from "./tables.ts";

const FAILED = "a word that could not be compiled";

class WasmTier implements Tier, NativeTier {
  private mode: JitMode = "off";
  private readonly heat: Heat;
  private readonly code: NativeCode;
  private policy: Policy;

  constructor(private readonly m: Machine) {
    this.heat = new Heat(m);
    this.policy = new Policy(m, this.heat);
    this.code = new NativeCode(m);
  }

  setMode(mode: JitMode): void {
    this.forget(0);
    this.mode = mode;
    this.policy = new Policy(this.m, this.heat);
    this.heat.reset(mode === "always");
    this.m.tier = mode === "off" ? undefined : this;
  }

  stats(): Stats {
    const { counts, failures, cache } = this.code;
    const reasons = Object.values(REASONS)
      .map((text, reason) => [text, this.m.view.getUint32(Table.HandBacks + 4 * reason, true)])
      .filter(([, count]) => count);
    return {
      ...counts,
      handBacks: Object.fromEntries(failures && cache ? [...reasons, [FAILED, failures]] : reasons),
    };
  }

  statusOf(xt: number): string {
    const status = this.code.statusOf(xt);
    this.publishDependency();
    return status;
  }

  dependsOn(address: number): boolean {
    return address < this.code.dependsUpTo;
  }

  forget(address: number): void {
    this.heat.forget(address);
    if (this.code.forget(address)) this.policy.becomeWary();
    this.publishDependency();
  }

  run(): Stop {
    let exit = this.drive(Exit.Paused);
    while (exit === Exit.AtWord || exit === Exit.AtLoop || exit === Exit.Missed) {
      this.compileHot();
      // The word or the loop at which the engine stands may now have native code.
      exit = this.drive(exit === Exit.Missed ? Exit.Paused : exit);
    }
    if (exit === Exit.Wrecked) throw new Wrecked();
    return exit === Exit.Service ? Stop.Service : Stop.Paused;
  }

  /** Where the host refuses WebAssembly, this leaves the machine to the interpreter for good. */
  private drive(last: Exit): Exit {
    const { m, code } = this;
    const runtime = (code.cache ?? code.start())?.runtime;
    if (!runtime) {
      m.tier = undefined;
      return Exit.Paused;
    }
    const fuel = m.registers[Reg.Fuel];
    const exit = runtime.run(last);
    this.policy.earn(fuel - m.registers[Reg.Fuel], m.registers[EngineReg.Saved]);
    m.registers[EngineReg.Saved] = 0;
    return exit;
  }

  /** Tells the kernel how far native code depends on the dictionary, so that it need not ask before each new word. */
  private publishDependency(): void {
    setShared(this.m, Shared.NativeEnd, this.code.dependsUpTo);
  }

  private nextPlan(): Plan | undefined {
    const { heat, mode } = this;
    if (mode === "threaded") {
      heat.dropTicks();
      return undefined;
    }
    const hottest = heat.takeTicks();
    if (!hottest) return undefined;
    return mode === "auto" ? this.policy.plan(hottest) : eagerPlan(this.m, hottest);
  }

  private compileHot(): void {
    const plan = this.nextPlan();
    if (!plan) return;
    this.policy.pay(this.code.compile(plan));
    for (const place of plan.places) place.newTicks = 0;
    this.publishDependency();
  }
}

export const createTier = (m: Machine): NativeTier => new WasmTier(m);
