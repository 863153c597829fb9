// Evaluating text, the stacks and memory, and errors.

import { describe, expect, test } from "vitest";
import { Forth, ForthError, MemoryFiles } from "weft-forth";
import { failureOf, libraryInstance } from "../support/instance.js";
import { MODES } from "../support/weft.js";
import { CELL, CELLS, LEAST_MIB, MAX_N, MAX_U, MIN_N } from "../support/width.js";

describe.each(MODES)("jit %s", (jit) => {
  test("definitions and the stack last from one call to the next", async () => {
    const forth = await libraryInstance({ jit });
    forth.evaluate(": sq dup * ; 7");
    forth.evaluate("sq");
    expect(forth.pop()).toBe(49);
    expect(forth.stack).toEqual([]);
  });

  test("a text is read line by line", async () => {
    const forth = await libraryInstance({ jit });
    forth.evaluate("1 \\ 2\r\n: t\n  3 ;\nt ( 4\n5 ) refill\ndrop 6");
    expect(forth.stack).toEqual([1, 3, 6]);
  });

  test("an error has its code, message, place and backtrace", async () => {
    const forth = await libraryInstance({ jit });
    const source = ": inner 0 / ;\n: outer 1 inner 2 ;\n  outer";
    const error = await failureOf(() => forth.evaluate(source, { name: "sum.fs" }));
    expect(error).toMatchObject({
      name: "ForthError",
      code: -10,
      message: "division by zero",
      location: { file: "sum.fs", line: 3, column: 3 },
      backtrace: [
        { word: "inner", file: "sum.fs", line: 1 },
        { word: "outer", file: "sum.fs", line: 2 },
      ],
    });
    expect(error.report).toMatch(/^sum\.fs:3:3: error: division by zero \(-10\)\n/);
    expect(forth.printed()).toBe("");
  });

  test.each([
    [": t 1 nothing ;", -13],
    [": t 1", -39],
    ["drop drop", -4],
    ["0 @", -9],
    [": t recurse 1 ; t", -5],
    [": t begin 1 again ; t", -3],
    [': t s" t" evaluate ; t', -258],
    ['s" 77 throw" evaluate', 77],
  ])("after %s the instance goes on", async (source, code) => {
    const forth = await libraryInstance({ jit });
    forth.evaluate(": kept 5 ; 9");
    expect((await failureOf(() => forth.evaluate(source))).code).toBe(code);
    forth.evaluate("kept state @");
    expect(forth.stack).toEqual([5, 0]);
  });

  test("BYE ends the call, past CATCH, and gives its status", async () => {
    const forth = await libraryInstance({ jit });
    expect(forth.evaluate("1 . ' bye catch 2 .")).toBe(0);
    expect(await forth.run("3 (bye) 4 .")).toBe(3);
    expect(forth.evaluate("5 . quit 6 .")).toBeUndefined();
    expect(forth.printed()).toBe("1 5 ");
  });

  test("maxSteps bounds it", async () => {
    const forth = await libraryInstance({ jit });
    const error = await failureOf(() => forth.evaluate(": t begin again ; t", { maxSteps: 1e6 }));
    expect(error.code).toBe(-263);
  });
});

test("no file id is left open, however a call ends", async () => {
  const forth = await libraryInstance();
  for (const source of ["bye", "quit", "1 throw", ": t"]) await forth.run(source).catch(() => {});
  await failureOf(() => forth.run("1", { maxSteps: 0 }));
  expect([...forth.engine.host.channels.keys()]).toEqual([1, 2, 3, 4]);
});

describe("values", () => {
  test("cells are signed, and booleans are flags", async () => {
    const forth = await libraryInstance();
    forth.push(1, -(2 ** 31), 2 ** 32 - 1, true, false);
    expect(forth.stack).toEqual([1, -(2 ** 31), CELLS === 32 ? -1 : 2 ** 32 - 1, -1, 0]);
  });

  test("a bigint is a cell too", async () => {
    const forth = await libraryInstance();
    forth.push(MIN_N, MAX_N, MAX_U, 7n);
    expect([forth.pop(), forth.popBigInt(), forth.bigIntStack]).toEqual([7, -1n, [MIN_N, MAX_N]]);
  });

  test.each([1.5, 2 ** CELLS, -(2 ** CELLS), Number.NaN, "1", undefined, MAX_U + 1n, MIN_N - 1n])(
    "%s is no cell",
    async (x) => {
      const forth = await libraryInstance();
      expect(() => forth.push(1, x)).toThrow(RegExp(`${CELLS} bits|must be a number`));
      expect(forth.stack).toEqual([]);
    },
  );

  test("floats have their own stack", async () => {
    const forth = await libraryInstance();
    forth.pushFloat(1.5);
    forth.evaluate("2e f* 0.25e");
    expect([forth.floatStack, forth.stack]).toEqual([[3, 0.25], []]);
    expect(forth.popFloat()).toBe(0.25);
  });

  test.each(["", 'x" bye \\ \n 1 0 /', "héllo → 😀", "\ufeff\0\x1a"])("%j crosses as data", async (text) => {
    const forth = await libraryInstance();
    forth.pushString(text);
    forth.pushString("another");
    forth.evaluate("2drop 2dup type dup");
    expect([forth.pop(), forth.popString(), forth.printed()]).toEqual([Buffer.byteLength(text), text, text]);
  });

  test("pushed strings take no room for good", async () => {
    const forth = await libraryInstance({ memory: LEAST_MIB << 20 });
    const text = "x".repeat(300_001);
    for (let i = 0; i < 100; i++) {
      forth.pushString(text);
      expect(forth.popString().length).toBe(text.length);
    }
  });

  test("a fault is a ForthError that changes nothing", async () => {
    const forth = await libraryInstance();
    const codeOf = async (action) => (await failureOf(action)).code;
    expect(await codeOf(() => forth.pop())).toBe(-4);
    expect(await codeOf(() => forth.popFloat())).toBe(-45);
    forth.push(5);
    expect(await codeOf(() => forth.popString())).toBe(-4);
    forth.push(5);
    expect(await codeOf(() => forth.popString())).toBe(-9);
    expect(await codeOf(() => forth.pushString("x".repeat(99 << 20)))).toBe(-257);
    expect(await codeOf(() => forth.push(...Array(65_535).fill(0)))).toBe(-3);
    expect(forth.stack).toEqual([5, 5]);
  });

  test("memory is read and written, within bounds", async () => {
    const forth = await libraryInstance({ memory: LEAST_MIB << 20 });
    forth.evaluate("create b 7 , 0 , b");
    const address = forth.pop();
    forth.writeBytes(address + CELL, Uint8Array.of(1, 2));
    forth.readBytes(address, 4).fill(0);
    expect([forth.readCell(address), forth.readCell(address + CELL)]).toEqual([7, 0x201]);
    forth.writeCell(address, -2);
    forth.evaluate("b @");
    expect(forth.pop()).toBe(-2);
    for (const bad of [0, 256, -4, (LEAST_MIB << 20) - 1]) {
      expect(() => forth.readCell(bad)).toThrow(ForthError);
      expect(() => forth.writeCell(bad, 0)).toThrow(ForthError);
      expect(() => forth.readBytes(bad, 2)).toThrow(ForthError);
      expect(() => forth.writeBytes(bad, new Uint8Array(2))).toThrow(ForthError);
    }
    expect(() => forth.readBytes(address, -1)).toThrow(ForthError);
  });
});

