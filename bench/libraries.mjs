// sort.fs and map.fs against what plain Node has: Array.prototype.sort and Map.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { race } from "./measure.mjs";
import { printHeading, worstTarget } from "./report.mjs";
import { row } from "./sections.mjs";
import { node, weft } from "./systems.mjs";

const PROGRAMS = "bench/programs/libraries";

/** Writes a million words, drawn from a vocabulary of this size, and returns the file's name. */
function wordsFile({ scratch }, vocabulary) {
  let x = 1;
  const words = Array.from({ length: 1_000_000 }, () => {
    x = (x * 48271) % 2147483647;
    return ((x % vocabulary) * 7919).toString(36);
  });
  const file = join(scratch, `words-${vocabulary}.txt`);
  writeFileSync(file, words.join(" "));
  return file;
}

export function libraries(session) {
  printHeading("libraries: a million cells or words, against plain Node", "weft ms", "node ms");
  const rows = [
    ["sorting", "sorting"],
    ["counting, 10,000 keys", "counting", wordsFile(session, 10_000)],
    ["counting, most keys new", "counting", wordsFile(session, 10_000_000)],
  ].flatMap(([name, program, ...args]) => {
    const job = (extension) => ({ args: [`${PROGRAMS}/${program}.${extension}`, ...args] });
    const entries = [
      [weft(), job("fs")],
      [node, job("mjs")],
    ];
    return row(session, name, () => race(entries, session.runs));
  });
  return worstTarget("sort.fs and map.fs / node", rows, 2);
}
