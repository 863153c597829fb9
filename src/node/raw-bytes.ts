// Bytes that are not UTF-8, on their way to and from the operating system. Node keeps them in a path that is a
// Buffer. In a command, an argument or the environment it puts U+FFFD in their place, so they go round it.

import { existsSync, readFileSync } from "node:fs";
import { decodeExactly, encodeExactly, hasRawBytes, REPLACEMENT, replaceRawBytes } from "../host/text.ts";

type Environment = Readonly<Record<string, string | undefined>>;

export const nativePath = (path: string): string | Buffer =>
  hasRawBytes(path) ? Buffer.from(encodeExactly(path)) : path;

/** The strings that the process was started with. Only Linux shows them. */
function startedWith(list: "cmdline" | "environ"): string[] {
  const path = `/proc/self/${list}`;
  return existsSync(path) ? decodeExactly(readFileSync(path)).split("\0").slice(0, -1) : [];
}

const asNodeReadsIt = (text: string): string => Buffer.from(encodeExactly(text)).toString();

/** `args` are the last arguments of the process. */
export function exactArguments(args: string[]): string[] {
  if (!args.some((argument) => argument.includes(REPLACEMENT))) return args;
  const exact = startedWith("cmdline").slice(-args.length);
  return args.map((argument, i) => (asNodeReadsIt(exact[i] ?? "") === argument ? exact[i] : argument));
}

function exactVariable(name: string): string | undefined {
  const value = process.env[name];
  if (!value?.includes(REPLACEMENT)) return value;
  const entry = startedWith("environ").find((each) => asNodeReadsIt(each) === `${name}=${value}`);
  return entry?.slice(name.length + 1) ?? value;
}

/** A variable is looked at only when it is asked for. */
export const exactEnvironment = (): Environment =>
  new Proxy(process.env, { get: (_, name) => (typeof name === "string" ? exactVariable(name) : undefined) });

/** What the shell's `printf %b` turns back into the bytes of `text`. It may stand between single quotes. */
function escaped(text: string): string {
  const inOctal = (byte: number): string => `\\0${byte.toString(8).padStart(3, "0")}`;
  return replaceRawBytes(
    text.replace(/['\\]/g, (character) => inOctal(character.charCodeAt(0))),
    inOctal,
  );
}

/** A word of the shell for `text`, less any line feeds at its end. */
export const shellWord = (text: string): string => `"$(printf %b '${escaped(text)}')"`;

/** What to give Node so that `/bin/sh` runs a command with these very bytes. */
export function forShell(
  text: string,
  env: Environment,
  folder?: string,
): { script: string; env: Environment; cwd?: string } {
  const isRawFolder = folder !== undefined && hasRawBytes(folder);
  const steps = isRawFolder ? [`cd ${shellWord(`${folder}/`)} || exit`] : [];
  const variables = { ...env };
  for (const [name, value = ""] of Object.entries(variables)) {
    if (!hasRawBytes(value) || !/^[a-z_]\w*$/i.test(name)) continue;
    // The value stays out of the script, which other users can see. The dot guards line feeds at its end.
    variables[name] = escaped(value);
    steps.push(`${name}=$(printf %b. "$${name}"); ${name}=\${${name}%.}`);
  }
  steps.push(hasRawBytes(text) ? `eval ${shellWord(text)}` : text);
  return { script: steps.join("\n"), env: variables, cwd: isRawFolder ? undefined : folder };
}