describe("options", () => {
  test("a character that is emitted byte by byte arrives whole", async () => {
    const pieces = [];
    const forth = await libraryInstance({ output: (text) => pieces.push(text) });
    for (const byte of Buffer.from("a😀é")) forth.evaluate(`${byte} emit`);
    forth.evaluate("255 emit");
    expect(pieces).toEqual(["a", "😀", "é", "\ufffd"]);
  });

  test("stderr goes to errorOutput, or else to output, in order", async () => {
    const source = '1 . s" e" stderr write-file throw 2 .';
    const errors = [];
    const both = await libraryInstance();
    const apart = await libraryInstance({ errorOutput: (text) => errors.push(text) });
    both.evaluate(source);
    apart.evaluate(source);
    expect([both.printed(), apart.printed(), errors]).toEqual(["1 e2 ", "1 2 ", ["e"]]);
  });

  test("an exception in output fails the call and is its cause", async () => {
    const cause = new Error("full");
    const forth = await libraryInstance({
      output() {
        throw cause;
      },
    });
    expect(await failureOf(() => forth.evaluate("1 ."))).toMatchObject({ code: -262, cause });
    forth.evaluate("2");
    expect(forth.pop()).toBe(2);
  });

  const chunks = () => ["é", "\nb"];
  test.each([
    ["a text", () => "é\nb"],
    ["bytes", () => Buffer.from("é\nb")],
    ["an array", chunks],
    ["a function", () => Array.prototype.shift.bind(chunks())],
    [
      "an async function",
      (left = chunks()) =>
        async () =>
          left.shift(),
    ],
    ["a stream", () => new Blob(chunks()).stream()],
  ])("input can be %s", async (_, make) => {
    const forth = await libraryInstance({ input: make() });
    await forth.run("pad pad 80 accept type key emit pad 80 accept .");
    expect(forth.printed()).toBe("éb0 ");
  });

  test("files can be given as a record, or as a file system to look into", async () => {
    const fromRecord = await libraryInstance({ files: { "lib/a.fs": "include b.fs", "lib/b.fs": "42" } });
    fromRecord.evaluate("include lib/a.fs");
    expect(fromRecord.pop()).toBe(42);
    const files = new MemoryFiles();
    (await libraryInstance({ files })).evaluate('s" hi" s" out" w/o create-file throw write-file throw');
    expect(Buffer.from(files.read("out")).toString()).toBe("hi");
  });

  test("env, args and includePath reach the program", async () => {
    const files = { "lib/x.fs": "next-arg type" };
    const forth = await libraryInstance({
      files,
      includePath: ["lib"],
      env: { A: "é" },
      args: ["app", "one"],
    });
    forth.evaluate('s" A" getenv type 0 arg type include x.fs');
    expect(forth.printed()).toBe("éappone");
  });

  test.each([
    [{ jit: "on" }, /jit must be/],
    [{ memory: 1000 }, /at least 8 MiB/],
    [{ memory: "64M" }, /memory must be a number/],
    [{ output: [] }, /output must be a function/],
    [{ input: 5 }, /input must be/],
    [{ image: "a.img" }, /image must be/],
    [{ files: { "a.fs": 5 } }, /a\.fs/],
  ])("%j is refused", async (options, message) => {
    await expect(Forth.create(options)).rejects.toThrow(message);
  });
});

test("an uncaught throw gives up the locals with an address of its own call, and no others", async () => {
  const forth = await libraryInstance();
  forth.define("nested", (f) => expect(() => f.evaluate("failing")).toThrow());
  forth.evaluate(`: place {: | w^ a :} a ;  : failing {: | b[ 80 ] :} 1 throw ;
    : outer 7 {: w^ a :} place nested place = a @ ;  place .`);
  const before = forth.printed();
  await failureOf(() => forth.evaluate("failing"));
  forth.evaluate("place . outer . .");
  expect(forth.printed()).toBe(`${before}7 -1 `);
});
