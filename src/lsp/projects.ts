// From the settings of a project and of the editor to a workspace of the analysis, with the files that it may read.

import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { NO_PROJECT, type Project, ProjectError, pathOfEnvironment, projectAt } from "../project/settings.ts";
import type { CellBits } from "../vm/cell.ts";
import { Workspace } from "./analysis/index.ts";
import { diskFiles, realPath } from "./disk.ts";
import { isUnsaved } from "./documents.ts";
import type { Settings } from "./settings.ts";
import type { Watcher } from "./watching.ts";

/** What the command knows of Weft. */
export interface Launch {
  readonly home: string;
  /** The width that the command was told to have, which comes before a project's. */
  readonly cells?: CellBits;
  readonly version: string;
  systemImage(cells: CellBits): Uint8Array;
}

/** All that a workspace is made from. Its paths are real ones. */
export interface Plan {
  readonly projectFolder?: string;
  readonly folders: readonly string[];
  readonly cells: CellBits;
  readonly entries: readonly string[];
  readonly includePath: readonly string[];
  /** The part of that which the user has given, and not the project. */
  readonly usersPath: readonly string[];
}

type Complain = (message: string) => void;

function projectOf(path: string | undefined, complain: Complain): Project {
  try {
    return path === undefined ? NO_PROJECT : projectAt(path);
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
    complain(`weft: ${error.message}`);
    return NO_PROJECT;
  }
}

/** The plan for the project of `path`. `folders` are the workspace's. */
export function planFor(
  path: string | undefined,
  folders: readonly string[],
  settings: Settings,
  complain: Complain,
): Plan {
  const project = projectOf(path ?? folders[0], complain);
  const bases = folders.length > 0 ? folders : ["."];
  const located = (name: string): string[] => [
    ...new Set(bases.map((base) => realPath(resolve(base, name)))),
  ];
  const ofEnvironment = pathOfEnvironment(process.env);
  const entries = [...settings.entries, ...project.entries].flatMap((entry) => {
    const paths = located(entry).filter((each) => existsSync(each));
    if (paths.length === 0) complain(`weft: the entry file ${entry} is not there`);
    return paths;
  });
  return {
    projectFolder: project.folder && realPath(project.folder),
    folders,
    cells: settings.cells ?? project.cells ?? 64,
    entries,
    includePath: [...settings.includePath, ...project.includePath, ...ofEnvironment].flatMap(located),
    usersPath: [...settings.includePath, ...ofEnvironment].flatMap(located),
  };
}

export async function createWorkspace(plan: Plan, launch: Launch, watcher: Watcher): Promise<Workspace> {
  const { projectFolder, folders, cells, entries, includePath, usersPath } = plan;
  const home = realPath(launch.home);
  let workspace: Workspace | undefined;
  // An editor that names no workspace has opened single files, each of which brings its folder.
  const ofDocuments = (): string[] =>
    [...(workspace?.documents.keys() ?? [])].filter((path) => !isUnsaved(path)).map(dirname);
  // A package.json may be a stranger's, so its include path makes nothing readable beyond its own folder.
  const others = [...usersPath, ...(projectFolder ? [projectFolder] : []), `${home}/forth`, `${home}/kernel`];
  const files = diskFiles(folders.length > 0 ? () => folders : ofDocuments, others, (path) =>
    watcher.watchFile(path),
  );
  for (const folder of usersPath) watcher.watchTree(folder);
  if (projectFolder) watcher.watchFile(`${projectFolder}/package.json`);
  const installation = { cells, home, image: new Uint8Array(launch.systemImage(cells)) };
  // A document that is no file lies in the first folder, but may as well be meant for another.
  const furtherPathOf = (entry: string): readonly string[] => (isUnsaved(entry) ? folders.slice(1) : []);
  workspace = await Workspace.create({ installation, files, entries, includePath, furtherPathOf });
  return workspace;
}
