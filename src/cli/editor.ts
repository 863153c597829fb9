// Starting the user's editor, for EDIT.

import { normalize } from "node:path";
import { NO_EDITOR } from "../host/tool-services.ts";
import { childProcess, isWindows } from "../node/descriptors.ts";
import { shellWord } from "../node/raw-bytes.ts";

/** How /bin/sh and cmd.exe say that they could not run a command. */
const NOT_STARTED = [126, 127, 9009];

function runOnWindows(editor: string, file: string, line: number) {
  // Notepad would take the line for a file. The path is in a variable, since cmd.exe would expand a % in it.
  const place = /\bnotepad(\.exe)?"?$/i.test(editor) ? "" : `+${line}`;
  const env = { ...process.env, WEFT_FILE: normalize(file) };
  return childProcess().spawnSync(`${editor} ${place} "%WEFT_FILE%"`, { shell: true, stdio: "inherit", env });
}

function runOnUnix(editor: string, file: string, line: number) {
  const args = ["-c", `${editor} +${line} ${shellWord(file)}`, editor];
  return childProcess().spawnSync("/bin/sh", args, { stdio: "inherit" });
}

/** Returns its exit status. The variable that names it may hold arguments, so a shell reads that. */
export function runEditor(path: string, line: number): number {
  const editor = process.env.VISUAL || process.env.EDITOR || (isWindows ? "notepad" : "vi");
  const { status } = (isWindows ? runOnWindows : runOnUnix)(
    editor,
    path.startsWith("-") ? `./${path}` : path,
    line,
  );
  return status === null || NOT_STARTED.includes(status) ? NO_EDITOR : status;
}
