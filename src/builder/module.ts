// From a loaded program to a module: the engine, the program's memory, its compiled words, and a host.

import { doesOf } from "../analysis/flow.ts";
import { captureImage } from "../image/capture.ts";
import { ImageFlag, SectionKind } from "../image/format.ts";
import { Extent } from "../image/kept-memory.ts";
import { loadImage } from "../image/load.ts";
import { dictionaryOf, heapOf, type Range } from "../memory/ranges.ts";
import { MAX_ROOM } from "../native/convention.ts";
import { call, define } from "../native/engine/expressions.ts";
import { defineEngine } from "../native/engine/module.ts";
import { Shared } from "../vm/layout.ts";
import type { Machine } from "../vm/machine.ts";
import { addressAt, getShared, PAGE, sharedAddress } from "../vm/memory.ts";
import { Op } from "../vm/primitives.ts";
import { addServices, atOnce } from "../vm/service.ts";
import { compileProgram } from "./compiling.ts";
import { encodeProgram } from "./encoding.ts";
import { redirect, type WasiHost } from "./host.ts";
import { defineUnpack, pack } from "./packing.ts";
import { Parts, wordsFrom } from "./parts.ts";
import { defineImportCalls, defineServices, describeServices, importedFunction } from "./services.ts";
import { shake } from "./shaking.ts";
import { defineBind, defineRun, writeCallFrame, writeSlots } from "./start.ts";
import type { Program } from "./uses.ts";

/** A copy with what an image would hold, but for the notes, and with the ranges of it that lie outside the dictionary. */
function copyOf(machine: Machine): { m: Machine; outside: Range[] } {
  const image = atOnce(captureImage(machine, Extent.Program));
  const sections = image.sections.filter(({ kind }) => kind === SectionKind.Memory);
  const m = loadImage({ flags: image.flags | ImageFlag.Pinned, sections }, machine.limit);
  const [start, here] = dictionaryOf(m);
  const outside = sections
    .filter(({ at }) => at >= m.layout.strings && (at < start || at >= here))
    .map(({ at, bytes }): Range => [at, at + bytes.length]);
  return { m, outside };
}

const servicesAmong = (m: Machine, words: readonly number[]): number[] =>
  words.filter((xt) => addressAt(m, xt) === Op.Doservice);

/** Copies the host in, and has each service run the host's word for it. Returns all the words that there then are. */
function addHost(m: Machine, { newest }: Program, host: WasiHost): number[] {
  const words = wordsFrom(m, newest);
  m.bytes.set(host.bytes, host.address);
  for (const xt of servicesAmong(m, words)) redirect(m, xt, host.services[doesOf(m, xt)] || host.lacking);
  addServices(m, describeServices(host.imports));
  return [...words, ...host.words];
}

/** The memory that the program starts with. */
function memoryOf(m: Machine, outside: readonly Range[]): Range[] {
  const notes = getShared(m, Shared.DictionaryEnd);
  return [
    [m.layout.shared, sharedAddress(m, Shared.Trace)],
    dictionaryOf(m),
    [notes, notes + getShared(m, Shared.NotesUsed)],
    ...outside,
  ];
}

/** The module for an executable has a few more imports, and a second export; see wasi.c. */
export function buildModule(
  machine: Machine,
  program: Program,
  host: WasiHost,
  isForExecutable: boolean,
): Uint8Array {
  const { m, outside } = copyOf(machine);
  const parts = new Parts(m, addHost(m, program, host), getShared(m, Shared.Here));
  const shaken = shake(m, parts, host, outside);

  // Some runtimes give a module no more than 512 KiB of stack.
  const engine = defineEngine(m, { keepsAccount: false, maxRoom: isForExecutable ? MAX_ROOM : MAX_ROOM / 2 });
  const used = new Set(servicesAmong(m, host.words).map((xt) => doesOf(m, xt)));
  const imports = host.imports.filter(({ number }) => used.has(number)).map(importedFunction);
  const service = defineImportCalls(m, imports, isForExecutable);
  const functions = compileProgram(m, parts, program.entry, host, shaken, { ...engine, service });

  const callFrame = writeCallFrame(m);
  const data = pack(m, [writeSlots(m, functions), callFrame, ...memoryOf(m, outside)]);
  // The packed memory lies where the heap will grow to, which the heap takes to be zeros.
  const [, dataAddress] = heapOf(m);
  const size = Math.max(m.bytes.length, Math.ceil((dataAddress + data.length) / PAGE) * PAGE);

  const bind = defineBind(m, functions.length, engine.fill);
  const run = defineRun(m, callFrame[0], engine.drive, defineServices(m, host.imports.length, service, bind));
  const exit = imports.find(({ name }) => name === "proc_exit") as (typeof imports)[number];
  const _start = define(m.width, "start", [0, 0], () => [
    call(defineUnpack(m, engine.move), dataAddress, dataAddress + data.length),
    call(engine.fill, dataAddress, data.length, 0),
    call(bind, m.limit),
    call(run, host.runs.start),
    call(run, host.runs.giveUp),
    call(exit, 1),
  ]);
  const stop = define(m.width, "stop", [0, 0], () => [call(run, host.runs.stop)]);
  return encodeProgram({
    exported: isForExecutable ? { _start, stop } : { _start },
    table: [engine.find, ...functions],
    size,
    limit: Math.max(size, m.limit),
    data,
    dataAddress,
  });
}
