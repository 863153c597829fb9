// Stands for `#compiler`, `#checker`, `#profiler`, `#js`, `#sockets` and `#engine` in the command's bundle. Most runs need
// only one width of the last. So each is a bundle of its own, which is loaded when it is first asked for.

import type { Encoded } from "../native/wasm/instance.ts";
import { load } from "../node/descriptors.ts";
import type { CellBits } from "../vm/cell.ts";

export const loadCompiler = () =>
  load<typeof import("../native/compiler.ts")>("../dist/compiler.cjs").loadCompiler();

export const loadChecker = () => load<typeof import("../check/load.ts")>("../dist/checker.cjs").loadChecker();

export const loadProfiler = () =>
  load<typeof import("../profiler/load.ts")>("../dist/profiler.cjs").loadProfiler();

export const loadEngine = (cells: CellBits): Encoded =>
  load<{ engine: Encoded }>(`../dist/engine${cells}.cjs`).engine;

export const loadCheckingEngine = (cells: CellBits): Encoded =>
  load<{ engine: Encoded }>(`../dist/checking${cells}.cjs`).engine;

export const loadMemcheck = () => load<typeof import("../memcheck/checker.ts")>("../dist/memcheck.cjs");

type JsRoom = typeof import("../js/services.ts");
type SocketRoom = typeof import("../sockets/services.ts");

export const jsActions: JsRoom["jsActions"] = (...args) => load<JsRoom>("../dist/js.cjs").jsActions(...args);

export const socketActions: SocketRoom["socketActions"] = (...args) =>
  load<SocketRoom>("../dist/sockets.cjs").socketActions(...args);
