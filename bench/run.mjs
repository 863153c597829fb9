// The benchmark's command line. Exits with 1 if a program fails or a result differs; a missed target is only
// reported, since timings depend on the machine.

import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { everyday, loading, longRuns, shortRuns } from "./against-peer.mjs";
import { benchmarks } from "./benchmarks.mjs";
import { built } from "./built.mjs";
import { c } from "./c.mjs";
import { editor } from "./editor.mjs";
import { embedding } from "./embedding.mjs";
import { growth } from "./growth.mjs";
import { lazy } from "./lazy.mjs";
import { libraries } from "./libraries.mjs";
import { profile } from "./profile.mjs";
import { printTargets } from "./report.mjs";
import { againstDebian, DEBIAN_SHARE, forgetting, memcheck, shapes, startUp, threaded } from "./sections.mjs";
import { sockets } from "./sockets.mjs";
import { gforth } from "./systems.mjs";

const GROUPS = [
  ...new Set(benchmarks.map(({ group }) => group)),
  "short",
  "threaded",
  "shapes",
  "c",
  "everyday",
  "lazy",
  "libraries",
  "profile",
  "memcheck",
  "built",
  "start-up",
  "loading",
  "forgetting",
  "growth",
  "embedding",
  "sockets",
  "editor",
];
const NAMES = benchmarks.map(({ name }) => name);

const USAGE = `usage: npm run bench -- [names or groups...] [--runs N] [--scale X]

  --runs N    take the median of N runs (3)
  --scale X   multiply every program's rounds by X (1)

  GFORTH_FAST   the peer's command, with any arguments (Debian's gforth-fast)
  FFL           the folder of the Forth Foundation Library

groups: ${GROUPS.join(" ")}
names: ${NAMES.join(" ")}`;

const OPTIONS = {
  runs: { type: "string", default: "3" },
  scale: { type: "string", default: "1" },
  help: { type: "boolean" },
};

function refuse(message) {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  try {
    const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
    return { ...values, runs: Number(values.runs), scale: Number(values.scale), wanted: positionals };
  } catch (error) {
    return refuse(error.message);
  }
}

function checkArguments({ runs, scale, wanted }) {
  if (!Number.isInteger(runs) || runs < 1) refuse("--runs takes a whole number from 1 up");
  if (!Number.isFinite(scale) || scale <= 0) refuse("--scale takes a number above 0");
  const unknown = wanted.find((name) => !GROUPS.includes(name) && !NAMES.includes(name));
  if (unknown) refuse(`no benchmark or group is called ${unknown}`);
}

function choosePeer(debianFast) {
  const line = process.env.GFORTH_FAST?.trim();
  const peer = line ? gforth(line) : debianFast;
  if (!peer) refuse(line ? `cannot run GFORTH_FAST: ${line}` : "install gforth, or set GFORTH_FAST");
  console.log(`peer: ${peer.name} (${peer.version})`);
  if (!line) console.log("GFORTH_FAST is not set. The targets are meant for the current, far faster Gforth.");
  return { ...peer, share: line ? 1 : DEBIAN_SHARE };
}

async function runBenchmarks({ runs, scale, wanted }) {
  const wants = (name) => wanted.length === 0 || wanted.includes(name);
  const debianFast = gforth("gforth-fast");
  const session = {
    benchmarks,
    chosen: benchmarks.filter(({ name, group }) => wants(name) || wants(group)),
    runs,
    scale,
    peer: choosePeer(debianFast),
    debianFast,
    scratch: mkdtempSync(join(tmpdir(), "weft-bench-")),
    failures: [],
  };
  const sections = [
    longRuns,
    ...(wants("short") ? [shortRuns] : []),
    againstDebian,
    ...(wants("threaded") ? [threaded] : []),
    ...(wants("shapes") ? [shapes] : []),
    ...(wants("c") ? [c] : []),
    ...(wants("everyday") ? [everyday] : []),
    ...(wants("lazy") ? [lazy] : []),
    ...(wants("libraries") ? [libraries] : []),
    ...(wants("profile") ? [profile] : []),
    ...(wants("memcheck") ? [memcheck] : []),
    ...(wants("built") ? [built] : []),
    ...(wants("start-up") ? [startUp] : []),
    ...(wants("loading") ? [loading] : []),
    ...(wants("forgetting") ? [forgetting] : []),
    ...(wants("growth") ? [growth] : []),
    ...(wants("embedding") ? [embedding] : []),
  ];
  console.log(`node ${process.version} on ${cpus()[0]?.model}; whole processes, medians of ${runs}`);
  try {
    const targets = sections.flatMap((section) => section(session));
    if (wants("sockets")) targets.push(...(await sockets(session)));
    printTargets(wants("editor") ? [...targets, ...(await editor(session))] : targets);
  } finally {
    rmSync(session.scratch, { recursive: true, force: true });
  }
  if (session.failures.length > 0) {
    console.error(`\nfailed: ${[...new Set(session.failures)].join(", ")}`);
    process.exitCode = 1;
  }
}

const request = readArguments();
checkArguments(request);
if (request.help) console.log(USAGE);
else await runBenchmarks(request);
