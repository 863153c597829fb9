// What ../../build/engine.js writes: the engine's module for each cell width.

import type { CellBits } from "../../vm/cell.ts";
import type { Encoded } from "../wasm/instance.ts";

export function loadEngine(cells: CellBits): Encoded;
