// The bundle for browsers. The page that uses it is tested in Chromium; here it runs with no Node around it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { gzipSync, inflateSync } from "node:zlib";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import sources from "weft-forth/sources";
import { unpackImage } from "../../src/api/packing.ts";
import { encodeImage } from "../../src/vm/image-format.ts";
import { ROOT } from "../support/weft.js";

let bundle;

// As a user's bundler would make it, which fails at any import of Node's.
beforeAll(async () => {
  const stdin = { contents: 'export * from "weft-forth";', resolveDir: ROOT };
  const options = {
    stdin,
    bundle: true,
    platform: "browser",
    minify: true,
    globalName: "weft",
    write: false,
  };
  bundle = (await build(options)).outputFiles[0].text;
});

function load() {
  const web = { atob, Blob, DecompressionStream, MessageChannel, Response, TextDecoder, TextEncoder };
  return runInNewContext(`${bundle}; weft`, { ...web, performance, setTimeout, Uint8Array });
}

test("it is under 200 kB gzipped, with its image", () => {
  expect(gzipSync(bundle).length).toBeLessThan(200_000);
});

test("its image is the system image, byte for byte", () => {
  const unpacked = encodeImage(unpackImage(inflateSync(readFileSync(join(ROOT, "dist/system.packed")))));
  expect(readFileSync(join(ROOT, "dist/system.img")).equals(unpacked)).toBe(true);
});

test("it needs only what a browser has to compile, wait and be stopped", async () => {
  const printed = [];
  const forth = await load().Forth.create({ output: (text) => printed.push(text) });
  forth.define("twice", async (f) => f.push(2 * f.pop()));
  await forth.run(": t 0 5000000 0 do 1+ loop ; t twice . 1 ms");
  expect(printed.join("")).toBe("10000000 ");
  expect(forth.stats().words).toBeGreaterThan(0);
  const signal = AbortSignal.timeout(30);
  await expect(forth.run(": s begin again ; s", { signal })).rejects.toMatchObject({ code: -28 });
});

test("help has its texts when it is given the sources, and does not fail without", async () => {
  const helpWith = async (options) => {
    const printed = [];
    (await load().Forth.create({ ...options, output: (text) => printed.push(text) })).evaluate("help erase");
    return printed.join("");
  };
  expect(await helpWith({ sources })).toMatch(/Store zero/);
  expect(await helpWith({})).toMatch(/\( addr u -- \)/);
});
