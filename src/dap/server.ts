// weft --dap: the Debug Adapter Protocol on stdio. docs/debugging.md is its manual, and forth/dap the other half.

import { Writable } from "node:stream";
import type { Platform } from "./launch.ts";
import { Session } from "./session.ts";

/** Gives the only way to the real stdout. What JavaScript prints for the program, as by `console.log`, goes to `print`. */
function claimStdout(print: (text: string) => void): Writable {
  const { stdout } = process;
  const write = stdout.write.bind(stdout);
  const printer = new Writable({
    write(chunk, _encoding, done) {
      print(String(chunk));
      done();
    },
  });
  stdout.write = printer.write.bind(printer);
  const protocol = new Writable({ write: (chunk, _encoding, done) => write(chunk, done) });
  stdout.on("error", (error) => protocol.destroy(error));
  return protocol;
}

/** Serves one launch, until the editor disconnects or closes stdin, either of which ends the process. */
export function serve(platform: Platform): Promise<never> {
  const session = new Session(platform);
  session.start(
    process.stdin,
    claimStdout((text) => session.print(text, "stdout")),
  );
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => session.shutdown());
  process.on("uncaughtException", (error) => session.fail(error));
  return new Promise(() => {});
}
