// What Forth and TypeScript each say of the primitives, the services and the layout must be the same.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { settingsOf } from "../../src/api/options.ts";
import { createHost } from "../../src/host/create-host.ts";
import { FileId, Outcome } from "../../src/host/host.ts";
import { Part } from "../../src/host/report.ts";
import { hostServices } from "../../src/host/services.ts";
import { WINDOW_COUNT, WindowCell } from "../../src/host/window-layout.ts";
import { crc32 } from "../../src/image/crc32.ts";
import { VM_LEVEL } from "../../src/image/format.ts";
import { WIDTHS } from "../../src/vm/cell.ts";
import {
  EXPOSED,
  Field,
  layoutOf,
  NOTE_CELLS,
  NoteKind,
  Shared,
  SLOT_MASK,
  WORKSHOP_SIZE,
  WordFlag,
} from "../../src/vm/layout.ts";
import { Op, PRIMITIVE_COUNT, primitiveOf } from "../../src/vm/primitives.ts";
import { Throw } from "../../src/vm/throw-codes.ts";
import { instance } from "../support/instance.js";
import { ROOT } from "../support/weft.js";

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** How many primitives each released VM level has, and the services that it added. A release appends its row. */
const RELEASED_LEVELS = [
  {
    primitives: 121,
    services: [
      [0, 12],
      [16, 18],
      [24, 27],
      [32, 49],
      [64, 86],
      [112, 113],
      [128, 130],
      [144, 156],
      [160, 160],
    ],
  },
  {
    primitives: 128,
    services: [
      [50, 50],
      [157, 159],
      [176, 176],
      [192, 194],
      [200, 203],
      [208, 213],
      [216, 216],
    ],
  },
];

const PRIMITIVES = range(0, PRIMITIVE_COUNT - 1).map((number) => primitiveOf(Op.First + number));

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
async function valuesOf(phrases, cells) {
  const forth = await instance({ cells });
  forth.evaluate("internal-wordlist >order");
  const entryOf = (phrase) => {
    forth.evaluate(phrase);
    return [phrase, forth.pop()];
  };
  return Object.fromEntries(phrases.map(entryOf));
}

async function expectInForth(expected, cells) {
  expect(await valuesOf(Object.keys(expected), cells)).toEqual(expected);
}

test("the rows of the table of primitives are in the order of their numbers", () => {
  expect(PRIMITIVES.map(({ op }) => op - Op.First)).toEqual(range(0, PRIMITIVE_COUNT - 1));
});

test("kernel/primitives.fs has every primitive, by its number", () => {
  expect(declared("primitive", read("kernel/primitives.fs"))).toEqual(
    PRIMITIVES.filter(({ isCodeField }) => !isCodeField).map(({ op, name }) => [op - Op.First, name]),
  );
});

test("kernel/layout.fs has every code field", async () => {
  const codeFields = PRIMITIVES.filter(({ isCodeField }) => isCodeField);
  await expectInForth(Object.fromEntries(codeFields.map(({ name, op }) => [name, op])));
});

test("each service of the host has one word, of its name and number", () => {
  const sources = ["kernel", "forth"]
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name)),
    )
    // The tiny kernels name a few services again.
    .filter((path) => path.endsWith(".fs") && !path.startsWith(join("kernel", "tiny")));
  const words = declared("service", sources.map(read).join("\n"));
  const services = hostServices(createHost(undefined, settingsOf({}, { flags: 0, sections: [] }).world)).map(
    ({ number, name }) => [number, name],
  );
  expect(words).toEqual(expect.arrayContaining(services));
  expect(new Set(words.map(([number]) => number)).size).toBe(words.length);
  expect(services).toEqual(expect.arrayContaining(declared("service", read("kernel/services.fs"))));
});

describe("the VM levels", () => {
  test("keep all that was released, and go up by one as soon as anything is added", async () => {
    const services = (await instance()).engine.machine.services.filter(Boolean).map(({ number }) => number);
    const releasedServices = RELEASED_LEVELS.flatMap((level) => level.services).flatMap(([a, b]) =>
      range(a, b),
    );
    const newPrimitives = PRIMITIVE_COUNT - RELEASED_LEVELS.at(-1).primitives;
    expect(services).toEqual(expect.arrayContaining(releasedServices));
    expect(newPrimitives).toBeGreaterThanOrEqual(0);
    const hasGrown = newPrimitives > 0 || services.length > releasedServices.length;
    expect(VM_LEVEL).toBe(RELEASED_LEVELS.length + (hasGrown ? 1 : 0));
  });

  test.each(["kernel/kernel.img", "kernel/kernel64.img", "dist/system.img"])(
    "end with the one that %s names",
    (path) => {
      expect(readFileSync(join(ROOT, path)).readUInt32LE(LEVEL_FIELD)).toBe(VM_LEVEL);
    },
  );

  test("end where an image begins to need a newer Weft", async () => {
    const image = Buffer.from((await instance()).snapshot());
    expect(image.readUInt32LE(LEVEL_FIELD)).toBe(VM_LEVEL);
    image.writeUInt32LE(VM_LEVEL + 1, LEVEL_FIELD);
    image.writeUInt32LE(crc32(image.subarray(LEVEL_FIELD)), CHECKSUM_FIELD);
    await expect(instance({ image })).rejects.toThrow(/needs a newer Weft/);
  });
});

