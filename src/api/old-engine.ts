// The entry points that src/cli/main.ts uses in place of the Forth class.

import { enqueue } from "./calls.ts";
import { callAsync as drive } from "./drive.ts";
import type { Ending, Engine } from "./engine.ts";
import { createInstance, taskOf } from "./instance.ts";
import type { ForthOptions } from "./options.ts";
import type { Request } from "./requests.ts";

export const createEngine = (image: Uint8Array, options: ForthOptions): Engine =>
  createInstance(image, options.verify === false, options).engine;

export const callAsync = (engine: Engine, request: Request, args?: readonly number[]): Promise<Ending> =>
  drive(engine, enqueue(engine, { task: taskOf(request, args), canWait: true, stepsLeft: Infinity }));
