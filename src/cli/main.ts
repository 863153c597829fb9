// The command line: reads the options, makes a Forth for them, and turns its end into an exit status.

import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { isProgramImage } from "../api/front-end.ts";
import { Forth, ImageError } from "../index.ts";
import { NoMemoryError } from "../vm/memory.ts";
import { isOption, readOption, type Settings, UsageError } from "./arguments.ts";
import { show } from "./information.ts";
import { Session, Status } from "./session.ts";
import { Stdio } from "./stdio.ts";
import { complain, STDIN } from "./streams.ts";

/** What bin/weft.js knows of where Weft is. */
export interface Installation {
  /** The folder of the package. */
  readonly home: string;
  systemImage(): Uint8Array;
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  EACCES: "permission denied",
  EISDIR: "it is a folder",
};

function readImage(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new ImageError(`cannot read the image: ${REASONS[code] ?? message}`);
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
    if (isProgramImage(image)) break;
  }
  return image;
}

function metacompilerArguments({ metacompile, output }: Settings, home: string): string[] {
  if (metacompile === undefined && output === undefined) return [];
  if (metacompile === undefined || output === undefined) {
    throw new UsageError("--metacompile and --output go together");
  }
  return [join(home, "forth/meta/main.fs"), "-e", "metacompile-arguments", metacompile, output];
}

async function run(args: string[], settings: Settings, { home, systemImage }: Installation): Promise<number> {
  const image = takeLeadingOptions(args, settings);
  if (settings.show) return show(settings.show, home);
  args.unshift(...metacompilerArguments(settings, home));
  const stdio = new Stdio();
  const forth = await Forth.create({
    ...stdio.options,
    image: image ?? systemImage(),
    verify: image !== undefined,
    encoding: settings.encoding,
    isInputText: () => stdio.isTerminal(STDIN),
    env: process.env,
    args: [settings.image ?? "weft", ...args],
    includePath: (process.env.WEFT_PATH ?? "").split(delimiter).filter(Boolean),
    home,
    jit: settings.jit,
    memory: settings.memory,
    isSole: true,
  });
  return new Session(forth, stdio, args, settings, home).run();
}

/** Runs the command, and returns its exit status. */
export async function main(args: string[], installation: Installation): Promise<number> {
  const settings: Settings = {};
  try {
    return await run(args, settings, installation);
  } catch (error) {
    if (error instanceof UsageError) {
      complain(`weft: ${error.message}\nTry weft --help.\n`);
      return Status.Usage;
    }
    if (error instanceof ImageError)
      complain(`weft: ${settings.image ?? "the system image"}: ${error.message}\n`);
    else if (error instanceof Error && "syscall" in error) complain(`weft: ${error.message}\n`);
    else if (error instanceof NoMemoryError)
      complain(`weft: ${error.message}; raise ulimit -v, or try a smaller --memory\n`);
    // Node would print the line that threw, which is the whole bundle.
    else complain(`weft: internal error: ${error}\n`);
    return Status.Failed;
  }
}
