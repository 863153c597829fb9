// Paths with forward slashes, which may start with a drive.

import { normalize } from "../host/memory-files.ts";

const ROOT = /^([a-z]:)?\//i;

export const isFull = (path: string): boolean => ROOT.test(path);

/** With its last slash. */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);
export const baseName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** `folder` is a full path. The result has no `.`, `..` or empty part. */
export function joined(folder: string, path: string): string {
  const whole = isFull(path) ? path : `${folder}/${path}`;
  const [root = "/"] = ROOT.exec(whole) ?? [];
  return root + normalize(whole.replace(ROOT, "")).slice(1);
}
