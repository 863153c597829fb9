// Makes the Forth that the command runs a program in, whether plainly, as a test or under a debugger.

import { delimiter } from "node:path";
import { Forth, type ForthOptions } from "../index.ts";
import { exactEnvironment } from "../node/raw-bytes.ts";
import type { Settings } from "./arguments.ts";
import { builder } from "./building.ts";
import { loadCheckingEngine } from "./parts.ts";
import { dictionaryRoom } from "./sizes.ts";
import { standaloneFile } from "./standalone.ts";

/** What a Forth gets from the package in `home`. A standalone program goes without it. */
export const installedOptions = (home: string): ForthOptions => ({
  home,
  loadCheckingEngine,
  standalone: {
    wrap: (program) => standaloneFile(home, program),
    wayToHostWord: (m, entry, newest) => builder().wayToHostWord(m, { entry, newest }),
  },
});

export function createForth(options: ForthOptions, settings: Settings): Promise<Forth> {
  const env = exactEnvironment();
  return Forth.create({
    ...options,
    cells: settings.cells,
    env,
    includePath: [...(options.includePath ?? []), ...(env.WEFT_PATH ?? "").split(delimiter).filter(Boolean)],
    jit: settings.jit,
    memory: settings.memory,
    dictionary: dictionaryRoom(settings),
    isSingleInstance: true,
  });
}
