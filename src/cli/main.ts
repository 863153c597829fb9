// The command line.

import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { callAsync, createEngine, type Ending, type Engine } from "../api/engine.ts";
import { ForthError } from "../api/forth-error.ts";
import { Request } from "../api/requests.ts";
import { Outcome } from "../host/host.ts";
import { flushAll } from "../host/io-errors.ts";
import { nodeFiles } from "../node/files.ts";
import { blockingStdin, isTerminal } from "../node/stdin.ts";
import { decodeImage, ImageError, ImageFlag } from "../vm/image-format.ts";
import { isOption, readOption, type Settings, USAGE, UsageError } from "./arguments.ts";
import { STDERR, STDOUT, writeAll } from "./streams.ts";

enum Status {
  Failed = 1,
  Usage = 2,
}

function readImage(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new ImageError(`cannot read the image: ${(error as NodeJS.ErrnoException).code}`);
  }
}

/** Takes the options that come before the first file. Whatever follows a program image is its own. */
function takeLeadingOptions(args: string[], settings: Settings): Uint8Array | undefined {
  let image: Uint8Array | undefined;
  while (isOption(args[0])) {
    const [setting, count] = readOption(args);
    Object.assign(settings, setting);
    args.splice(0, count);
    if (setting.image === undefined) continue;
    image = readImage(setting.image);
    if (decodeImage(image, true).flags & ImageFlag.Program) break;
  }
  return image;
}

function show(what: "help" | "version", home: string): number {
  const { version } = JSON.parse(readFileSync(join(home, "package.json"), "utf8"));
  writeAll(STDOUT, what === "help" ? USAGE : `weft ${version}\n`);
  return 0;
}

function metacompilerArguments({ metacompile, output }: Settings, home: string): string[] {
  if (metacompile === undefined && output === undefined) return [];
  if (metacompile === undefined || output === undefined) {
    throw new UsageError("--metacompile and --output go together");
  }
  return [join(home, "forth/meta/main.fs"), "-e", "metacompile-arguments", metacompile, output];
}

async function takeArguments(engine: Engine, args: string[], settings: Settings): Promise<Ending> {
  for (let skip = 0; ; ) {
    const ending = await callAsync(engine, Request.Arguments, [skip]);
    if (ending.outcome !== Outcome.Option) return ending;
    const rest = args.slice(ending.status - 1);
    const [setting, count] = readOption(rest);
    if (setting.image ?? setting.memory ?? setting.metacompile ?? setting.output) {
      throw new UsageError(`${rest[0]} must come before any file or -e`);
    }
    Object.assign(settings, setting);
    if (setting.jit) engine.tier.setMode(setting.jit);
    if (setting.show) return { outcome: Outcome.Bye, status: show(setting.show, engine.host.home) };
    skip = count;
  }
}

async function repl(engine: Engine): Promise<Ending> {
  for (;;) {
    try {
      const ending = await callAsync(engine, Request.Line);
      if (ending.outcome === Outcome.Bye || ending.outcome === Outcome.EndOfInput) return ending;
      writeAll(STDOUT, " ok\n");
    } catch (error) {
      if (!(error instanceof ForthError)) throw error;
      writeAll(STDERR, error.report);
    }
  }
}

async function interact(engine: Engine, settings: Settings): Promise<Ending> {
  if (settings.interactive || isTerminal(0)) return repl(engine);
  for (;;) {
    const ending = await callAsync(engine, Request.Stdin);
    if (ending.outcome !== Outcome.Quit) return ending;
  }
}

async function runEngine(engine: Engine, args: string[], settings: Settings): Promise<number> {
  let ending = await (engine.isProgram
    ? callAsync(engine, Request.Program)
    : takeArguments(engine, args, settings));
  const hasNoSource = !engine.isProgram && (args.length === 0 || args[0] === "--");
  const goesOn = ending.outcome === Outcome.Quit || settings.interactive || hasNoSource;
  if (ending.outcome !== Outcome.Bye && goesOn) ending = await interact(engine, settings);
  return ending.outcome === Outcome.Bye ? ending.status : 0;
}

function printStats({ tier }: Engine): void {
  const { words, modules, compileMs, handBacks } = tier.stats();
  const total = Object.values(handBacks).reduce((sum, count) => sum + count, 0);
  const lines = [
    `words compiled: ${words}, in ${modules} modules`,
    `time spent compiling: ${compileMs.toFixed(1)} ms`,
    `hand-backs: ${total}`,
    ...Object.entries(handBacks).map(([why, count]) => `  ${why}: ${count}`),
  ];
  writeAll(STDERR, `${lines.join("\n")}\n`);
}

async function run(args: string[], settings: Settings, home: string): Promise<number> {
  const image = takeLeadingOptions(args, settings);
  if (settings.show) return show(settings.show, home);
  args.unshift(...metacompilerArguments(settings, home));
  const engine: Engine = createEngine(image ?? readImage(join(home, "dist/system.img")), {
    write(bytes, stream) {
      if (writeAll(stream === "output" ? STDOUT : STDERR, bytes)) return;
      flushAll(engine.host);
      process.exit(0);
    },
    input: blockingStdin,
    files: nodeFiles,
    env: process.env,
    args: [settings.image ?? "weft", ...args],
    includePath: [...(process.env.WEFT_PATH ?? "").split(delimiter).filter(Boolean), join(home, "forth")],
    home,
    verify: image !== undefined,
    jit: settings.jit,
    memory: settings.memory,
  });
  try {
    return await runEngine(engine, args, settings);
  } finally {
    if (settings.stats) printStats(engine);
  }
}

/** Runs the command, with Weft's own files in `home`, and returns its exit status. */
export async function main(args: string[], home: string): Promise<number> {
  const settings: Settings = {};
  try {
    return await run(args, settings, home);
  } catch (error) {
    if (error instanceof UsageError) {
      writeAll(STDERR, `weft: ${error.message}\nTry weft --help.\n`);
      return Status.Usage;
    }
    if (error instanceof ForthError) writeAll(STDERR, error.report);
    else if (error instanceof ImageError) writeAll(STDERR, `weft: ${settings.image}: ${error.message}\n`);
    else throw error;
    return Status.Failed;
  }
}
