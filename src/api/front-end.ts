// What Weft's own command line and page need beyond src/index.ts. The package does not export it.

export { encodingNamed } from "../host/encodings.ts";
export { type Host, Outcome } from "../host/host.ts";
export { describeImage } from "../image/format.ts";
export { MIN_MEMORY } from "../image/load.ts";
export type { Ending } from "../jobs/call.ts";
export { meanwhile } from "../jobs/drivers.ts";
export { Request } from "../jobs/requests.ts";
