// Builds the page into dist/web, a folder that any static server can serve.

import { copyFileSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import * as esbuild from "esbuild";
import { WIDTHS } from "./images.js";
import { browserSettings } from "./library.js";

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
 * Returns the folder.
 * @type {(root: string, folder?: string) => Promise<string>}
 */
export async function buildPage(root, folder = join(root, "dist/web")) {
  /** @type {(path: string) => string} */
  const read = (path) => readFileSync(join(root, path), "utf8");
  const examples = Object.entries(EXAMPLES).map(([path, title]) => ({
    file: basename(path),
    title,
    text: read(path),
  }));
  const content = {
    version: JSON.parse(read("package.json")).version,
    programs: [...examples, SCRATCH],
    canvasWords: read("src/web/canvas.fs"),
    sources: (await import(pathToFileURL(join(root, "dist/sources.js")).href)).default,
  };
  for (const cells of WIDTHS) {
    const settings = browserSettings(root, cells);
    await esbuild.build({
      ...settings,
      entryPoints: {
        start: "src/web/start.ts",
        page: "src/web/page.css",
        [`page${cells}`]: "src/web/page.ts",
      },
      outdir: folder,
      define: { ...settings.define, CONTENT: JSON.stringify(content) },
    });
  }
  for (const name of ["index.html", "icon.svg"])
    copyFileSync(join(root, "src/web", name), join(folder, name));
  return folder;
}
