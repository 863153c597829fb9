// Runs jobs as whole processes, times them and checks their results.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { printNote } from "./report.mjs";
import { root } from "./systems.mjs";

const TIMEOUT_MS = 120_000;
const GNU_TIME = ["time", "--format=%M"];

/** A system failed, or gave a result that differs from another's. */
export class Failure extends Error {}

/** What `measure` gives, or nothing if it fails, which is then printed and noted in the session. */
export function attempt(session, name, measure) {
  try {
    return measure();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    session.failures.push(name);
    printNote(name, `FAILED: ${error.message}`);
    return undefined;
  }
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function launch(system, job, wrapper = []) {
  const { argv, env } = system.command(job);
  const [program, ...args] = [...wrapper, ...argv];
  const child = spawnSync(program, args, {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "pipe"],
    encoding: "utf8",
    timeout: TIMEOUT_MS,
    killSignal: "SIGKILL",
  });
  if (child.error || child.status !== 0) {
    const reason = child.error?.message ?? child.signal ?? `exit status ${child.status}`;
    throw new Failure(`${system.name}: ${reason}\n${child.stderr ?? ""}`.trim());
  }
  return child;
}

function digest(system, file) {
  if (!existsSync(file)) throw new Failure(`${system.name} did not write ${file}`);
  return createHash("sha256").update(readFileSync(file)).digest("hex");
}

function timeOnce(system, job) {
  if (job.resultFile) rmSync(job.resultFile, { force: true });
  const start = performance.now();
  const { stdout } = launch(system, job);
  const ms = performance.now() - start;
  return { ms, result: job.resultFile ? digest(system, job.resultFile) : stdout.trim() };
}

/** The median milliseconds of each [system, job], run in turn. Every run must give the same result. */
export function race(entries, runs) {
  const samples = entries.map(() => []);
  let expected;
  for (let run = 0; run < runs; run++) {
    for (const [index, [system, job]] of entries.entries()) {
      const { ms, result } = timeOnce(system, job);
      expected ??= result;
      if (result !== expected) {
        throw new Failure(`${system.name} gave "${result}", but ${entries[0][0].name} gave "${expected}"`);
      }
      samples[index].push(ms);
    }
  }
  return samples.map(median);
}

export function canMeasureMemory() {
  return spawnSync(GNU_TIME[0], [...GNU_TIME.slice(1), "true"]).status === 0;
}

/** The median peak resident size, in MiB. */
export function peakMemory(system, job, runs) {
  const kibibytes = () => Number(launch(system, job, GNU_TIME).stderr.trim().split("\n").at(-1));
  return median(Array.from({ length: runs }, kibibytes)) / 1024;
}
