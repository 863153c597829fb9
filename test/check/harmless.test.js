// Checking a file does nothing to the computer.

import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, WEFT, weft } from "../support/weft.js";

const FILES = { "data.txt": "kept", "lib/a.fs": "1 constant a", "old.txt": "old" };

const HELPERS = `: put ( c-addr u fileid -- ) dup >r write-file throw r> close-file throw ;
  : show ( c-addr u -- ) slurp-file type space ;
  : names ( c-addr u -- ) open-dir throw begin pad 99 2 pick read-dir throw while pad swap type space repeat 2drop ;`;

const contentsOf = (folder) =>
  readdirSync(folder, { recursive: true }).map((name) => {
    const path = join(folder, name);
    return [name, statSync(path).isFile() && readFileSync(path, "latin1")];
  });

function folderFor(source) {
  const cwd = folderWith({ ...FILES, "main.fs": source, "helpers.fs": HELPERS });
  symlinkSync("data.txt", join(cwd, "link"));
  return cwd;
}

/** Runs weft, and expects the folder to stay as it was. */
function runHarmlessly(args, cwd, env) {
  const before = contentsOf(cwd);
  const result = weft(args, { cwd, env });
  expect(contentsOf(cwd)).toEqual(before);
  return result;
}

test.each([[["--check", "helpers.fs", "main.fs"]], [["helpers.fs", "--check=types", "main.fs"]]])(
  "with %j a program sees its changes as in a real run, but no file changes",
  (args) => {
    const cwd = folderFor(`
      s" LO" s" link" r/w open-file throw put  s" lib/../data.txt" show
      s" lib/a.fs" s" moved.fs" rename-file throw  include moved.fs  a .  s" lib" names
      s" old.txt" delete-file .  s" old.txt" delete-file .  s" link" delete-file .  s" data.txt" show
      s" absent/b" w/o create-file nip .  s" lib" w/o create-file nip .  s" data.txt" s" lib" rename-file .
      s" new/deep" $1ff mkdir-parents .  s" lib" $1ff =mkdir .  s" new/deep" set-dir throw
      s" made" s" b" w/o create-file throw put  s" ../deep/b" show  s" ../.." set-dir throw  s" new/deep" names
      s" saved.img" save-image  ' a s" app" save-standalone  1 block drop update flush  s" ." names
      2 block drop update  s" unclosed" s" data.txt" w/o create-file throw write-file throw`);
    const checked = runHarmlessly(args, cwd);
    const real = weft(["helpers.fs", "main.fs"], { cwd });
    expect(real).toMatchObject({ stdout: expect.stringMatching(/^LOpt 1 .* made /), stderr: "", status: 0 });
    expect(checked).toMatchObject({ stdout: real.stdout, status: 0 });
  },
);

test("no command runs, and no editor", () => {
  const cwd = folderFor(`s" rm data.txt" ' system catch . 2drop  s" rm data.txt" r/o open-pipe . drop
    : t ; edit t  sh rm data.txt`);
  const { stdout, stderr, status } = runHarmlessly(["--check", "main.fs"], cwd, { VISUAL: "rm data.txt" });
  expect(stdout).toMatch(/^-268 -268 .*there is no editor/s);
  expect(stderr).toContain("there is no shell here");
  expect(status).toBe(1);
});

test("a file that was opened for writing before --check is not handed to the checked program", () => {
  const args = ["-e", 's" data.txt" r/w open-file throw', "--check", "main.fs"];
  const { stderr, status } = runHarmlessly(args, folderFor('s" LOST" rot write-file throw'));
  expect(stderr).toContain("--check must come before data.txt is opened for writing");
  expect(status).toBe(2);
});

test.skipIf(process.platform === "win32")("a pipe is read only if the command names it", () => {
  const cwd = folderFor('s" fifo" r/o open-file nip .  s" /dev/null" r/o open-file nip .');
  execFileSync("mkfifo", [join(cwd, "fifo")]);
  const script = 'cat main.fs | "$@" --check /dev/fd/3 3<&0 </dev/null';
  const { stdout } = spawnSync("sh", ["-c", script, "sh", process.execPath, WEFT], { cwd, encoding: "utf8" });
  expect(stdout).toBe("-525 0 ");
});
