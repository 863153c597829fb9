// Ending a command together with those that it has started.

import { readdirSync, readFileSync } from "node:fs";

/** A process may end at any moment, and only Linux has /proc. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** The parent is the second field after the name, which is in brackets and may hold anything. */
function parentOf(pid: number): number {
  const status = attempt(() => readFileSync(`/proc/${pid}/stat`, "latin1")) ?? "";
  return Number(status.slice(status.lastIndexOf(")")).split(" ")[2]);
}

/** A command shares our process group, so as to share the terminal, and so cannot be ended as a group. */
export function killWithDescendants(root: number): void {
  const pids = (attempt(() => readdirSync("/proc")) ?? []).map(Number).filter(Number.isInteger);
  const parents = new Map(pids.map((pid) => [pid, parentOf(pid)]));
  const family = new Set([root]);
  for (const member of family) for (const [pid, parent] of parents) if (parent === member) family.add(pid);
  for (const pid of family) attempt(() => process.kill(pid));
}
