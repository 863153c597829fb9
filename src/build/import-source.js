// Lets a build script use TypeScript from src/.

import { join } from "node:path";
import * as esbuild from "esbuild";

/**
 * Imports TypeScript from src/.
 * @type {(root: string, contents: string) => Promise<any>}
 */
export async function importSource(root, contents) {
  const stdin = { contents, resolveDir: join(root, "src") };
  const { outputFiles } = await esbuild.build({
    stdin,
    bundle: true,
    format: "esm",
    external: ["#other-system"],
    write: false,
  });
  // Without a name of its own, a stack trace would show the whole text as its address.
  const text = `${outputFiles[0].text}\n//# sourceURL=weft-build`;
  return import(`data:text/javascript,${encodeURIComponent(text)}`);
}
