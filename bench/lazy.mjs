// The lazy language's examples. Their graphs are Weft's own threaded code, so no other Forth can be the peer.

import { race } from "./measure.mjs";
import { printHeading, worstTarget } from "./report.mjs";
import { row } from "./sections.mjs";
import { weft } from "./systems.mjs";

const EXAMPLES = ["nfib", "primes"];

export function lazy(session) {
  printHeading("lazy: --jit auto against --jit off", "auto ms", "off ms");
  const rows = EXAMPLES.flatMap((name) => {
    const job = { args: ["languages/lazy.fs", `forth/languages/lazy/examples/${name}.lazy`] };
    const entries = [weft(), weft("--jit", "off")].map((system) => [system, job]);
    return row(session, name, () => race(entries, session.runs));
  });
  return worstTarget("lazy, --jit auto / --jit off", rows, 1.05);
}
