// Runs each example of the pages on libraries, and compares what it prints with the text after it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, runSource } from "../support/weft.js";

const PAGES = ["libraries", "sockets", "javascript"];
const page = PAGES.map((name) => readFileSync(join(ROOT, `docs/${name}.md`), "utf8")).join("");
const examples = [...page.matchAll(/^```forth\n(require (\S+).*?)^```\n\n```text\n(.*?)^```/gms)];

test.each(examples.map(([, source, name, text]) => [name, source, text]))("%s", (_, source, text) => {
  const { stdout, stderr } = runSource(source);
  expect([stdout.replace(/ +$/gm, ""), stderr]).toEqual([text, ""]);
});
