// weft --format: the formatter on real files. docs/formatting.md is its manual.

import { accessSync, chmodSync, chownSync, constants, readFileSync, statSync } from "node:fs";
import { dirname, parse } from "node:path";
import { complain, STDOUT, writeAll } from "../cli/streams.ts";
import { markedEncoding } from "../host/encodings.ts";
import { decodeExactly, encodeExactly } from "../host/text.ts";
import { Workspace } from "../lsp/analysis/index.ts";
import { diskFiles, realPath } from "../lsp/disk.ts";
import type { Launch as ServerLaunch } from "../lsp/projects.ts";
import { reasonOf } from "../node/descriptors.ts";
import { nodeFiles } from "../node/files.ts";
import { type Project, pathOfEnvironment, projectAt } from "../project/settings.ts";
import { findSources } from "../project/sources.ts";
import { applyEdits, type Edit, format } from "./index.ts";

export type Launch = Omit<ServerLaunch, "version">;

/** Nobody is typing, and the result should not depend on how busy the machine is. */
const SECONDS = 60;

/** The file's bytes with the edits made, in its own encoding. */
function edited(bytes: Buffer, edits: readonly Edit[]): Uint8Array {
  const encoding = markedEncoding(bytes)?.name;
  if (!encoding) return encodeExactly(applyEdits(decodeExactly(bytes), edits));
  const afterMark = (text: string): string => text[0] + applyEdits(text.slice(1), edits);
  if (encoding === "utf-8") return encodeExactly(afterMark(decodeExactly(bytes)));
  if (bytes.length % 2 !== 0) throw new Error("it is marked as UTF-16, but ends in half a character");
  const inOrder = (units: Buffer): Buffer => (encoding === "utf-16be" ? units.swap16() : units);
  return inOrder(Buffer.from(afterMark(inOrder(bytes).toString("utf16le")), "utf16le"));
}

/** Whole or not at all. Only root can give the new file to another owner. */
function replace(path: string, bytes: Uint8Array): void {
  const { mode, uid, gid } = statSync(path);
  nodeFiles.replace(path, bytes, false);
  if (process.getuid?.() === 0) chownSync(path, uid, gid);
  chmodSync(path, mode);
}

/** As with --check, a program may read any file. One that includes a given file is sought in `folder`. */
function createWorkspace(folder: string, project: Project, launch: Launch): Promise<Workspace> {
  const cells = launch.cells ?? project.cells ?? 64;
  const ofEnvironment = pathOfEnvironment(process.env);
  const includePath = [...project.includePath, ...ofEnvironment].map(realPath);
  const home = realPath(launch.home);
  const drives = [folder, home, ...includePath].map((path) => parse(path).root);
  return Workspace.create({
    installation: { cells, home, image: new Uint8Array(launch.systemImage(cells)) },
    files: diskFiles(() => [folder], drives),
    entries: project.entries.map(realPath),
    includePath,
    isQuick: true,
    seconds: SECONDS,
  });
}

/** Returns the exit status. A file that cannot be formatted does not hold up the others. */
export async function formatPaths(
  paths: readonly string[],
  onlyChecks: boolean,
  launch: Launch,
): Promise<number> {
  const workspaces = new Map<string, Promise<Workspace>>();
  const here = realPath(".");

  function workspaceOf(path: string): Promise<Workspace> {
    const project = projectAt(path);
    const folder = realPath(project.folder ?? (path.startsWith(`${here}/`) ? here : dirname(path)));
    const workspace = workspaces.get(folder) ?? createWorkspace(folder, project, launch);
    workspaces.set(folder, workspace);
    return workspace;
  }

  /** Returns whether the file is as it should be now. */
  async function formatFile(name: string): Promise<boolean> {
    if (!statSync(name).isFile()) throw new Error("it is not a regular file");
    if (/\.(fb|blk)$/i.test(name)) throw new Error("a file of blocks has no lines to indent");
    accessSync(name, constants.R_OK);
    const path = realPath(name);
    const { edits, left } = await format(await workspaceOf(path), path);
    for (const { note } of left) complain(`${name}: ${note}\n`);
    if (edits.length === 0) return true;
    if (onlyChecks) writeAll(STDOUT, `${name}\n`);
    else replace(path, edited(readFileSync(path), edits));
    return !onlyChecks;
  }

  let status = 0;
  for (const name of findSources(paths)) {
    try {
      if (!(await formatFile(name))) status = 1;
    } catch (error) {
      complain(`weft: ${name}: ${reasonOf(error)}\n`);
      status = 1;
    }
  }
  return status;
}
