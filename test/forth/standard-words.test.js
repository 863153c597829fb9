// Every word of Forth-2012 is there, and ENVIRONMENT? tells the truth about the word sets.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { instance } from "../support/instance.js";
import { ROOT } from "../support/weft.js";

/** The standard's index has 435 different names; CODE, ;CODE and EDITOR are left out. */
const STANDARD_NAMES = 435 - 3;

const table = readFileSync(join(ROOT, "forth/tools/word-sets.fs"), "utf8");
const names = [...table.matchAll(/^has (.*)$/gm)].flatMap(([, line]) => line.split(" "));

async function answers(word, texts) {
  const forth = await instance();
  return texts.filter((text) => {
    forth.pushString(text);
    forth.evaluate(word);
    return forth.pop() !== 0;
  });
}

test("no word of the standard is missing", async () => {
  expect(new Set(names).size).toBe(STANDARD_NAMES);
  expect(await answers("find-name 0=", names)).toEqual([]);
});

test("ENVIRONMENT? claims each word set but the Programming-Tools extensions", async () => {
  const sets =
    "core block double exception facility file floating locals memory-alloc search-order string tools xchar";
  const queries = sets.split(" ").flatMap((set) => [set, `${set}-ext`]);
  expect(await answers("environment? dup [if] and [then] 0=", queries)).toEqual(["tools-ext"]);
});
