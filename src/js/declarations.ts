// What a declaration of js.fs asks JavaScript to do. Names are only looked up, and never put into code.

import { kindOf, mismatch, type Signature } from "./values.ts";

export interface Declaration {
  /** To "find" is only to see that the module, and the function if one is named, is there. */
  readonly kind: "function" | "new" | "method" | "get" | "set" | "find";
  readonly signature: Signature;
  /** It may lead through properties, as "JSON.parse" does. */
  readonly name: string;
  /** Empty if the name belongs to the first argument. */
  readonly module: string;
  /** The full path of the Forth file; empty if it has none. */
  readonly file: string;
}

/** Reads the text that forth/lib/js.fs has made, whose fields end in zero bytes. */
export function declarationIn(text: string): Declaration {
  const [kind, signature, name, module, file] = text.split("\0");
  return { kind: kind as Declaration["kind"], signature: JSON.parse(signature), name, module, file };
}

type Holder = Record<string, unknown>;

/** The exports of CommonJS are properties of the default one. */
function exporterOf(module: unknown, { name, module: moduleName }: Declaration): unknown {
  const [first] = name.split(".");
  const exporter = [module, (module as Holder | undefined)?.default].find(
    (holder) => first in Object(holder),
  );
  if (exporter === undefined) throw new Error(`${moduleName} has no ${first}`);
  return exporter;
}

/** Follows all of a dotted name but its last part. */
function holderOf(root: unknown, name: string): [holder: Holder, key: string] {
  const keys = name.split(".");
  let holder = root;
  for (const [i, key] of keys.entries()) {
    if (holder === null || holder === undefined) mismatch(`${name}: ${holder} has no property ${key}`);
    if (i < keys.length - 1) holder = (holder as Holder)[key];
  }
  return [holder as Holder, keys[keys.length - 1]];
}

/** Does it, and gives the result. */
export function perform(declaration: Declaration, module: unknown, given: unknown[]): unknown {
  const { kind, name } = declaration;
  if (kind === "find" && name === "") return undefined;
  const [root, ...args] = declaration.module ? [exporterOf(module, declaration), ...given] : given;
  const [holder, key] = holderOf(root, name);
  if (kind === "set") {
    if (!Reflect.set(holder, key, args[0])) throw new Error("this property cannot be set");
    return undefined;
  }
  const member = holder[key];
  if (kind === "get") return member;
  if (typeof member !== "function") mismatch(`${name} is ${kindOf(member)}, and not a function`);
  if (kind === "find") return undefined;
  return kind === "new" ? Reflect.construct(member, args) : Reflect.apply(member, holder, args);
}
