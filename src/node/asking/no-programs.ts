// Stands for node:child_process in the bundle of script.ts. With no terminal, readline-sync would run a shell script
// from its own folder, which for that bundle is the working folder.

export function execFileSync(): never {
  throw new Error("there is no terminal");
}
