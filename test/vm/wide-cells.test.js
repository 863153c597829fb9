// What only 64-bit cells can hold: nothing is rounded to a number, or cut to its lower half.

import { describe, expect, test } from "vitest";
import { ForthError } from "weft-forth";
import { failureOf, gate, instance, stepUntilStopped } from "../support/instance.js";
import { EVERY_MODE, folderWith, weft } from "../support/weft.js";

/** No JavaScript number holds this. */
const INEXACT = 2n ** 53n + 3n;

test("a cell that no number holds is refused as one, and stays", async () => {
  const forth = await instance();
  forth.evaluate(`variable v ${INEXACT} v ! v`);
  const address = forth.pop();
  forth.push(INEXACT);
  expect(() => forth.pop()).toThrow(/use popBigInt/);
  expect(() => forth.stack).toThrow(/use bigIntStack/);
  expect(() => forth.readCell(address)).toThrow(/use readBigInt/);
  expect(() => forth.push(2 ** 53)).toThrow(/give a bigint/);
  expect([forth.bigIntStack, forth.readBigInt(address)]).toEqual([[INEXACT], INEXACT]);
  forth.push(Number.MIN_SAFE_INTEGER);
  expect(forth.pop()).toBe(Number.MIN_SAFE_INTEGER);
});

test("an address with an upper half is not that of its lower half", async () => {
  const forth = await instance();
  forth.evaluate("pad");
  const address = forth.pop() + 2 ** 32;
  expect(() => forth.readCell(address)).toThrow(ForthError);
  expect(() => forth.writeCell(address, 0)).toThrow(ForthError);
  expect(() => forth.writeBytes(address, Uint8Array.of(1))).toThrow(ForthError);
  expect(() => forth.readBytes(address - 2 ** 32, 2 ** 32 + 1)).toThrow(ForthError);
});

test("a waiting host word has its whole arguments again in a snapshot", async () => {
  const forth = await instance();
  forth.define("ask", (f) => {
    f.push(f.popBigInt() / 2n);
    return gate();
  });
  stepUntilStopped(forth.start(`${INEXACT} ask`));
  const twin = await instance({ image: forth.snapshot() });
  twin.define("ask", async (f) => f.push(-f.popBigInt()));
  await twin.resume();
  expect(twin.bigIntStack).toEqual([-INEXACT]);
});

describe.each(EVERY_MODE)("jit %s", (jit) => {
  test.each([
    [2n ** 32n, 2 ** 32],
    [INEXACT, Number.NaN],
    [-(2n ** 63n), Number.NaN],
  ])("the throw code %s is exact, also through a host word", async (bigIntCode, code) => {
    const forth = await instance({ jit });
    forth.define("nested", (f) => f.evaluate("fail"));
    forth.evaluate(`: fail ${bigIntCode} throw ;  ' nested catch`);
    expect(forth.popBigInt()).toBe(bigIntCode);
    const error = await failureOf(() => forth.evaluate("nested"));
    expect([error.code, error.bigIntCode]).toEqual([code, bigIntCode]);
    expect(JSON.stringify(error)).toContain(`(${bigIntCode})`);
  });

  // Each `high` gives an upper half to what would be valid without. The code is a throw or an ior.
  test("a word that is given an upper half fails", async () => {
    const codes = {
      "pad high 1 type": -9,
      "pad 1 high type": -9,
      "pad 1 high accept": -9,
      "pad 1 high getenv": -9,
      "pad high 1 evaluate": -9,
      "1e pad 3 high represent": -9,
      "pad 1 high file read-line": -9,
      "pad high 1 file read-file": -9,
      "pad 1 high file read-file": -9,
      's" b" high save-image': -9,
      "1 ['] dup high execute": -9,
      "1 2 1 high pick": -4,
      "16 high allot": -8,
      "1 high block": -35,
      "16 high allocate throw": -59,
      "16 allocate throw high free throw": -60,
      "16 allocate throw 16 high resize throw": -61,
      "pad 1 stdout high write-file throw": -521,
      "file high file-size throw": -521,
      "file high close-file throw": -521,
      "file high include-file": -521,
      's" a" r/o high open-file throw': -534,
      "0 1 file reposition-file throw": -534,
      "1 1 file resize-file throw": -534,
    };
    const forth = await instance({ jit, files: { a: "text\n" } });
    forth.evaluate(': high $100000000 + ;  s" a" r/w open-file throw constant file');
    const codeOf = async (text) => (await failureOf(() => forth.evaluate(`:noname ${text} ; execute`))).code;
    for (const [text, code] of Object.entries(codes)) expect(await codeOf(text), text).toBe(code);
  });
});

test("an exit status is exact in the library, and the command keeps its low bits", async () => {
  const forth = await instance();
  expect(forth.evaluate(`${2 ** 40} (bye)`)).toBe(2 ** 40);
  expect(() => forth.evaluate(`${INEXACT} (bye)`)).toThrow(`${INEXACT} is too large`);
  forth.start(`${INEXACT} (bye)`);
  const cwd = folderWith({ "job.img": forth.snapshot() });
  expect(weft(["-e", `${INEXACT} (bye)`])).toEqual({ stdout: "", stderr: "", status: 3 });
  expect(weft(["--image", "job.img"], { cwd })).toEqual({ stdout: "", stderr: "", status: 3 });
});

test("the REPL starts with such a cell on the stack", () => {
  const { stdout, stderr } = weft(["-i", "-e", `${INEXACT}`], { input: ". cr\n" });
  expect(stderr).toBe("");
  expect(stdout).toContain(`${INEXACT} `);
});
