// Bundles that have other people's packages inside, and so have to carry their licences.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as esbuild from "esbuild";

/**
 * The licence of each package that has a file among `inputs`, as one comment.
 * @type {(root: string, inputs: string[]) => string}
 */
export function licenceNotices(root, inputs) {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  if (folders.size === 0) return "";
  const notices = [...folders].sort().map((folder) => {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence`);
    const text = readFileSync(join(root, folder, file), "utf8").replaceAll("\r", "");
    return `${folder.replace(/.*node_modules\//, "")}\n\n${text.trim()}`;
  });
  return `/*! This file includes these packages.\n\n${notices.join("\n\n").replaceAll("*/", "* /")}\n*/\n`;
}

/**
 * The text of one module for Node, by default in CommonJS.
 * @type {(root: string, options: import("esbuild").BuildOptions) => Promise<string>}
 */
export async function bundleWithLicences(root, options) {
  const { outputFiles, metafile } = await esbuild.build({
    format: "cjs",
    ...options,
    absWorkingDir: root,
    bundle: true,
    platform: "node",
    minify: true,
    metafile: true,
    write: false,
    logLevel: "warning",
  });
  return licenceNotices(root, Object.keys(metafile.inputs)) + outputFiles[0].text;
}
