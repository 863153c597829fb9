// Drives Weft in a real terminal: a shell in a tmux server of the test's own, on a private socket.

import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { findProgram } from "./programs.js";
import { folderWith, WEFT } from "./weft.js";

/** Undefined where there is no tmux: `describe.skipIf(!TMUX)`. */
export const TMUX = findProgram("tmux");

const PATIENCE = { timeout: 60_000, interval: 50 };

export const quote = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/** The shell's words for running weft with `args`. */
export const weftCommand = (args = []) => [process.execPath, WEFT, ...args].map(quote).join(" ");

/**
 * Runs `command`, by default weft with `args`, in `cwd` or in a new folder that holds `files`. That
 * folder is also its home. When it ends the screen shows `[exit STATUS]`, and then `[terminal as
 * found]` or `[terminal changed]`. The terminal is closed when the running test ends.
 */
export function openTerminal(args = [], options = {}) {
  const { files, cwd = folderWith(files), env = {}, columns = 80, rows = 24 } = options;
  const socket = join(folderWith(), "tmux");

  function tmux(words, input) {
    const { stdout, stderr, status } = spawnSync(TMUX, ["-u", "-f", "/dev/null", "-S", socket, ...words], {
      input,
      encoding: "utf8",
      env: { PATH: `${dirname(process.execPath)}:${process.env.PATH}`, HOME: cwd, LANG: "C.UTF-8", ...env },
    });
    if (status !== 0) throw new Error(`tmux ${words[0]}: ${stderr}`);
    return stdout;
  }

  const script = [
    "trap : INT",
    "before=$(stty -g)",
    options.command ?? weftCommand(args),
    'echo "[exit $?]"',
    'test "$before" = "$(stty -g)" && echo "[terminal as found]" || echo "[terminal changed]"',
    "exec cat",
  ].join("\n");
  tmux(["new-session", "-d", "-x", `${columns}`, "-y", `${rows}`, "-c", cwd, "sh", "-c", script]);
  onTestFinished(() => tmux(["kill-server"]));

  const terminal = {
    cwd,

    /** Types `text` as it stands. */
    type(text) {
      terminal.paste(text, { isBracketed: false });
    },

    /** Presses keys by their tmux names: "Enter", "Tab", "Up", "C-c", "M-b". */
    press(...keys) {
      tmux(["send-keys", ...keys]);
    },

    /** Types a line and presses Enter. */
    enter(line) {
      terminal.type(`${line}\n`);
    },

    paste(text, { isBracketed = true } = {}) {
      tmux(["load-buffer", "-", ";", "paste-buffer", "-d", ...(isBracketed ? ["-p"] : [])], text);
    },

    /** The text so far, scrollback included, without blanks at the ends of lines or at its end. */
    screen({ withColours = false } = {}) {
      const text = tmux(["capture-pane", "-p", "-J", "-S", "-", ...(withColours ? ["-e"] : [])]);
      return text.replace(/ +$/gm, "").trimEnd();
    },

    /** Waits until the screen holds `expected`, a string or a pattern, and returns the screen. */
    async waitFor(expected) {
      await expect.poll(() => terminal.screen(), PATIENCE).toMatch(expected);
      return terminal.screen();
    },

    /** Closes the terminal under whatever runs in it. */
    hangUp() {
      tmux(["respawn-pane", "-k", "cat"]);
    },

    /** The value of a tmux format variable, such as "cursor_x". */
    ask: (variable) => tmux(["display-message", "-p", `#{${variable}}`]).trim(),

    async waitUntil(variable, value) {
      await expect.poll(() => terminal.ask(variable), PATIENCE).toBe(`${value}`);
    },
  };
  return terminal;
}

/** Like `openTerminal`, but waits for the first prompt. */
export async function openRepl(args, options) {
  const terminal = openTerminal(args, options);
  await terminal.waitFor(/^>$/m);
  return terminal;
}
