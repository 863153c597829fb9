// What Forth and TypeScript each say of the primitives, the services and the layout must be the same.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { settingsOf } from "../src/api/options.ts";
import { createHost, FileId, Outcome } from "../src/host/host.ts";
import { Part } from "../src/host/report.ts";
import { hostServices } from "../src/host/services.ts";
import { crc32 } from "../src/vm/crc32.ts";
import { VM_LEVEL } from "../src/vm/image-format.ts";
import { Area, CELL, Field, Mask, Shared } from "../src/vm/layout.ts";
import { LEVELS } from "../src/vm/levels.ts";
import { Op, primitiveOf } from "../src/vm/primitives.ts";
import { Throw } from "../src/vm/throw-codes.ts";
import { instance } from "./support/instance.js";
import { ROOT } from "./support/weft.js";

/** How many opcodes and services each released VM level added. A release appends its row. */
const RELEASED_LEVELS = [[121, 80]];

/** Offsets in the header of an image. */
const CHECKSUM_FIELD = 16;
const LEVEL_FIELD = 20;

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const numbersOf = (enumeration) => Object.values(enumeration).filter(Number.isInteger);

/** The `[number, name]` of each line such as `12 primitive name`, by number. */
function declared(definer, text) {
  const lines = text.matchAll(new RegExp(`^ *(\\d+) ${definer} (\\S+)`, "gm"));
  return [...lines].map(([, number, name]) => [Number(number), name]).sort(([a], [b]) => a - b);
}

/** What each phrase gives in Forth, with the internal words in view. */
async function valuesOf(phrases) {
  const forth = await instance();
  forth.evaluate("internal-wordlist >order");
  const entryOf = (phrase) => {
    forth.evaluate(phrase);
    return [phrase, forth.pop()];
  };
  return Object.fromEntries(phrases.map(entryOf));
}

async function expectInForth(expected) {
  expect(await valuesOf(Object.keys(expected))).toEqual(expected);
}

test("kernel/primitives.fs has every primitive, by its opcode", () => {
  const primitives = numbersOf(Op).filter((op) => op > Op.Doservice);
  expect(declared("primitive", read("kernel/primitives.fs"))).toEqual(
    primitives.map((op) => [op - Op.Docol, primitiveOf(op).name]),
  );
});

test("kernel/layout.fs has every code field", async () => {
  const codeFields = numbersOf(Op).filter((op) => op <= Op.Doservice);
  await expectInForth(Object.fromEntries(codeFields.map((op) => [primitiveOf(op).name, op])));
});

test("each service of the host has one word, of its name and number", () => {
  const sources = ["kernel", "forth"]
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name)),
    )
    .filter((path) => path.endsWith(".fs"));
  const words = declared("service", sources.map(read).join("\n"));
  const services = hostServices(createHost(settingsOf({}).world)).map(({ number, name }) => [number, name]);
  expect(words).toEqual(expect.arrayContaining(services));
  expect(new Set(words.map(([number]) => number)).size).toBe(words.length);
  expect(services).toEqual(expect.arrayContaining(declared("service", read("kernel/services.fs"))));
});

describe("the VM levels of src/vm/levels.ts", () => {
  const listed = (kind) => LEVELS.flatMap((level) => level[kind]).sort((a, b) => a - b);

  test("list each opcode once; a new one goes in the level that is not yet released", () => {
    expect(listed("opcodes")).toEqual(numbersOf(Op).map((op) => op - Op.Docol));
  });

  test("list each service once; a new one goes in the level that is not yet released", async () => {
    const { services } = (await instance()).engine.machine;
    expect(listed("services")).toEqual(services.flatMap((service) => (service ? [service.number] : [])));
  });

  test("stay as they were released, and only the last may be unreleased", () => {
    const sizes = LEVELS.map(({ opcodes, services }) => [opcodes.length, services.length]);
    expect(sizes.slice(0, RELEASED_LEVELS.length)).toEqual(RELEASED_LEVELS);
    expect(LEVELS.length).toBeLessThanOrEqual(RELEASED_LEVELS.length + 1);
  });

  test.each(["kernel/kernel.img", "dist/system.img"])("end with the one that %s names", (path) => {
    expect(readFileSync(join(ROOT, path)).readUInt32LE(LEVEL_FIELD)).toBe(VM_LEVEL);
  });

  test("end where an image begins to need a newer Weft", async () => {
    const image = Buffer.from((await instance()).snapshot());
    expect(image.readUInt32LE(LEVEL_FIELD)).toBe(VM_LEVEL);
    image.writeUInt32LE(VM_LEVEL + 1, LEVEL_FIELD);
    image.writeUInt32LE(crc32(image.subarray(LEVEL_FIELD)), CHECKSUM_FIELD);
    await expect(instance({ image })).rejects.toThrow(/needs a newer Weft/);
  });
});

test("kernel/layout.fs has the areas, the shared cells and the fields of a word", async () => {
  await expectInForth({
    "data-limit": Area.DataLimit,
    "data-base": Area.DataBase,
    "return-limit": Area.ReturnLimit,
    "return-base": Area.ReturnBase,
    "float-limit": Area.FloatLimit,
    "float-base": Area.FloatBase,
    shared: Area.StacksEnd,
    strings: Area.Strings,
    dictionary: Area.Dictionary,
    "unframe-thread": Shared.Unframe * CELL,
    "entry-xt": Shared.Entry * CELL,
    "uncaught-xt": Shared.Uncaught * CELL,
    dp: Shared.Here * CELL,
    "dictionary-end": Shared.DictionaryEnd * CELL,
    "notes-used": Shared.NotesUsed * CELL,
    "notes-end": Shared.NotesEnd * CELL,
    "lines-used": Shared.LinesUsed * CELL,
    "heap-start": Shared.HeapStart * CELL,
    "heap-used": Shared.HeapUsed * CELL,
    "strings-next": Shared.StringsNext * CELL,
    "strings-used": Shared.StringsUsed * CELL,
    "trace-depth": Shared.TraceDepth * CELL,
    "trace-cells": Shared.Trace * CELL,
    "#trace-cells": Shared.TraceEnd - Shared.Trace,
    "0 >does": Field.Does * CELL,
    "0 body": Field.Body * CELL,
    "max-slots": Mask.Slot,
  });
});

test("the kernel has the host's file ids, outcomes and parts of a report", async () => {
  await expectInForth({
    stdin: FileId.Input,
    stdout: FileId.Output,
    stderr: FileId.Errors,
    "report-file": FileId.Report,
    "done-outcome": Outcome.Done,
    "failed-outcome": Outcome.Failed,
    "bye-outcome": Outcome.Bye,
    "quit-outcome": Outcome.Quit,
    "option-outcome": Outcome.Option,
    "end-outcome": Outcome.EndOfInput,
    "message-part": Part.Message,
    "location-part": Part.Location,
    "word-part": Part.Word,
    "frame-part": Part.Frame,
    "text-part": Part.Text,
  });
});

test("every code that TypeScript throws into Forth has a message", async () => {
  const codes = numbersOf(Throw).filter((code) => code !== Throw.Wrecked);
  await expectInForth(Object.fromEntries(codes.map((code) => [`${code} message 1 message str=`, 0])));
});
