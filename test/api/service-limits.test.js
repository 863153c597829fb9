// What a program can make the host hold, and do without a pause.

import { describe, expect, test } from "vitest";
import { MemoryFiles } from "weft-forth";
import { failureOf, instance } from "../support/instance.js";
import { MODES, runSource } from "../support/weft.js";
import { LEAST_MIB } from "../support/width.js";

const KiB = 1 << 10;
const MiB = 1 << 20;

const INTERNAL = "internal-wordlist >order";
const text = (size) => `${size} allocate throw ${size} 2dup '1' fill 2constant text`;

/** Every file is an endless line, and takes whatever is written. */
function endlessFiles(onWrite = () => {}) {
  const read = (into) => into.fill(0x31).length;
  return { open: () => ({ read, write: onWrite, close() {} }), resolve: (path) => path };
}

describe.each(MODES)("jit %s", (jit) => {
  test.each([
    "r/o open-file nip",
    "w/o create-file nip",
    "delete-file",
    "file-status nip",
    's" x" rename-file',
    's" x" 2swap rename-file',
    "' save-image catch nip nip",
  ])("a long path is refused by `%s`", async (action) => {
    const forth = await instance({ jit });
    forth.evaluate(`${text(4097)} text ${action}`);
    expect(forth.stack).toEqual([-548]);
  });

  test("a long string is not made into one of JavaScript's", async () => {
    const forth = await instance({ jit });
    forth.evaluate(`${INTERNAL} ${text(MiB + 1)}`);
    for (const source of ["text getenv", "text 1 (edit)"]) {
      expect((await failureOf(() => forth.evaluate(source))).message).toContain("the limit is 1 MiB");
    }
  });

  test("a long write goes out in pieces, whole and in order", async () => {
    const pieces = [];
    const forth = await instance({ jit, write: (bytes) => pieces.push(bytes) });
    forth.evaluate(`create b 200000 allot  : t 200000 0 do i 251 mod b i + c! loop  7 b 200000 type ; t`);
    expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThanOrEqual(64 * KiB);
    expect(Buffer.concat(pieces).equals(Uint8Array.from({ length: 200_000 }, (_, i) => i % 251))).toBe(true);
    expect(forth.stack).toEqual([7]);
  });

  test("a snapshot in the middle of a long write goes on with the rest", async () => {
    const forth = await instance({ jit });
    forth.evaluate(text(MiB));
    forth.start("text type").step(30_000);
    const twin = await instance({ jit, image: forth.snapshot() });
    await twin.resume();
    const [first, rest] = [forth.printed().length, twin.printed().length];
    expect([first > 0, rest > 0, first + rest]).toEqual([true, true, MiB]);
  });

  test.each([
    "text type",
    "text f write-file",
    "text f read-file",
    "text f (read-file)",
    "text f read-line",
    's" endless" included',
    's" image" save-image',
  ])("`%s` costs steps, and stops when they run out", async (source) => {
    let moved = 0;
    const count = ({ length }) => {
      moved += length;
    };
    const files = { ...endlessFiles(count), replace: (_, bytes) => count(bytes) };
    const forth = await instance({ jit, files, write: count });
    forth.evaluate(`${INTERNAL} ${text(32 * MiB)} s" f" r/w open-file throw constant f`);
    expect((await failureOf(() => forth.run(source, { maxSteps: 100_000 }))).code).toBe(-263);
    expect(moved).toBeLessThan(4 * MiB);
    for (const { held } of forth.engine.host.channels.values()) expect(held).toBeLessThan(4 * MiB);
  });

  test("an abort gets its turn in the middle of a long write", async () => {
    const controller = new AbortController();
    let written = 0;
    function write({ length }) {
      if (written === 0) setImmediate(() => controller.abort());
      written += length;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
    const forth = await instance({ jit, write });
    forth.evaluate(text(32 * MiB));
    expect((await failureOf(() => forth.run("text type", { signal: controller.signal }))).code).toBe(-28);
    expect(written).toBeLessThan(4 * MiB);
  });

  test("what open files have read ahead stays within `memory`", async () => {
    const files = new MemoryFiles({ big: new Uint8Array(5 * MiB).fill(0x31) });
    const forth = await instance({ jit, files, memory: 16 * MiB });
    forth.evaluate(`${text(5 * MiB)}
      : t 40 0 do text s" big" r/o open-file throw read-line throw 2drop loop ; t`);
    const held = () => [...forth.engine.host.channels.values()].map(({ buffer }) => buffer.buffer.byteLength);
    expect(Math.max(...held())).toBeLessThanOrEqual(128 * KiB);
    // A read that is stopped halfway keeps what it has read.
    const source = 'text s" big" r/o open-file throw read-line throw';
    const codes = [];
    for (let i = 0; i < 9; i++)
      codes.push((await failureOf(() => forth.run(source, { maxSteps: 400_000 }))).code);
    expect([codes[0], codes.at(-1)]).toEqual([-263, -265]);
    expect(held().reduce((sum, size) => sum + size)).toBeLessThan(17 * MiB);
  });

  test("what the checker is told stays within `memory`", async () => {
    const forth = await instance({ jit, memory: 16 * MiB });
    forth.evaluate(`${INTERNAL} ${text(MiB)} : t 100 0 do text i (check-line) loop ;`);
    expect((await failureOf(() => forth.evaluate("t"))).code).toBe(-267);
    const { reports } = await forth.check(": leak ( n -- n ) dup ;");
    expect(reports).toHaveLength(1);
  });
});

test("a source that is too large for the memory says so", () => {
  const { stderr, status } = runSource("\\ filler\n".repeat((LEAST_MIB * MiB) / 8), {
    args: ["--memory", `${LEAST_MIB}M`],
  });
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^main\.fs.*source or input too large.*memory limit/),
  ]);
});

test("reading far ahead takes steps in proportion to the length, however small the chunks", async () => {
  for (const source of ["text stdin (read-file) throw", "text stdin read-line throw drop"]) {
    let chunks = 0;
    const forth = await instance({
      input: async () => (chunks++ < 512 ? new Uint8Array(16 * KiB) : null),
    });
    forth.evaluate(`${INTERNAL} ${text(9 * MiB)}`);
    const buffers = new Set();
    const job = forth.start(source, { maxSteps: (6 * 8 * MiB) / 16 });
    while (job.step(1e6) !== "done") {
      buffers.add(forth.engine.host.channels.get(1).buffer.buffer);
      await job.ready();
    }
    expect(forth.stack).toEqual([8 * MiB]);
    expect(buffers.size).toBeLessThan(16);
  }
});
