// Weft at both cell widths against the peer, or against par.
//
// Par is Node's bare start, plus the time that the peer takes beyond its own start: what a Forth on Node would
// take if it were as quick as the peer.

import { everydayJobs } from "./everyday.mjs";
import { definitions } from "./fixtures.mjs";
import { attempt, race } from "./measure.mjs";
import { geometricMean, meanTarget, printCells, printNote, worstTarget } from "./report.mjs";
import { inGroup, jobsOf } from "./sections.mjs";
import { node, weft } from "./systems.mjs";

const WIDTHS = [32, 64];

// The cliffs that the microbenchmarks look for cost a factor of five and more in other systems.
const CLIFF = 3;

/** The highest geometric mean, and the highest single ratio, that each group aims at. */
const LIMITS = {
  classic: { mean: 0.55, worst: 1 },
  apps: { mean: 0.6, worst: 1 },
  micro: { worst: CLIFF },
  short: { mean: 1.2, worst: 1.7 },
  everyday: { mean: 1, worst: 2 },
};

/** The most that 64-bit cells may cost, as a ratio to 32-bit cells. */
const WIDE_LIMIT = 1.15;

/** A short run does this share of an application's rounds, which takes the peer about 30 ms. */
const SHORT_SHARE = 1 / 30;

/** What makes par of the peer's time. */
function headStartOf({ peer, runs }) {
  const startOf = (system, source) => race([[system, { args: ["-e", source] }]], 5 * runs)[0];
  return startOf(node, "0") - startOf(peer, "bye");
}

/** Times each of `jobs`, a list of { name, job } or { name, missing }. Gives the rows of each width. */
function table(session, title, jobs, { isAgainstPar = false, runs = session.runs } = {}) {
  const headStart = isAgainstPar ? headStartOf(session) : 0;
  const systems = [...WIDTHS.map((cells) => weft("--cells", `${cells}`)), session.peer];
  const rows = WIDTHS.map(() => []);
  console.log(`\n${title}`);
  printCells("", [isAgainstPar ? "par ms" : "peer ms", "32-bit ms", "ratio", "64-bit ms", "ratio"]);
  for (const { name, job, missing } of jobs) {
    if (missing) {
      printNote(name, `skipped: ${missing}`);
      continue;
    }
    const entries = systems.map((system) => [system, job]);
    const times = attempt(session, name, () => race(entries, runs));
    if (!times) continue;
    const base = times.pop() + headStart;
    for (const [index, ms] of times.entries()) rows[index].push({ name, ratio: ms / base });
    printCells(`  ${name}`, [
      base.toFixed(0),
      ...times.flatMap((ms) => [ms.toFixed(0), (ms / base).toFixed(2)]),
    ]);
  }
  if (rows[0].length > 1)
    printCells("  geometric mean", ["", ...rows.flatMap((some) => ["", geometricMean(some).toFixed(2)])]);
  return rows;
}

function targetsOf(label, rows, { mean, worst } = {}) {
  return WIDTHS.flatMap((cells, index) => [
    ...(mean ? meanTarget(`${label}, ${cells} bits`, rows[index], mean) : []),
    ...(worst ? worstTarget(`${label}, ${cells} bits`, rows[index], worst) : []),
  ]);
}

function wideAgainstNarrow(group, [narrow, wide]) {
  const rows = wide.map(({ name, ratio }, index) => ({ name, ratio: ratio / narrow[index].ratio }));
  return meanTarget(`${group}, 64 bits / 32 bits`, rows, WIDE_LIMIT);
}

export function longRuns(session) {
  const { chosen, peer } = session;
  return [...new Set(chosen.map(({ group }) => group))].flatMap((group) => {
    const jobs = jobsOf(session, inGroup(chosen, group), peer.share);
    const rows = table(session, `${group}: against the peer`, jobs);
    return [
      ...targetsOf(`${group} / peer`, rows, LIMITS[group]),
      ...(group === "classic" || group === "apps" ? wideAgainstNarrow(group, rows) : []),
    ];
  });
}

export function shortRuns(session) {
  const jobs = jobsOf(session, inGroup(session.benchmarks, "apps"), session.peer.share * SHORT_SHARE);
  const title = "short: the applications with few rounds, against par";
  const rows = table(session, title, jobs, { isAgainstPar: true, runs: 3 * session.runs });
  return targetsOf("short / par", rows, LIMITS.short);
}

export function everyday(session) {
  const title = "everyday: common words in a loop, against par";
  const rows = table(session, title, everydayJobs(session), { isAgainstPar: true });
  return targetsOf("everyday / par", rows, LIMITS.everyday);
}

export function loading(session) {
  const jobs = [3_000, 50_000].map((count) => ({
    name: `${count} definitions`,
    job: definitions(session.scratch, count),
  }));
  const title = "loading: generated definitions, against par";
  const rows = table(session, title, jobs, { isAgainstPar: true, runs: 3 * session.runs });
  return targetsOf("loading / par", rows, { worst: 1.3 });
}
