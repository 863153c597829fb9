// The C compiler's example, whose code is unlike any that a person writes in Forth. Each time includes compiling it.

import { race } from "./measure.mjs";
import { printHeading, worstTarget } from "./report.mjs";
import { row } from "./sections.mjs";
import { weft } from "./systems.mjs";

const ROUNDS = 2000;
const THREADED_ROUNDS = 10;

export function c(session) {
  const job = (level, rounds) => ({
    args: [
      "languages/c.fs",
      `--allocate=${level}`,
      "forth/languages/c/examples/kernels.c",
      `${Math.ceil(rounds * session.scale)}`,
    ],
  });
  const levels = (system, rounds) => () =>
    race(
      ["global", "none"].map((level) => [system, job(level, rounds)]),
      session.runs,
    );
  const threaded = weft("--jit", "off");

  printHeading("c: --allocate=global against --allocate=none", "global ms", "none ms");
  row(session, "--jit auto", levels(weft(), ROUNDS));
  row(session, "--jit off", levels(threaded, THREADED_ROUNDS));

  printHeading("c: --jit auto against --jit off", "auto ms", "off ms");
  const tiers = [weft(), threaded].map((system) => [system, job("global", THREADED_ROUNDS)]);
  const rows = row(session, "kernels", () => race(tiers, session.runs));
  return worstTarget("c, --jit auto / --jit off", rows, 1.05);
}
