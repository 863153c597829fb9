// js.fs in an instance, with a module of the test's own.

import { expect, test } from "vitest";
import { failureOf, gate, imageWith, instance, turn } from "../support/instance.js";
import { MODES } from "../support/weft.js";
import { CELLS } from "../support/width.js";

/** An instance whose `run` and `evaluate` declare from `exports`. */
async function withModule(exports, options) {
  const image = await imageWith("js.fs", "tasker.fs");
  const forth = await instance({ image, modules: { load: () => exports }, ...options });
  async function output(source) {
    await forth.run(source);
    return forth.printed();
  }
  return { forth, output, errorOf: (source) => failureOf(() => forth.run(source)) };
}

test.each(MODES)("each type goes there and back, with --jit %s", async (jit) => {
  const seen = [];
  const { output } = await withModule({ same: (x) => x, all: (...args) => seen.push(args) }, { jit });
  const printed = await output(`js-function all all n f r s b o -- void
    js-function n>n same n -- n  js-function f>f same f -- f  js-function r>r same r -- r
    js-function s>s same s -- s  js-function b>b same b -- b
    : t  -1 1 rshift n>n 1+ 0< .  5 f>f .  1.5e r>r f.  s" é" s>s type  s\\" \\xff" b>b . c@ .
      -7 0 2e s\\" \\"); x(\\"" s" ab" 0 all ; t`);
  expect(printed).toBe("-1 -1 1.5 é1 255 ");
  expect(seen).toEqual([[-7, false, 2, '"); x("', Buffer.from("ab"), null]]);
});

test("a result of the wrong type is refused", async () => {
  const wrong = {
    n: [1.5, "1", true, undefined, Number.NaN, 2 ** 53, 2n ** BigInt(CELLS)],
    f: [0, "true", null],
    r: ["1", 1n, undefined],
    s: [1, null, ["a"], "\ud800"],
    b: ["ab", [1]],
  };
  let result;
  const { errorOf } = await withModule({ give: () => result });
  for (const [type, values] of Object.entries(wrong)) {
    for (result of values) {
      const { code, message } = await errorOf(`js-function give-${type} give -- ${type}  give-${type}`);
      expect([code, message]).toEqual([-12, expect.stringMatching(`give gave .*, but ${type} is`)]);
    }
  }
});

test("a bad argument is refused before the function is called", async () => {
  let calls = 0;
  const { errorOf } = await withModule({ f: () => ++calls, make: () => ({}) });
  const declared = "js-function f f o s -- void  js-function make make -- o ";
  expect((await errorOf(`${declared} 0 s\\" \\xe9" f`)).message).toContain("not UTF-8");
  expect((await errorOf('make dup js-free make drop s" " f')).message).toContain("has been freed");
  expect((await errorOf("make dup js-free js-free")).code).toBe(-12);
  expect((await errorOf("0 5 5 f")).code).toBe(-9);
  expect((await errorOf('s" " f')).code).toBe(-4);
  expect(calls).toBe(0);
});

test("a wrong declaration says why, and defines nothing", async () => {
  const { errorOf } = await withModule({ f() {}, five: 5 });
  for (const [declaration, text] of [
    ["js-function word f s", "ends too soon"],
    ["js-function word f q -- s", "q is none of"],
    ["js-function word f -- xt", "xt is none of"],
    ["js-function word f xt( xt -- n ) -- n", "xt is none of"],
    ["js-function word absent -- n", "has no absent"],
    ["js-function word five -- n", "five is the number 5, and not a function"],
    ["js-method word f -- n", "takes its object first"],
    ["js-get word five o -- void", "a property is fetched"],
    ["js-set word five o n -- n", "a property is stored"],
    ["js-module", "a name is missing"],
  ]) {
    expect((await errorOf(declaration.replace("word", "new-word"))).message).toContain(text);
    expect((await errorOf("new-word")).code).toBe(-13);
  }
});

test("objects are made, read, changed and called, and a buffer gets what was written to it", async () => {
  class Counter {
    constructor(count) {
      Object.assign(this, { count, frozen: Object.freeze({ a: 1 }) });
    }
    writeTo(bytes) {
      bytes[1] = this.count;
    }
  }
  const exports = { default: { Counter, level: 1 } };
  const { output, errorOf } = await withModule(exports);
  const printed = await output(`js-new counter Counter n -- o  js-get count@ count o -- n
    js-set count! count o n -- void  js-method write-to writeTo o b -- void  js-set level! level n -- void
    js-get absent absent o -- o  js-set a! frozen.a o n -- void
    5 counter constant c  c count@ .  c 66 count!  s" abc" c third third write-to type  c absent .  2 level!`);
  expect([printed, exports.default.level]).toEqual(["5 aBc0 ", 2]);
  expect((await errorOf("c 2 a!")).message).toContain("cannot be set");
  expect((await errorOf("0 count@")).message).toContain("null has no property count");
});

test("an exception and a rejection are throws, with the message and the cause", async () => {
  const error = new Error("no luck", { cause: new Error("deeper") });
  const { errorOf, output } = await withModule({ late: () => Promise.reject(error), now: JSON.parse });
  expect(await errorOf("js-function late late -- void  late")).toMatchObject({
    code: -262,
    message: "exception in the host: late: no luck: deeper",
  });
  expect(await output(`js-function now now s -- o  s" {" ' now catch dup . error-text type`)).toMatch(
    /^-262 .*now: .*JSON/,
  );
});

