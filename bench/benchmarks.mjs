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
  classic("siev", 35),
  classic("bubble", 35),
  classic("matrix", 70),
  classic("fib", 27),
  benchmark("float", "float", "float", 110),
  micro("create-compiled", 900),
  micro("create-executed", 500),
  micro("does-compiled", 450),
  micro("does-executed", 380),
  micro("does-float-compiled", 150),
  micro("does-float-executed", 150),
  micro("defer-compiled", 390),
  micro("defer-executed", 320),
  micro("defer-is-compiled", 340),
  micro("defer-is-executed", 230),
  app("reversi", 11),
  app("cpu", 185),
  app("solver", 140),
  app("objects", 300),
  app("linked", 210),
  app("ffl-hash", 280, ffl),
  app("ffl-regex", 8000, ffl),
  app("ffl-inflate", 90, ffl, gzipFile),
  app("metacompiler", 70, metacompiler),
];
