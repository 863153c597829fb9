// From a file name of Forth's to a path of the file system. Every service that takes a name comes through here.

import { chargeFor } from "../vm/service.ts";
import { fail, Throw } from "../vm/throw-codes.ts";
import type { Host } from "./host.ts";
import { CALL_COST, MAX_PATH } from "./limits.ts";
import { decodeExactly } from "./text.ts";

/**
 * A first part `~` stands for the home folder, and `~+` for the working folder. Only the environment that the
 * instance was given says where home is.
 */
function expandTilde({ env, files }: Host, name: string): string {
  if (!name.startsWith("~")) return name;
  const path = name.replaceAll(files.separator, "/");
  if (/^~\+(\/|$)/.test(path)) return path.replace(/^~\+\/*/, "") || ".";
  if (!/^~(\/|$)/.test(path)) return name;
  return (env.HOME || env.USERPROFILE || fail(Throw.NoSuchFile)) + path.slice(1);
}

/** A name is decoded apart from being popped, so that a bad one gives an ior. */
export function pathFrom(host: Host, name: Uint8Array): string {
  if (name.length > MAX_PATH) fail(Throw.PathTooLong);
  chargeFor(host.machine, CALL_COST);
  return expandTilde(host, decodeExactly(name));
}
