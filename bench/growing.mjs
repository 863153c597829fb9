// The jobs of growth.mjs. As a process, it does one and prints the milliseconds of processor time that it took.
//
//   growing.mjs NAME SIZE

import { fileURLToPath } from "node:url";
import { Forth } from "weft-forth";

const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));

const NAMES = `: name-of ( u -- c-addr u ) 0 <# #s 'w' hold #> ;
  : make ( u -- ) 0 do i dup name-of nextname constant loop ;`;

const TASKS = `require tasker.fs  variable count
  : spawn ( u xt -- ) swap 0 do dup execute-task drop loop drop pause ;`;

const interpreting = (source) => (forth, n) => forth.evaluate(source(n));

/** `options` and `prelude` are given the size too, and are not timed. */
export const JOBS = {
  "input-loops": { size: 2000, run: interpreting((n) => "3 0 [do]\n[i] drop\n[loop]\n".repeat(n)) },
  "sleeping-tasks": {
    size: 2000,
    prelude: () => `${TASKS} : sleeper 1 count +!  1000000000 count @ 1000 * - ms ;`,
    run: interpreting((n) => `${n} ' sleeper spawn`),
  },
  "stopped-tasks": {
    size: 2000,
    prelude: () => TASKS,
    run: interpreting((n) => `${n} ' stop spawn  ${n} ' noop spawn`),
  },
  "queued-events": {
    size: 100_000,
    prelude: () => `${TASKS} : send 0 do ['] noop up@ send-event loop ?events ;`,
    run: interpreting((n) => `${n} send`),
  },
  "named-texts": {
    size: 5000,
    run: (forth, n) => times(n, (i) => forth.evaluate(": w ;", { name: `${i}` })),
  },
  "included-files": {
    size: 2000,
    options: (n) => ({ files: Object.fromEntries(times(n, (i) => [`${i}.fs`, ""])) }),
    run: interpreting((n) => times(n, (i) => `require ${i}.fs`).join("\n")),
  },
  "host-words": { size: 2000, run: (forth, n) => times(n, (i) => forth.define(`w${i}`, () => {})) },
  "memory-folders": {
    size: 2000,
    prelude: () => `${NAMES} : folders 0 do
      i name-of 511 =mkdir throw  i name-of open-dir throw close-dir throw  loop ;`,
    run: interpreting((n) => `${n} folders`),
  },
  names: {
    size: 100_000,
    options: () => ({ dictionary: 128 * 2 ** 20 }),
    prelude: () => `${NAMES} : seek 0 do i name-of find-name drop loop ;`,
    run: interpreting((n) => `${n} make ${n} seek`),
  },
  ">name": {
    size: 40_000,
    prelude: (n) => `${NAMES} ${n} make : seek 0 do ['] w0 >name drop loop ;`,
    run: interpreting((n) => `${2 * n} seek`),
  },
  backtraces: {
    size: 1000,
    prelude: (n) => `${NAMES} : fail 0 0 / ;  ${10 * n} make`,
    run: (forth, n) => times(n, () => failing(forth, "fail")),
  },
};

function failing(forth, source) {
  try {
    forth.evaluate(source);
  } catch (error) {
    if (error.backtrace?.length) return;
  }
  throw new Error(`${source} gave no backtrace`);
}

async function measure({ options, prelude, run }, size) {
  const cells = Number(process.env.WEFT_CELLS || 64);
  // The time that compiling takes hardly grows, and would hide what does.
  const forth = await Forth.create({ cells, jit: "threaded", ...options?.(size) });
  forth.evaluate(prelude?.(size) ?? "");
  const start = process.cpuUsage();
  run(forth, size);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [job, size] = [JOBS[process.argv[2]], Number(process.argv[3])];
  // These runs have V8 optimize the engine and the host.
  for (let i = 0; i < 2; i++) await measure(job, Math.min(size, job.size));
  console.log(await measure(job, size));
}
