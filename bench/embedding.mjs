// The embedding API: what `run` costs over `evaluate`, and what an instance costs.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { benchmarks } from "./benchmarks.mjs";
import { race } from "./measure.mjs";
import { printHeading, printNote, worstTarget } from "./report.mjs";
import { row, rowsOf, targetOf } from "./sections.mjs";
import { node } from "./systems.mjs";

const EMBEDDER = fileURLToPath(new URL("embedder.mjs", import.meta.url));
const INSTANCES = 1000;

function embedded(method) {
  return {
    name: `forth.${method}`,
    command: ({ args, includePath = "" }) => ({
      argv: [process.execPath, EMBEDDER, method, includePath, ...args],
    }),
  };
}

function runAgainstEvaluate(session, compared) {
  printHeading("embedding: run against evaluate", "run ms", "evaluate ms");
  const measure = (job) =>
    race(
      ["run", "evaluate"].map((method) => [embedded(method), job(1)]),
      session.runs,
    );
  return worstTarget("run / evaluate", rowsOf(session, compared, measure), 1.25);
}

function instances(session) {
  const output = execFileSync(process.execPath, [EMBEDDER, "instances", `${INSTANCES}`], {
    encoding: "utf8",
  });
  const { ms, early, late } = JSON.parse(output);
  printHeading(`embedding: ${INSTANCES} instances, made and dropped in turn`, "", "");
  const [nodeMs] = race([[node, { args: ["-e", "0"] }]], 5 * session.runs);
  const time = row(session, "one / node -e 0, µs", () => [1000 * ms, 1000 * nodeMs]);
  const memory = row(session, "late / early, MiB", () => [late, early]);
  printNote("", "the peak resident size in the last and in the second fifth");
  return [
    ...targetOf("making an instance / node", time, 0.1),
    ...targetOf("memory, late / early", memory, 1.1),
  ];
}

/** Compares the benchmarks that were chosen along with it, or else the classic kernels. */
export function embedding(session) {
  const { chosen } = session;
  const compared = chosen.length > 0 ? chosen : benchmarks.filter(({ group }) => group === "classic");
  return [...runAgainstEvaluate(session, compared), ...instances(session)];
}
