// Programs that --build has made: their size, the time to build and to start them, and their speed against the peer.

import { spawnSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { race } from "./measure.mjs";
import { meanTarget, printHeading, printNote } from "./report.mjs";
import { inGroup, row, rowsOf, targetOf } from "./sections.mjs";
import { gforth, weft } from "./systems.mjs";

/** A start is short and noisy, so it gets this many times the runs. */
const START_REPEATS = 30;

const executable = (path) => ({ name: path, command: () => ({ argv: [path] }) });

/** Builds `job` and gives the milliseconds that this took. Its last text becomes the word that the program runs. */
function build(job, output) {
  const [text] = job.args.slice(-1);
  const args = [...job.args.slice(0, -1), `: built ${text} ;`, "--entry", "built", "--build", output];
  return race([[weft("--cells", "64"), { ...job, args, resultFile: undefined }]], 1)[0];
}

function hello(session) {
  const source = join(session.scratch, "hello.fs");
  writeFileSync(source, ': hello ." Hello, world" cr ;\n');
  const job = { args: [source, "-e", "hello"] };
  const [module, program] = ["hello.wasm", "hello"].map((name) => join(session.scratch, name));
  console.log("\nbuilt: hello");
  for (const output of [module, program]) {
    const seconds = (build(job, output) / 1000).toFixed(2);
    printNote(
      output.slice(session.scratch.length + 1),
      `${statSync(output).size} bytes, built in ${seconds} s`,
    );
  }
  const size = { label: "hello.wasm, kB", figure: statSync(module).size / 1000, limit: 100 };
  const debian = gforth("gforth");
  if (!debian) return [size];
  printHeading("built: the start of hello, against Debian's gforth", "built µs", "gforth µs");
  const entries = [executable(program), debian].map((system) => [system, job]);
  const measure = () => race(entries, session.runs * START_REPEATS).map((ms) => 1000 * ms);
  return [size, ...targetOf("start of an executable / Debian's gforth", row(session, "time", measure), 1)];
}

function againstPeer(session, group) {
  const { peer, benchmarks, scratch, runs } = session;
  const program = join(scratch, "program");
  printHeading(`built: ${group} as executables, against the peer`, "built ms", "peer ms");
  return rowsOf(session, inGroup(benchmarks, group), (jobWith) => {
    const job = jobWith(peer.share);
    build(job, program);
    return race(
      [executable(program), peer].map((system) => [system, job]),
      runs,
    );
  });
}

export function built(session) {
  if (spawnSync("wasm2c", ["--version"]).status !== 0) {
    printNote("built", "skipped: wabt is not installed");
    return [];
  }
  return [
    ...hello(session),
    ...meanTarget("classic as executables / peer", againstPeer(session, "classic"), 0.5),
    ...meanTarget("apps as executables / peer", againstPeer(session, "apps"), 0.6),
  ];
}