test.each([32, 64])(
  "kernel/layout.fs has the layout of memory, of a word and of a note at %i bits",
  async (bits) => {
    const { size } = WIDTHS[bits];
    const layout = layoutOf(WIDTHS[bits]);
    const shared = (cell) => layout.shared + cell * size;
    const expected = {
      "/cell": size,
      "data-limit": layout.dataLimit,
      "data-base": layout.dataBase,
      "return-limit": layout.returnLimit,
      "return-base": layout.returnBase,
      "float-limit": layout.floatLimit,
      "float-base": layout.floatBase,
      shared: layout.shared,
      strings: layout.strings,
      dictionary: layout.dictionary,
      "/workshop": WORKSHOP_SIZE,
      "unframe-thread": shared(Shared.Unframe),
      "entry-xt": shared(Shared.RequestServer),
      "uncaught-xt": shared(Shared.ErrorReporter),
      dp: shared(Shared.Here),
      "dictionary-end": shared(Shared.DictionaryEnd),
      "notes-used": shared(Shared.NotesUsed),
      "notes-end": shared(Shared.NotesEnd),
      "lines-used": shared(Shared.LinesUsed),
      "heap-start": shared(Shared.HeapStart),
      "heap-used": shared(Shared.HeapUsed),
      "scratch-list": shared(Shared.ScratchList),
      "free-lists": shared(Shared.FreeLists),
      "far-strings": shared(Shared.FarStrings),
      "outer-here": shared(Shared.OuterHere),
      "trace-depth": shared(Shared.TraceDepth),
      "last-fileid": shared(Shared.LastFileId),
      "guarded-start": shared(Shared.GuardedStart),
      "guarded-end": shared(Shared.GuardedEnd),
      "wait-xt": shared(Shared.WaitServer),
      "running-task": shared(Shared.RunningTask),
      "fence-pointer": shared(Shared.Fence),
      "interpreter-start": shared(Shared.InterpreterStart),
      "interpreter-end": shared(Shared.InterpreterEnd),
      "caught-code": shared(Shared.CaughtCode),
      "bad-access": shared(Shared.BadAccess),
      "bad-address": shared(Shared.BadAddress),
      "bad-length": shared(Shared.BadLength),
      "trace-cells": shared(Shared.Trace),
      "native-end": shared(Shared.NativeEnd),
      "#trace-cells": Shared.TraceEnd - Shared.Trace,
      "uses-windows": shared(Shared.UsesWindows),
      "locals-top": shared(Shared.LocalsTop),
      windows: shared(Shared.Windows),
      "#windows": WINDOW_COUNT,
      "/window": WindowCell.Size * size,
      "window-writer": WindowCell.Writer * size,
      "window-reader": WindowCell.Reader * size,
      "window-source": WindowCell.Source * size,
      "0 window-next": WindowCell.Next * size,
      "0 window-end": WindowCell.End * size,
      "/header negate": Field.Header * size,
      "0 >end": Field.End * size,
      "0 >interpretation": Field.Interpretation * size,
      "0 >compilation": Field.Compilation * size,
      "0 >flags": Field.Flags * size,
      "0 >does": Field.Does * size,
      "0 body": Field.Body * size,
      "max-slots": SLOT_MASK,
      "exposed-bit": EXPOSED,
      "max-name": WordFlag.NameLength,
      "immediate-bit": WordFlag.Immediate,
      "local-bit": WordFlag.Local,
      "does-part-bit": WordFlag.DoesPart,
      "quotation-bit": WordFlag.Quotation,
      "system-bit": WordFlag.System,
      "/note": NOTE_CELLS * size,
      "place-note": NoteKind.Place,
      "definition-note": NoteKind.Definition,
      "comment-note": NoteKind.Comment,
      "local-note": NoteKind.Local,
      "file-note": NoteKind.File,
      "path-note": NoteKind.Path,
    };
    await expectInForth(expected, bits);
    expect(Shared.NativeEnd).toBe(Shared.Windows + WINDOW_COUNT * WindowCell.Size);
    expect(shared(Shared.NativeEnd)).toBeLessThan(layout.strings);
  },
);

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
  // Those that only the services of these two libraries throw have their messages there.
  const phraseFor = (code) => `require js.fs  require unix/socket.fs  ${code} message 1 message str=`;
  await expectInForth(Object.fromEntries(codes.map((code) => [phraseFor(code), 0])));
});
