// Words that are JavaScript functions.

import { describe, expect, test } from "vitest";
import { ForthError } from "weft-forth";
import { failureOf, gate, instance, stepUntilStopped, turn } from "../support/instance.js";
import { MODES } from "../support/weft.js";

async function slowlyDouble(f) {
  const n = f.pop();
  await turn();
  f.push(2 * n);
}

const throwing = (error) => () => {
  throw error;
};

describe.each(MODES)("jit %s", (jit) => {
  test("one is interpreted, compiled and executed, in either case", async () => {
    const forth = await instance({ jit });
    forth.define("Minus", (f) => f.push(-f.pop()));
    forth.evaluate(": t 0 100000 0 do i 3 and minus + loop ; 1 MINUS 2 ' minus execute t");
    expect(forth.stack).toEqual([-1, -2, -150_000]);
  });

  test("what Forth has printed comes before what the word does", async () => {
    const forth = await instance({ jit });
    forth.define("seen", (f) => f.pushString(`[${forth.printed()}]`));
    forth.evaluate("1 . seen type");
    expect(forth.printed()).toBe("[1 ]");
  });

  test("one waits inside loops, CATCH, EVALUATE, includes, locals and hot code", async () => {
    const files = {
      "a.fs": `: deep {: n :} n s" double" evaluate n + ;
        : hot 0 50000 0 do i 9999 mod 0= if i ['] deep catch throw + then loop ;
        hot`,
    };
    const forth = await instance({ jit, files });
    forth.define("double", slowlyDouble);
    await forth.run("include a.fs");
    expect(forth.stack).toEqual([3 * 9999 * 15]);
  });

  test.each([
    ["throws", throwing],
    ["rejects", (error) => () => turn().then(throwing(error))],
  ])("when one %s, CATCH gets -262; uncaught, the exception is the cause", async (_, failing) => {
    const forth = await instance({ jit });
    const cause = new RangeError("no such key");
    forth.define("fail", failing(cause));
    await forth.run("1 ' fail catch");
    expect(forth.stack).toEqual([1, -262]);
    const error = await failureOf(() => forth.run(": t fail ; t"));
    expect(error).toMatchObject({ code: -262, message: "exception in the host: fail: no such key" });
    expect(error.cause).toBe(cause);
    expect(error.backtrace.at(-1).word).toBe("t");
  });

  test("one calls back into Forth, which calls it again", async () => {
    const forth = await instance({ jit });
    forth.define("host-fact", (f) => f.evaluate("fact"));
    forth.evaluate(": fact dup 1 > if dup 1- host-fact * then ; 10 fact");
    expect(forth.stack).toEqual([3_628_800]);
  });

  test("an async one runs Forth that waits in turn, ahead of the queue", async () => {
    const forth = await instance({ jit });
    forth.define("double", slowlyDouble);
    forth.define("twice", async (f) => {
      await f.run("double");
      await turn();
      await Promise.all([f.run("double"), f.run("1+")]);
      f.evaluate("dup .");
    });
    await Promise.all([forth.run("5 twice 1+"), forth.run(".")]);
    expect(forth.printed()).toBe("21 22 ");
  });

  test("an error in a callback is the word's to handle, or else is thrown on", async () => {
    const forth = await instance({ jit });
    forth.define("bad", (f) => f.evaluate("3 4 nothing"));
    forth.define("tolerant", (f) => expect(() => f.evaluate("3 4 nothing")).toThrow(ForthError));
    forth.evaluate("1 tolerant ' bad catch");
    expect(forth.stack).toEqual([1, -13]);
    const error = await failureOf(() => forth.evaluate("bad"));
    expect(error).toMatchObject({ code: -13, message: "undefined word: nothing", cause: { code: -13 } });
  });

  test("endless recursion through the host is an error", async () => {
    const forth = await instance({ jit });
    forth.define("again!", (f) => f.evaluate("again!"));
    expect((await failureOf(() => forth.evaluate("again!"))).code).toBe(-258);
    forth.evaluate("1");
    expect(forth.stack).toEqual([1]);
  });

  test("the steps of a callback count towards maxSteps, and CATCH cannot hide that", async () => {
    const forth = await instance({ jit });
    forth.define("call", (f) => f.evaluate("spin"));
    forth.evaluate(": spin begin again ; : t begin ['] call catch drop again ;");
    expect((await failureOf(() => forth.run("t", { maxSteps: 1e6 }))).code).toBe(-263);
  });

  test("a callback for output cannot call or change its instance", async () => {
    const refusals = [];
    const attempts = [(f) => f.evaluate("1"), (f) => f.push(1), (f) => f.pop(), (f) => f.snapshot()];
    const output = () => {
      for (const attempt of attempts) {
        try {
          attempt(forth);
        } catch (error) {
          refusals.push(error.message);
        }
      }
    };
    const forth = await instance({ jit, output });
    forth.evaluate(': t 7 s" x" stderr write-file throw ; t');
    expect(refusals).toEqual(attempts.map(() => expect.stringMatching(/callback/)));
    expect(forth.stack).toEqual([7]);
  });
});

