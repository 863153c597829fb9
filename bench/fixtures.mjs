// What benchmarks need besides their programs. A fixture takes a scratch folder and returns its part of a job
// (see systems.mjs), or { missing } with the reason why the benchmark cannot run.

import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { root } from "./systems.mjs";

const GFORTH_FOLDERS = ["/usr/share/gforth", "/usr/local/share/gforth"];

const defineString = (name, text) => ["-e", `: ${name} s" ${text}" ;`];

export const classicKernel = (name) => () => {
  const file = GFORTH_FOLDERS.filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder).map((version) => join(folder, version, `${name}.fs`)))
    .find((candidate) => existsSync(candidate));
  return file ? { args: [file] } : { missing: `${name}.fs comes with Debian's gforth package` };
};

/** A copy of FFL with its Gforth configuration, less the one line that reads C strings. */
export function ffl(scratch) {
  const folder = process.env.FFL;
  if (!folder) return { missing: "set FFL to a checkout of the Forth Foundation Library" };
  const config = join(folder, "engines/gforth/config.fs");
  if (!existsSync(config)) return { missing: `FFL is set, but there is no ${config}` };
  const portable = readFileSync(config, "latin1").replace("1+ cells argv @ + @ cstring>sstring", "1+ arg");
  cpSync(join(folder, "ffl"), join(scratch, "ffl"), {
    recursive: true,
    filter: (source) => source !== join(folder, "ffl/config.fs"),
  });
  writeFileSync(join(scratch, "ffl/config.fs"), portable, "latin1");
  return { args: [], includePath: scratch };
}

/** Words of a skewed vocabulary, so that the text deflates to a mixture of literals and matches. */
function sampleText(wordCount) {
  let state = 1;
  const below = (limit) => {
    state = (state * 48271) % 0x7fffffff;
    return state % limit;
  };
  const letter = () => String.fromCharCode(97 + below(1 + below(26)));
  const word = () => Array.from({ length: 2 + below(8) }, letter).join("");
  const vocabulary = Array.from({ length: 3000 }, word);
  return Array.from({ length: wordCount }, () => vocabulary[below(1 + below(vocabulary.length))]).join(" ");
}

export function gzipFile(scratch) {
  const file = join(scratch, "sample.gz");
  writeFileSync(file, gzipSync(sampleText(30_000)));
  return { args: defineString("gzip-file", file) };
}

export function metacompiler(scratch) {
  const sources = ["forth/meta/main.fs", "kernel/main.fs"];
  const absent = sources.find((file) => !existsSync(join(root, file)));
  if (absent) return { missing: `there is no ${absent}` };
  const resultFile = join(scratch, "kernel.img");
  // The results must agree, and every host can build this width.
  return {
    args: ["-e", "32 constant target-bits", sources[0], ...defineString("image-file", resultFile)],
    resultFile,
  };
}

/** A source file of `count` definitions, each calling an earlier one, that ends by printing a result. */
export function definitions(scratch, count) {
  const lines = [": word0 ( n1 -- n2 ) 1+ ;"];
  for (let i = 1; i < count; i++) {
    lines.push(`: word${i} ( n1 -- n2 ) dup ${i} < if ${i} + else 2/ then word${i >> 1} ;`);
  }
  const file = join(scratch, `definitions-${count}.fs`);
  writeFileSync(file, `${lines.join("\n")}\n1 word${count - 1} . cr\n`);
  return { args: [file], dictionary: "64M" };
}
