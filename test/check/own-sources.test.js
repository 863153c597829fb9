// Weft's own Forth is checked, and serves to measure how many faults the checker finds.

import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { checkedAt, checkedSystem, seededRandom } from "../support/checker.js";
import { instance } from "../support/instance.js";
import { ROOT } from "../support/weft.js";

/** With fewer, chance alone would decide the test whenever a word is added to the system. */
const MUTANTS = 4000;

const sourcesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => /\.(fs|lazy)$/.test(name))
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`);

const textOf = (path) => readFileSync(join(ROOT, path), "utf8");

test.each([32, 64])(
  "at %i bits, kernel/ and forth/ give no report and are mostly verified",
  async (cells) => {
    // The tiny kernels cannot hold the checker, and only the builder can load the host for WASI.
    const files = Object.fromEntries(
      [...sourcesIn("kernel"), ...sourcesIn("forth")]
        .filter((path) => !path.startsWith("kernel/tiny/") && !path.startsWith("forth/wasi/"))
        .filter((path) => cells === 32 || !/^forth\/languages\/c\b/.test(path))
        .map((path) => [path, textOf(path)]),
    );
    const results = [await checkedSystem(cells)];
    const languages = ["fp", "lazy", "c", "c/examples/both-ways"]
      .map((name) => `forth/languages/${name}.fs`)
      .filter((path) => path in files);
    for (const path of [
      "forth/meta/main.fs",
      "forth/check/kernel.fs",
      "forth/tools/glossary.fs",
      "forth/editor/all.fs",
      "forth/dap/all.fs",
      ...languages,
      ...sourcesIn("forth/lib").filter(
        (path) => !/^forth\/lib\/(tasker|grammar|js|json|test\/runner)\/[^/]*$/.test(path),
      ),
      ...sourcesIn("forth/examples"),
    ]) {
      // A game starts as it is loaded and finds no keys; the glossary finds no file to write.
      const source = `s" ${path}" ' included catch dup -39 -37 within 0= and throw`;
      results.push(await (await instance({ files, cells, jit: "threaded" })).check(source));
    }
    expect(results.flatMap(({ reports }) => reports.map(({ text }) => text))).toEqual([]);

    const definitions = results.flatMap((result) => result.definitions);
    const seen = new Set(definitions.map(({ location }) => posix.normalize(location.file)));
    expect(Object.keys(files).filter((path) => /^: /m.test(files[path]) && !seen.has(path))).toEqual([]);
    const verified = definitions.filter(({ verdict }) => verdict === "verified");
    expect(verified.length / definitions.length).toBeGreaterThanOrEqual(0.85);
  },
);

/** Comments, strings and locals are single tokens, and so is a word with the name that it parses. */
const TOKEN =
  /\\\s[^\n]*|\(\s[^)]*\)|\{:?\s.*?\s:?\}|s\\"\s(?:\\.|[^"])*"|(?:[sc.]|abort)"\s[^"]*"|\[\s.*?\s\]|(?:postpone|\['\]|\[char\]|\+?to|is|action-of|defers)\s+\S+|\S+/gs;

/** The name and comments of a definition, and the tokens of its code up to the semicolon. */
function readDefinition({ file, line, column }) {
  const lines = textOf(file)
    .split("\n")
    .slice(line - 1);
  const [, name, rest] = /^(\S+)(.*)/s.exec(lines.join("\n").slice(column - 1));
  const tokens = rest.match(TOKEN).filter((token) => !/^\\\s/.test(token));
  const start = tokens.findIndex((token) => !/^[({]:?\s/.test(token));
  const end = tokens.indexOf(";");
  const tail = tokens[end + 1] === "immediate" ? "; immediate" : ";";
  const sourceOf = (code) =>
    `internal-wordlist >order : ${name} ${[...tokens.slice(0, start), ...code].join(" ")} ${tail}`;
  return { code: tokens.slice(start, end), sourceOf };
}

function mutated(code, random) {
  const removable = [...code.keys()].filter((i) => code[i] === "dup" || code[i] === "drop");
  if (removable.length > 0 && random(2)) return code.toSpliced(removable[random(removable.length)], 1);
  return code.toSpliced(random(code.length + 1), 0, random(2) ? "dup" : "drop");
}

const verdictOf = (source) =>
  checkedAt(64, source).then(
    ({ verdict }) => verdict,
    () => "does not compile",
  );

test("a DUP or DROP more or less in a verified word is reported 95% of the time", async () => {
  const random = seededRandom(7);
  const words = (await checkedSystem(64)).definitions.filter(
    ({ word, verdict }) => verdict === "verified" && word !== ":noname",
  );
  const missed = [];
  const originals = new Map();
  let count = 0;
  for (let tries = 0; count < MUTANTS && tries < 2 * MUTANTS; tries++) {
    const { code, sourceOf } = readDefinition(words[random(words.length)].location);
    // Compiled again, a few words find other words under the names that they use.
    const original = sourceOf(code);
    if (!originals.has(original)) originals.set(original, await verdictOf(original));
    if (originals.get(original) !== "verified") continue;
    const mutant = sourceOf(mutated(code, random));
    count++;
    if ((await verdictOf(mutant)) !== "faulty") missed.push(mutant);
  }

  expect(count).toBe(MUTANTS);
  expect(1 - missed.length / count, missed.join("\n")).toBeGreaterThanOrEqual(0.95);
});
