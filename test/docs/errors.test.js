// Holds the table of docs/errors.md to the source, and the source to the names of the throw codes.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { errorFor } from "../../src/jobs/forth-error.ts";
import { Throw } from "../../src/vm/throw-codes.ts";
import { failureOf, instance } from "../support/instance.js";
import { ROOT, weft } from "../support/weft.js";

const ABORT_QUOTE = -2;
const NEVER_THROWN = "—";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

const sources = ["kernel", "forth"]
  .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name)))
  .filter((path) => path.endsWith(".fs"))
  .map((path) => ({ path, text: read(path) }));

const matchesInSources = (pattern) => sources.flatMap(({ text }) => [...text.matchAll(pattern)]);

const codeOfName = new Map(
  matchesInSources(/^ *(-\d+) throw-code (\S+)/gm).map(([, code, name]) => [name, Number(code)]),
);

const page = read("docs/errors.md");
const rows = [...page.matchAll(/^\| (-\d+) \| (.*) \| (.*) \|$/gm)].map(([, code, message, when]) => ({
  code: Number(code),
  message,
  when,
}));

const descending = (a, b) => b - a;

test("the table has each message of the source, once and in order", () => {
  const messages = matchesInSources(/^([-\w]+) message: (.*)/gm).map(([, code, message]) => [
    codeOfName.get(code) ?? Number(code),
    message,
  ]);
  // No Forth runs once the system is wrecked, so the host has that message.
  messages.push([Throw.Wrecked, errorFor(Throw.Wrecked).message]);
  const listed = rows.filter(({ code }) => code !== ABORT_QUOTE).map(({ code, message }) => [code, message]);
  expect(listed).toEqual(messages.sort(([a], [b]) => descending(a, b)));
});

test("the table says when a code happens exactly if Forth or TypeScript has a name for it", () => {
  const named = new Set([...codeOfName.values(), ...Object.values(Throw).filter(Number.isInteger)]);
  const explained = rows.filter(({ when }) => when !== NEVER_THROWN).map(({ code }) => code);
  expect(explained).toEqual([...named].sort(descending));
});

test("each name is used, and no code is thrown as a bare number", () => {
  const words = matchesInSources(/(?<!throw-code )(?<=^|\s)\S+(?!\S| message: )/gm).map(([word]) => word);
  // Only TypeScript throws no-shell; Forth gives it its message.
  const used = new Set([...words, "no-shell"]);
  expect([...codeOfName.keys()].filter((name) => !used.has(name))).toEqual([]);
  const bare = matchesInSources(/^[^\\\n]*\s-\d+ (and throw|\??throw|throw-with)\s.*/gm);
  expect(bare.map(([line]) => line)).toEqual([]);
});

test("a program does not see the names", async () => {
  const forth = await instance();
  for (const name of [...codeOfName.keys(), "?throw"]) {
    expect((await failureOf(() => forth.evaluate(name))).message).toBe(`undefined word: ${name}`);
  }
});

test("a name compiles its number, in the kernel and beyond it", async () => {
  const forth = await instance();
  forth.evaluate("see mem,");
  expect(forth.printed()).toContain("-8 and throw");
  forth.evaluate("internal-wordlist >order  : t dictionary-full ?throw ;  see t");
  expect(forth.printed()).toContain("-8 and throw");
});

test("the report on the page is the one that Weft gives", () => {
  const { stderr } = weft(["a.fs"], { files: { "a.fs": ": half 0 / ;\n7 half\n" } });
  expect(page).toContain(`\`\`\`text\n${stderr}\`\`\``);
});
