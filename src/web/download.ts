// Download as .wasm. Each build has a worker of its own, so the builder is loaded only when it is asked for.

import type { Built, Order } from "./build-worker.ts";
import { showNotice } from "./notice.ts";

function build(address: string, order: Order): Promise<Built> {
  const worker = new Worker(address, { type: "module" });
  return new Promise<Built>((answer) => {
    worker.addEventListener("message", ({ data }) => answer(data));
    worker.addEventListener("error", ({ message }) =>
      answer({ failure: message ?? `${address} cannot be loaded` }),
    );
    worker.postMessage(order);
  }).finally(() => worker.terminate());
}

/** `address` is that of the worker's script. */
export async function download(address: string, file: string, files: Order["files"]): Promise<void> {
  const output = file.replace(/\.fs$/, ".wasm");
  showNotice(`Building ${output}…`);
  const built = await build(address, { file, output, files });
  if ("failure" in built) {
    showNotice(`${output} was not built. ${built.failure}`, "problem");
    return;
  }
  const href = URL.createObjectURL(new Blob([built.bytes], { type: "application/wasm" }));
  Object.assign(document.createElement("a"), { href, download: output }).click();
  const size = Math.ceil(built.bytes.length / 1000);
  showNotice(`${output} has ${size} kB. Run it with any runtime for WASI, as in: wasmer run ${output}`);
}
