// Replays the transcripts of docs/tools.md.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/weft.js";
import { printed } from "../tools/support.js";

const page = readFileSync(join(ROOT, "docs/tools.md"), "utf8");
const [, program] = page.match(/```forth\n(.*?)```/s);
const transcripts = [...page.matchAll(/```text\n> (.*?)\n(.*?)\n```/gs)].map(([, typed, shown]) => [
  typed,
  shown,
]);

const literally = (text) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

test("the profile has those rows, whatever their figures", async () => {
  const [, typed, shown] = page.match(/\$ weft main.fs -e '(.*? profile .*?)'\n(.*?)\n```/s);
  const shapeOf = (table) =>
    table
      // A translator that is warm may take too little time to be mentioned.
      .replace(/, and .* of compiling to WebAssembly/, "")
      .replace(/ *[\d.]+(%| ms| samples)/g, "N")
      .replace(/ +/g, " ")
      .split("\n");
  const lines = shapeOf(await printed(program + typed)).map((line) => line.replace(/;.*/, ""));
  expect(lines).toEqual(expect.arrayContaining(shapeOf(shown)));
});

test.each(transcripts)("%s", async (typed, shown) => {
  const input = [...shown.matchAll(/^dbg> (.)$/gm)].map(([, key]) => key).join("");
  const text = await printed(program + typed, { input });
  expect(text.trimEnd()).toMatch(new RegExp(`^${literally(shown).replaceAll("…", ".+")}$`));
});
