// Writes out the code of some functions and of all that they call, and numbers them.

import { Bytes } from "./bytes.ts";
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
import { Mark, Section, type Type, W } from "./opcodes.ts";

export interface Definition extends Callee {
  /** For profilers and debuggers. */
  readonly name: string;
  /** The types of its locals, after the parameters. */
  locals: readonly Type[];
  code: Code;
}

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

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

/** The sections of a module that depend only on its functions. */
export class Linked {
  /** What is called and has been made already, or has no code. */
  readonly imports: readonly Callee[];
  /** The roots come first. */
  readonly definitions: readonly Definition[];
  private readonly bodies = new Bodies();
  private readonly indices: ReadonlyMap<Callee, number>;

  constructor(roots: readonly Definition[]) {
    const { bodies } = this;
    const definitions = new Set(roots);
    const imports = new Set<Callee>();
    let seen = 0;
    for (const definition of definitions) {
      bodies.writeFunction(definition);
      for (; seen < bodies.calls.length; seen++) {
        const { callee } = bodies.calls[seen];
        if (callee.made || !("code" in callee)) imports.add(callee);
        else definitions.add(callee as Definition);
      }
    }
    this.imports = [...imports];
    this.definitions = [...definitions];
    this.indices = new Map([...imports, ...definitions].map((callee, index) => [callee, index]));
    for (const { at, callee } of bodies.calls) bodies.out.patch(at, this.indexOf(callee));
    for (const { type } of this.indices.keys()) bodies.typeIndex(type);
  }

  get usesTable(): boolean {
    return this.bodies.usesTable;
  }

  indexOf(callee: Callee): number {
    return this.indices.get(callee) ?? -1;
  }

  typeIndex(type: FunctionType): number {
    return this.bodies.typeIndex(type);
  }

  /** The header, and the types. */
  writeStart(out: Bytes): void {
    out.append(HEADER);
    out.section(Section.Type, () =>
      out.list(this.bodies.types, ({ params, results }) =>
        out.append([Mark.FunctionType, params.length, ...params, results.length, ...results]),
      ),
    );
  }

  writeFunctionTypes(out: Bytes): void {
    out.section(Section.Function, () =>
      out.list(this.definitions, ({ type }) => out.unsigned(this.typeIndex(type))),
    );
  }

  writeCode(out: Bytes): void {
    out.section(Section.Code, () => {
      out.unsigned(this.definitions.length);
      out.append(this.bodies.out.written);
    });
  }
}
