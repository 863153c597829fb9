// How REQUIRE finds packages, and what it says if it does not.

import { realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { failureOf, instance } from "../support/instance.js";
import { folderWith, weft } from "../support/weft.js";

const fromNpm = (folder, source) => ({
  [`${folder}/package.json`]: '{ "forth": "src/main.fs" }',
  [`${folder}/src/main.fs`]: source,
});

const fromNet = (folder, source) => ({
  [`${folder}/package.4th`]:
    "forth-package\r\n  key-value description its main file\r\n\tkey-value  main\tlib.4th \r\nend-forth-package",
  [`${folder}/lib.4th`]: source,
});

const versions = (...names) =>
  Object.assign({}, ...names.map((name) => fromNet(`forth-packages/a/${name}`, `." ${name}"`)));

async function load(source, files, options) {
  const forth = await instance({ files: { ...files, "app/src/main.fs": source }, ...options });
  forth.evaluate("include app/src/main.fs");
  return forth.printed();
}

test.each([
  ["from a folder above, once", "require a require a/src/main.fs", fromNpm("node_modules/a", "1 ."), "1 "],
  ["with a scope", "require @b/a", fromNpm("node_modules/@b/a", "1 ."), "1 "],
  [
    "the nearest",
    "require a",
    { ...fromNpm("node_modules/a", "1 ."), ...fromNpm("app/node_modules/a", "2 .") },
    "2 ",
  ],
  [
    "with its own dependencies",
    "require a require b",
    {
      ...fromNpm("node_modules/a", "require b"),
      ...fromNpm("node_modules/a/node_modules/b", "1 ."),
      ...fromNpm("node_modules/b", "2 ."),
    },
    "1 2 ",
  ],
  ["after a file of its name", "require a", { a: "1 .", ...fromNpm("node_modules/a", "2 .") }, "1 "],
  [
    "with a byte-order mark and escapes in its manifest",
    "require a",
    { "node_modules/a/package.json": '\ufeff{ "forth": ".\\/\\u00e9.fs" }', "node_modules/a/é.fs": "1 ." },
    "1 ",
  ],
  ["in npm, with only a package.4th", "require a", fromNet("node_modules/a", "1 ."), "1 "],
  ["in its highest version", "hex require a", versions("1.9.0", "1.10.0", "1.10.0-rc", "1.x.x"), "1.10.0"],
  ["in a version that is no number", "require a/lib.4th", versions("main"), "main"],
  [
    "past a package of JavaScript",
    "require a",
    { "node_modules/a/package.json": '{ "scripts": { "forth": "x" } }', ...versions("1.0.0") },
    "1.0.0",
  ],
])("a package is found %s", async (_, source, files, printed) => {
  expect(await load(source, files)).toBe(printed);
});

test("a name that is not found lists the places", async () => {
  const { report } = await failureOf(() => load("require a", {}, { includePath: ["/vendor"] }));
  expect(report).toContain(
    "it was sought in\n  /app/src/\n  /\n  /vendor/\n  /<weft>/forth/\n  /<weft>/forth/lib/\n  node_modules/ and",
  );
});

test.each([
  ["require ./a", fromNpm("node_modules/a", ""), /no such file: \.\/a .*forth\/lib\/\n {2}included from/s],
  ["require a", { "node_modules/a/package.json": "{" }, /\/node_modules\/a\/ names no main file/],
  ["require a", { "node_modules/a/package.json": '{"forth":"b.fs"}' }, /file: \/node_modules\/a\/b.fs/],
  ['s" a" slurp-file', {}, /^(?!.*sought)/s],
])("%s fails, and says why", async (source, files, report) => {
  expect((await failureOf(() => load(source, files))).report).toMatch(report);
});

test.skipIf(process.platform === "win32")("a linked package is found past a folder of its name", () => {
  const cwd = realpathSync(
    folderWith({
      "app/main.fs": "require a",
      "app/a/notes.txt": "",
      "app/node_modules/.keep": "",
      ...fromNpm("store/node_modules/a", "require b"),
      ...fromNpm("store/node_modules/b", "1 ."),
    }),
  );
  symlinkSync(join(cwd, "store/node_modules/a"), join(cwd, "app/node_modules/a"));
  expect(weft(["app/main.fs", "--check", "-e", "include app/main.fs"], { cwd }).stdout).toBe("1 ");
});
