// The programs that run everyday words in a loop.

import { join } from "node:path";

const FOLDER = "bench/programs/everyday";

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

export const everydayJobs = (session) =>
  Object.keys(ROUNDS).map((name) => ({ name, job: jobOf(session, name) }));
