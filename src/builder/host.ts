// Compiles the host in forth/wasi, in a Forth of its own, and takes down what that declares.

import { Request } from "../api/front-end.ts";
import type { Forth } from "../index.ts";
import { systemEndOf } from "../memory/ranges.ts";
import { Field } from "../vm/layout.ts";
import { addressAt, fieldOf, type Memory, setCell } from "../vm/memory.ts";
import { Op } from "../vm/primitives.ts";
import { wordsFrom } from "./parts.ts";
import { FIRST_IMPORT, type Import } from "./services.ts";

export interface WasiHost {
  /** Its words and data, and where they belong. */
  readonly address: number;
  readonly bytes: Uint8Array;
  readonly words: readonly number[];
  readonly imports: readonly Import[];
  /** Where the program's own words start. Its FENCE may have moved since. */
  readonly systemEnd: number;
  /** The word that serves each service, by its number; or 0. */
  readonly services: readonly number[];
  /** The word that serves those others. */
  readonly lacking: number;
  /** By the xt of a word of the system, what is to run in its place: in any program, and in a closed one. */
  readonly replacements: ReadonlyMap<number, number>;
  readonly replacementsIfClosed: ReadonlyMap<number, number>;
  /** See forth/wasi/shaking.fs. */
  readonly openers: ReadonlySet<number>;
  readonly harmless: ReadonlySet<number>;
  readonly cleared: readonly number[];
  readonly runOften: ReadonlySet<number>;
  readonly runSeldom: ReadonlySet<number>;
  /** See forth/wasi/start.fs. */
  readonly runs: { readonly start: number; readonly stop: number; readonly giveUp: number };
}

/** Has a word execute `action`, as DOES> would. */
export function redirect(m: Memory, xt: number, action: number): void {
  setCell(m, xt, Op.Dodoes);
  setCell(m, fieldOf(m, xt, Field.Does), action);
}

/** `forth` is a new instance, of the image that the program was loaded on. `limit` is the memory that the program may have. */
export function compileHost(forth: Forth, limit: number): WasiHost {
  forth.requestSync(Request.BeginHost);
  const [address, room] = forth.stack.slice(-2);
  const host = {
    imports: [] as Import[],
    replacements: new Map<number, number>(),
    replacementsIfClosed: new Map<number, number>(),
    openers: new Set<number>(),
    harmless: new Set<number>(),
    cleared: [] as number[],
    runOften: new Set<number>(),
    runSeldom: new Set<number>(),
    runs: { start: 0, stop: 0, giveUp: 0 },
  };
  const providers = { table: 0, count: 0, lacking: 0 };
  const declarations: Record<string, (f: Forth) => unknown> = {
    "(limit)": (f) => f.push(limit),
    "(import)": (f) => {
      const [name, isStandard, signature] = [f.popString(), f.pop() !== 0, f.popString()];
      const number = FIRST_IMPORT + host.imports.length;
      host.imports.push({ number, isStandard, name, signature });
      f.push(number);
    },
    "(provides)": (f) => Object.assign(providers, { lacking: f.pop(), count: f.pop(), table: f.pop() }),
    "(replaces)": (f) => (f.pop() ? host.replacementsIfClosed : host.replacements).set(f.pop(), f.pop()),
    "(opens)": (f) => host.openers.add(f.pop()),
    "(stays-closed)": (f) => host.harmless.add(f.pop()),
    "(clears)": (f) => host.cleared.push(f.pop()),
    "(runs-often)": (f) => host.runOften.add(f.pop()),
    "(runs-seldom)": (f) => host.runSeldom.add(f.pop()),
    "(runs)": (f) => Object.assign(host.runs, { giveUp: f.pop(), stop: f.pop(), start: f.pop() }),
  };
  for (const [name, declare] of Object.entries(declarations)) forth.define(name, (f) => void declare(f));
  forth.pushString(`${forth.engine.host.home}/forth/wasi/main.fs`);
  forth.evaluate("included  newest @  here");
  const [newest, here] = forth.stack.slice(-2);
  if (here > address + room) throw new Error("the host for WASI has outgrown its room");
  const { machine: m } = forth.engine;
  const services = Array.from({ length: providers.count }, (_, n) =>
    addressAt(m, providers.table + n * m.width.size),
  );
  const words = wordsFrom(m, newest, address);
  return {
    ...host,
    systemEnd: systemEndOf(m),
    services,
    lacking: providers.lacking,
    address,
    words,
    bytes: forth.readBytes(address, here - address),
  };
}
