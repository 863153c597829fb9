// Checking sources in an instance of the built library.

import { expect } from "vitest";
import { instance } from "./instance.js";

const instances = {};

/** The result of checking `source`, with the verdict on its last definition. What it defines is forgotten. */
export async function checkedAt(cells, source, { types } = {}) {
  instances[cells] ??= await instance({ jit: "threaded", cells });
  const forth = instances[cells];
  forth.evaluate("marker forget-checked-source");
  try {
    const result = await forth.check(source, { name: "main.fs", types });
    const texts = result.reports.map(({ text }) => text);
    return { ...result, verdict: result.definitions.at(-1)?.verdict, texts };
  } finally {
    forth.evaluate("forget-checked-source");
  }
}

/** The same, which must not depend on the width of a cell. */
export async function checked(source, options) {
  const result = await checkedAt(32, source, options);
  expect(await checkedAt(64, source, options), "with 64-bit cells").toEqual(result);
  return result;
}

/** The results for every definition in the system image. */
export function checkedSystem(cells) {
  return checkedAt(cells, "internal-wordlist >order check-dictionary");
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
