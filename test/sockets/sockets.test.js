// unix/socket.fs in an instance. Every socket here is the test's own, on 127.0.0.1.

import { EventEmitter, once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { nodeSockets } from "weft-forth/node";
import { failureOf, imageWith, instance, turn } from "../support/instance.js";
import { MODES } from "../support/weft.js";
import { atOneWidth } from "../support/width.js";

async function withSockets(options) {
  const image = await imageWith("tasker.fs", "unix/socket.fs");
  const forth = await instance({ image, sockets: nodeSockets, ...options });
  onTestFinished(() => forth.close());
  forth.evaluate(`: dial ( port -- socket ) s" 127.0.0.1" rot open-socket ;
    : pair ( -- near far ) 0 create-server >r  r@ socket-port dial  r@ accept-socket  r> close-server ;`);
  async function output(source) {
    await forth.run(source);
    return forth.printed();
  }
  return { forth, output, errorOf: (source) => failureOf(() => forth.run(source)) };
}

/** Connects the instance to a peer in JavaScript, as the constant `peer`. That reads nothing until it is resumed. */
async function peerOf(forth) {
  const server = createServer({ pauseOnConnect: true }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const [[socket]] = await Promise.all([
    once(server, "connection"),
    forth.run(`${server.address().port} dial constant peer`),
  ]);
  server.close();
  onTestFinished(() => socket.destroy());
  return socket.on("error", () => {});
}

test.each(MODES)("the file words work on a socket, with --jit %s", async (jit) => {
  const { output } = await withSockets({ jit });
  const printed = await output(`: t pair {: a b :}
    s" one" +cr a write-socket  s" 2 3 + ." a write-line throw  'x' a emit-file throw  a close-socket
    pad dup 9 b read-line throw . type  pad dup 8 b read-file throw evaluate
    b key?-file .  b key-file emit  b key-file .  b file-size nip nip .  b close-socket  b key-file ; ' t catch .`);
  expect(printed).toBe("-1 one5 -1 x-1 -541 -521 ");
});

test("READ-SOCKET takes what has come, and tells a timeout from the end", async () => {
  const { output } = await withSockets();
  const printed = await output(`pair constant b constant a  : take b pad rot read-socket type b file-eof? . ;
    s" abcde" a write-socket  3 take 9 take  5 set-socket-timeout 9 take  b key?-file .
    b false blocking-mode  pad 9 b read-file . .
    100000 set-socket-timeout  a close-socket 9 take`);
  expect(printed).toBe("abc0 de0 0 0 -523 0 -1 ");
});

test("a peer that has finished sending still gets its answer", async () => {
  const { forth } = await withSockets();
  const peer = await peerOf(forth);
  peer.end("question");
  const [, [answer]] = await Promise.all([
    forth.run("peer slurp-fid 2 ms peer write-socket peer close-socket"),
    once(peer.resume(), "data"),
  ]);
  expect(`${answer}`).toBe("question");
});

test("a failure names its cause and its place", async () => {
  const { forth, errorOf } = await withSockets();
  await forth.run("0 create-server dup constant server socket-port dup constant port");
  const place = `127.0.0.1:${forth.pop()}`;
  expect(await errorOf("port create-server")).toMatchObject({
    code: -610,
    message: `the port is in use: ${place}`,
  });
  expect((await errorOf("server close-server  port dial")).message).toBe(
    `connection refused: nothing listens there: ${place}`,
  );
  expect((await errorOf("server accept-socket")).code).toBe(-521);
  expect((await errorOf("stdin 1 listen")).code).toBe(-521);
  expect(forth.engine.host.socketCount).toBe(0);
});

test("the host is asked only for what the program says, and never for an empty address", async () => {
  const asked = [];
  function refuse(host, port) {
    const handle = Object.assign(new EventEmitter(), {
      connecting: true,
      resume() {},
      destroy() {},
      close() {},
    });
    asked.push(`${host} ${port}`);
    setImmediate(() => handle.emit("error", Object.assign(new Error(), { code: "ENOTFOUND" })));
    return handle;
  }
  const { errorOf } = await withSockets({ sockets: { connect: refuse, listen: refuse } });
  const codeOf = async (source) => (await errorOf(source)).code;
  expect(await codeOf("80 create-server")).toBe(-273);
  expect(await codeOf('s" mock" to server-address  include unix/socket.fs  81 create-server')).toBe(-273);
  expect(await codeOf('s" " to server-address  82 create-server')).toBe(-273);
  expect(await codeOf('s" mock" 65536 open-socket')).toBe(-274);
  expect(await codeOf('s" mock" 83 open-socket')).toBe(-273);
  expect(asked).toEqual(["127.0.0.1 80", "mock 81", "mock 83"]);
});

test("a peer that breaks off is a throw for reading and for writing, but not for closing", async () => {
  const { forth, output } = await withSockets();
  (await peerOf(forth)).resetAndDestroy();
  const source = `:noname peer pad 9 read-socket ; catch .  s" a" peer write-file .  peer close-socket`;
  expect(await output(source)).toBe("-616 -616 ");
});

atOneWidth(test)("a peer that does not read holds up only its writer, which KILL gets rid of", async () => {
  const { forth, output } = await withSockets();
  await peerOf(forth);
  const printed = await output(`variable sent
    :noname 2000 0 do pad 65536 peer write-socket 1 sent +! loop ; execute-task
    :noname begin sent @ 20 ms sent @ = until ; execute  dup running? .  kill  peer close-socket  sent @`);
  expect(printed).toBe("-1 ");
  expect(forth.pop()).toBeLessThan(500);
});

atOneWidth(test)("a peer that sends more than is read has to wait, and nothing is lost", async () => {
  const { forth, output } = await withSockets();
  const peer = await peerOf(forth);
  const bytes = Buffer.alloc(24 << 20, "a");
  peer.end(bytes);
  await forth.run("40 ms");
  expect(peer.writableLength).toBeGreaterThan(0);
  const source = ":noname 0 begin peer pad 50000 read-socket nip ?dup while + repeat ; execute .";
  expect(await output(source)).toBe(`${bytes.length} `);
});

test("closing a server ends the wait of a task, and an interrupt that of the program", async () => {
  const { forth, output } = await withSockets();
  const run = output(`0 create-server constant server  : wait server ['] accept-socket catch . drop ;
    ' wait execute-task pause  server close-server join  0 create-server ' accept-socket catch .`);
  while (forth.engine.host.socketCount === 0 || forth.printed() === "") await turn();
  for (let turns = 0; turns < 9; turns++) await turn();
  forth.interrupt();
  expect(await run).toBe("-28 ");
});

atOneWidth(test)("sockets do not count as open files", async () => {
  const { output } = await withSockets({ files: { "a.txt": "" } });
  const source = `:noname 0 create-server 520 0 do dup socket-port dial drop dup accept-socket drop loop drop ; execute
    s" a.txt" r/o open-file nip .`;
  expect(await output(source)).toBe("0 ");
});

test("an instance that was given no sockets has none", async () => {
  const { errorOf } = await withSockets({ sockets: undefined });
  for (const source of ["0 create-server", "1 dial", "hostname"])
    expect((await errorOf(source)).code).toBe(-271);
});
