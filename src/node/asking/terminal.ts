// This process's terminal, for the questions of ask.fs.
//
// readline-sync blocks its thread until Enter, so that no signal would be handled and no run could be stopped. So it
// runs in a process of its own, which is script.ts.

import type { SpawnOptions } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import type { Answer, Question, Terminal } from "../../host/world.ts";
import { childProcess } from "../descriptors.ts";

/** The bundle of script.ts. */
declare const ASKING_SCRIPT: string;

function openKeyboard(): number | undefined {
  try {
    return openSync(process.platform === "win32" ? "\\\\.\\CONIN$" : "/dev/tty", "r+");
  } catch {
    return undefined;
  }
}

/** Returns what stty prints, or undefined if it fails. Windows has none. */
function stty(keyboard: number, ...args: string[]): string | undefined {
  if (process.platform === "win32") return undefined;
  const { status, stdout } = childProcess().spawnSync("stty", args, { stdio: [keyboard, "pipe", "ignore"] });
  return status === 0 ? `${stdout}`.trim() : undefined;
}

/**
 * Turns the echo off if it can, and returns the modes as they were. readline-sync's own way takes Backspace and
 * Ctrl-C from the terminal. Ctrl-Z and Ctrl-\ are turned off too, since after them the echo would be wrong.
 */
function turnEchoOff(keyboard: number): string | undefined {
  const modes = stty(keyboard, "-g");
  return stty(keyboard, "-echo", "echonl", "susp", "undef", "quit", "undef") === undefined
    ? undefined
    : modes;
}

function answerNow(options: SpawnOptions): Answer {
  const { status, stdout, error } = childProcess().spawnSync(
    process.execPath,
    ["-e", ASKING_SCRIPT],
    options,
  );
  if (error) throw error;
  return status === 0 ? stdout : undefined;
}

function answerLater(options: SpawnOptions): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    const child = childProcess().spawn(process.execPath, ["-e", ASKING_SCRIPT], options);
    child.stdout?.on("data", (chunk) => chunks.push(chunk));
    child
      .on("error", reject)
      .on("close", (status) => resolve(status === 0 ? Buffer.concat(chunks) : undefined));
  });
}

/** `whenOver` is called as soon as the terminal is as it was, even if the question is given up. */
export function askOnTerminal(question: Question, whenOver?: () => void): Answer | Promise<Answer> {
  const { text, isSecret, canWait, signal } = question;
  const keyboard = openKeyboard();
  if (keyboard === undefined) {
    whenOver?.();
    return undefined;
  }
  const modes = isSecret ? turnEchoOff(keyboard) : undefined;
  const over = new AbortController();
  const end = (): void => {
    if (over.signal.aborted) return;
    over.abort();
    process.off("exit", end);
    if (modes) stty(keyboard, modes);
    closeSync(keyboard);
    whenOver?.();
  };
  signal.addEventListener("abort", end);
  process.on("exit", end);
  const request = JSON.stringify({ text, hidesTyping: isSecret && !modes });
  const options: SpawnOptions = {
    stdio: [keyboard, "pipe", "ignore"],
    env: { ...process.env, NODE_OPTIONS: "", WEFT_QUESTION: request },
  };
  if (canWait) return answerLater({ ...options, signal: over.signal, killSignal: "SIGKILL" }).finally(end);
  try {
    return answerNow(options);
  } finally {
    end();
  }
}

export const nodeTerminal: Terminal = { ask: (question) => askOnTerminal(question) };
