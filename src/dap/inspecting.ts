// The answers about a program that has stopped: its frames and its variables.

import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Debuggee } from "./debuggee.ts";
import type { Sources } from "./sources.ts";

/** In the order of forth/dap/requests.fs. */
const SCOPES = ["Locals", "Data stack", "Float stack", "Return stack", "Variables"];
const LOCALS = 0;
const DATA_STACK = 1;

/** Frames are numbered from the innermost. The protocol's ids and references start at 1. */
const frameOf = (id = 1): number => id - 1;
const referenceFor = (frame: number, scope: number): number => frame * SCOPES.length + scope + 1;
const scopeAt = (reference: number): [frame: number, scope: number] => [
  Math.floor((reference - 1) / SCOPES.length),
  (reference - 1) % SCOPES.length,
];

const inGroups = (texts: readonly string[], size: number): string[][] =>
  Array.from({ length: texts.length / size }, (_, i) => texts.slice(i * size, (i + 1) * size));

export function stackTrace(
  debuggee: Debuggee,
  sources: Sources,
  { startFrame = 0, levels }: DebugProtocol.StackTraceArguments,
): DebugProtocol.StackTraceResponse["body"] {
  const [total, ...texts] = debuggee.ask("tell-frames", startFrame, levels || 2 ** 30);
  const locate = sources.locator();
  const stackFrames = inGroups(texts, 4).map(([name, path, line, column], i) => {
    const place = locate(path, Number(line), Number(column));
    return { id: startFrame + i + 1, name: name || (place.source?.name ?? path), ...place };
  });
  return { stackFrames, totalFrames: Number(total) };
}

export function variables(debuggee: Debuggee, reference: number): DebugProtocol.Variable[] {
  const texts = debuggee.ask("tell-scope", ...scopeAt(reference));
  return inGroups(texts, 2).map(([name, value]) => ({ name, value, variablesReference: 0 }));
}

/** A scope that is empty is left out, unless it is the data stack. */
export function scopes(debuggee: Debuggee, frameId: number): DebugProtocol.Scope[] {
  return SCOPES.flatMap((name, scope) => {
    const variablesReference = referenceFor(frameOf(frameId), scope);
    if (scope !== DATA_STACK && variables(debuggee, variablesReference).length === 0) return [];
    return {
      name,
      variablesReference,
      expensive: false,
      presentationHint: scope === LOCALS ? "locals" : undefined,
    };
  });
}

export async function evaluate(debuggee: Debuggee, text: string, frameId?: number): Promise<string> {
  return (await debuggee.evaluate("tell-evaluated", text, frameOf(frameId))).join(" ");
}

/** Gives the new value. */
export async function setVariable(
  debuggee: Debuggee,
  { variablesReference, name, value }: DebugProtocol.SetVariableArguments,
): Promise<string> {
  const [frame, scope] = scopeAt(variablesReference);
  if (scope === LOCALS) await debuggee.evaluate("evaluate-text", `${value} to ${name}`, frame);
  else if (scope === DATA_STACK) await debuggee.evaluate("set-item", value, Number(name));
  else
    throw new Error("only locals and the data stack can be set here; the console can store into a variable");
  return variables(debuggee, variablesReference).findLast((variable) => variable.name === name)?.value ?? "";
}
