// Saved images: saving them, and refusing those that are unfit.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { ForthError, ImageError, MemoryFiles } from "weft-forth";
import { crc32 } from "../../src/image/crc32.ts";
import { decodeImage, encodeImage, ImageFlag, SectionKind } from "../../src/image/format.ts";
import { WIDTHS } from "../../src/vm/cell.ts";
import { FIRST_VALID, layoutOf, Reg, Shared } from "../../src/vm/layout.ts";
import { instance, turn } from "../support/instance.js";
import { shareOf } from "../support/random.js";
import { folderWith, MODES, WEFT, weft } from "../support/weft.js";
import { atOneWidth, CELL, CELLS, LEAST_MIB, MAX_N, MIN_N } from "../support/width.js";

const SAVE = 's" a.img" save-image';
const succeeds = (stdout) => ({ stdout, stderr: "", status: 0 });

describe.each(MODES)("--jit %s", (jit) => {
  test("an image keeps words, data and the heap, and can be saved again", () => {
    const cwd = folderWith();
    const define = "variable v 8 allocate throw constant p : t 1 v +! 2 p +! v ? p ? ; 0 p ! t";
    const again = ["--jit", jit, "--image", "a.img", "-e", `t 100 allocate throw free throw ${SAVE}`];
    expect(weft(["--jit", jit, "-e", `${define} ${SAVE}`], { cwd })).toEqual(succeeds("1 2 "));
    expect(weft(again, { cwd })).toEqual(succeeds("2 4 "));
    expect(weft(again, { cwd })).toEqual(succeeds("3 6 "));
  });
});

test("a program image is a command, and all its arguments are its own", () => {
  const cwd = folderWith();
  symlinkSync(WEFT, join(cwd, "weft"));
  weft(["-e", `: main next-arg type next-arg type 3 (bye) ; ' main s" app" save-program`], { cwd });
  const env = { PATH: [cwd, dirname(process.execPath), process.env.PATH].join(delimiter) };
  const result = spawnSync(join(cwd, "app"), ["--help", "-e"], { env, encoding: "utf8" });
  expect(result).toMatchObject({ stdout: "--help-e", stderr: "", status: 3 });
});

test("an instance saves to its own files, and resume runs a program image", async () => {
  const files = new MemoryFiles();
  (await instance({ files })).evaluate(`:noname 1 arg type 4 (bye) ; s" app" save-program`);
  const forth = await instance({ image: files.read("app"), args: ["app", "hi"] });
  expect([forth.isProgram, await forth.resume(), forth.printed()]).toEqual([true, 4, "hi"]);
});

test("an image holds only the memory that is in use", async () => {
  const forth = await instance();
  const before = forth.snapshot().length;
  forth.evaluate("30000000 allot 1 , 300000000 allocate throw drop");
  forth.evaluate("9000000 allocate throw dup 9000000 1 fill free throw");
  expect(forth.snapshot().length - before).toBeLessThan(10_000);
});

atOneWidth(describe)("saving over a file", () => {
  test("keeps its permissions, and follows a link", () => {
    const cwd = folderWith({ "real.img": "old" });
    chmodSync(join(cwd, "real.img"), 0o640);
    symlinkSync("real.img", join(cwd, "a.img"));
    weft(["-e", SAVE], { cwd });
    expect(lstatSync(join(cwd, "a.img")).isSymbolicLink()).toBe(true);
    expect(statSync(join(cwd, "real.img")).mode & 0o777).toBe(0o640);
    expect(weft(["--image", "real.img", "-e", "1 ."], { cwd })).toEqual(succeeds("1 "));
  });

  test("leaves it whole, and nothing else behind, if the save fails", () => {
    const cwd = folderWith({ "a.img": "old" });
    const script = 'trap "" XFSZ; ulimit -f 64; exec "$@"';
    const args = ["-c", script, "sh", process.execPath, WEFT, "-e", SAVE];
    const { status, stderr } = spawnSync("sh", args, { cwd, encoding: "utf8" });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/no space.*a\.img/)]);
    expect([readdirSync(cwd), readFileSync(join(cwd, "a.img"), "utf8")]).toEqual([["a.img"], "old"]);
  });

  test("leaves it whole if the process is killed while it writes", async () => {
    const cwd = folderWith();
    const source = `${SAVE} here 20000000 dup allot 1 fill : t begin ${SAVE} again ; ." saved" cr t`;
    const child = spawn(process.execPath, [WEFT, "-e", source], { cwd });
    const exited = once(child, "exit");
    try {
      await once(child.stdout, "data");
      while (readdirSync(cwd).length < 2) await turn();
    } finally {
      child.kill("SIGKILL");
    }
    await exited;
    expect(weft(["--image", "a.img", "-e", "1 ."], { cwd })).toEqual(succeeds("1 "));
  });
});

