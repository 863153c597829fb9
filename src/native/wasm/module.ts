// Writes functions out as a WebAssembly module, and instantiates it.

import {
  Call,
  type Callee,
  type Code,
  type FunctionType,
  Jump,
  Label,
  Loop,
  PatchableConstant,
  Switch,
} from "./code.ts";
import { type Encoded, type Imports, instantiate, moduleFor } from "./instance.ts";
import { External, Limits, Mark, Section, type Type, W } from "./opcodes.ts";

export interface Definition extends Callee {
  /** For profilers and debuggers. */
  readonly name: string;
  /** The types of its locals, after the parameters. */
  locals: readonly Type[];
  code: Code;
}

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const FUNCTION_NAMES = 1;
/** The least memory that a machine has. V8 leaves out its own check of a constant address below that. */
const MIN_PAGES = 128;
const MAX_PAGES = 0x10000;

/** A size or an index that is filled in afterwards takes this many bytes. */
const PADDED = 4;

class Bytes {
  data = new Uint8Array(4096);
  length = 0;

  reserve(count: number): void {
    if (this.length + count <= this.data.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.data);
    this.data = larger;
  }

  append(bytes: ArrayLike<number>): void {
    this.reserve(bytes.length);
    this.data.set(bytes, this.length);
    this.length += bytes.length;
  }

  byte(byte: number): void {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = byte;
  }

  unsigned(value: number): void {
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) this.byte((rest & 0x7f) | 0x80);
    this.byte(rest);
  }

  /** Returns the place of a number that `patch` will give. */
  gap(): number {
    this.reserve(PADDED);
    this.length += PADDED;
    return this.length - PADDED;
  }

  patch(at: number, value: number): void {
    for (let i = 0; i < PADDED; i++)
      this.data[at + i] = ((value >>> (7 * i)) & 0x7f) | (i < PADDED - 1 ? 0x80 : 0);
  }

  sized(write: () => void): void {
    const at = this.gap();
    write();
    this.patch(at, this.length - at - PADDED);
  }

  list<T>(items: readonly T[], write: (item: T, index: number) => void): void {
    this.unsigned(items.length);
    items.forEach(write);
  }

  /** Anything but printable ASCII becomes a question mark. */
  name(text: string): void {
    this.unsigned(text.length);
    for (let i = 0; i < text.length; i++)
      this.byte(text[i] > " " && text[i] <= "~" ? text.charCodeAt(i) : 0x3f);
  }

  section(id: Section, write: () => void): void {
    this.byte(id);
    this.sized(write);
  }
}

/** The code section, and what it turns out to need. */
class Bodies {
  readonly out = new Bytes();
  readonly types: FunctionType[] = [];
  readonly calls: { at: number; callee: Callee }[] = [];
  usesTable = false;

  typeIndex(type: FunctionType): number {
    const index = this.types.indexOf(type);
    return index < 0 ? this.types.push(type) - 1 : index;
  }

  writeFunction({ locals, code }: Definition): void {
    const { out } = this;
    out.sized(() => {
      out.list(locals, (type) => out.append([1, type]));
      this.writeCode(code, 0);
      out.append([W.Unreachable, W.End]);
    });
  }

  private open(opcode: W): void {
    this.out.byte(opcode);
    this.out.byte(Mark.NoResult);
  }

  /** The block of every label starts where the code does, and ends at the label. */
  writeCode(code: Code, outerDepth: number): void {
    const { pieces, labels } = code;
    const { out } = this;
    let depth = outerDepth;
    for (let i = labels.length - 1; i >= 0; i--) {
      labels[i].depth = ++depth;
      this.open(W.Block);
    }
    for (let i = 0; i < pieces.length; i++) {
      const piece = pieces[i];
      if (typeof piece === "number") {
        // Nearly all pieces are bytes, and this code seldom runs long enough to be optimized.
        out.reserve(pieces.length - i);
        const { data } = out;
        let { length } = out;
        while (i < pieces.length && typeof pieces[i] === "number") data[length++] = pieces[i++] as number;
        out.length = length;
        i--;
      } else if (piece instanceof Jump) this.writeJump(piece, depth);
      else if (piece instanceof Label) {
        out.byte(W.End);
        depth--;
      } else if (piece instanceof PatchableConstant) this.writeCode(code.another().int(piece.value), depth);
      else if (piece instanceof Call) {
        out.byte(W.Call);
        this.calls.push({ at: out.gap(), callee: piece.callee });
      } else if (piece instanceof Loop) {
        piece.head.depth = depth + 1;
        this.open(W.Loop);
        this.writeCode(piece.body, depth + 1);
        out.byte(W.End);
      } else if (piece instanceof Switch) {
        out.byte(W.BrTable);
        out.list(piece.labels, (label) => out.unsigned(depth - label.depth));
        out.unsigned(depth - piece.otherwise.depth);
      } else {
        this.usesTable = true;
        out.byte(W.CallIndirect);
        out.unsigned(this.typeIndex(piece.type));
        out.byte(0);
      }
    }
  }

