// Runs the examples of docs/tools.md that show a bug being found. Each is a file bug.fs, and then a transcript.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, weft } from "../support/weft.js";

const page = readFileSync(join(ROOT, "docs/tools.md"), "utf8");
const examples = [...page.matchAll(/```forth\n([^`]*)```\n\n```text\n\$ weft (.*bug\.fs)\n([^`]*)```/g)].map(
  ([, source, args, shown]) => [args, source, shown],
);

const literally = (text) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

test.each(examples)("weft %s", (args, source, shown) => {
  // What is typed after a colon is not echoed from a pipe.
  const expected = shown.replace(/^(dbg> : ).*\n/gm, "$1");
  const input = [...shown.matchAll(/^dbg> (.*)$/gm)]
    .map(([, keys]) => `${keys.replace(": ", ":")}\n`)
    .join("");
  const { stdout, stderr } = weft(["--cells", "64", ...args.split(" ")], {
    files: { "bug.fs": source },
    input,
  });
  expect((stdout + stderr).replace(/ +$/gm, "")).toMatch(
    new RegExp(`^${literally(expected).replaceAll("…", ".+")}$`),
  );
});