test.each([
  [new ForthError(-24), -24, "invalid numeric argument"],
  [new ForthError(-24, "too big"), -24, "invalid numeric argument: too big"],
  [new ForthError(0), -262, expect.any(String)],
  ["a text", -262, "exception in the host: fail: a text"],
  [undefined, -262, "exception in the host: fail: undefined"],
  [Object.create(null), -262, expect.stringContaining("no text")],
])("throwing %o gives its code and message", async (thrown, code, message) => {
  const forth = await instance();
  forth.define("fail", throwing(thrown));
  expect(await failureOf(() => forth.evaluate("fail"))).toMatchObject({ code, message });
});

test("too few arguments are a stack underflow", async () => {
  const forth = await instance();
  forth.define("double", slowlyDouble);
  expect(await failureOf(() => forth.run("double"))).toMatchObject({ code: -4, message: "stack underflow" });
});

test("under evaluate, an async function is refused before it is called", async () => {
  const forth = await instance();
  let calls = 0;
  forth.define("late", async () => calls++);
  const error = await failureOf(() => forth.evaluate("late"));
  expect(error).toMatchObject({ code: -261, message: expect.stringMatching(/use run.*late/) });
  expect(calls).toBe(0);
});

test.each([
  ["under evaluate", -261, (forth) => forth.evaluate("late")],
  [
    "after an abort",
    -28,
    (forth, start) => {
      const controller = new AbortController();
      start.then(() => controller.abort());
      return forth.run("late", { signal: controller.signal });
    },
  ],
])("%s, a word that Forth no longer waits for cannot touch the stack", async (_, code, call) => {
  const forth = await instance();
  const arrival = gate();
  const start = gate();
  let pushing;
  forth.define("late", (f) => {
    start.open();
    pushing = arrival.then(() => f.push(99));
    return pushing;
  });
  expect((await failureOf(() => call(forth, start))).code).toBe(code);
  forth.push(1);
  arrival.open();
  await expect(pushing).rejects.toThrow(/stopped waiting/);
  expect(forth.stack).toEqual([1]);
});

test("a run that a word does not wait for comes after the word's own job", async () => {
  const forth = await instance();
  let later;
  forth.define("soon", (f) => {
    later = f.run("3 .");
  });
  await forth.run("1 . soon 2 .");
  await later;
  expect(forth.printed()).toBe("1 2 3 ");
});

test("a handle that a word has kept serves as the instance", async () => {
  const forth = await instance();
  let kept;
  forth.define("keep", (f) => {
    kept = f;
  });
  forth.evaluate("keep");
  await kept.run("4");
  expect(forth.stack).toEqual([4]);
});

describe("define", () => {
  const pushing = (n) => (f) => f.push(n);

  test("gives a host word a new function, for the words that call it too", async () => {
    const forth = await instance();
    forth.define("n", pushing(1));
    forth.evaluate(": t n ;");
    forth.define("N", pushing(2));
    forth.evaluate("t");
    expect(forth.stack).toEqual([2]);
  });

  test("hides a Forth word, and brings back a host word that was hidden or forgotten", async () => {
    const forth = await instance();
    forth.evaluate("marker gone");
    forth.define("dup", pushing(1));
    forth.evaluate("dup : dup 0 ;");
    forth.define("dup", pushing(2));
    forth.evaluate("dup gone");
    forth.define("dup", pushing(3));
    forth.evaluate("dup");
    expect(forth.stack).toEqual([1, 2, 3]);
  });

  test("between two steps of a job takes effect when the job has ended", async () => {
    const forth = await instance();
    const job = forth.start(": t 1 2 + ; t");
    job.step(500);
    forth.define("n", pushing(4));
    stepUntilStopped(job);
    forth.evaluate("n");
    expect(forth.stack).toEqual([3, 4]);
  });

  test("works inside a host word, but not in the middle of a definition", async () => {
    const forth = await instance();
    forth.define("make", (f) => f.define(f.popString(), pushing(5)));
    forth.evaluate('s" é" make é');
    expect(forth.stack).toEqual([5]);
    expect((await failureOf(() => forth.evaluate(': t [ s" x" make ] ;'))).code).toBe(-29);
  });

  test.each(["", "two words", "a\n", "x".repeat(256)])("refuses the name %j", async (name) => {
    const forth = await instance();
    expect(() => forth.define(name, () => {})).toThrow(RangeError);
  });
});
