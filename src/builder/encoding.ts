// Writes a module that stands alone: it has its own memory and table, and imports only functions.

import { Bytes } from "../native/wasm/bytes.ts";
import type { Definition } from "../native/wasm/linking.ts";
import { Linked } from "../native/wasm/linking.ts";
import { External, Limits, Mark, Section, W } from "../native/wasm/opcodes.ts";
import { GUARD, PAGE } from "../vm/memory.ts";
import type { ImportedFunction } from "./services.ts";

export interface Contents {
  /** By the names under which they are exported. */
  readonly exported: Readonly<Record<string, Definition>>;
  readonly table: readonly Definition[];
  /** The size that memory starts with, and that to which it may grow. */
  readonly size: number;
  readonly limit: number;
  readonly data: Uint8Array;
  readonly dataAddress: number;
}

export function encodeProgram({ exported, table, size, limit, data, dataAddress }: Contents): Uint8Array {
  const linked = new Linked([...Object.values(exported), ...table]);
  const out = new Bytes();
  const numbers = (...list: number[]): void => {
    for (const number of list) out.unsigned(number);
  };
  /** The start of a section with one segment, which goes to this offset. */
  const segmentAt = (offset: number): void => {
    numbers(1, 0);
    out.append([...(table[0].code.another().int(offset).pieces as number[]), W.End]);
  };
  linked.writeStart(out);
  out.section(Section.Import, () =>
    out.list(linked.imports as ImportedFunction[], ({ name, type }) => {
      out.name("wasi_snapshot_preview1");
      out.name(name);
      numbers(External.Function, linked.typeIndex(type));
    }),
  );
  linked.writeFunctionTypes(out);
  out.section(Section.Table, () =>
    numbers(1, Mark.FunctionRef, Limits.HasMaximum, table.length, table.length),
  );
  out.section(Section.Memory, () =>
    numbers(1, Limits.HasMaximum, (size + GUARD) / PAGE, (limit + GUARD) / PAGE),
  );
  out.section(Section.Export, () => {
    numbers(Object.keys(exported).length + 1);
    out.name("memory");
    numbers(External.Memory, 0);
    for (const [name, definition] of Object.entries(exported)) {
      out.name(name);
      numbers(External.Function, linked.indexOf(definition));
    }
  });
  out.section(Section.Element, () => {
    segmentAt(0);
    out.list(table, (definition) => numbers(linked.indexOf(definition)));
  });
  linked.writeCode(out);
  out.section(Section.Data, () => {
    segmentAt(dataAddress);
    numbers(data.length);
    out.append(data);
  });
  return out.written;
}
