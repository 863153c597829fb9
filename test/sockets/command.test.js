// Sockets at the end of the command.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { runSource, WEFT } from "../support/weft.js";

test("what was written reaches a slow peer, though the program ends without closing", async () => {
  const server = createServer({ pauseOnConnect: true }).listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");
  const source = `require unix/socket.fs  s" 127.0.0.1" ${server.address().port} open-socket constant peer
    20000000 dup allocate throw swap peer write-socket`;
  const exit = once(spawn(process.execPath, [WEFT, "-e", source], { stdio: "inherit" }), "exit");
  const [peer] = await once(server, "connection");
  await setTimeout(50);
  let count = 0;
  for await (const bytes of peer) count += bytes.length;
  expect([count, await exit]).toEqual([20_000_000, [0, null]]);
});

test("a task that waits for a peer does not keep the program from ending", () => {
  const source = `require tasker.fs  require unix/socket.fs  0 create-server constant server
    s" 127.0.0.1" server socket-port open-socket constant peer
    :noname begin pad 65536 peer write-socket again ; execute-task drop  100 ms`;
  expect(runSource(source)).toEqual({ stdout: "", stderr: "", status: 0 });
});
