// Everyday words in a loop, against par: Node's bare start, plus the time that the peer takes beyond its own.

import { join } from "node:path";
import { race } from "./measure.mjs";
import { meanTarget, printHeading, printMean, worstTarget } from "./report.mjs";
import { row } from "./sections.mjs";
import { node, weft } from "./systems.mjs";

const FOLDER = "test/bench/programs/everyday";

/** Each takes the peer about a third of a second. */
const ROUNDS = {
  characters: 400_000,
  tables: 500_000,
  "float-text": 150_000,
  lines: 500_000,
  functions: 6_000_000,
  strings: 50_000,
  "address-locals": 30_000_000,
  errors: 12_000_000,
  scaling: 12_000_000,
  parsing: 150_000,
};

/** The result of these is the file that they print to. */
const PRINTERS = ["characters", "tables", "float-text"];

function jobOf({ scratch, scale, peer }, name) {
  const file = join(scratch, "everyday.txt");
  const rounds = Math.ceil(ROUNDS[name] * scale * peer.share);
  const files = [`${FOLDER}/scratch.fs`, `${FOLDER}/${name}.fs`];
  const args = ["-e", `: scratch s" ${file}" ;`, ...files, "-e", `${rounds} bench`];
  return { args, resultFile: PRINTERS.includes(name) ? file : undefined };
}

export function everyday(session) {
  const { peer, runs } = session;
  const startOf = (system, source) => race([[system, { args: ["-e", source] }]], 3 * runs)[0];
  const headStart = startOf(node, "0") - startOf(peer, "bye");
  return ["32", "64"].flatMap((cells) => {
    printHeading(`everyday: against par, at ${cells} bits`, "weft ms", "par ms");
    const rows = Object.keys(ROUNDS).flatMap((name) =>
      row(session, name, () => {
        const entries = [weft("--cells", cells), peer].map((system) => [system, jobOf(session, name)]);
        const [ours, peers] = race(entries, runs);
        return [ours, peers + headStart];
      }),
    );
    printMean(rows);
    const label = `everyday / par, ${cells} bits`;
    return [...meanTarget(label, rows, 1), ...worstTarget(label, rows, 2)];
  });
}
