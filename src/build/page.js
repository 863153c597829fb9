// Builds the page into dist/web, a folder that any static server can serve.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import * as esbuild from "esbuild";
import { WIDTHS } from "./images.js";
import { browserSettings } from "./library.js";
import { licenceNotices } from "./licences.js";
import { manualFiles } from "./manual.js";

const FOLDER = "dist/web";

/** The editor's menu: a title for each file. */
const EXAMPLES = {
  "src/web/examples/welcome.fs": "Welcome",
  "src/web/examples/mandelbrot.fs": "Mandelbrot set",
  "src/web/examples/bounce.fs": "Bouncing ball",
  "src/web/examples/primes.fs": "Primes",
  "forth/examples/snake.fs": "Snake",
  "forth/examples/rec-time.fs": "A recognizer for times",
};

const SCRATCH = { file: "scratch.fs", title: "Your own program", text: "" };

/**
 * The module that src/web/content.d.ts describes.
 * @type {(root: string) => Promise<string>}
 */
async function contentModule(root) {
  /** @type {(path: string) => string} */
  const read = (path) => readFileSync(join(root, path), "utf8").replaceAll("\r\n", "\n");
  const examples = Object.entries(EXAMPLES).map(([path, title]) => ({
    file: basename(path),
    title,
    text: read(path),
  }));
  const content = {
    version: JSON.parse(read("package.json")).version,
    examples: [...examples, SCRATCH],
    pageWords: { "canvas.fs": read("src/web/canvas.fs"), "runs.fs": read("src/web/runs.fs") },
    canvasStandIns: read("src/web/canvas-stand-ins.fs"),
    sources: (await import(pathToFileURL(join(root, "dist/sources.js")).href)).default,
  };
  return `export const content = ${JSON.stringify(content)};\n`;
}

/** @type {import("esbuild").Plugin} */
const CONTENT_APART = {
  name: "content-apart",
  setup: (build) =>
    build.onResolve({ filter: /^\.+\/content\.js$/ }, () => ({ path: "./content.js", external: true })),
};

/**
 * The scripts and style sheets, and the licences of the packages in them.
 * @type {(root: string) => Promise<Map<string, string>>}
 */
async function bundles(root) {
  const files = new Map();
  for (const cells of WIDTHS) {
    const settings = browserSettings(root, cells);
    const { outputFiles, metafile } = await esbuild.build({
      ...settings,
      entryPoints: {
        start: "src/web/start.ts",
        page: "src/web/page.css",
        manual: "src/web/manual.css",
        [`page${cells}`]: "src/web/page.ts",
        [`worker${cells}`]: "src/web/editor/worker.ts",
        [`builder${cells}`]: "src/web/build-worker.ts",
        formatter: "src/format/index.ts",
      },
      plugins: [...(settings.plugins ?? []), CONTENT_APART],
      outdir: FOLDER,
      metafile: true,
      write: false,
    });
    for (const { path, text } of outputFiles) files.set(basename(path), text);
    files.set("licences.txt", licenceNotices(root, Object.keys(metafile.inputs)));
  }
  return files;
}

/**
 * Returns the files that it has written, by their paths in the folder.
 * @type {(root: string) => Promise<Map<string, string | Uint8Array>>}
 */
export async function buildPage(root) {
  /** @type {Map<string, string | Uint8Array>} */
  const files = new Map(await bundles(root));
  files.set("content.js", await contentModule(root));
  for (const name of ["index.html", "icon.svg"]) files.set(name, readFileSync(join(root, "src/web", name)));
  for (const [name, data] of manualFiles(root)) files.set(`manual/${name}`, data);
  for (const [name, data] of files) {
    const path = join(root, FOLDER, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, data);
  }
  return files;
}
