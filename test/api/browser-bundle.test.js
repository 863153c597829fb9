// The bundle for browsers. The page that uses it is tested in Chromium; here it runs with no Node around it.

import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { runInNewContext } from "node:vm";
import { gzipSync, inflateSync } from "node:zlib";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import sources from "weft-forth/sources";
import { imageName } from "../../src/build/images.js";
import { encodeImage } from "../../src/image/format.ts";
import { unpackImage } from "../../src/image/packed.ts";
import { ROOT } from "../support/weft.js";
import { CELLS, OTHER_CELLS } from "../support/width.js";

const NAME = CELLS === 64 ? "weft-forth" : "weft-forth/browser32";
const FILE = join(ROOT, "dist", CELLS === 64 ? "browser.js" : "browser32.js");

// As a user's bundler would make it, which fails at any import of Node's.
const BUNDLING = {
  stdin: { contents: `export * from "${NAME}";`, resolveDir: ROOT },
  bundle: true,
  platform: "browser",
  minify: true,
  write: false,
};

let bundle;

beforeAll(async () => {
  const external = [`./system${OTHER_CELLS}.js`];
  bundle = (await build({ ...BUNDLING, external, globalName: "weft" })).outputFiles[0].text;
});

function load() {
  const web = { atob, Blob, DecompressionStream, MessageChannel, Response, TextDecoder, TextEncoder };
  return runInNewContext(`${bundle}; weft`, { ...web, performance, setTimeout, Uint8Array });
}

test("it is under 260 kB gzipped, with its image", () => {
  expect(gzipSync(readFileSync(FILE)).length).toBeLessThan(260_000);
});

test("a bundler that splits code keeps the other width apart", async () => {
  const { outputFiles } = await build({ ...BUNDLING, format: "esm", splitting: true, outdir: "out" });
  const rest = outputFiles.filter(({ path }) => !basename(path).startsWith(`system${OTHER_CELLS}`));
  expect(gzipSync(rest.map(({ text }) => text).join("")).length).toBeLessThan(260_000);
});

test("its image is the system image, byte for byte", async () => {
  const packed = Buffer.from((await import(join(ROOT, `dist/system${CELLS}.js`))).default, "base64");
  const image = readFileSync(join(ROOT, "dist", imageName("system", CELLS)));
  expect(image.equals(encodeImage(unpackImage(inflateSync(packed))))).toBe(true);
  const [, inside] = /"([\w+/=]{50000,})"/.exec(readFileSync(FILE, "latin1"));
  expect(packed.equals(Buffer.from(inside, "base64"))).toBe(true);
});

test("its own width is the default, and it loads the other when that is asked for", async () => {
  expect((await load().Forth.create()).cells).toBe(CELLS);
  const other = await (await import(FILE)).Forth.create({ cells: OTHER_CELLS, jit: "always" });
  other.evaluate(": bits cell 8 * ; bits");
  expect(other.pop()).toBe(OTHER_CELLS);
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

test("it decodes a named encoding with the browser's own decoder", async () => {
  const files = { "a.fs": Uint8Array.of(39, 0xcf, 39) };
  const forth = await load().Forth.create({ files, encoding: "cp1251" });
  forth.evaluate("include a.fs");
  expect(forth.pop()).toBe("П".codePointAt(0));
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
