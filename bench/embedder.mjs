// The process that embedding.mjs measures.
//
//   embedder.mjs run|evaluate INCLUDE-PATH [FILE | -e TEXT]...
//   embedder.mjs instances COUNT

import { Forth } from "weft-forth";
import { nodeFiles } from "weft-forth/node";

const cells = Number(process.env.WEFT_CELLS || 64);

async function interpret(method, folder, ...args) {
  const output = (text) => process.stdout.write(text);
  const forth = await Forth.create({ cells, output, files: nodeFiles, includePath: folder ? [folder] : [] });
  while (args.length > 0) {
    const argument = args.shift();
    if (argument !== "-e") forth.pushString(argument);
    await forth[method](argument === "-e" ? args.shift() : "included");
  }
}

async function makeInstances(count) {
  const sizes = [];
  let total = 0;
  for (let i = 0; i < count; i++) {
    const start = performance.now();
    const forth = await Forth.create({ cells });
    total += performance.now() - start;
    forth.evaluate(": t 100000 0 do i drop loop ; t");
    sizes.push(process.memoryUsage.rss() / 2 ** 20);
  }
  const peak = (fifth) => Math.max(...sizes.slice((fifth * count) / 5, ((fifth + 1) * count) / 5));
  console.log(JSON.stringify({ ms: total / count, early: peak(1), late: peak(4) }));
}

const [what, ...rest] = process.argv.slice(2);
await (what === "instances" ? makeInstances(Number(rest[0])) : interpret(what, ...rest));
