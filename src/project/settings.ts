// A project's settings: the key `weft` of the nearest package.json. Every tool reads them here. Each start of the
// command comes through `projectAt`, so a package.json that does not mention the key is not even parsed.

import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { parseManifest } from "../host/package-services.ts";
import type { CellBits } from "../vm/cell.ts";

export interface ProjectSettings {
  readonly cells?: CellBits;
  /** The files that programs start from. */
  readonly entries: readonly string[];
  readonly includePath: readonly string[];
}

/** Its paths are full ones. */
export interface Project extends ProjectSettings {
  /** The folder of its package.json. */
  readonly folder?: string;
}

export const NO_PROJECT: Project = { entries: [], includePath: [] };

/** The folders of WEFT_PATH, which come after a project's include path. */
export const pathOfEnvironment = (env: Readonly<Record<string, string | undefined>>): string[] =>
  (env.WEFT_PATH ?? "").split(delimiter).filter(Boolean);

/** Its message names the file, and what is wrong in it. */
export class ProjectError extends Error {}

const isPaths = (value: unknown): boolean =>
  Array.isArray(value) && value.every((path) => typeof path === "string");

const KINDS: Record<keyof ProjectSettings, [isFit: (value: unknown) => boolean, kind: string]> = {
  cells: [(value) => value === 32 || value === 64, "32 or 64"],
  entries: [isPaths, "a list of paths"],
  includePath: [isPaths, "a list of paths"],
};

/** What is wrong with a setting, if anything is. */
export function faultOf(name: string, value: unknown): string | undefined {
  if (!Object.hasOwn(KINDS, name))
    return `there is no setting ${JSON.stringify(name)}, only ${Object.keys(KINDS).join(", ")}`;
  const [isFit, kind] = KINDS[name as keyof ProjectSettings];
  return isFit(value) ? undefined : `the setting ${name} must be ${kind}, not ${JSON.stringify(value)}`;
}

/** Undefined for what is not a file that can be read. A pipe might never end. */
function textOf(path: string): string | undefined {
  try {
    return existsSync(path) && statSync(path).isFile() ? readFileSync(path, "utf8") : undefined;
  } catch {
    return undefined;
  }
}

function settingsIn(text: string): Partial<ProjectSettings> | undefined {
  const given = parseManifest(text)?.weft;
  if (given === undefined) return undefined;
  if (typeof given !== "object" || given === null || Array.isArray(given))
    throw new Error(`the key weft must be an object, not ${JSON.stringify(given)}`);
  for (const [name, value] of Object.entries(given)) {
    const fault = faultOf(name, value);
    if (fault) throw new Error(fault);
  }
  return given;
}

function projectIn(folder: string, text: string): Project {
  try {
    const settings = text.includes('"weft"') && settingsIn(text);
    if (!settings) return NO_PROJECT;
    const located = (paths: readonly string[] = []): string[] => paths.map((path) => resolve(folder, path));
    const { cells, entries, includePath } = settings;
    return { folder, cells, entries: located(entries), includePath: located(includePath) };
  } catch (error) {
    throw new ProjectError(`${join(folder, "package.json")}: ${(error as Error).message}`);
  }
}

/** A folder and all those above it, the nearest first. */
export function foldersFrom(folder: string): string[] {
  const above = dirname(folder);
  return above === folder ? [folder] : [folder, ...foldersFrom(above)];
}

/** The project that a full path lies in. It throws a ProjectError if the settings are wrong. */
export function projectAt(path: string): Project {
  for (const folder of foldersFrom(path)) {
    const text = textOf(join(folder, "package.json"));
    if (text !== undefined) return projectIn(folder, text);
  }
  return NO_PROJECT;
}

function realPathOf(path: string): string | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() || stats.isDirectory() ? realpathSync.native(path) : undefined;
  } catch {
    return undefined;
  }
}

/** The project of a file or folder that the user has named, or of the working folder if there is no such thing. */
export function projectFor(name = "."): Project {
  const path = realPathOf(name) ?? realPathOf(".");
  return path === undefined ? NO_PROJECT : projectAt(path);
}
