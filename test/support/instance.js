// Instances of the built library, for tests that embed Forth.

import { Forth, ForthError } from "weft-forth";
import { CELLS } from "./width.js";

/**
 * An instance with a method `printed()`, which takes what it has printed since the last time. It has the kind of
 * memory that the command has, unless `isSingleInstance` is false.
 */
export async function instance(options = {}) {
  const output = [];
  const cells = options.image ? undefined : CELLS;
  const forth = await Forth.create({
    output: (text) => output.push(text),
    cells,
    isSingleInstance: true,
    ...options,
  });
  return Object.assign(forth, { printed: () => output.splice(0).join("") });
}

/**
 * In the default mode, this has the kind of memory that the library gives its users. Making that sets
 * off a garbage collection in which V8 drops its optimized translator, and optimizing that again takes seconds.
 */
export const libraryInstance = (options = {}) =>
  instance({ isSingleInstance: (options.jit ?? "auto") !== "auto", ...options });

const images = new Map();

/** An image with these libraries loaded. It is made once, since loading them is slow in some modes of `jit`. */
export async function imageWith(...libraries) {
  const source = libraries.map((name) => `require ${name}`).join(" ");
  const key = `${CELLS} ${source}`;
  if (!images.has(key)) {
    const forth = await instance({ jit: "threaded" });
    forth.evaluate(source);
    images.set(key, forth.snapshot());
  }
  return images.get(key);
}

/** The ForthError that `action` throws or rejects with. */
export async function failureOf(action) {
  try {
    await action();
  } catch (error) {
    if (error instanceof ForthError) return error;
    throw error;
  }
  throw new Error("it did not fail");
}

/** Settles after the event loop has had a turn. */
export const turn = () => new Promise((resolve) => setImmediate(resolve));

/** A promise with `open` and `fail` to settle it. */
export function gate() {
  const settlers = {};
  const promise = new Promise((open, fail) => Object.assign(settlers, { open, fail }));
  return Object.assign(promise, settlers);
}

/** Steps a job for as long as it is running. */
export function stepUntilStopped(job) {
  for (;;) {
    const state = job.step(10_000);
    if (state !== "running") return state;
  }
}
