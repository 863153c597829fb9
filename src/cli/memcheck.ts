// --memcheck: starting the checker, and its last word.

import { Request } from "../api/front-end.ts";
import { type Forth, ForthError } from "../index.ts";
import { memcheckServices } from "../memcheck/services.ts";
import { addServices } from "../vm/service.ts";
import { Throw } from "../vm/throw-codes.ts";
import { UsageError } from "./arguments.ts";
import { loadMemcheck } from "./parts.ts";

export async function beginMemcheck(forth: Forth, seeksLeaks: boolean): Promise<void> {
  const { machine, monitor } = forth.engine;
  if (forth.job) throw new UsageError("--memcheck cannot take up a job that was saved while it ran");
  const checker = new (loadMemcheck().Checker)(machine, seeksLeaks);
  addServices(machine, memcheckServices(checker));
  await forth.request(Request.BeginMemcheck).catch((error) => {
    const isMissing = error instanceof ForthError && error.code === Throw.Unsupported;
    throw isMissing
      ? new UsageError("--memcheck needs the tools of Weft 0.3, which this image lacks")
      : error;
  });
  monitor.checker = checker;
  monitor.update();
}
