// Does what --build does, on a thread of its own: loads a program in a new Forth, and makes a module for WASI of it.

import { moduleOf, prepare } from "../builder/program.ts";
import { Forth, ForthError } from "../index.ts";
import { content } from "./content.js";

export interface Order {
  readonly file: string;
  readonly output: string;
  readonly files: Readonly<Record<string, Uint8Array>>;
}

export type Built = { readonly bytes: Uint8Array<ArrayBuffer> } | { readonly failure: string };

const LOAD_SECONDS = 5;

const UNDEFINED_WORD = -13;
const NO_ENTRY_WORD = -278;

const HOW_TO_START = "Define main, and end the program with:  building? 0= [if] main [then]";

async function build({ file, output, files }: Order): Promise<Built> {
  const { sources } = content;
  // The argument makes BUILDING? true.
  const forth = await Forth.create({ files, sources, args: ["weft", "--build"] });
  const signal = AbortSignal.timeout(LOAD_SECONDS * 1000);
  try {
    if ((await forth.run(`include ${file}`, { signal })) !== undefined)
      return { failure: `The program ended while it was loaded.\n${HOW_TO_START}` };
    const program = await prepare(forth, output, "main");
    const bytes = await moduleOf(forth, program, await Forth.create({ sources, jit: "threaded" }), false);
    return { bytes: bytes.slice() };
  } catch (error) {
    if (!(error instanceof ForthError)) throw error;
    if (error.code === NO_ENTRY_WORD) return { failure: `It has no word to start in.\n${HOW_TO_START}` };
    if (signal.aborted)
      return { failure: `Loading it took more than ${LOAD_SECONDS} seconds.\n${HOW_TO_START}` };
    const [cause] = error.report.split("\n");
    const advice = "\nA .wasm has neither the canvas nor what was defined at the prompt.";
    return { failure: cause + (error.code === UNDEFINED_WORD ? advice : "") };
  }
}

addEventListener("message", async ({ data }: MessageEvent<Order>) =>
  postMessage(await build(data).catch((error): Built => ({ failure: `${error}` }))),
);
