// What the tests of the tools share. They run in this process, which is much quicker than the command.

import { expect } from "vitest";
import { ForthError } from "weft-forth";
import { instance } from "../support/instance.js";

/** Runs `source` as the file main.fs, and gives its output and the report of its error, if any. */
export async function outcome(source, { files, ...options } = {}) {
  let output = "";
  const forth = await instance({
    output: (text) => (output += text),
    files: { ...files, "main.fs": source },
    ...options,
  });
  try {
    forth.evaluate("include main.fs");
    return { output, report: "" };
  } catch (error) {
    if (!(error instanceof ForthError)) throw error;
    return { output, report: error.report };
  } finally {
    forth.close();
  }
}

/** What `source` prints, without blanks at the ends of lines. It must run without an error. */
export async function printed(source, options) {
  const { output, report } = await outcome(source, options);
  expect(report).toBe("");
  return output.replace(/ +$/gm, "");
}

export const reported = async (source) => (await outcome(source)).report;

export const lines = (...texts) => `${texts.join("\n")}\n`;
