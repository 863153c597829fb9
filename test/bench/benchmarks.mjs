// The table of benchmarks. `rounds` is sized to about a second on the current gforth-fast.

import { fileURLToPath } from "node:url";
import { classicKernel, ffl, gzipFile, metacompiler } from "./fixtures.mjs";

/** `needs` lists the fixtures that come before the program; see fixtures.mjs. */
function benchmark(group, name, file, rounds, ...needs) {
  const program = fileURLToPath(new URL(`programs/${file}.fs`, import.meta.url));
  return { group, name, program, rounds, needs };
}

const classic = (name, rounds) => benchmark("classic", name, `classic/${name}`, rounds, classicKernel(name));
const micro = (name, millions) => benchmark("micro", name, `micro/${name}`, millions * 1e6);
const app = (name, rounds, ...needs) => benchmark("apps", name, `apps/${name}`, rounds, ...needs);

export const benchmarks = [
  classic("siev", 22),
  classic("bubble", 17),
  classic("matrix", 45),
  classic("fib", 17),
  benchmark("float", "float", "float", 90),
  micro("create-compiled", 330),
  micro("create-executed", 300),
  micro("does-compiled", 270),
  micro("does-executed", 220),
  micro("does-float-compiled", 150),
  micro("does-float-executed", 150),
  micro("defer-compiled", 200),
  micro("defer-executed", 170),
  micro("defer-is-compiled", 170),
  micro("defer-is-executed", 150),
  app("reversi", 8),
  app("cpu", 150),
  app("solver", 90),
  app("objects", 220),
  app("linked", 140),
  app("ffl-hash", 170, ffl),
  app("ffl-regex", 6000, ffl),
  app("ffl-inflate", 70, ffl, gzipFile),
  app("metacompiler", 33, metacompiler),
];