test("each file has its own module, which is sought from that file", async () => {
  const files = { "a/lib.fs": "js-module inner  js-function inner-name name -- s" };
  const modules = { load: async (name, from) => ({ name: () => `${name} ${from}` }) };
  const { output } = await withModule({}, { files, modules });
  const source = "js-module outer  require a/lib.fs  js-function outer-name name -- s";
  expect(await output(`${source}  inner-name type cr outer-name type`)).toBe(
    "inner /a/lib.fs\nouter undefined",
  );
});

test("tasks wait for their promises apart, and each function is called once", async () => {
  const gates = [];
  const { forth, output } = await withModule({ wait: () => gates[gates.push(gate()) - 1] });
  const run = output(`js-function wait wait -- n  : worker wait . ;
    ' worker execute-task pause  ' worker execute-task pause  ' worker execute-task pause
    dup wake pause kill  0 . join join`);
  while (gates.length < 3) await turn();
  await turn();
  forth.evaluate("1 drop");
  for (const i of [2, 1, 0]) gates[i].open(i + 1);
  expect([await run, gates.length]).toEqual(["0 2 1 ", 3]);
});

test("an interrupt ends the wait for a promise, and evaluate refuses one", async () => {
  let isCalled = false;
  const { forth, output } = await withModule({ never: () => new Promise(() => (isCalled = true)) });
  const run = output("js-function never never -- n  ' never catch .");
  while (!isCalled) await turn();
  forth.interrupt();
  expect(await run).toBe("-28 ");
  expect((await failureOf(() => forth.evaluate("never"))).code).toBe(-261);
});

test.each(MODES)("a callback runs during a call, and after an await, with --jit %s", async (jit) => {
  const now = (f, x) => `${f(x, 0.5, "extra")} ${f.length}`;
  const { output } = await withModule({ now, late: (f, x) => turn().then(() => now(f, x)) }, { jit });
  const printed =
    await output(`js-function now now xt( s r -- n ) s -- s  js-function late late xt( s r -- n ) s -- s
    : size nip 4e f* f>s + ;  : t 9 ['] size s" a" now type space ['] size s" bc" late type space . ; t`);
  expect(printed).toBe("3 2 4 2 9 ");
});

test("a callback's throw comes back, and a wrong effect is refused", async () => {
  const { output, errorOf } = await withModule({ call: (f) => f(1), wait: turn });
  const declared = "js-function call call xt( n -- n ) -- n  js-function wait wait -- void ";
  expect(await output(`${declared} 7 :noname 42 throw ; ' call catch . drop .`)).toBe("42 7 ");
  expect((await errorOf("' dup call")).message).toContain("does not have the stack effect");
  expect((await errorOf(":noname wait ; call")).code).toBe(-261);
  expect((await errorOf("defer deep  :noname drop ['] deep call ; is deep  1 deep")).code).toBe(-258);
});

test("a callback never comes into the middle of a computation, and may wait itself", async () => {
  let promised;
  const soon = (f) => void turn().then(() => (promised = f()));
  const { output } = await withModule({ soon, wait: turn });
  const printed = await output(`js-function soon soon xt -- void  js-function wait wait -- void  variable rung
    : spin utime 30000 m+ begin 2dup utime d< until 2drop ;
    :noname 1 rung +! wait 1 rung +! ; soon  spin rung ?  1 ms rung ?`);
  expect([printed, promised]).toEqual(["0 2 ", expect.any(Promise)]);
});

test("a callback can wake a task, and BYE in one ends the program", async () => {
  const { forth } = await withModule({ soon: (f) => void setImmediate(f) });
  const status = await forth.run(`js-function soon soon xt -- void
    :noname stop ." woken" [: 3 (bye) ;] soon ; execute-task constant task  pause
    :noname task wake ; soon  100000 ms ." not reached"`);
  expect([status, forth.printed()]).toEqual([3, "woken"]);
});

test("an image keeps the declarations, and no handle", async () => {
  const exports = { make: () => ({ size: 4 }) };
  const { forth, output } = await withModule(exports);
  await output("js-function make make -- o  js-get size size o -- n  make constant old");
  const twin = await withModule(exports, { image: forth.snapshot() });
  expect(await twin.output("make size .  old ' size catch .")).toBe("4 -12 ");
});

test("with no modules a declaration holds, and the checker knows its effect", async () => {
  const { forth, errorOf } = await withModule({}, { modules: undefined });
  const { reports } = await forth.check(`js-module absent  js-function size size s r -- n
    : right ( c-addr u -- n ) 1e size ;  : wrong ( c-addr u -- ) 1e size ;`);
  expect(reports.map(({ word }) => word)).toEqual(["wrong"]);
  expect((await errorOf('s" a" right')).code).toBe(-272);
});

test("a promise can be kept, and its rejection waits for the program", async () => {
  const { output, errorOf } = await withModule({
    fail: () => Promise.reject(new Error("no")),
    same: (x) => x,
  });
  expect(await output("js-function fail fail -- p  fail 2 ms dup 0> .")).toBe("-1 ");
  expect((await errorOf("js-function await same o -- void  await")).message).toContain("same: no");
  expect((await errorOf("js-function plain same n -- p  1 plain")).code).toBe(-12);
});
