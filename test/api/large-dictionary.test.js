// Finding the word and the place of an address costs the same however many words there are.

import { beforeAll, expect, test } from "vitest";
import { failureOf, instance } from "../support/instance.js";

const CHAIN = Array.from({ length: 30 }, (_, i) => `: w${i + 1} w${i} ;`).join("\n");

let forth;

beforeAll(async () => {
  forth = await instance();
  forth.evaluate(`: w0 [: 1 ;] drop ahead [ variable inside ] then begin again ;\n${CHAIN}`);
  forth.evaluate(`: many 30000 0 do s" variable v" evaluate loop ; many`);
});

test("a stop is reported whole, and the instance goes on", async () => {
  const error = await failureOf(() => forth.run("w30", { maxSteps: 10_000 }));
  expect(error.code).toBe(-263);
  expect(error.backtrace.map(({ word, line }) => `${word}:${line}`)).toEqual(
    Array.from({ length: 31 }, (_, i) => `w${i}:${i + 1}`),
  );
  expect(forth.call("+", 1, 2)).toEqual([3]);
});

test("a name and a place take fewer steps than there are words", () => {
  const source = `' dup >name name>string type  ' w30 cell+ >name .  0 >name .  ' w30 body dup owner place-of note-line .`;
  forth.evaluate(`internal-wordlist >order : look ${source.replaceAll("' ", "['] ")} ; previous`);
  forth.evaluate("look", { maxSteps: 20_000 });
  expect(forth.printed()).toBe("dup0 0 31 ");
});

test("a backtrace that takes too long is cut short", async () => {
  const calls = Array.from({ length: 30 }, (_, i) => `dup ${i + 1} = if 1- recurse then`).join(" ");
  forth.evaluate(`: huge dup 0< if ${"dup drop ".repeat(60_000)} then ${calls} begin again ;`);
  const error = await failureOf(() => forth.run("30 huge", { maxSteps: 10_000 }));
  expect([error.code, error.backtrace[0].word]).toEqual([-263, "huge"]);
  expect(error.backtrace.length).toBeLessThan(31);
  expect(forth.call("+", 1, 2)).toEqual([3]);
});