  private writeJump({ label, before, isConditional, falls }: Jump, outerDepth: number): void {
    const { out } = this;
    const needsIf = isConditional && (falls || !!before?.pieces.length);
    const depth = needsIf ? outerDepth + 1 : outerDepth;
    if (needsIf) this.open(W.If);
    if (before) this.writeCode(before, depth);
    if (!falls) {
      out.byte(isConditional && !needsIf ? W.BrIf : W.Br);
      out.unsigned(depth - label.depth);
    }
    if (needsIf) out.byte(W.End);
  }
}

/** Functions are imported under their indices. Returns the place of the memory's limits. */
function writeImports(out: Bytes, bodies: Bodies, imports: readonly Callee[]): number {
  const write = (name: string, ...description: number[]): void => {
    out.name("weft");
    out.name(name);
    for (const number of description) out.unsigned(number);
  };
  out.unsigned(imports.length + (bodies.usesTable ? 2 : 1));
  if (bodies.usesTable) write("table", External.Table, Mark.FunctionRef, 0, 0);
  for (const [index, callee] of imports.entries()) {
    write(`${index}`, External.Function, bodies.typeIndex(callee.type));
  }
  write("memory", External.Memory);
  const limitsAt = out.length;
  for (const number of [Limits.HasMaximum, MIN_PAGES, MAX_PAGES]) out.unsigned(number);
  return limitsAt;
}

/** The module exports each of `exported` under its index. It also holds what they call that has not been made yet. */
export function encode(exported: readonly Definition[]): Encoded & { imports: Callee[] } {
  const definitions = new Set(exported);
  const imported = new Set<Callee>();
  const bodies = new Bodies();
  let seen = 0;
  for (const definition of definitions) {
    bodies.writeFunction(definition);
    for (; seen < bodies.calls.length; seen++) {
      const { callee } = bodies.calls[seen];
      if (callee.made) imported.add(callee);
      else definitions.add(callee as Definition);
    }
  }
  return { ...assemble([...imported], [...definitions], exported.length, bodies), imports: [...imported] };
}

function assemble(
  imports: readonly Callee[],
  definitions: readonly Definition[],
  exportCount: number,
  bodies: Bodies,
): Encoded {
  const indices = new Map([...imports, ...definitions].map((callee, index) => [callee, index]));
  for (const { at, callee } of bodies.calls) bodies.out.patch(at, indices.get(callee) ?? -1);
  for (const { type } of indices.keys()) bodies.typeIndex(type);

  const out = new Bytes();
  out.append(HEADER);
  out.section(Section.Type, () =>
    out.list(bodies.types, ({ params, results }) =>
      out.append([Mark.FunctionType, params.length, ...params, results.length, ...results]),
    ),
  );
  let limitsAt = 0;
  out.section(Section.Import, () => {
    limitsAt = writeImports(out, bodies, imports);
  });
  out.section(Section.Function, () =>
    out.list(definitions, ({ type }) => out.unsigned(bodies.typeIndex(type))),
  );
  out.section(Section.Export, () =>
    out.list(definitions.slice(0, exportCount), (_, index) => {
      out.name(`${index}`);
      out.byte(External.Function);
      out.unsigned(imports.length + index);
    }),
  );
  out.section(Section.Code, () => {
    out.unsigned(definitions.length);
    out.append(bodies.out.data.subarray(0, bodies.out.length));
  });
  out.section(Section.Custom, () => {
    out.name("name");
    out.byte(FUNCTION_NAMES);
    out.sized(() =>
      out.list(definitions, ({ name }, index) => {
        out.unsigned(imports.length + index);
        out.name(name);
      }),
    );
  });
  return { bytes: out.data.subarray(0, out.length), limitsAt };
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
