// --new-kernel and --metacompile. Only they load this bundle. docs/your-own-kernel.md is their tutorial.
//
// A build has steps, each in a Forth of its own: metacompile, boot the kernel, load the system, check. The images
// stay in memory, so the output is written only when every step has succeeded.

import { cpSync, existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { beginCheck } from "../api/check.ts";
import type { FileSystem } from "../host/file-system.ts";
import { withSlashes } from "../host/path-names.ts";
import { Forth, ForthError, type ForthOptions, ImageError } from "../index.ts";
import { writeBytes } from "../node/descriptors.ts";
import { nodeFiles } from "../node/files.ts";
import { Shared } from "../vm/layout.ts";
import { getShared } from "../vm/memory.ts";
import { Op, PRIMITIVE_COUNT, primitiveOf } from "../vm/primitives.ts";
import { Throw } from "../vm/throw-codes.ts";
import type { Settings } from "./arguments.ts";
import { identityOf, isolated } from "./guards.ts";
import { printStats } from "./information.ts";
import { complain, STDERR, STDOUT, writeAll } from "./streams.ts";

/** The file in memory to which a step writes its image. */
const RESULT = "built-image";

/** Its message is the whole report, and is empty if Forth has printed that. */
class BuildFailure extends Error {}

interface Build {
  readonly main: string;
  readonly home: string;
  readonly settings: Settings;
  /** The files that have been read, by their identity. */
  readonly inputs: Map<string | undefined, string>;
}

/** A path as a shell takes it. */
const quoted = (path: string): string => (/^[\w./\\:-]+$/.test(path) ? path : `"${path}"`);

/** Returns the exit status. */
export function copyKernel(home: string, folder: string): number {
  if (existsSync(folder) && (!statSync(folder).isDirectory() || readdirSync(folder).length > 0)) {
    complain(`weft: ${folder} is not empty; --new-kernel needs a new or an empty folder\n`);
    return 1;
  }
  cpSync(join(home, "kernel"), folder, { recursive: true, filter: (path) => !path.endsWith(".img") });
  const main = quoted(join(folder, "main.fs"));
  writeAll(
    STDOUT,
    `The kernel's source is in ${folder}. Add your words to the end of ${main}, then build and boot it:

  weft --metacompile ${main} --system --output my.img
  weft --image my.img

The tutorial is ${join(home, "docs/your-own-kernel.md")}
`,
  );
  return 0;
}

function noteInput({ inputs }: Build, path: string): void {
  const identity = identityOf(path);
  if (identity) inputs.set(identity, path);
}

/** A Forth for one step. It reads the real files, and changes none. */
async function startStep(build: Build, options: ForthOptions): Promise<{ forth: Forth; files: FileSystem }> {
  const overlay = isolated(nodeFiles, [build.main]);
  const open: FileSystem["open"] = (path, mode) => {
    if (path !== RESULT) noteInput(build, path);
    return overlay.open(path, mode);
  };
  const files = { ...overlay, open };
  const { cells, jit, memory } = build.settings;
  const write: ForthOptions["write"] = (bytes, stream) =>
    writeBytes(stream === "output" ? STDOUT : STDERR, bytes);
  const forth = await Forth.create({ files, home: build.home, cells, jit, memory, write, ...options });
  return { forth, files };
}

/** The image that a step has written, if it has. */
function takeResult(files: FileSystem): Uint8Array | undefined {
  const file = files.open(RESULT, { read: true, write: false, create: false });
  const bytes = new Uint8Array(file.size());
  if (bytes.length > 0) file.read(bytes, 0);
  file.close();
  return bytes.length > 0 ? bytes : undefined;
}

/** The folder that the image names as that of its source, with a slash at its end. */
function recordedFolder({ main, settings }: Build): string {
  const asPrefix = (folder: string): string => `${withSlashes(folder).replace(/\/$/, "")}/`;
  if (settings.check) return asPrefix(dirname(main)).replace(/^\.\/$/, "");
  return settings.system && existsSync(main) ? asPrefix(realpathSync(dirname(main))) : "kernel/";
}

/** A 1 at the index of each entry that a table has. */
const flagsOf = (table: readonly unknown[]): string => Array.from(table, (entry) => (entry ? 1 : 0)).join("");

async function buildKernel(build: Build, host: Uint8Array): Promise<Uint8Array> {
  const args = ["weft", join(build.home, "forth/meta/main.fs"), build.main, RESULT];
  const { forth, files } = await startStep(build, { image: host, args });
  files.replace(RESULT, new Uint8Array(), false);
  const primitives = Array.from({ length: PRIMITIVE_COUNT }, (_, i) => primitiveOf(Op.First + i)).map(
    (each) => each && !each.isCodeField,
  );
  for (const text of [recordedFolder(build), flagsOf(primitives), flagsOf(forth.engine.machine.services)]) {
    forth.pushString(text);
  }
  forth.push(build.settings.check !== undefined);
  const status = await forth.run("next-arg included metacompile-for metacompile-arguments");
  if (build.settings.stats) printStats(forth);
  if (status) throw new BuildFailure();
  return takeResult(files) ?? fail(`weft: ${build.settings.image} cannot run the metacompiler`);
}

function fail(report: string): never {
  throw new BuildFailure(`${report}\n`);
}

/** Boots the kernel with nothing to read or to write, and gives the end of its dictionary. */
async function tryBooting({ main, settings }: Build, image: Uint8Array): Promise<number> {
  try {
    const forth = await Forth.create({ image, memory: settings.memory, jit: "off", write() {} });
    return getShared(forth.engine.machine, Shared.Here);
  } catch (error) {
    if (!(error instanceof ImageError)) throw error;
    const { cause } = error;
    const isReported = cause instanceof ForthError && cause.code !== Throw.Wrecked;
    const isEndless = cause instanceof ForthError && cause.code === Throw.Interrupt;
    const reason =
      isReported && !isEndless
        ? cause.report.trimEnd()
        : "its entry word must end each request with (return)";
    return fail(`${main}: error: the kernel builds, but does not boot\n${reason}`);
  }
}

async function loadSystem(build: Build, kernel: Uint8Array): Promise<Uint8Array> {
  const folder = process.cwd();
  // The system knows its own files by their paths from Weft's home.
  process.chdir(build.home);
  try {
    const { forth, files } = await startStep(build, { image: kernel });
    files.replace(RESULT, new Uint8Array(), false);
    await forth.run(`include forth/system.fs s" ${RESULT}" save-system`, { name: "--system" });
    const advice =
      "--system and --check need a kernel with all the words of the one that --new-kernel copies";
    return takeResult(files) ?? fail(`${build.main}: error: this kernel does not load files\n${advice}`);
  } catch (error) {
    if (!(error instanceof ForthError)) throw error;
    return fail(`${error.report}${build.main}: error: the kernel builds, but the system does not load on it`);
  } finally {
    process.chdir(folder);
  }
}

/** Reports on the definitions below `end`, and returns the exit status. */
async function checkKernel(build: Build, system: Uint8Array, end: number): Promise<number> {
  // With no home, the kernel's files are sought by the paths that the user gave.
  const args = ["weft", join(build.home, "forth/check/kernel.fs")];
  const { forth } = await startStep(build, { image: system, args, home: "" });
  await forth.run("next-arg included");
  const check = beginCheck(forth.engine, { types: build.settings.check === "types", show: complain });
  forth.push(end);
  await forth.run("check-kernel");
  return check.end().reports.length > 0 ? 1 : 0;
}

function writeOutput({ inputs }: Build, output: string, image: Uint8Array): void {
  const input = inputs.get(identityOf(output));
  if (input !== undefined) fail(`weft: --output would overwrite the input ${input}`);
  try {
    nodeFiles.replace(output, image, false);
  } catch (error) {
    fail(`weft: cannot write ${output}: ${(error as Error).message.split(",")[0]}`);
  }
}

/** Builds the kernel whose main file is `main`, with the Forth in the image `host`. Returns the exit status. */
export async function metacompile(
  main: string,
  host: Uint8Array,
  home: string,
  settings: Settings,
): Promise<number> {
  const build: Build = { main, home, settings, inputs: new Map() };
  for (const path of [settings.image ?? [], settings.imports ?? []].flat()) noteInput(build, path);
  try {
    const kernel = await buildKernel(build, host);
    const end = await tryBooting(build, kernel);
    const image = settings.system || settings.check ? await loadSystem(build, kernel) : kernel;
    if (settings.check) return await checkKernel(build, image, end);
    if (settings.output !== undefined) writeOutput(build, settings.output, image);
    return 0;
  } catch (error) {
    if (error instanceof BuildFailure) complain(error.message);
    else if (error instanceof ForthError) complain(error.report);
    else if (error instanceof ImageError) complain(`weft: ${settings.image ?? main}: ${error.message}\n`);
    else throw error;
    return 1;
  }
}
