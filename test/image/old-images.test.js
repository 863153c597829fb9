// An image of each format version, as the Weft of its day saved it. Every later Weft must run them.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { FORMAT_VERSION } from "../../src/image/format.ts";
import { failureOf, instance } from "../support/instance.js";
import { EVERY_MODE, ROOT } from "../support/weft.js";

const VERSIONS = Array.from({ length: FORMAT_VERSION }, (_, i) => i + 1);

describe.each(VERSIONS)("format %i", (version) => {
  test.each(EVERY_MODE)("finishes its job, and is a whole Forth afterwards, with jit %s", async (jit) => {
    const image = gunzipSync(readFileSync(join(ROOT, `test/fixtures/format-${version}.img.gz`)));
    const forth = await instance({
      image,
      jit,
      files: { "more.fs": "( é ) : sum 0 100000 0 do i 7 and + loop ;" },
    });
    forth.define("ask", async (f) => f.push(10 * f.pop()));
    await forth.resume();
    forth.evaluate("include more.fs sum .");
    expect(forth.printed()).toBe("130 b -521 350000 ");
    expect(await failureOf(() => forth.evaluate("1 0 /"))).toMatchObject({
      code: -10,
      location: { column: 5 },
    });
    forth.define("seven", (f) => f.push(7), { effect: "( -- n )" });
    forth.evaluate("seven");
    expect(forth.pop()).toBe(7);
    // It has no count of the file ids that it holds, but those were all small.
    forth.evaluate('s" new" w/o create-file throw');
    expect(forth.pop()).toBeGreaterThan(4096);
  });
});
