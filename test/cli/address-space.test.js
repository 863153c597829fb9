// The command in a process whose address space is limited.

import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { folderWith, WEFT } from "../support/weft.js";

// One arena of malloc's keeps the threads from taking address space as they please.
const env = { MALLOC_ARENA_MAX: "1" };

/** Runs weft with so many MiB of address space beyond what Node itself takes. */
function runWithin(spare, args) {
  const cwd = folderWith();
  const probe = "/VmSize:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1]";
  const limit = Number(spawnSync(process.execPath, ["-p", probe], { env }).stdout) + spare * 1024;
  const command = ["-c", `ulimit -v ${limit}; exec "$@"`, "sh", process.execPath, WEFT, ...args];
  const { stdout, stderr, status } = spawnSync("/bin/sh", command, { cwd, env, encoding: "utf8" });
  return { stdout, stderr, status };
}

describe.skipIf(process.platform !== "linux")("under ulimit -v", () => {
  const program = ["-e", ": t 0 1000000 0 do 1+ loop ; t ."];

  test("too little room is one line of error", () => {
    expect(runWithin(180, program)).toEqual({
      stdout: "",
      stderr: expect.stringMatching(/^weft: cannot get 256 MiB: .*ulimit -v.*--memory\n$/),
      status: 1,
    });
  });

  test("a smaller --memory then runs, as threaded code", () => {
    const result = runWithin(180, ["--memory", "16M", ...program]);
    expect(result).toEqual({ stdout: "1000000 ", stderr: "", status: 0 });
  });
});
