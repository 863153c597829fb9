// The command line: reads the options, makes a Forth for them, and turns its end into an exit status.

import { readFileSync } from "node:fs";
import { describeImage } from "../api/front-end.ts";
import { BuildError } from "../builder/build-error.ts";
import { type Forth, type ForthOptions, ImageError } from "../index.ts";
import { load, reasonOf } from "../node/descriptors.ts";
import { exactArguments, nativePath } from "../node/raw-bytes.ts";
import { NO_PROJECT, ProjectError, projectFor } from "../project/settings.ts";
import type { CellBits } from "../vm/cell.ts";
import { NoMemoryError } from "../vm/memory.ts";
import { firstFile, isOption, parseCells, readOption, type Settings, UsageError } from "./arguments.ts";
import { Builds } from "./building.ts";
import { createForth, installedOptions } from "./creating.ts";
import { serveDebugger } from "./debugging.ts";
import { formatFiles } from "./formatting.ts";
import { show, VERSION } from "./information.ts";
import { ImportError, type Importer } from "./modules.ts";
import { Session, Status } from "./session.ts";
import { standaloneImage } from "./standalone.ts";
import { Stdio } from "./stdio.ts";
import { complain, STDIN } from "./streams.ts";
import { checkTestOptions, runTests } from "./testing.ts";

export * from "../api/for-rooms.ts";

/** What bin/weft.js knows of where Weft is. */
export interface Installation {
  /** The folder of the package. */
  readonly home: string;
  /** The default width of this command, if it has its own. */
  readonly cells?: CellBits;
  /** The bytes last only until the launcher reads another file. */
  systemImage(cells: CellBits): Uint8Array;
  readonly importer: Importer;
}

function readImage(path: string): Uint8Array {
  try {
    return readFileSync(nativePath(path));
  } catch (error) {
    throw new ImageError(`cannot read the image: ${reasonOf(error)}`);
  }
}

/** Takes the options that come before the first file. Whatever follows a program image is its own. */
function takeLeadingOptions(args: string[], settings: Settings): Uint8Array | undefined {
  let image: Uint8Array | undefined;
  while (isOption(args[0])) {
    const [setting, count] = readOption(args);
    Object.assign(settings, setting, { imports: [...(settings.imports ?? []), ...(setting.imports ?? [])] });
    args.splice(0, count);
    if (setting.image === undefined) continue;
    image = readImage(setting.image);
    if (describeImage(image).isProgram) break;
  }
  return image;
}

/** An image decides, then `--cells`, then the name of the command, then the environment. All come before a project. */
function chosenCells(
  settings: Settings,
  image: Uint8Array | undefined,
  installation: Installation,
): CellBits | undefined {
  if (image) return describeImage(image).cells;
  const { WEFT_CELLS } = process.env;
  return (
    settings.cells ?? installation.cells ?? (WEFT_CELLS ? parseCells(WEFT_CELLS, "WEFT_CELLS") : undefined)
  );
}

const kernels = () => load<typeof import("./kernels.ts")>("../dist/kernels.cjs");

function checkKernelOptions(args: readonly string[], settings: Settings): void {
  const { newKernel, metacompile, system, output, check } = settings;
  if (newKernel !== undefined && (args.length > 0 || metacompile !== undefined || check)) {
    throw new UsageError("--new-kernel takes one folder, and does nothing else");
  }
  if (system && metacompile === undefined) throw new UsageError("--system goes with --metacompile");
  if (metacompile === undefined ? output !== undefined : output === undefined && !check) {
    throw new UsageError("--metacompile and --output go together");
  }
}

function serveEditor(
  args: string[],
  settings: Settings,
  cells: CellBits | undefined,
  installation: Installation,
): Promise<never> {
  const hasOthers = Object.keys(settings).some((name) => !["lsp", "cells", "imports"].includes(name));
  if (args.length > 0 || hasOthers || settings.imports?.length) {
    throw new UsageError("--lsp takes no files, and no other option than --cells");
  }
  const { serve } = load<typeof import("../lsp/server.ts")>("../dist/lsp.cjs");
  return serve({ ...installation, cells, version: VERSION });
}

/** Makes the Forth for a program that an editor launches. The width that it asks for comes before all others. */
function debuggees(settings: Settings, chosen: CellBits | undefined, { home, systemImage }: Installation) {
  return (program: string, asked: CellBits | undefined, options: ForthOptions): Promise<Forth> => {
    const { cells: ofProject, includePath } = projectFor(program);
    const cells = asked ?? chosen ?? ofProject ?? 64;
    const base = { ...installedOptions(home), image: systemImage(cells), verify: false, includePath };
    return createForth({ ...base, ...options }, { ...settings, cells });
  };
}

