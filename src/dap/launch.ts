// The arguments of `launch`, and the Forth that they ask for.

import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { FileSystem, Forth, ForthOptions } from "../index.ts";
import type { CellBits } from "../vm/cell.ts";
import type { DebugConsole } from "./console.ts";

/** What the command gives the adapter. */
export interface Platform {
  readonly files: FileSystem;
  /** Makes a Forth as the command would for this program, with the settings of its project. */
  create(program: string, cells: CellBits | undefined, options: ForthOptions): Promise<Forth>;
}

export interface Launch {
  readonly program: string;
  readonly args?: readonly string[];
  readonly cwd?: string;
  readonly cells?: CellBits;
  readonly stopOnEntry?: boolean;
  readonly noDebug?: boolean;
}

const isText = (value: unknown): boolean => typeof value === "string" && value !== "";

const KINDS: Record<string, [isFit: (value: unknown) => boolean, kind: string]> = {
  program: [isText, "the path of a Forth file"],
  args: [
    (value) => Array.isArray(value) && value.every((arg) => typeof arg === "string"),
    "a list of strings",
  ],
  cwd: [isText, "the path of a folder"],
  cells: [(value) => value === 32 || value === 64, "32 or 64"],
  stopOnEntry: [(value) => typeof value === "boolean", "true or false"],
};

/** Editors add keys of their own, so those that are unknown pass. */
export function checkLaunch(given: Readonly<Record<string, unknown>>): Launch {
  for (const [name, [isFit, kind]] of Object.entries(KINDS)) {
    const value = given[name] ?? undefined;
    if (value === undefined ? name === "program" : !isFit(value))
      throw new Error(`${name} must be ${kind}, not ${JSON.stringify(value) ?? "missing"}`);
  }
  return given as unknown as Launch;
}

/** It changes the working folder, which is by default the program's. Returns the program's full path too. */
export async function createFor(
  launch: Launch,
  platform: Platform,
  console: DebugConsole,
): Promise<[Forth, string]> {
  const program = resolve(launch.cwd ?? "", launch.program);
  const folder = resolve(launch.cwd ?? dirname(program));
  const statsOf = (path: string) => statSync(path, { throwIfNoEntry: false });
  if (launch.cwd && !statsOf(folder)?.isDirectory()) throw new Error(`there is no folder ${folder}`);
  if (!statsOf(program)?.isFile()) throw new Error(`there is no file ${program}`);
  process.chdir(folder);
  const options = { ...console.optionsWith(platform.files), args: ["weft", program, ...(launch.args ?? [])] };
  return [await platform.create(program, launch.cells, options), program];
}
