// --import: a JavaScript module that is given the Forth, so that it can define host words.

import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { describe } from "../api/host-words.ts";
import { type Forth, ForthError } from "../index.ts";
import { load } from "../node/descriptors.ts";

/** The bundle is compiled in a way that has no `import()`, so the launcher lends its own. */
export type Importer = (url: string) => Promise<{ default?: unknown }>;

/** For an exception that nothing has caught, as from a timer of a module or a callback of js.fs. */
export const reportOfUncaught = (error: unknown): string =>
  error instanceof ForthError
    ? error.report
    : `error: nothing has caught this in JavaScript: ${describe(error)}\n`;

export class ImportError extends Error {}

/** A name that is no file is that of a package, as the working folder sees it. */
function urlOf(name: string): string {
  const { pathToFileURL } = load<typeof import("node:url")>("node:url");
  if (existsSync(name)) return pathToFileURL(resolve(name)).href;
  try {
    return pathToFileURL(createRequire(import.meta.url).resolve(name, { paths: [process.cwd()] })).href;
  } catch {
    throw new Error("no such file or package");
  }
}

/** The line and column in the module at which an exception arose, if its stack tells. */
function placeOf(error: unknown, url: string): string {
  const [, after = ""] = (error instanceof Error ? (error.stack ?? "") : "").split(url);
  return /^(:\d+){1,2}/.exec(after)?.[0] ?? "";
}

export async function importModule(name: string, forth: Forth, importer: Importer): Promise<void> {
  let url = name;
  try {
    url = urlOf(name);
    const { default: setUp } = await importer(url);
    if (typeof setUp !== "function") throw new Error("its default export must be a function of the Forth");
    await setUp(forth);
  } catch (error) {
    const reason = error instanceof Error && error.name === "Error" ? error.message : String(error);
    throw new ImportError(`${name}${placeOf(error, url)}: ${reason}`);
  }
}
