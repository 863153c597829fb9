// Keeps the `prepare` script out of the packed package. A clone needs it, for `npm install -g .` and for
// an install from git. The package is built already, and npm would warn of it at each install.
//
//   hide      before packing, renames the script in package.json
//   restore   after packing, gives it its name back

import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const NAMES = ['"prepare":', '"prepare-clone":'];

const path = fileURLToPath(new URL("../../package.json", import.meta.url));
const [from, to] = process.argv[2] === "hide" ? NAMES : NAMES.toReversed();
const temporary = `${path}.${process.pid}`;
writeFileSync(temporary, readFileSync(path, "utf8").replace(from, to));
renameSync(temporary, path);
