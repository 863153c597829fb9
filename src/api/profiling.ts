// Services 224 to 228: how forth/tools/profile.fs starts and ends a profile, and names the words in it.

import { loadProfiler } from "#profiler";
import { giveText, popText, shown } from "../host/text.ts";
import { cutSlice, type Engine } from "../jobs/engine.ts";
import type { Profile, Sampler } from "../profiler/sampler.ts";
import { interpret } from "../vm/interpreter.ts";
import type { Machine, Service } from "../vm/machine.ts";
import { runSlice } from "../vm/run.ts";
import { pop, push } from "../vm/stacks.ts";

export function samplerOf(engine: Engine): Sampler {
  engine.sampler ??= new (loadProfiler().Sampler)(engine, { runSlice, interpret });
  return engine.sampler;
}

/** Ends a profile whose words Forth has described, and gives its table. */
export function endProfile({ sampler, machine }: Engine, profile: Profile): string {
  sampler?.end(profile);
  return loadProfiler().tableOf(
    profile,
    (xt) => machine.tier?.statusOf(xt) ?? "threaded: the native tier is off",
  );
}

export function profilerServices(engine: Engine): Service[] {
  /** Those of PROFILE, by the number that Forth knows them by. */
  const profiles = new Map<number, Profile>();
  let count = 0;

  function begin(m: Machine): void {
    const call = engine.calls.at(-1);
    const number = ++count;
    push(m, number);
    const isAbandoned = (): boolean => Boolean(call?.result) && profiles.delete(number);
    profiles.set(number, samplerOf(engine).begin(isAbandoned));
    // The sampler takes over with the next slice.
    cutSlice(engine);
  }

  /** A snapshot holds no profile, so in a copy there is none to end. */
  function end(m: Machine): void {
    const number = pop(m);
    const profile = profiles.get(number);
    profiles.delete(number);
    giveText(m, profile && endProfile(engine, profile));
  }

  const giveNameless = (m: Machine): void => push(m, engine.sampler?.stacks.nameless[0]?.xt ?? 0);

  function describe(m: Machine): void {
    const description = { line: pop(m), file: shown(popText(m)), name: shown(popText(m)) };
    Object.assign(engine.sampler?.stacks.nameless.shift() ?? {}, description);
  }

  function forget(m: Machine): void {
    const address = pop(m);
    engine.sampler?.stacks.forget(address);
  }

  return [
    { number: 224, name: "(begin-profile)", effect: "-- u", needsInterpreter: true, run: begin },
    { number: 225, name: "(end-profile)", effect: "addr u u -- u", needsInterpreter: true, run: end },
    { number: 226, name: "(nameless-word)", effect: "-- xt", run: giveNameless },
    { number: 227, name: "(describe-word)", effect: "addr u addr u line --", run: describe },
    { number: 228, name: "(forget-sampled)", effect: "addr --", run: forget },
  ];
}
