// forth.call, and what forth.define is told of a word.

import { expect, test } from "vitest";
import { failureOf, libraryInstance } from "../support/instance.js";

test("call returns what a word leaves, and leaves the rest alone", async () => {
  const forth = await libraryInstance();
  forth.push(9);
  forth.evaluate(': hello ." hi" ;  : 10 0 ;');
  expect([forth.call("/MOD", 7, 2n), forth.call("hello"), forth.call("0=", false)]).toEqual([
    [1, 3],
    [],
    [-1],
  ]);
  expect([forth.call("10"), forth.printed(), forth.stack]).toEqual([[0], "hi", [9]]);
});

test("call takes a name, and never source", async () => {
  const forth = await libraryInstance();
  for (const name of ["nothing", "1 2 +", "5"]) {
    expect((await failureOf(() => forth.call(name))).message).toBe(`undefined word: ${name}`);
  }
  expect((await failureOf(() => forth.call(">r", 1))).code).toBe(-14);
  expect((await failureOf(() => forth.call("/", 1, 0))).code).toBe(-10);
  expect(() => forth.call("dup", 0.5)).toThrow(RangeError);
});

test("a result that no number holds stays on the stack", async () => {
  const forth = await libraryInstance({ cells: 64 });
  expect(() => forth.call("lshift", 1, 60)).toThrow(/popBigInt/);
  expect(forth.bigIntStack).toEqual([1n << 60n]);
});

test("a host word can call", async () => {
  const forth = await libraryInstance();
  forth.define("fourth-power", (f) => f.push(...f.call("square", ...f.call("square", f.pop()))));
  forth.evaluate(": square dup * ;");
  expect(forth.call("fourth-power", 3)).toEqual([81]);
});

const SCALE = { effect: "( n1 -- n2 ) (F: r --)", help: "Multiply by\n  a float." };
const scale = (f) => f.push(f.pop() * f.popFloat());

test("HELP, APROPOS and SEE show a host word's description, in an image too", async () => {
  const first = await libraryInstance();
  first.define("scale", scale, SCALE);
  const forth = await libraryInstance({ image: first.snapshot() });
  const [here] = forth.call("here");
  forth.define("scale", scale, SCALE);
  expect(forth.call("here")).toEqual([here]);
  forth.evaluate("help scale  see scale");
  const title = "scale ( n1 -- n2 ) ( F: r -- )";
  expect(forth.printed()).toBe(
    `${title}\n  Multiply by a float.\n  a host word\n\\ ${title} is a host word\n`,
  );
  forth.define("scale", scale, { effect: "a -- b", help: "Xyzzy." });
  forth.evaluate("apropos xyzzy");
  expect(forth.printed()).toMatch(/^scale \( a -- b \) +Xyzzy.\n$/);
});

test("the checker takes a host word at its effect", async () => {
  const forth = await libraryInstance();
  forth.define("scale", scale, SCALE);
  forth.define("vague", () => {});
  const { definitions } = await forth.check(
    ": good ( n -- n ) 2e scale ;  : bad ( n -- ) 2e scale ;  : open ( n -- ) vague ;",
  );
  expect(definitions.map(({ verdict }) => verdict).slice(0, 2)).toEqual(["verified", "faulty"]);
  expect(definitions[2].verdict).not.toBe("faulty");
});

test("a description that cannot be one is refused", async () => {
  const forth = await libraryInstance();
  for (const effect of ["n", "( n -- ) more", "( ( -- )"]) {
    expect(() => forth.define("a", scale, { effect })).toThrow(RangeError);
  }
  expect(() => forth.define("a", scale, "( -- )")).toThrow(TypeError);
  expect((await failureOf(() => forth.call("a"))).code).toBe(-13);
});
