// Makes the Forth that the command runs a program in, whether plainly, as a test or under a debugger.

import { Forth, type ForthOptions } from "../index.ts";
import { nodeModules } from "../node/modules.ts";
import { exactEnvironment } from "../node/raw-bytes.ts";
import { nodeShell } from "../node/shell.ts";
import { nodeSockets } from "../node/sockets.ts";
import { pathOfEnvironment } from "../project/settings.ts";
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

/** What a Forth reaches beyond its files, where no `Stdio` stands between. */
export const NODE_WORLD: ForthOptions = { shell: nodeShell, sockets: nodeSockets, modules: nodeModules };

export function createForth(options: ForthOptions, settings: Settings): Promise<Forth> {
  const env = exactEnvironment();
  return Forth.create({
    ...options,
    cells: settings.cells,
    env,
    includePath: [...(options.includePath ?? []), ...pathOfEnvironment(env)],
    jit: settings.jit,
    memory: settings.memory,
    dictionary: dictionaryRoom(settings),
    isSingleInstance: true,
  });
}
