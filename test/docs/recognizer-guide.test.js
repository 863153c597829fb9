// Runs the examples of docs/recognizers.md one after another, and compares what each prints with the text after it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { instance } from "../support/instance.js";
import { ROOT, UNCOMPILED } from "../support/weft.js";

const guide = readFileSync(join(ROOT, "docs/recognizers.md"), "utf8");
const examples = [...guide.matchAll(/^```forth\n(.*?)^```\n\n```text\n(.*?)\n```/gms)];

test.each([UNCOMPILED, "always"])("each example prints what the guide says, --jit %s", async (jit) => {
  expect(examples).toHaveLength(guide.split("```forth").length - 1);
  const forth = await instance({ jit });
  for (const [, source, expected] of examples) {
    forth.evaluate(source);
    expect(forth.printed().trimEnd(), source).toBe(expected);
  }
});
