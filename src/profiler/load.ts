// What the rest of Weft uses of the profiler. The command loads this only when needed; see ../cli/parts.ts.

import { cpuProfileOf } from "./cpuprofile.ts";
import { Sampler } from "./sampler.ts";
import { tableOf } from "./table.ts";

export const loadProfiler = () => ({ Sampler, tableOf, cpuProfileOf });
