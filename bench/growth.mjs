// How the time of a job grows when the job is ten times as large. growing.mjs has the jobs.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { JOBS } from "./growing.mjs";
import { median } from "./measure.mjs";
import { printHeading, worstTarget } from "./report.mjs";
import { row } from "./sections.mjs";

const GROWING = fileURLToPath(new URL("growing.mjs", import.meta.url));

export function growth(session) {
  printHeading("growth: processor time at ten times the size, start-up aside", "large ms", "small ms");
  const rows = Object.entries(JOBS).flatMap(([name, { size }]) => {
    const once = (n) => Number(execFileSync(process.execPath, [GROWING, name, `${n}`], { encoding: "utf8" }));
    const time = (n) =>
      median(Array.from({ length: session.runs }, () => once(Math.ceil(n * session.scale))));
    return row(session, name, () => [10 * size, size].map(time));
  });
  return worstTarget("ten times the job / the job", rows, 13);
}
