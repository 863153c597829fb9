// The comparisons of two figures. Each prints its table and returns its targets.
//
// All take a session: { benchmarks, chosen, runs, scale, scratch, peer, debianFast, failures }.

import { readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { attempt, canMeasureMemory, peakMemory, race } from "./measure.mjs";
import { printHeading, printMean, printNote, printRow, worstTarget } from "./report.mjs";
import { node, root, weft } from "./systems.mjs";

// Slower systems do a share of the rounds, so that a run on them also takes about a second.
export const DEBIAN_SHARE = 1 / 5;
const THREADED_SHARE = 1 / 2;
const CHECKED_SHARE = 1 / 10;
const SHORT_SHARE = 1 / 200;

const SHAPES = "bench/programs/shapes";

// Start-up is short and noisy, so it gets this many times the runs.
const START_UP_REPEATS = 5;

export const inGroup = (items, group) => items.filter((item) => item.group === group);

/** Prints and returns the row that `measure` gives the two figures of. A failure is noted and gives none. */
export function row(session, name, measure) {
  const figures = attempt(session, name, measure);
  if (!figures) return [];
  const [first, second] = figures;
  printRow(name, first, second);
  return [{ name, ratio: first / second }];
}

/** The job of a benchmark with a share of its rounds, as { name, job }, or { name, missing } if it cannot run. */
function jobOf({ scratch, scale }, { name, program, rounds, needs }, share) {
  const parts = needs.map((fixture) => fixture(scratch));
  const missing = parts.find((part) => part.missing)?.missing;
  if (missing) return { name, missing };
  const command = `${Math.ceil(rounds * share * scale)} bench`;
  const args = [...parts.flatMap((part) => part.args), program, "-e", command];
  return { name, job: Object.assign({}, ...parts, { args }) };
}

export const jobsOf = (session, benchmarks, share) =>
  benchmarks.map((benchmark) => jobOf(session, benchmark, share));

/** One row for each benchmark; `measure` takes a function from a share of the rounds to the job. */
export function rowsOf(session, benchmarks, measure) {
  const rows = benchmarks.flatMap((benchmark) => {
    const { name, missing } = jobOf(session, benchmark, 1);
    if (!missing) return row(session, name, () => measure((share) => jobOf(session, benchmark, share).job));
    printNote(name, `skipped: ${missing}`);
    return [];
  });
  printMean(rows);
  return rows;
}

function timeBoth(session, first, second, job) {
  return race(
    [first, second].map((system) => [system, job]),
    session.runs,
  );
}

/** The classic kernels against one of Debian's engines. */
function classicRows(session, title, engine, measure) {
  const classic = inGroup(session.chosen, "classic");
  if (classic.length === 0) return [];
  printHeading(title, "weft ms", "gforth ms");
  if (engine) return rowsOf(session, classic, measure);
  printNote("all", "skipped: Debian's gforth is not installed");
  return [];
}

export function againstDebian(session) {
  const { debianFast } = session;
  const measure = (job) => {
    const whole = timeBoth(session, weft(), debianFast, job(DEBIAN_SHARE));
    const idle = timeBoth(session, weft(), debianFast, job(0));
    return whole.map((ms, index) => Math.max(ms - idle[index], 1));
  };
  const title = "classic: against Debian's gforth-fast, start-up aside";
  const rows = classicRows(session, title, debianFast, measure);
  return worstTarget("classic / Debian's gforth-fast", rows, 0.5);
}

/** Compiling must not cost much, however a program is shaped. The programs in shapes/ are meant to defeat it. */
export function shapes(session) {
  printHeading("shapes: --jit auto against --jit threaded", "auto ms", "threaded ms");
  const measure = (job) => timeBoth(session, weft(), weft("--jit", "threaded"), job);
  const awkward = readdirSync(join(root, SHAPES)).flatMap((file) =>
    row(session, basename(file, ".fs"), () => measure({ args: [`${SHAPES}/${file}`] })),
  );
  printHeading("the applications, cut so short that compiling hardly pays", "auto ms", "threaded ms");
  const short = rowsOf(session, inGroup(session.benchmarks, "apps"), (job) => measure(job(SHORT_SHARE)));
  return worstTarget("--jit auto / --jit threaded", [...awkward, ...short], 1.25);
}

export function memcheck(session) {
  printHeading("memcheck: --memcheck against --jit threaded", "checked ms", "threaded ms");
  const measure = (job) =>
    timeBoth(session, weft("--memcheck"), weft("--jit", "threaded"), job(CHECKED_SHARE));
  const rows = rowsOf(session, inGroup(session.benchmarks, "apps"), measure);
  return worstTarget("--memcheck / --jit threaded", rows, 3);
}

export function threaded(session) {
  const { peer, benchmarks } = session;
  printHeading("threaded: the classic kernels with --jit threaded, against the peer", "weft ms", "peer ms");
  const measure = (job) =>
    timeBoth(session, weft("--jit", "threaded"), peer, job(THREADED_SHARE * peer.share));
  const rows = rowsOf(session, inGroup(benchmarks, "classic"), measure);
  return targetOf(
    "fib, --jit threaded / peer",
    rows.filter(({ name }) => name === "fib"),
    11,
  );
}

export const targetOf = (label, rows, limit) => rows.map(({ ratio }) => ({ label, figure: ratio, limit }));

function startUpAt(session, cells) {
  const file = join(session.scratch, "one-line.fs");
  writeFileSync(file, "1 drop\n");
  const entries = [
    [weft("--cells", `${cells}`), { args: [file] }],
    [node, { args: ["-e", "0"] }],
  ];
  printHeading(`start-up: a one-line file at ${cells} bits, against node -e 0`, "weft", "node");
  const time = row(session, "time, ms", () => race(entries, session.runs * START_UP_REPEATS));
  const targets = targetOf(`start-up time / node, ${cells} bits`, time, 1.3);
  if (!canMeasureMemory()) {
    printNote("peak memory", "skipped: GNU time is not installed");
    return targets;
  }
  const measure = () => entries.map(([system, job]) => peakMemory(system, job, session.runs));
  const memory = row(session, "peak memory, MiB", measure);
  return [...targets, ...targetOf(`start-up memory / node, ${cells} bits`, memory, 1.5)];
}

export const startUp = (session) => [32, 64].flatMap((cells) => startUpAt(session, cells));

/** Each round compiles a hot word and forgets it. The engine frees modules late, so both runs are long. */
export function forgetting(session) {
  printHeading("forgetting: peak memory after 120,000 rounds against 40,000", "many, MiB", "few, MiB");
  if (!canMeasureMemory()) {
    printNote("peak memory", "skipped: GNU time is not installed");
    return [];
  }
  const program = `: go 0 do s" marker m : w 40000 0 do loop ; w m" evaluate loop ;`;
  const peak = (rounds) => peakMemory(weft(), { args: ["-e", `${program} ${rounds} go`] }, 1);
  return targetOf(
    "memory, many rounds of forgetting / few",
    row(session, "peak memory", () => [120_000, 40_000].map(peak)),
    1.25,
  );
}
