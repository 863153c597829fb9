// What --profile adds to a run.

import { everydayJobs } from "./everyday.mjs";
import { race } from "./measure.mjs";
import { printHeading, worstTarget } from "./report.mjs";
import { row, rowsOf } from "./sections.mjs";
import { weft } from "./systems.mjs";

/** The runs are short, since the profiler's own start and its table then weigh most. */
const SHARE = 1 / 3;

/** These spend their time in the host's services, or in throws. */
const EVERYDAY = ["lines", "tables", "errors"];

export function profile(session) {
  printHeading("profile: --profile against a plain run", "profiled ms", "plain ms");
  const measure = (job) =>
    race(
      [weft("--profile"), weft()].map((system) => [system, job]),
      session.runs,
    );
  const everyday = everydayJobs(session)
    .filter(({ name }) => EVERYDAY.includes(name))
    .flatMap(({ name, job }) => row(session, name, () => measure(job)));
  const programs = session.benchmarks.filter(({ group }) => group !== "micro");
  const rows = rowsOf(session, programs, (job) => measure(job(SHARE)));
  return worstTarget("--profile / a plain run", [...everyday, ...rows], 1.3);
}