describe("an unfit image", () => {
  let idle;
  let inJob;
  beforeAll(async () => {
    const forth = await instance({ files: { "a.fs": "1\n: t {: x :} ['] key catch ; 1 t" } });
    idle = forth.snapshot();
    forth.define("key", () => new Promise(() => {}));
    forth.start("include a.fs").step(1e6);
    inJob = forth.snapshot();
  });

  const refusal = async (image, options) => {
    const error = await instance({ image, ...options }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ImageError);
    return error.message;
  };

  /** A copy with another header field, and the checksum to match. */
  function withField(offset, value) {
    const image = Buffer.from(idle);
    image.writeUInt32LE(value, offset);
    image.writeUInt32LE(crc32(image.subarray(20)), 16);
    return image;
  }

  function withSections(file, ...more) {
    const { flags, sections } = decodeImage(file);
    return encodeImage({ flags, sections: [...sections, ...more] });
  }

  const layout = layoutOf(WIDTHS[CELLS]);
  const bytesOf = (...numbers) => new Uint8Array(Int32Array.from(numbers).buffer);
  const cellBytes = (x) => new Uint8Array(BigInt64Array.of(BigInt(x)).buffer, 0, CELL);
  const poke = (at, x) => ({ kind: SectionKind.Memory, at, bytes: cellBytes(x) });

  function register(index, value) {
    const { bytes } = decodeImage(inJob).sections.findLast(({ kind }) => kind === SectionKind.Registers);
    const changed = Buffer.from(bytes);
    changed.writeInt32LE(value, (index - Reg.First) * 4);
    return { kind: SectionKind.Registers, at: 0, bytes: changed };
  }

  const positions = () =>
    fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: idle.length - 1 }));

  test("is refused wherever it is cut", async () => {
    const property = fc.asyncProperty(positions(), async (length) => {
      expect(await refusal(idle.subarray(0, length))).toMatch(/cut short/);
    });
    await fc.assert(property, { seed: 1 });
  });

  test("is refused whichever bit is flipped", async () => {
    const property = fc.asyncProperty(positions(), fc.nat(7), async (at, bit) => {
      const image = idle.slice();
      image[at] ^= 1 << bit;
      expect(await refusal(image)).toMatch(at < 8 ? /not a Weft image/ : /damaged/);
    });
    await fc.assert(property, { seed: 1 });
  });

  test.each([
    ["nothing", () => new Uint8Array(0), /not a Weft image/],
    ["a script", () => Buffer.from("#!/bin/sh\nls"), /not a Weft image/],
    ["a later format", () => withField(8, 1000), /needs a newer Weft/],
    ["later primitives", () => withField(20, 1000), /needs a newer Weft/],
    ["a section that is too long", () => withField(36, 2 ** 32 - 1), /runs past/],
    ["no sections", () => encodeImage({ flags: 0, sections: [] }), /damaged/],
    ["no layout", () => encodeImage({ flags: ImageFlag.Pinned, sections: [] }), /overlap/],
    ["bytes for the registers' page", () => withSections(idle, poke(256, 1)), /outside memory/],
    ["bytes beyond any memory", () => withSections(idle, poke(2 ** 32 - 4, 1)), /outside memory/],
    [
      "a negative heap",
      () => withSections(inJob, poke(layout.shared + Shared.HeapUsed * CELL, -8)),
      /overlap/,
    ],
    ["a stray stack pointer", () => withSections(inJob, register(Reg.Sp, 256)), /stack pointer/],
    ["a stray frame of locals", () => withSections(inJob, register(Reg.Frame, 300)), /stack pointer/],
    [
      "a source in place of stdout",
      () => withSections(inJob, { kind: 4, at: 2, bytes: bytesOf(0, 0, 0) }),
      /file id/,
    ],
    ["half a source", () => withSections(inJob, { kind: 4, at: 9, bytes: bytesOf(0) }), /runs past/],
    [
      "no entry point",
      () => withSections(idle, poke(layout.shared + Shared.RequestServer * CELL, 0)),
      /does not start/,
    ],
  ])("with %s is refused", async (_, make, reason) => {
    expect(await refusal(make())).toMatch(reason);
  });

  test("is refused if it needs more memory than it may have, and says how much", async () => {
    const [, needed] = /needs (\d+) MiB/.exec(await refusal(inJob, { memory: LEAST_MIB << 20 }));
    await instance({ image: inJob, memory: needed << 20 });
  });

  test.each(["begin again", "begin 1000000 ms again"])("is refused if it boots into %s", async (code) => {
    const forth = await instance();
    forth.evaluate(`internal-wordlist >order :noname ${code} ; is booting`);
    expect(await refusal(forth.snapshot())).toMatch(/does not start/);
  });

  test("with a right checksum and any contents gives at worst an ImageError or a ForthError", async () => {
    const place = fc.oneof(
      fc.integer({ min: layout.shared / CELL, max: layout.shared / CELL + 36 }),
      fc.integer({ min: layout.returnBase / CELL - 40, max: layout.returnBase / CELL - 1 }),
    );
    const value = fc.oneof(fc.integer(), fc.integer({ min: FIRST_VALID, max: layout.dictionary + 200_000 }));
    const change = fc.oneof(
      fc
        .tuple(place, fc.oneof(value, value, fc.bigInt(MIN_N, MAX_N)))
        .map(([cell, x]) => poke(cell * CELL, x)),
      fc.tuple(fc.integer({ min: Reg.First, max: Reg.Scratch - 1 }), value).map((args) => register(...args)),
      fc.record({ kind: fc.nat(8), at: fc.nat(8), bytes: fc.uint8Array({ maxLength: 20 }) }),
    );
    const property = fc.asyncProperty(change, fc.constantFrom(...MODES), async (section, jit) => {
      try {
        const forth = await instance({ image: withSections(inJob, section), jit });
        await forth.resume({ maxSteps: 100_000 });
        await forth.run(": t 1 . ; t", { maxSteps: 100_000 });
        await instance({ image: forth.snapshot() });
      } catch (error) {
        if (!(error instanceof ImageError || error instanceof ForthError)) throw error;
        // An exception that escapes from the machine is kept as the cause of -264.
        if (error.code === -264) expect(error.cause).toBeUndefined();
      }
    });
    await fc.assert(property, shareOf(1, Number(process.env.HOSTILE_RUNS ?? 60)));
  });

  test("is named on the command line, with the reason", () => {
    const result = weft(["--image", "a.img", "-e", "1 ."], { files: { "a.img": idle.subarray(0, 5000) } });
    expect(result).toEqual({
      stdout: "",
      stderr: expect.stringMatching(/a\.img.*cut short[^\n]*\n$/),
      status: 1,
    });
  });
});
