// What a report says of a throw that was caught on its way, and of an invalid address; BT and a bare EDIT.

import { describe, expect, test } from "vitest";
import { failureOf, instance } from "../support/instance.js";
import { MODES } from "../support/weft.js";
import { CELL } from "../support/width.js";

const WORDS = `: inner 0 @ ;  : one 1 throw ;  : passes throw ;  7 constant seven  variable v  defer d
  : caught ['] inner catch ;  : ignore ['] inner catch drop ;  : sevens seven throw ;`;

const hex = (n) =>
  `$${BigInt.asUintN(8 * CELL, n)
    .toString(16)
    .toUpperCase()}`;
const HUGE = CELL === 8 ? 0x7edcba9876543210n : 0xfedcba98n;

describe.each(MODES)("with --jit %s", async (jit) => {
  const forth = await instance({ jit, files: { "a.csv": "x\n" } });
  forth.evaluate(WORDS);
  const failure = (body) => failureOf(() => forth.evaluate(`: t ${body} ; t`));
  const callers = async (body) =>
    [...(await failure(body)).report.matchAll(/^ {2}in (.*) at/gm)].map(([, name]) => name);

  test.each([
    ["['] inner catch throw", ["inner", "t"]],
    ["caught ?dup if 1 v ! passes then", ["inner", "passes", "t"]],
    ["[: caught throw ;] catch throw", ["inner", "a quotation in t", "t"]],
    ["['] inner 16 base-execute", ["inner", "t"]],
    ["['] one $tmp", ["one", "t"]],
    ['s" a.csv" [\'] inner read-csv', ["inner", "t"]],
    ["try inner 0 restore endtry throw", ["inner", "t", "t"]],
    ["3000 0 do ['] one catch drop loop ['] one catch throw", ["one", "t"]],
  ])("a rethrow keeps the first trace: %s", async (body, names) => {
    expect(await callers(body)).toEqual(names);
  });

  test.each([
    ["ignore one", ["one", "t"]],
    ["ignore 8 @", ["t"]],
    ["['] one catch drop 1 throw", ["t"]],
    ["['] one catch drop v @ 1 or 0<> 1 and throw", ["t"]],
    ["[: 7 throw ;] catch drop sevens", ["sevens", "t"]],
    ['[: 1 abort" a" ;] catch drop 1 abort" b"', ["t"]],
    ["caught nothrow throw", ["t"]],
  ])("a throw that was handled leaves no trace: %s", async (body, names) => {
    expect(await callers(body)).toEqual(names);
  });

  test.each([
    ["8 @", `fetch of ${CELL} bytes at $8`],
    ["caught throw", `fetch of ${CELL} bytes at $0`],
    ["1 -1 c!", `store of 1 byte at ${hex(-1n)}`],
    [`1 ${hex(HUGE)} +!`, `store of ${CELL} bytes at ${hex(HUGE)}`],
    ["1e 16 sf!", "store of 4 bytes at $10"],
    ["v 16 5 move", "store of 5 bytes at $10"],
    ["16 v 5 move", "fetch of 5 bytes at $10"],
    ["16 -1 erase", `store of ${BigInt.asUintN(8 * CELL, -1n)} bytes at $10`],
    [`${hex(HUGE)} 3 delete-file`, `fetch of 3 bytes at ${hex(HUGE)}`],
    ['16 9999 s" a.csv" r/o open-file throw read-file', "store of 9999 bytes at $10"],
    ...[0n, 5n, 0x400000n, 0x400001n, HUGE, -8n].flatMap((x) =>
      ["execute", "v ! v @ execute", "catch throw", "is d d", ">r"]
        .filter((use) => use !== ">r" || x < 0x400000n || x === HUGE)
        .map((use) => [`${hex(x)} ${use}`, `execute at ${hex(x)}`]),
    ),
  ])("an invalid address is named: %s", async (body, detail) => {
    expect((await failure(body)).report).toContain(`invalid memory address: ${detail} (-9)`);
  });

  test.each(["ignore -9 throw", "ignore 1 sp!"])("but not that of an earlier fault: %s", async (body) => {
    expect((await failure(body)).report).toContain("invalid memory address (-9)");
  });
});

test("BT shows the last backtrace again, and a bare EDIT names its place", async () => {
  const forth = await instance({
    files: { "a.fs": "marker gone\n: inner 0 @ ;\n: outer inner ;", "b.fs": "\n\n: t nosuch ;" },
  });
  const printed = (text) => {
    forth.evaluate(text);
    return forth.printed();
  };
  expect(printed("bt")).toBe("there is no backtrace\n");
  expect(printed("edit")).toMatch(/^there has been no error in a file/);
  await failureOf(() => forth.evaluate("include a.fs outer"));
  expect(printed(": other 1 throw ; ' other catch drop bt")).toBe(
    "  in inner at a.fs:2:11\n  in outer at a.fs:3:9\n",
  );
  expect(printed("edit")).toBe("a.fs:2: there is no editor to open this in\n");
  expect(printed("gone : later 1 2 3 4 5 6 7 8 9 ; bt")).toBe(
    "  in a word that has been forgotten\n".repeat(2),
  );
  await failureOf(() => forth.evaluate("include b.fs"));
  expect(printed("edit")).toMatch(/^b\.fs:3:/);
});
