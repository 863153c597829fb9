// An echo server with a task for each connection, against the same server in plain Node. This process is the client.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { createInterface } from "node:readline";
import { median } from "./measure.mjs";
import { printHeading, worstTarget } from "./report.mjs";
import { row } from "./sections.mjs";
import { root } from "./systems.mjs";

const IN_NODE = `const server = require("node:net").createServer({ noDelay: true }, (socket) => {
  socket.on("data", (bytes) => socket.write(bytes)).on("error", () => {});
});
server.listen({ port: 0, host: "127.0.0.1", backlog: 4096 }, () => console.log(server.address().port + ""));`;

const SERVERS = [
  ["-e", IN_NODE],
  ["bin/weft.js", "forth/examples/echo-server.fs", "-e", "0 serve"],
];

const CONNECTIONS = [1, 50, 1000];
const REQUEST = Buffer.alloc(64, "x");
const REQUESTS = 30_000;

/** Each connection sends its next request when the whole answer to the last has come. */
function converse(socket, requests) {
  return new Promise((done, fail) => {
    let received = 0;
    function onData(bytes) {
      received += bytes.length;
      if (received === requests * REQUEST.length) done(socket.off("data", onData).off("error", fail));
      else if (received % REQUEST.length === 0) socket.write(REQUEST);
    }
    socket.on("data", onData).on("error", fail).write(REQUEST);
  });
}

async function requestsPerSecond(args, connections, total) {
  const server = spawn(process.execPath, args, { cwd: root, stdio: ["ignore", "pipe", "inherit"] });
  const sockets = [];
  try {
    const port = Number(/\d+/.exec(await once(createInterface(server.stdout), "line"))[0]);
    for (let i = 0; i < connections; i++) sockets.push(connect({ port, host: "127.0.0.1", noDelay: true }));
    const each = Math.ceil(total / connections);
    const round = (requests) => Promise.all(sockets.map((socket) => converse(socket, requests)));
    // A server runs for long, so the first round, in which both compile their hot code, does not count.
    await round(each);
    const start = performance.now();
    await round(each);
    return (1000 * each * connections) / (performance.now() - start);
  } finally {
    for (const socket of sockets) socket.destroy();
    server.kill();
  }
}

export async function sockets(session) {
  printHeading("sockets: echoed requests a second", "node", "weft");
  const rows = [];
  for (const connections of CONNECTIONS) {
    const figures = SERVERS.map(() => []);
    for (let run = 0; run < session.runs; run++) {
      for (const [i, args] of SERVERS.entries()) {
        figures[i].push(await requestsPerSecond(args, connections, REQUESTS * session.scale));
      }
    }
    rows.push(...row(session, `${connections} at once`, () => figures.map(median)));
  }
  return worstTarget("echo server, node / weft", rows, 2);
}
