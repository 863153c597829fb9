// npm run web: builds the page, and serves it on this computer only.

import { createServer } from "node:http";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { buildPage } from "./page.js";

const USUAL_PORT = 8080;
const LAST_PORT = 65535;
/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".txt": "text/plain",
};

/** @type {(message: string, status: number) => never} */
function fail(message, status) {
  console.error(`weft: ${message}`);
  process.exit(status);
}

/** @type {() => number | undefined} */
function chosenPort() {
  try {
    const { port } = parseArgs({ options: { port: { type: "string" } } }).values;
    if (port === undefined) return undefined;
    if (/^\d+$/.test(port) && Number(port) <= LAST_PORT) return Number(port);
    throw new Error(`--port takes a number up to ${LAST_PORT}, not ${port}`);
  } catch (error) {
    return fail(
      `${error instanceof Error ? error.message : error}\nusage: npm run web -- [--port NUMBER]`,
      2,
    );
  }
}

const port = chosenPort();
const files = await buildPage(fileURLToPath(new URL("../..", import.meta.url)));

const server = createServer((request, response) => {
  const path = (request.url ?? "/").replace(/\?.*/, "").replace(/\/$/, "/index.html").slice(1);
  if (!files.has(path)) return response.writeHead(404).end("not found\n");
  const headers = { "Content-Type": `${TYPES[extname(path)]}; charset=utf-8`, "Cache-Control": "no-cache" };
  return response.writeHead(200, headers).end(files.get(path));
});

server.on("listening", () => {
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  console.log(`Weft is at http://127.0.0.1:${address.port}/`);
});
server.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
  if (error.code === "EADDRINUSE" && port === undefined) server.listen(0, "127.0.0.1");
  else fail(`cannot serve on port ${port ?? USUAL_PORT}: ${error.code}`, 1);
});
server.listen(port ?? USUAL_PORT, "127.0.0.1");
