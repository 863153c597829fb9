// What a report says about a word is true of its code, whatever is wrong with the words that it calls.

import { expect, test } from "vitest";
import { checked, seededRandom } from "../support/checker.js";

const BAD = ": bad ( n -- n ) dup 1+ ;";

test.each([
  [`${BAD} : t ( -- ) 1 bad 2 ;`, "t leaves 3 items too many", "( -- x1 x2 x3 )"],
  [`${BAD} : via ( -- ) 1 bad . ; : t ( -- ) via 2 ;`, "t leaves 2 items too many", "( -- x1 x2 )"],
  [
    ": odd? ( n -- ) 1 and ; : t ( -- ) 0 key 0 ?do i odd? if 1+ then loop ;",
    "t leaves 1 item too many",
    "( -- x1 )",
  ],
  [
    ": t ( -- ) key if . abort then ;",
    "t takes 1 item on one of its paths, but its comment gives it none",
    "( -- )",
  ],
  [
    ": t ( n -- ) 0 ?do key ?dup drop loop ;",
    "a loop in t grows the stack by 1 item in some rounds",
    "( i*x -- j*x )",
  ],
])("%s", async (source, message, found) => {
  expect((await checked(source)).reports.at(-1)).toMatchObject({ message, found });
});

test("a word that makes up for a defect further down is not blamed", async () => {
  const { reports } = await checked(`${BAD} : via ( -- ) 1 bad . ; : t ( -- ) via drop ;`);
  expect(reports.map(({ word }) => word)).toEqual(["bad"]);
});

test.each([
  [": bad ( flag -- ) if 1 then ; : via ( -- ) key bad ;", ["bad"]],
  [": run ( xt -- ) execute ; : via ( -- ) ['] cr run ;", []],
  ["defer via ( -- )", []],
])("no word is blamed by a comment that no code bears out: %s", async (callees, words) => {
  const { reports, verdict } = await checked(`${callees} : t ( -- ) 1 via 2 3 ;`);
  expect([reports.map(({ word }) => word), verdict]).toEqual([words, "unchecked"]);
});

test("but it is for a path that does not make the call", async () => {
  const { reports } = await checked(": run ( xt -- ) execute ; : t ( xt -- ) key if exit then run ;");
  expect(reports).toMatchObject([{ message: "t leaves 1 item too many", found: "( -- )" }]);
});

const names = (count) => "n ".repeat(count);

/** Code that leaves `count` items. It calls the `earlier` words, and its loops and branches are balanced. */
function randomCode(random, earlier, count, nesting = 0) {
  const callee = earlier[random(earlier.length + 1)] ?? { name: "key", leaves: 1 };
  const inner = () => (nesting < 2 ? randomCode(random, earlier, 0, nesting + 1) : "");
  const structure = [
    () => `key 0 ?do ${inner()} loop`,
    () => `begin ${inner()} key until`,
    () => `begin key while ${inner()} repeat`,
    () => `key if ${inner()} else ${inner()} then`,
  ][random(4)]();
  const surplus = callee.leaves - count;
  return `${callee.name} ${structure} ${surplus > 0 ? "drop ".repeat(surplus) : "key ".repeat(-surplus)}`;
}

test("with random wrong comments, only they are reported, and with the real effect", async () => {
  const random = seededRandom(14);
  let reported = 0;
  for (let program = 0; program < 100; program++) {
    const words = [];
    for (let i = 0; i < 6; i++) {
      const leaves = random(3);
      const declared = random(3) ? leaves : random(3);
      const source = `: w${i} ( -- ${names(declared)}) ${randomCode(random, words, leaves)} ;`;
      words.push({ name: `w${i}`, leaves, declared, source });
    }
    const source = words.map((word) => word.source).join("\n");
    for (const { word, kind, found } of (await checked(source)).reports) {
      const { leaves, declared } = words.find(({ name }) => name === word);
      expect({ kind, leaves: found.split("x").length - 1 }, source).toEqual({ kind: "comment", leaves });
      expect(declared, source).not.toBe(leaves);
      reported++;
    }
  }
  expect(reported).toBeGreaterThan(80);
});
