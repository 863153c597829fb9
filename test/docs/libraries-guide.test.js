// Runs each example of docs/libraries.md, and compares what it prints with the text after it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, runSource } from "../support/weft.js";

const page = readFileSync(join(ROOT, "docs/libraries.md"), "utf8");
const examples = [...page.matchAll(/^```forth\n(require (\S+).*?)^```\n\n```text\n(.*?)^```/gms)];

test.each(examples.map(([, source, name, text]) => [name, source, text]))("%s", (_, source, text) => {
  const { stdout, stderr } = runSource(source);
  expect([stdout.replace(/ +$/gm, ""), stderr]).toEqual([text, ""]);
});
