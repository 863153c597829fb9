// Runs under Windows' Node, for test/node/wine.test.js. Under Wine, Node cannot use the streams that it inherits
// from Linux, so this process starts each run, and writes what came of them to results.json.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { startClient } from "./language-client.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** `talk` is given the process when that has first printed. */
async function weft(args, talk = () => {}) {
  const child = spawn(process.execPath, [`${ROOT}bin\\weft.js`, ...args]);
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  child.stdout.once("data", () => talk(child));
  const [status] = await once(child, "close");
  return { output, status };
}

async function diagnose(folder) {
  const client = await startClient(folder);
  const diagnostics = await client.type("src\\edited.fs", "require lib\\b.fs  b nothing");
  await client.stop();
  return diagnostics.map(({ message }) => message);
}

const SHARE = "\\\\weft-test\\share";
const POLL = ": poll key? . stdout flush-file throw begin key? until key emit ; poll pad 9 accept .";

const runs = {
  paths: weft(["src\\a.fs", `${SHARE}\\src\\lib\\b.fs`, "files.fs"]),
  check: weft(["--check", `${SHARE}\\src\\a.fs`]),
  keys: weft(["-e", POLL], ({ stdin }) => stdin.end("abc\r\n")),
  closed: weft(["-e", ": flood begin 1 . again ; flood"], ({ stdout }) => stdout.destroy()),
  kernel: weft(["--metacompile", `${ROOT}kernel\\main.fs`, "--output", "src\\kernel.img"]),
  editor: diagnose(process.cwd()),
};

const results = {};
for (const [name, run] of Object.entries(runs)) results[name] = await run;
writeFileSync("results.json", JSON.stringify(results));
