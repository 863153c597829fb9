// A module of functions for a running machine, which imports its memory and its table.

import { Bytes } from "./bytes.ts";
import type { Callee } from "./code.ts";
import { type Encoded, type Imports, instantiate, moduleFor } from "./instance.ts";
import { type Definition, Linked } from "./linking.ts";
import { External, Limits, Mark, Section } from "./opcodes.ts";

const FUNCTION_NAMES = 1;
/** The least memory that a machine has. V8 leaves out its own check of a constant address below that. */
const MIN_PAGES = 128;
const MAX_PAGES = 0x10000;

/** Functions are imported under their indices. Returns the place of the memory's limits. */
function writeImports(out: Bytes, linked: Linked): number {
  const { imports } = linked;
  const write = (name: string, ...description: number[]): void => {
    out.name("weft");
    out.name(name);
    for (const number of description) out.unsigned(number);
  };
  out.unsigned(imports.length + (linked.usesTable ? 2 : 1));
  if (linked.usesTable) write("table", External.Table, Mark.FunctionRef, 0, 0);
  for (const [index, callee] of imports.entries()) {
    write(`${index}`, External.Function, linked.typeIndex(callee.type));
  }
  write("memory", External.Memory);
  const limitsAt = out.length;
  for (const number of [Limits.HasMaximum, MIN_PAGES, MAX_PAGES]) out.unsigned(number);
  return limitsAt;
}

/** The module exports each of `exported` under its index. It also holds what they call that has not been made yet. */
export function encode(exported: readonly Definition[]): Encoded & { imports: readonly Callee[] } {
  const linked = new Linked(exported);
  const out = new Bytes();
  let limitsAt = 0;
  linked.writeStart(out);
  out.section(Section.Import, () => {
    limitsAt = writeImports(out, linked);
  });
  linked.writeFunctionTypes(out);
  out.section(Section.Export, () =>
    out.list(exported, (definition, index) => {
      out.name(`${index}`);
      out.byte(External.Function);
      out.unsigned(linked.indexOf(definition));
    }),
  );
  linked.writeCode(out);
  out.section(Section.Custom, () => {
    out.name("name");
    out.byte(FUNCTION_NAMES);
    out.sized(() =>
      out.list(linked.definitions, (definition) => {
        out.unsigned(linked.indexOf(definition));
        out.name(definition.name);
      }),
    );
  });
  return { bytes: out.written, limitsAt, imports: linked.imports };
}

/** Makes each of `definitions`. Throws if the host refuses. */
export function makeFunctions(definitions: readonly Definition[], { memory, table }: Imports): void {
  const encoded = encode(definitions);
  const imports: Imports = { memory, table };
  for (const [index, callee] of encoded.imports.entries()) imports[index] = callee.made;
  const made = instantiate(moduleFor(encoded, memory), imports);
  for (const [index, definition] of definitions.entries()) {
    definition.made = made[index];
    definition.code = definition.code.another();
  }
}
