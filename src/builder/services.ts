// The services that a built program has in WebAssembly: its imports, and the few that forth/wasi/machine.fs needs.
// The host in Forth makes all the others out of these.

import { functionType } from "../native/convention.ts";
// biome-ignore format: the notation has many names
import {
  addressAt, and, call, cellAt, define, emit, increase, intAt, isEqual, isGreater, least, minus, onStack, plus,
  returnWith, type Statement, sequence, shiftLeft, shiftRight, toSignedCell, type Variable, when,
} from "../native/engine/expressions.ts";
import { Sp } from "../native/engine/registers.ts";
import type { Callee } from "../native/wasm/code.ts";
import type { Definition } from "../native/wasm/linking.ts";
import { onI64, Type, W } from "../native/wasm/opcodes.ts";
import { MiB, REGISTER } from "../vm/layout.ts";
import type { Machine, Service } from "../vm/machine.ts";
import { GUARD, PAGE } from "../vm/memory.ts";
import { Throw } from "../vm/throw-codes.ts";

enum Own {
  FetchRegister = 1000,
  StoreRegister,
  GrowMemory,
  DropNative,
}

export const FIRST_IMPORT = Own.DropNative + 1;

/** As `import` in forth/wasi/declaring.fs describes it. */
export interface Import {
  readonly number: number;
  readonly isStandard: boolean;
  readonly name: string;
  readonly signature: string;
}

export interface ImportedFunction extends Callee, Import {}

/** Memory grows by a multiple of this. */
const GROWTH = 64 * MiB;

const cellsOf = (signature: string): number => signature.replaceAll("d", "ii").length;

export function importedFunction(imported: Import): ImportedFunction {
  const params = [...imported.signature].map((letter) => (letter === "d" ? Type.I64 : Type.I32));
  return { ...imported, type: functionType(params, imported.name === "proc_exit" ? [] : [Type.I32]) };
}

/** What the translator is to know of the services. None of them runs while the program is built. */
export function describeServices(imports: readonly Import[]): Service[] {
  const run = (): void => {};
  const effects = {
    FetchRegister: "u -- x",
    StoreRegister: "x u --",
    GrowMemory: "a -- a",
    DropNative: "a --",
  };
  return [
    ...Object.entries(effects).map(([name, effect]) => {
      return { number: Own[name as keyof typeof Own], name, effect, needsInterpreter: true, run };
    }),
    ...imports.map(({ number, name, signature }) => {
      return { number, name, effect: `${"x ".repeat(cellsOf(signature))}-- x`, run };
    }),
  ];
}

/** Gives the low 64 bits of the double whose high cell lies so many bytes from the top of the stack. */
function doubleAt({ width }: Machine, offset: number): Statement {
  const low = cellAt(Sp, offset + width.size);
  if (width.bits === 64) return low;
  return (code) => {
    emit(code, low).op(W.I64ExtendU);
    emit(code, cellAt(Sp, offset)).op(W.I64ExtendU).long(32n).op(onI64(W.Shl)).op(onI64(W.Or));
  };
}

function callImport(m: Machine, callee: ImportedFunction, isPresent: boolean, result: Variable): Statement {
  const { size } = m.width;
  const { signature } = callee;
  const args = [...signature].map((letter, i) => {
    const offset = cellsOf(signature.slice(i + 1)) * size;
    return letter === "d" ? doubleAt(m, offset) : intAt(Sp, offset);
  });
  return sequence(
    isPresent ? call(callee, ...args) : sequence(),
    result.set(isPresent && callee.type.results.length > 0 ? onStack : 0),
    increase(Sp, (cellsOf(signature) - 1) * size),
    cellAt(Sp).set(toSignedCell(result)),
  );
}

/** ( number fuel -- fuel ) Calls an import. In a .wasm, one that is not standard is left out, and gives 0. */
export function defineImportCalls(
  m: Machine,
  imports: readonly ImportedFunction[],
  isForExecutable: boolean,
): Definition {
  return define(m.width, "call-import", [2, 1], (number, fuel, result) => [
    ...imports.map((callee) =>
      when(
        isEqual(number, callee.number),
        callImport(m, callee, isForExecutable || callee.isStandard, result),
      ),
    ),
    returnWith(fuel),
  ]);
}

function growMemory(m: Machine, wanted: Variable): Statement {
  const end = minus((code) => code.memorySize(), GUARD);
  const pages = shiftRight(minus(wanted, end), Math.log2(PAGE));
  return sequence(
    wanted.set(
      plus(
        and(minus(intAt(Sp), 1), -GROWTH),
        least(GROWTH, minus(m.limit, and(minus(intAt(Sp), 1), -GROWTH))),
      ),
    ),
    when(isGreater(wanted, end), (code) => emit(code, pages).growMemory().op(W.Drop)),
    addressAt(Sp).set(end),
  );
}

/** ( number -- exit ) Runs a service for threaded code, and gives 0 or the code to throw. */
export function defineServices(
  m: Machine,
  importCount: number,
  callImports: Callee,
  bind: Callee,
): Definition {
  const { size } = m.width;
  const register = intAt(shiftLeft(intAt(Sp), Math.log2(REGISTER)));
  return define(m.width, "serve", [1, 1], (number, scratch) => {
    const on = (own: Own, ...body: Statement[]): Statement =>
      when(isEqual(number, own), ...body, returnWith(0));
    return [
      on(Own.FetchRegister, addressAt(Sp).set(register)),
      on(Own.StoreRegister, register.set(intAt(Sp, size)), increase(Sp, 2 * size)),
      on(Own.GrowMemory, growMemory(m, scratch)),
      on(Own.DropNative, call(bind, intAt(Sp)), increase(Sp, size)),
      when(isGreater(FIRST_IMPORT, number), returnWith(Throw.Unsupported)),
      when(isGreater(number, FIRST_IMPORT + importCount - 1), returnWith(Throw.Unsupported)),
      scratch.set(call(callImports, number, 0)),
      returnWith(0),
    ];
  });
}