async function run(args: string[], settings: Settings, installation: Installation): Promise<number> {
  const { home, systemImage } = installation;
  const image = takeLeadingOptions(args, settings);
  checkTestOptions(args, settings, takeLeadingOptions);
  const chosen = chosenCells(settings, image, installation);
  if (settings.dap && !settings.show)
    return serveDebugger(args, settings, debuggees(settings, chosen, installation));
  if (settings.lsp && !settings.show) return serveEditor(args, settings, chosen, installation);
  if (settings.format && !settings.show)
    return formatFiles(args, settings, { ...installation, cells: chosen });
  // A saved program is the same wherever it is run.
  const needsProject = settings.show !== "help" && !(image && describeImage(image).isProgram);
  const project = needsProject ? projectFor(firstFile(args)) : NO_PROJECT;
  const cells = chosen ?? project.cells ?? 64;
  if (settings.show) return show(settings.show, cells);
  const installed = { ...installedOptions(home), includePath: project.includePath };
  if (settings.test) {
    const base = { ...installed, image: image ?? new Uint8Array(systemImage(cells)) };
    const create = (options: ForthOptions) => createForth({ ...base, ...options }, settings);
    return runTests(args, settings, create, installation.importer);
  }
  checkKernelOptions(args, settings);
  if (settings.newKernel !== undefined) return kernels().copyKernel(home, settings.newKernel);
  if (settings.metacompile !== undefined) {
    const host = image ?? new Uint8Array(systemImage(cells));
    const status = await kernels().metacompile(settings.metacompile, host, home, settings);
    const hasMore = args.length > 0 || settings.interactive || settings.imports?.length;
    if (status !== 0 || !hasMore) return status;
  }
  // Forth is to see a --build wherever it stood.
  if (settings.build !== undefined) args.unshift("--build", settings.build);
  const stdio = new Stdio();
  // The guards come first: an image may run words as it boots, and loading them ends the loan of `systemImage`.
  if (settings.check) stdio.isolate(args);
  const options: ForthOptions = {
    ...installed,
    image: image ?? systemImage(cells),
    verify: image !== undefined,
    args: [settings.image ?? "weft", ...args],
  };
  const origin = { home, image: () => image ?? new Uint8Array(systemImage(cells)) };
  return runSession(stdio, options, settings, installation.importer, new Builds(origin, args, settings));
}

async function runSession(
  stdio: Stdio,
  options: ForthOptions,
  settings: Settings,
  importer?: Importer,
  builds?: Builds,
): Promise<number> {
  const isInputText = (): boolean => stdio.isTerminal(STDIN);
  const forth = await createForth({ ...stdio.options, ...options, isInputText }, settings);
  return new Session(forth, stdio, options.args?.slice(1) ?? [], settings, importer, builds).run();
}

/** Runs the command, and returns its exit status. */
export function main(args: string[], installation: Installation): Promise<number> {
  return reportingFailure({}, (settings) => run(exactArguments(args), settings, installation));
}

/** Runs the program in a file of standalone.ts. `args` start with that file's name. */
export function runStandalone(image: string, args: string[]): Promise<number> {
  return reportingFailure({ image: args[0] }, (settings) =>
    runSession(new Stdio(), { image: standaloneImage(image), args: exactArguments(args) }, settings),
  );
}

async function reportingFailure(
  settings: Settings,
  action: (settings: Settings) => Promise<number>,
): Promise<number> {
  try {
    return await action(settings);
  } catch (error) {
    if (error instanceof UsageError) {
      complain(`weft: ${error.message}\nTry weft --help.\n`);
      return Status.Usage;
    }
    if (error instanceof ImageError)
      complain(`weft: ${settings.image ?? "the system image"}: ${error.message}\n`);
    else if (
      error instanceof ImportError ||
      error instanceof BuildError ||
      error instanceof ProjectError ||
      (error instanceof Error && "syscall" in error)
    )
      complain(`weft: ${error.message}\n`);
    else if (error instanceof NoMemoryError)
      complain(`weft: ${error.message}; raise ulimit -v, or try a smaller --memory\n`);
    // Node would print the line that threw, which is the whole bundle.
    else complain(`weft: internal error: ${error}\n`);
    return Status.Failed;
  }
}
