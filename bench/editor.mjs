// weft --lsp: how long after an edit the diagnostics come, and whether memory stays level.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { startClient } from "../test/support/language-client.js";
import { median } from "./measure.mjs";
import { printHeading, printNote, printRow } from "./report.mjs";

const APPS = fileURLToPath(new URL("programs/apps", import.meta.url));
const LINES = 2000;
const EDITS = 1000;
const TARGET_MS = 300;

/** The memory is looked at after every so many edits. */
const SAMPLING = 10;

/** Whole applications, one after the other, until there are enough lines. */
function longProgram() {
  const texts = ["cpu", "solver", "reversi", "linked", "objects"].map((name) =>
    readFileSync(join(APPS, `${name}.fs`), "utf8"),
  );
  let program = "";
  for (let i = 0; program.split("\n").length < LINES; i++) program += texts[i % texts.length];
  return program;
}

const residentMiB = (pid) => Number(execFileSync("ps", ["-o", "rss=", "-p", `${pid}`])) / 1024;

/** Types another mistake at the end of the program each time, and waits until it is reported. */
async function measure(edits) {
  const client = await startClient(join(APPS, ".."));
  const program = longProgram();
  const [times, sizes] = [[], []];
  try {
    for (let edit = 0; edit <= edits; edit++) {
      const start = performance.now();
      const diagnostics = await client.type("apps/long.fs", `${program}: edited dup mistake${edit} ;\n`);
      times.push(performance.now() - start);
      const errors = diagnostics.filter(({ severity }) => severity === 1);
      if (errors.length !== 1 || !errors[0].message.includes(`mistake${edit}`)) {
        throw new Error(`wrong diagnostics: ${JSON.stringify(errors.slice(0, 3))}`);
      }
      if (edit % SAMPLING === 0) sizes.push(residentMiB(client.pid));
    }
  } finally {
    await client.stop();
  }
  return { lines: program.split("\n").length, times, sizes };
}

export async function editor({ scale }) {
  const edits = Math.max(Math.ceil(EDITS * scale), 4 * SAMPLING);
  const { lines, times, sizes } = await measure(edits);
  const [first, ...later] = times;
  const fifth = (i) => median(sizes.slice((i * sizes.length) / 5, ((i + 1) * sizes.length) / 5));
  const slow = later.toSorted((a, b) => a - b)[Math.floor(0.95 * edits)];

  printHeading(`editor: from an edit to the diagnostics, ${lines} lines, ${edits} edits`, "ms", "target ms");
  printRow("median", median(later), TARGET_MS);
  printRow("95th percentile", slow, TARGET_MS);
  printNote("on opening", `${first.toFixed(0)} ms`);
  printHeading("editor: resident size in the last and in the second fifth", "late MiB", "early MiB");
  printRow("median", fifth(4), fifth(1));
  return [
    { label: `diagnostics, median / ${TARGET_MS} ms`, figure: median(later) / TARGET_MS, limit: 1 },
    { label: "editor's memory, late / early", figure: fifth(4) / fifth(1), limit: 1.1 },
  ];
}
