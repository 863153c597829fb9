// Gives Forth the word SERVE, which answers HTTP requests on this computer. See site.fs.

import { once } from "node:events";
import { createServer } from "node:http";

/** `f` speaks for the call of SERVE, so the handler runs inside that call. */
async function answer(f, handler, { method, url }) {
  f.pushString(method);
  f.pushString(url);
  f.push(handler);
  await f.run("execute");
  const status = f.pop();
  return { status, text: f.popString() };
}

async function serve(f) {
  const port = f.pop();
  const handler = f.pop();
  // There is one stack, so requests take turns.
  let turn = Promise.resolve();
  const server = createServer((request, response) => {
    turn = turn.then(async () => {
      try {
        const { status, text } = await answer(f, handler, request);
        response.writeHead(status, { "content-type": "text/plain; charset=utf-8" }).end(text);
      } catch (error) {
        response.writeHead(500).end();
        if (error.report) process.stderr.write(error.report);
        // Any other error says that Forth no longer waits for SERVE, as after a Ctrl-C in the REPL.
        else server.close();
      }
    });
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  console.log(`serving http://127.0.0.1:${server.address().port}/`);
  await once(server, "close");
}

export default (forth) =>
  forth.define("serve", serve, {
    effect: "( xt u -- )",
    help: "Answer each request to port u of this computer with xt, until Ctrl-C. Port 0 is any that is free.",
  });
