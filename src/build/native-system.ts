// Compiles the system's everyday words ahead of time. It runs warm-up/main.fs to learn which those are, and how
// they use each other, and then has the native tier's own translator make one module of them.

import { isColon } from "../analysis/flow.ts";
import { type Word, Words } from "../analysis/words.ts";
import { Forth } from "../api/forth.ts";
import type { Cache } from "../native/cache.ts";
import { Compilation } from "../native/compilation.ts";
import { Compiler } from "../native/compiler.ts";
import { Exit, Form, Param, Warmth } from "../native/convention.ts";
import { NativeCode } from "../native/native-code.ts";
import { type Listed, toFile } from "../native/prebuilt-system.ts";
import { Size } from "../native/translate/inlining.ts";
import { encode } from "../native/wasm/module.ts";
import { raise } from "../vm/calls.ts";
import { cellBitsOf, decodeImage } from "../vm/image-format.ts";
import { interpret } from "../vm/interpreter.ts";
import { Area, Mask, Reg, Shared } from "../vm/layout.ts";
import { type Machine, Stop, type Tier } from "../vm/machine.ts";
import { addressAt, getShared } from "../vm/memory.ts";
import { NEVER_HOT } from "../vm/run.ts";

/** The calls in the warm-up from which a word is compiled, and from which it is inlined freely. */
enum Calls {
  Warm = 48,
  Hot = 8000,
}

/** A tier that compiles nothing by itself, and notes the words that native code finds no function for. */
function observer(m: Machine, code: NativeCode, missed: Set<number>): Tier {
  function run(): Stop {
    const runtime = code.start()?.runtime;
    if (!runtime) throw new Error("WebAssembly is refused");
    m.registers[Reg.Threshold] = NEVER_HOT;
    m.registers[Reg.MissedUsed] = 0;
    const exit = runtime.run(0);
    if (exit === Exit.Declined || exit === Exit.FailedCheck) return interpret(m, 1);
    if (exit === Exit.Thrown) raise(m, runtime.takeThrown());
    if (exit === Exit.Missed) missed.add(m.view.getInt32(Area.Missed, true));
    return exit === Stop.Service ? exit : Stop.Paused;
  }
  return { run, dependsOn: () => false, forget() {}, statusOf: () => "" };
}

/** The file that ../native/prebuilt-system.ts loads. `files` has warm-up/main.fs, and what that includes. */
export async function compileSystem(image: Uint8Array, files: Record<string, string>): Promise<Uint8Array> {
  const { flags, checksum = 0 } = decodeImage(image);
  const forth = await Forth.create({
    image,
    cells: cellBitsOf(flags),
    files,
    jit: "off",
    includePath: ["forth"],
  });
  const m = forth.engine.machine;
  const { size, shift } = m.width;
  const systemEnd = getShared(m, Shared.Here);
  const words = new Words(m);
  const missed = new Set<number>();
  let counts = new Uint16Array();
  function warmthOf(xt: number): Warmth {
    const calls = counts[(xt >> shift) & Mask.Heat];
    return calls >= Calls.Hot
      ? Warmth.Hot
      : calls >= Calls.Warm || missed.has(xt)
        ? Warmth.Warm
        : Warmth.Cold;
  }
  const code = new NativeCode(m, warmthOf);
  const { runtime } = code.start() as Cache;
  const begin = (): Compilation => new Compilation(m, words, runtime, undefined, warmthOf);
  m.tier = observer(m, code, missed);
  const warmUp = (): unknown => forth.evaluate("marker warmed-up  include warm-up/main.fs  warmed-up");

  // The first run finds the colon definitions that are worth a function of their own.
  warmUp();
  counts = Uint16Array.from(m.heat);
  const roots: number[] = [];
  for (let xt = m.layout.dictionary; xt < systemEnd; xt += size) {
    const word = isColon(addressAt(m, xt)) && warmthOf(xt) !== Warmth.Cold ? words.get(xt) : undefined;
    if (word && !word.altersReturnStack && begin().sizeOf(word) > Size.Tiny) roots.push(xt);
  }

  // The second finds the words that those execute through a token, however small.
  code.compile((compiler) => compiler.rootsOf(roots));
  warmUp();
  const executed = [...missed].filter((xt) => xt < systemEnd);
  missed.clear();

  if (code.failures > 0) throw new Error("the system's words could not be compiled");
  const compilation = begin();
  const all = new Compiler(m, warmthOf).rootsOf([...new Set([...roots, ...executed])]);
  for (const { address } of all) compilation.add(Form.Open, address);
  const drafts = compilation.finish();
  const functions = drafts.map(
    ({ form, address, type }): Listed =>
      form === Form.Open
        ? [address]
        : [address, type.params.length - Param.FirstItem, type.results.length - 1],
  );
  const summarized = roots.map((xt) => words.get(xt) as Word);
  const effects = [...new Set(summarized.map(({ effect }) => JSON.stringify(effect)))];
  const { bytes, limitsAt } = encode(drafts);
  return toFile({
    bytes,
    limitsAt,
    checksum,
    memorySize: m.bytes.length,
    dependsUpTo: compilation.dependsUpTo,
    functions,
    words: summarized.map((word) => [
      word.xt,
      compilation.sizeOf(word),
      effects.indexOf(JSON.stringify(word.effect)),
    ]),
    effects: effects.map((text) => JSON.parse(text)),
  });
}
