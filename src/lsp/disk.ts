// The real files that a program may read while it is analysed: those in the workspace, in its packages,
// and along the include path.

import { type Dirent, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { fileError } from "../host/file-system.ts";
import { joined, withSlashes } from "../host/path-names.ts";
import { foldersFrom } from "../project/settings.ts";
import { SOURCE_NAME } from "../project/sources.ts";
import { MiB } from "../vm/layout.ts";
import type { Files } from "./analysis/index.ts";

const MAX_FILE_SIZE = 32 * MiB;

const MAX_SOURCES = 5000;
const MAX_FOLDERS = 5000;

/** The path with its links followed. For a file that is not there yet, those of its folders. */
export function realPath(path: string): string {
  try {
    return withSlashes(realpathSync.native(path));
  } catch {
    const full = resolve(path);
    return full === dirname(full) ? withSlashes(full) : joined(realPath(dirname(full)), basename(full));
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Links are not followed, and hidden folders are left out. */
function sourcesIn(workspace: readonly string[]): string[] {
  const sources: string[] = [];
  const folders = [...workspace];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const path = joined(folder, entry.name);
      const isSearched = entry.isDirectory() && !entry.name.startsWith(".") && entry.name !== "node_modules";
      if (isSearched && folders.length < MAX_FOLDERS) folders.push(path);
      if (entry.isFile() && SOURCE_NAME.test(entry.name) && sources.length < MAX_SOURCES) sources.push(path);
    }
  }
  return sources;
}

export const isWithin = (folders: readonly string[], path: string): boolean =>
  folders.some((folder) => `${path}/`.startsWith(folder.endsWith("/") ? folder : `${folder}/`));

/** Where `require` seeks the packages of a file in this folder. */
const packageFolders = (folder: string): string[] =>
  foldersFrom(folder).flatMap((above) => [joined(above, "node_modules"), joined(above, "forth-packages")]);

/** Both lists hold what `realPath` gives. The first may change. `onSought` is told of each path that is sought in them. */
export function diskFiles(
  workspace: () => readonly string[],
  others: readonly string[],
  onSought: (path: string) => void = () => {},
): Files {
  const isInWorkspace = (path: string): boolean => isWithin(workspace(), path);
  const allows = (path: string): boolean =>
    isInWorkspace(path) || isWithin(others, path) || isWithin(workspace().flatMap(packageFolders), path);

  function confined(path: string): string {
    const real = realPath(path);
    if (!allows(real)) throw fileError("EACCES", path);
    onSought(real);
    return real;
  }

  /** Reading a pipe or a device might never end. */
  function regular(path: string): string {
    const real = confined(path);
    const stats = statSync(real);
    if (stats.isDirectory()) throw fileError("EISDIR", path);
    if (!stats.isFile()) throw fileError("EACCES", path);
    if (stats.size > MAX_FILE_SIZE) throw fileError("EFBIG", path);
    return real;
  }

  function folder(path: string): string {
    const real = confined(path);
    if (!statSync(real).isDirectory()) throw fileError("ENOTDIR", path);
    return real;
  }

  return {
    allows,
    isInWorkspace,
    resolve: regular,
    read: (path) => readFileSync(regular(path)),
    resolveFolder: folder,
    readFolder: (path) => readdirSync(confined(path)),
    sources: () => sourcesIn(workspace()),
  };
}
