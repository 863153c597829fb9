// --build. Only that option and SAVE-STANDALONE load this bundle. docs/building.md is the manual.

import { extname } from "node:path";
import { Request } from "../api/front-end.ts";
import { identityOf } from "../cli/guards.ts";
import { Forth } from "../index.ts";
import { nodeFiles } from "../node/files.ts";
import type { Machine } from "../vm/machine.ts";
import { BuildError } from "./build-error.ts";
import { compileExecutable } from "./executable.ts";
import { moduleOf, prepare } from "./program.ts";
import { type Program, wayToService } from "./uses.ts";

/** The service behind every host word; see forth/embedding.fs. */
const CALL_HOST = 112;

const FOR_NODE = [".js", ".mjs", ".cjs"];
const SOURCES = [".fs", ".4th", ".fth", ".f", ".forth", ".fb"];

/** What a Forth was made from. */
export interface Origin {
  /** Gives the image that it has started from. */
  readonly image: () => Uint8Array;
  readonly home: string;
}

export interface Build extends Origin {
  /** It has loaded the program, and is left as it is. */
  readonly forth: Forth;
  readonly output: string;
  readonly entry: string;
  /** The files other than Forth source that the command has read. */
  readonly inputs: readonly string[];
}

export const wayToHostWord = (m: Machine, program: Program): number[] =>
  wayToService(m, program, (number) => number === CALL_HOST);

function refuseInput({ output, inputs }: Build): void {
  const identity = identityOf(output);
  const isInput = identity !== undefined && inputs.some((input) => identityOf(input) === identity);
  if (isInput || SOURCES.includes(extname(output).toLowerCase())) {
    throw new BuildError(`--build takes the name of the file to write, and ${output} is that of a source`);
  }
}

function write(output: string, bytes: Uint8Array, isExecutable: boolean): void {
  try {
    nodeFiles.replace(output, bytes, isExecutable);
  } catch (error) {
    throw new BuildError(`cannot write ${output}: ${(error as Error).message.split(",")[0]}`);
  }
}

async function buildOrThrow(build: Build): Promise<void> {
  const { forth, output, home } = build;
  const kind = extname(output).toLowerCase();
  refuseInput(build);
  const program = await prepare(forth, output, build.entry);
  if (FOR_NODE.includes(kind)) {
    forth.pushString(output);
    await forth.request(Request.SaveStandalone);
    return;
  }
  const isExecutable = kind !== ".wasm";
  const fresh = await Forth.create({ image: build.image(), home, files: nodeFiles, jit: "threaded" });
  const module = await moduleOf(forth, program, fresh, isExecutable);
  write(output, isExecutable ? await compileExecutable(module) : module, isExecutable);
}

/** Returns why it could not be done, or nothing. A fault of the program's is thrown by its Forth. */
export async function build(request: Build): Promise<string | undefined> {
  try {
    await buildOrThrow(request);
    return undefined;
  } catch (error) {
    if (error instanceof BuildError) return error.message;
    throw error;
  }
}
