// The steps of a build that Forth takes part in. Nothing here or below needs Node, so a page can build a .wasm too:
//
//   const program = await prepare(forth, "app.wasm", "main");
//   const bytes = await moduleOf(forth, program, await Forth.create({ sources }), false);

import { Request } from "../api/front-end.ts";
import type { Forth } from "../index.ts";
import { compileHost } from "./host.ts";
import { buildModule } from "./module.ts";
import { type Program, wayToService } from "./uses.ts";

/** Finds the word `entry` in a Forth that has loaded a program. That throws if it has none, or has included `output`. */
export async function prepare(forth: Forth, output: string, entry: string): Promise<Program> {
  forth.pushString(output);
  forth.pushString(entry);
  await forth.request(Request.PrepareBuild);
  return { newest: forth.pop(), entry: forth.pop() };
}

/** `forth` throws if the program uses what WASI lacks. `fresh` is a new instance of its image, which can read Weft's sources. */
export async function moduleOf(
  forth: Forth,
  program: Program,
  fresh: Forth,
  isForExecutable: boolean,
): Promise<Uint8Array> {
  const { machine } = forth.engine;
  const host = compileHost(fresh, machine.limit);
  const way = wayToService(machine, program, (number) => !host.services[number]);
  await forth.request(Request.RefuseUse, [...way, way.length]);
  return buildModule(machine, program, host, isForExecutable);
}
