// Opens the page of `npm run web` in Chromium.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { findProgram } from "./programs.js";
import { ROOT } from "./weft.js";

/** Undefined where there is no Chromium. The headless shell takes two thirds of the whole browser's time. */
export const CHROMIUM = findProgram(
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
);

/** They keep the browser from calling home. */
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** A visit is over before V8's last tier of optimizing has paid for itself. */
const THRIFT = "--js-flags=--no-turbofan";

export const launchBrowser = () => chromium.launch({ executablePath: CHROMIUM, args: [...FLAGS, THRIFT] });

/** Starts the server on a free port, and gives its address and its process. */
export async function startServer() {
  const server = spawn(process.execPath, [join(ROOT, "src/build/serve.js"), "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [said] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  const address = /http:\S+/.exec(said)?.[0];
  if (!address) throw new Error(`the server did not start: ${said}`);
  return { server, address };
}
