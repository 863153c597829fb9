// A program as one file that needs only Node: the command's bundles, and a program image.
//
// The file may be taken for CommonJS or for an ES module, by its name and its folder, and works as either.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describeImage } from "../image/format.ts";
import { load } from "../node/descriptors.ts";

const BUNDLES = ["cli", "terminal", "asking", "compiler", "checker", "js", "sockets"];

const zlib = () => load<typeof import("node:zlib")>("node:zlib");

export function standaloneFile(home: string, image: Uint8Array): Uint8Array {
  const bundle = (name: string): string => readFileSync(join(home, "dist", name), "utf8");
  const names = [...BUNDLES, `engine${describeImage(image).cells}`];
  return Buffer.from(`#!/usr/bin/env node
// A Forth program that Weft's save-standalone has written.
"use strict";
const bundles = {${names.map((name) => `"../dist/${name}.cjs": ${bundle(`${name}.cjs`)}`)}};
const image = "${zlib().deflateSync(image).toString("base64")}";
function start(requireOfNode) {
  const file = process.argv[1];
  const modules = {};
  function requirePart(name) {
    if (!bundles[name]) return requireOfNode(name);
    if (!modules[name]) bundles[name]((modules[name] = {}), requirePart, file);
    return modules[name].exports;
  }
  requirePart("../dist/cli.cjs").runStandalone(image, process.argv.slice(1)).then((status) => process.exit(status));
}
if (typeof require === "function") start(require);
else import("node:module").then(({ createRequire }) => start(createRequire(process.execPath)));
`);
}

export function standaloneImage(text: string): Uint8Array {
  return zlib().inflateSync(Buffer.from(text, "base64"));
}
