// Checking sources in an instance of the built library.

import { instance } from "./instance.js";

let shared;

/** The result of checking `source`, with the verdict on its last definition. What it defines is forgotten. */
export async function checked(source, { types } = {}) {
  shared ??= await instance({ jit: "off" });
  shared.evaluate("marker forget-checked-source");
  try {
    const result = await shared.check(source, { name: "main.fs", types });
    const texts = result.reports.map(({ text }) => text);
    return { ...result, verdict: result.definitions.at(-1)?.verdict, texts };
  } finally {
    shared.evaluate("forget-checked-source");
  }
}

/** The results for every definition in the system image. */
export function checkedSystem() {
  return checked("internal-wordlist >order check-dictionary");
}

/** The lines of a template literal that hold anything. */
export const linesOf = ({ raw }) =>
  raw[0]
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);

/** Gives a function that picks a number below its argument. */
export function seededRandom(seed) {
  let state = seed;
  return (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
}
